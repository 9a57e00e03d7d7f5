//! Logarithmic scales, fair integers and the cache, for every algorithm.

use std::collections::BTreeSet;
use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pso_baselines::RandomSearch;
use pso_core::{Algorithm, Bounds, Budget, Feature, Goal, Search, StopReason};

use crate::{small_ones, sphere};

#[test]
fn a_log_scale_finds_a_small_number_and_keeps_a_start_point() {
    let bounds = Bounds::new([1e-9, -1.0], [1.0, 1.0]).unwrap().with_log_scale([0]).unwrap();
    for algorithm in small_ones() {
        let mut seen = Vec::new();
        let objective = |x: &[f64]| {
            assert!(bounds.contains(x), "{algorithm:?}");
            seen.push(x[0]);
            (libm::log10(x[0]) + 6.0).abs()
        };
        let search = Search::new(Budget::evaluations(1500)).with_start_points([[0.1, 0.0]]);
        let outcome = search.minimize(&algorithm, &bounds, objective).unwrap();
        assert!(
            seen[0] == 0.1 && (0.8e-6..1.25e-6).contains(&outcome.best_position()[0]),
            "{algorithm:?}"
        );
    }
}

/// Of 6000 draws each number should get 2000, with an SD of 37.
#[test]
fn fair_integers_get_equal_shares() {
    let shares = |bounds: Bounds| {
        let mut counts = [0_u32; 3];
        let count = |x: &[f64]| {
            counts[x[0] as usize] += 1;
            0.0
        };
        Search::new(Budget::evaluations(6000))
            .minimize(&RandomSearch::default(), &bounds, count)
            .unwrap();
        counts.map(|count| (count + 250) / 500)
    };
    let range = Bounds::cube(0.0, 2.0, 1).unwrap();
    assert_eq!(shares(range.clone().with_integers([0]).unwrap()), [3, 6, 3]);
    assert_eq!(shares(range.with_fair_integers([0]).unwrap()), [4, 4, 4]);
}

fn grid() -> Bounds {
    Bounds::cube(0.0, 4.0, 3).unwrap().with_fair_integers(0..3).unwrap()
}

#[test]
fn with_a_cache_each_point_is_asked_once_and_then_the_search_ends() {
    for algorithm in small_ones() {
        let mut seen = BTreeSet::new();
        let objective = |x: &[f64]| {
            assert!(seen.insert(x.iter().map(|&x| x as u8).collect::<Vec<_>>()), "{algorithm:?}");
            sphere(x)
        };
        let outcome = Search::new(Budget::evaluations(3000))
            .with_cache()
            .minimize(&algorithm, &grid(), objective)
            .unwrap();
        assert_eq!(
            (outcome.stop_reason(), outcome.evaluations(), seen.len()),
            (StopReason::Exhausted, 125, 125),
            "{algorithm:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_cache_survives_a_failure_and_changes_nothing_on_threads(seed: u64, failing in 1..45_usize) {
        let search = || Search::new(Budget::evaluations(50)).with_seed(seed).with_cache();
        for algorithm in small_ones() {
            let (mut calls, mut saved) = (0, None);
            let mut objective = |x: &[f64]| {
                calls += 1;
                if calls == failing + 1 { Err("once") } else { Ok(sphere(x)) }
            };
            let saving = search().with_checkpoints(Duration::MAX, |checkpoint| {
                saved = Some(checkpoint.clone());
                Ok(())
            });
            let failed = saving.optimize(Goal::Minimize, &algorithm, &grid(), &mut objective).is_err();
            let resumed = search().resuming(saved.as_ref().unwrap()).optimize(Goal::Minimize, &algorithm, &grid(), &mut objective).unwrap();
            prop_assert_eq!(&resumed, &search().minimize(&algorithm, &grid(), sphere).unwrap());
            prop_assert_eq!(calls as u64, resumed.evaluations() + u64::from(failed));
            if algorithm.supports(Feature::Batches) {
                prop_assert_eq!(search().optimize_parallel(Goal::Minimize, &algorithm, &grid(), 2, sphere).unwrap(), resumed);
            }
        }
    }
}
