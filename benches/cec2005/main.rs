//! Nanoseconds per evaluation of the costly CEC 2005 functions, against their direct transcription.

#[path = "../../crates/pso-cec2005/tests/direct/mod.rs"]
mod direct;
#[path = "../race.rs"]
mod race;

use direct::Direct;
use pso_cec2005::Problem;
use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Context, Random};
use race::{Contender, Race};

const DIM: usize = 30;
const POINTS: u64 = 200;

fn race(number: usize) -> Race {
    let (problem, direct) =
        (Problem::new(number, DIM).unwrap().without_noise(), Direct::new(number, DIM));
    let (mut random, mut points) = (Random::new(1).unwrap(), vec![[0.0; DIM]; POINTS as usize]);
    for point in &mut points {
        random.fill(point);
        problem.bounds().scale_from_unit(point);
    }
    let mut contenders = Vec::new();
    for instructions in InstructionSet::available() {
        let (problem, points) = (problem.clone(), points.clone());
        let batch = Box::new(move |_| {
            let mut context = Context::new(0, instructions);
            points.iter().map(|point| problem.evaluate(point, &mut context)).sum()
        });
        contenders.push(Contender { name: instructions.name(), batch });
    }
    let batch = Box::new(move |_| points.iter().map(|point| direct.value(point, 0.0)).sum());
    contenders.insert(0, Contender { name: "direct", batch });
    (format!("F{number}"), contenders)
}

fn main() {
    race::run(&[11].into_iter().chain(15..=25).map(race).collect::<Vec<_>>(), POINTS);
}
