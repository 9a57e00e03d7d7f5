//! Nanoseconds per evaluation, optimiser included, for each instruction set and for a plain loop.

#[path = "../formulas.rs"]
mod formulas;
mod plain;
#[path = "../race.rs"]
mod race;

use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Budget, Search};
use pso_functions::TestFunction;
use pso_variants::Pso;
use race::{Contender, Race};

const PARTICLES: usize = 50;
const DIM: usize = 30;
const EVALUATIONS: u64 = 150_000;
const SEEDS: u64 = 7;

fn race(name: &str, formula: impl Fn(&[f64]) -> f64 + Copy + 'static) -> Race {
    let function = TestFunction::new(name, DIM).unwrap();
    let range = (function.bounds().lower()[0], function.bounds().upper()[0]);
    let batch = Box::new(move |round| plain::minimize(formula, range, round % SEEDS));
    let mut contenders = vec![Contender { name: "plain-loop", batch }];
    for instructions in InstructionSet::available() {
        let (pso, function) = (Pso::default().with_particles(PARTICLES).unwrap(), function.clone());
        let batch = Box::new(move |round| {
            let search = Search::new(Budget::evaluations(EVALUATIONS))
                .with_seed(round % SEEDS)
                .with_instruction_set(instructions);
            search.minimize_benchmark(&pso, &function).unwrap().best_value()
        });
        contenders.push(Contender { name: instructions.name(), batch });
    }
    (name.to_owned(), contenders)
}

fn main() {
    let races = [
        race("sphere", formulas::sphere),
        race("rastrigin", formulas::rastrigin),
        race("ackley", formulas::ackley),
        race("rosenbrock", formulas::rosenbrock),
    ];
    race::run(&races, EVALUATIONS);
}
