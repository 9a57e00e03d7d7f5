//! Nanoseconds per evaluation of some algorithms beside plain PSO, on Rastrigin's function.
//!
//! The time of `auto` depends on which of its parts run, so it is timed on other functions too.

#[path = "../race.rs"]
mod race;

use pso_core::{Algorithm, AnyAlgorithm, Budget, Search};
use pso_functions::TestFunction;
use race::Contender;

const NAMES: [&str; 8] =
    ["pso", "spso-2011", "clpso", "de", "l-shade", "reprojective", "g-cma-es", "auto"];
const DIM: usize = 30;
const EVALUATIONS: u64 = 150_000;
const SEEDS: u64 = 7;

fn named(name: &str) -> AnyAlgorithm {
    pso_catalogue::algorithms().into_iter().find(|one| one.name() == name).unwrap()
}

/// mean-prediction's paper says that it saves time to predict only in every 200th iteration.
fn predicting_every(period: &'static str) -> Contender {
    let mut algorithm = named("mean-prediction");
    algorithm.set("prediction-period", period).unwrap();
    contender(period, algorithm, "rastrigin")
}

fn contender(name: &'static str, algorithm: AnyAlgorithm, function: &str) -> Contender {
    let function = TestFunction::new(function, DIM).unwrap();
    let batch = Box::new(move |round| {
        let search = Search::new(Budget::evaluations(EVALUATIONS)).with_seed(round % SEEDS);
        search.minimize_benchmark(&algorithm, &function).unwrap().best_value()
    });
    Contender { name, batch }
}

fn main() {
    let on = |function: &str, names: &[&'static str]| {
        let contenders = names.iter().map(|name| contender(name, named(name), function));
        (function.to_owned(), contenders.collect())
    };
    let [sphere, rosenbrock, ackley] =
        ["sphere", "rosenbrock", "ackley"].map(|function| on(function, &["pso", "auto"]));
    let periods = ("prediction-period".to_owned(), ["1", "200"].map(predicting_every).into());
    race::run(&[on("rastrigin", &NAMES), sphere, rosenbrock, ackley, periods], EVALUATIONS);
}
