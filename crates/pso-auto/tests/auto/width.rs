//! `auto` with several points in each round.

use pso_auto::Auto;
use pso_core::{Algorithm, Bounds, Budget, Evaluation, Goal, Search};

use crate::{bowl, cube, rastrigin, scatter, search, six_digits, valley};

type Objective = fn(&[f64]) -> Evaluation;

fn wide(width: usize) -> Auto {
    let mut auto = Auto::default();
    auto.set("width", &width.to_string()).unwrap();
    auto
}

/// The least value of each is 0. That on the ball lies where each coordinate is −1.
fn problems() -> Vec<(Bounds, Objective)> {
    let on_ball: Objective = |x| {
        let (sum, square) = (x.iter().map(|x| x + 1.0).sum(), x.iter().map(|x| x * x - 1.0).sum());
        Evaluation::new(sum).at_most_zero(square)
    };
    vec![
        (cube(1), |x| bowl(x).into()),
        (cube(3), |x| valley(x).into()),
        (cube(14), |x| bowl(x).into()),
        (cube(5), |x| rastrigin(x).into()),
        (cube(4), on_ball),
        (cube(14), on_ball),
        (cube(4), |x| (six_digits(1.0 + bowl(x)) - 1.0).into()),
        (cube(4), |x| if scatter(x) > 0.6 { f64::NAN } else { bowl(x) }.into()),
        (cube(4).with_fair_integers([1, 3]).unwrap(), |x| bowl(x).into()),
        (cube(3).with_fair_integers(0..3).unwrap(), |x| valley(x).into()),
    ]
}

#[test]
fn each_kind_of_problem_is_solved_at_any_width_with_the_exact_budget() {
    for (n, (bounds, objective)) in problems().into_iter().enumerate() {
        for width in [2, 3, 8, 50] {
            let budget = 3000 + 100 * width as u64;
            let outcome = search(n as u64, budget)
                .optimize(Goal::Minimize, &wide(width), &bounds, objective)
                .unwrap();
            assert!(
                outcome.is_feasible() && outcome.best_value() < 1e-4,
                "{n}, {width}: {outcome:?}"
            );
            assert_eq!(outcome.evaluations(), budget);
        }
    }
}

#[test]
fn neither_threads_nor_a_checkpoint_change_the_result() {
    for (n, (bounds, objective)) in problems().into_iter().enumerate() {
        let auto = wide(6);
        let whole = search(1, 500).optimize(Goal::Minimize, &auto, &bounds, objective).unwrap();
        let threaded =
            search(1, 500).optimize_parallel(Goal::Minimize, &auto, &bounds, 3, objective).unwrap();
        assert_eq!(whole.best_position(), threaded.best_position(), "{n}");
        for stop in [45, 101, 230] {
            let mut stored = String::new();
            let saving =
                search(1, stop).with_checkpoints(std::time::Duration::ZERO, |checkpoint| {
                    stored = serde_json::to_string(checkpoint).unwrap();
                    Ok(())
                });
            saving.optimize(Goal::Minimize, &auto, &bounds, objective).unwrap();
            let checkpoint = serde_json::from_str(&stored).unwrap();
            let resumed = search(1, 500)
                .resuming(&checkpoint)
                .optimize(Goal::Minimize, &auto, &bounds, objective)
                .unwrap();
            assert_eq!(whole.best_position(), resumed.best_position(), "{n} after {stop}");
        }
    }
}

/// The gradient begins in the round of the last step length, so few rounds have a single point.
#[test]
fn the_quasi_newton_method_fills_its_rounds() {
    let mut sizes = Vec::new();
    let objective = |points: &[&[f64]]| {
        sizes.push(points.len());
        Ok::<_, String>(points.iter().map(|x| valley(x)).collect())
    };
    search(1, 1500).optimize_batches(Goal::Minimize, &wide(8), &cube(15), objective).unwrap();
    let rounds: usize = sizes.iter().map(|size| size.div_ceil(8)).sum();
    assert!(rounds <= 1500 / 8 * 11 / 10, "{sizes:?}");
}

#[test]
fn eight_workers_wait_for_far_fewer_rounds() {
    let rounds = |width: usize, seed: u64| {
        let mut rounds = 0;
        let objective = |points: &[&[f64]]| {
            rounds += points.len().div_ceil(8);
            Ok::<_, String>(points.iter().map(|x| valley(x)).collect())
        };
        let search = Search::new(Budget::evaluations(50_000).with_target(1e-6)).with_seed(seed);
        search.optimize_batches(Goal::Minimize, &wide(width), &cube(3), objective).unwrap();
        rounds
    };
    let [narrow, broad] =
        [1, 8].map(|width| (0..10).map(|seed| rounds(width, seed)).sum::<usize>());
    assert!(5 * broad < 2 * narrow, "{broad} against {narrow}");
}
