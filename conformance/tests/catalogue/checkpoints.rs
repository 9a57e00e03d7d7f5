//! A resumed search has the same bits as an unbroken one.

use std::sync::Mutex;
use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pso_core::simd::InstructionSet;
use pso_core::{
    Algorithm, AnyAlgorithm, Bounds, Budget, Checkpoint, Error, Feature, Goal, Outcome, Search,
};
use pso_variants::Pso;

use crate::{rough, small_ones, sphere, square};

/// What `run` returns, and its last checkpoint after a trip through JSON.
fn saving<T>(search: Search, run: impl FnOnce(Search) -> T) -> (T, Checkpoint) {
    let mut text = String::new();
    let result = run(search.with_checkpoints(Duration::MAX, |checkpoint| {
        text = serde_json::to_string(checkpoint)?;
        Ok(())
    }));
    (result, serde_json::from_str(&text).unwrap())
}

fn solved(search: Search, algorithm: &impl Algorithm) -> (Result<Outcome, Error>, Checkpoint) {
    saving(search, |search| search.minimize(algorithm, &square(), rough))
}

fn twenty<'a>() -> Search<'a> {
    Search::new(Budget::iterations(20)).with_trace()
}

fn halfway(algorithm: &impl Algorithm) -> Checkpoint {
    solved(twenty().stop_when(|progress| progress.iteration() == 10), algorithm).1
}

#[test]
fn ten_steps_and_ten_more_on_another_instruction_set_give_the_state_of_twenty() {
    for algorithm in small_ones() {
        let (unbroken, checkpoint) = (solved(twenty(), &algorithm), halfway(&algorithm));
        assert!(checkpoint != unbroken.1);
        let resumed = solved(
            twenty().resuming(&checkpoint).with_instruction_set(InstructionSet::available()[0]),
            &algorithm,
        );
        assert!(resumed == unbroken, "{algorithm:?}");
        assert_eq!(
            twenty().resuming(&unbroken.1).minimize(&algorithm, &square(), |_| unreachable!()),
            unbroken.0
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 10, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn after_a_failure_no_point_is_evaluated_twice(seed: u64, failing in 1..150_usize) {
        for algorithm in small_ones() {
            let threads = if algorithm.supports(Feature::Batches) { 3 } else { 1 };
            let search = || Search::new(Budget::evaluations(155)).with_seed(seed).with_start_points([[1.0, 2.0]]).with_trace();
            let calls = Mutex::new(0);
            let objective = |x: &[f64]| {
                let mut calls = calls.lock().unwrap();
                *calls += 1;
                if *calls == failing + 1 { Err("once") } else { Ok(rough(x)) }
            };
            let run = |search: Search| search.optimize_parallel(Goal::Minimize, &algorithm, &square(), threads, objective);
            let (failed, checkpoint) = saving(search(), run);
            prop_assert!(failed.is_err());
            prop_assert_eq!(run(search().resuming(&checkpoint))?, search().minimize(&algorithm, &square(), rough)?, "{:?}", algorithm);
            prop_assert_eq!(calls.into_inner()?, 156);
        }
    }
}

#[test]
fn a_larger_budget_gives_the_longer_run_or_is_refused() {
    let mut extended = Vec::new();
    for algorithm in small_ones() {
        let (_, checkpoint) = solved(Search::new(Budget::evaluations(95)), &algorithm);
        let longer = || Search::new(Budget::evaluations(300));
        match longer().resuming(&checkpoint).minimize(&algorithm, &square(), rough) {
            Err(error) => assert!(error.to_string().contains("plans by its budget"), "{error}"),
            outcome => {
                assert_eq!(
                    outcome,
                    longer().minimize(&algorithm, &square(), rough),
                    "{algorithm:?}"
                );
                extended.push(algorithm.name().to_owned());
            }
        }
    }
    assert!(extended.contains(&"pso".to_owned()) && !extended.contains(&"l-shade".to_owned()));
}

#[test]
fn ask_and_tell_resumes_between_the_two() {
    let algorithm = pso_variants::recommended();
    let mut search = twenty().ask_tell(Goal::Minimize, &algorithm, &square()).unwrap();
    let mut checkpoint = search.checkpoint().unwrap();
    while let Some(points) = search.ask().map(<[_]>::to_vec) {
        let earlier = checkpoint.clone();
        let mut resumed =
            twenty().resuming(&earlier).ask_tell(Goal::Minimize, &algorithm, &square()).unwrap();
        assert_eq!(resumed.ask(), Some(&points[..]));
        resumed
            .tell(points.iter().map(|x| rough(x)))
            .and(search.tell(points.iter().map(|x| rough(x))))
            .unwrap();
        checkpoint = resumed.checkpoint().unwrap();
    }
    assert!((search.outcome(), checkpoint) == solved(twenty(), &algorithm));
}

#[test]
fn another_searchs_checkpoint_is_refused_by_what_differs() {
    let (pso, checkpoint) = (Pso::default(), halfway(&Pso::default()));
    assert!(checkpoint == halfway(&AnyAlgorithm::new(pso.clone())));
    let refusal = |search: Search, algorithm: &Pso, bounds: Bounds| {
        search.resuming(&checkpoint).minimize(algorithm, &bounds, sphere).unwrap_err().to_string()
    };
    let cases = [
        (refusal(twenty().with_seed(3), &pso, square()), "its seed is `0`, not `3`"),
        (
            refusal(twenty(), &pso.clone().with_particles(5).unwrap(), square()),
            "parameter particles is `40`, not `5`",
        ),
        (refusal(twenty(), &pso, Bounds::cube(-5.0, 5.0, 3).unwrap()), "its box"),
        (refusal(twenty(), &pso, square().with_integers([0]).unwrap()), "integers"),
        (
            refusal(twenty().with_objective_name("other"), &pso, square()),
            "objective is `none`, not `other`",
        ),
        (refusal(Search::new(Budget::iterations(5)), &pso, square()), "can only grow"),
        (
            twenty()
                .resuming(&checkpoint)
                .maximize(&pso, &square(), sphere)
                .unwrap_err()
                .to_string(),
            "its goal",
        ),
    ];
    cases.iter().for_each(|(message, expected)| assert!(message.contains(expected), "{message}"));
}

#[test]
fn a_damaged_foreign_or_later_checkpoint_is_not_read() {
    let text = serde_json::to_string(&halfway(&Pso::default())).unwrap();
    let cases = [
        (text.replacen("AAAA", "AAAB", 1), "checksum"),
        (text.replace(r#""seed":"0""#, r#""seed":"1""#), "checksum"),
        (text.replace(r#""format_version":1"#, r#""format_version":2"#), "later release"),
        (r#"{"best_value": 1}"#.to_owned(), "no PSO checkpoint"),
    ];
    for (text, expected) in cases {
        assert!(
            serde_json::from_str::<Checkpoint>(&text).unwrap_err().to_string().contains(expected),
            "{expected}"
        );
    }
}

/// Never regenerate the fixture: what users have stored must resume in every later release.
#[test]
fn checkpoints_of_format_1_resume() {
    let stored: Vec<(String, Checkpoint)> =
        serde_json::from_str(include_str!("../data/checkpoints-format-1.json")).unwrap();
    assert_eq!(stored.len(), 23);
    for (name, checkpoint) in stored {
        let algorithm =
            small_ones().into_iter().find(|algorithm| algorithm.name() == name).unwrap();
        let search = || Search::new(Budget::evaluations(300));
        assert_eq!(
            search().resuming(&checkpoint).minimize(&algorithm, &square(), rough),
            search().minimize(&algorithm, &square(), rough),
            "{name}"
        );
    }
}
