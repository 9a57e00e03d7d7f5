//! Pins each algorithm's seeded path. Golden results rest on it, so a change needs a changelog entry.

use pso_core::{Algorithm, Budget, Observer, Progress, Search};
use pso_functions::TestFunction;

use crate::catalogue;

struct Log(String);

impl Observer for Log {
    fn after_iteration(&mut self, progress: &Progress) {
        let (iteration, evaluations) = (progress.iteration(), progress.evaluations());
        if iteration < 3 || iteration % 70 == 0 {
            self.0 += &format!("{iteration:3} {evaluations:5} {:?}\n", progress.best_value());
        }
    }
}

#[test]
fn seeded_trajectories_do_not_change() {
    let offset: Vec<f64> = (0..11).map(|d| f64::from(d) - 4.5).collect();
    let function = TestFunction::new("rotated-ackley", 11).unwrap().shifted(&offset).unwrap();
    for algorithm in catalogue() {
        let mut log = Log(format!("{:?}\n", algorithm.settings()));
        let search = Search::new(Budget::iterations(210)).with_seed(1).with_observer(&mut log);
        let outcome = search.minimize_benchmark(&algorithm, &function).unwrap();
        insta::assert_snapshot!(
            algorithm.name(),
            format!("{}{:?}", log.0, outcome.best_position())
        );
    }
}
