//! Nanoseconds per evaluation, optimiser included, for each instruction set and for a plain loop.
//!
//! Criterion times each on its own. The closing table runs them in turn instead, so that a change
//! in the machine's load falls on all alike and the ratios stay fair.

mod plain;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;
use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Budget, Search};
use pso_functions::TestFunction;
use pso_variants::Pso;

const PARTICLES: usize = 50;
const DIM: usize = 30;
const EVALUATIONS: u64 = 150_000;
const SEEDS: u64 = 7;
const ROUNDS: u64 = 5 * SEEDS;

struct Contender {
    name: &'static str,
    /// Makes one run from a seed and returns its best value.
    run: Box<dyn Fn(u64) -> f64>,
}

impl Contender {
    fn seconds_per_evaluation(&self, round: u64) -> f64 {
        let start = Instant::now();
        black_box((self.run)(round % SEEDS));
        start.elapsed().as_secs_f64() / EVALUATIONS as f64
    }
}

/// The plain loop first, then each instruction set.
fn workload(
    name: &'static str,
    formula: impl Fn(&[f64]) -> f64 + Copy + 'static,
) -> (&'static str, Vec<Contender>) {
    let function = TestFunction::new(name, DIM).unwrap();
    let range = (function.bounds().lower()[0], function.bounds().upper()[0]);
    let mut contenders = vec![Contender {
        name: "plain-loop",
        run: Box::new(move |seed| plain::minimize(formula, range, seed)),
    }];
    for instructions in InstructionSet::available() {
        let (pso, function) = (Pso::default().with_particles(PARTICLES).unwrap(), function.clone());
        let run = move |seed| {
            let search = Search::new(Budget::evaluations(EVALUATIONS))
                .with_seed(seed)
                .with_instruction_set(instructions);
            search.minimize_benchmark(&pso, &function).unwrap().best_value()
        };
        contenders.push(Contender { name: instructions.name(), run: Box::new(run) });
    }
    (name, contenders)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn print_interleaved(function: &str, contenders: &[Contender]) {
    let time_all = |round| contenders.iter().map(|one| one.seconds_per_evaluation(round)).collect();
    let rounds: Vec<Vec<f64>> = (0..ROUNDS).map(time_all).collect();
    print!("{function:<11}");
    for (n, contender) in contenders.iter().enumerate() {
        let nanoseconds = median(rounds.iter().map(|times| times[n] * 1e9));
        let ratio = median(rounds.iter().map(|times| times[0] / times[n]));
        print!("  {} {nanoseconds:4.0} ({ratio:4.1}x)", contender.name);
    }
    println!();
}

fn main() {
    let workloads = [
        workload("sphere", plain::sphere),
        workload("rastrigin", plain::rastrigin),
        workload("ackley", plain::ackley),
        workload("rosenbrock", plain::rosenbrock),
    ];
    let brief = Criterion::default().sample_size(21).warm_up_time(Duration::from_millis(300));
    let mut criterion = brief.measurement_time(Duration::from_millis(1500)).configure_from_args();
    for (function, contenders) in &workloads {
        for contender in contenders {
            let mut round = 0;
            // Criterion counts evaluations; whole runs are timed and scaled to its count.
            criterion.bench_function(&format!("{function}/{}", contender.name), |bencher| {
                bencher.iter_custom(|evaluations| {
                    let runs = evaluations.div_ceil(EVALUATIONS);
                    let total: f64 =
                        (round..round + runs).map(|n| contender.seconds_per_evaluation(n)).sum();
                    round += runs;
                    Duration::from_secs_f64(total / runs as f64 * evaluations as f64)
                });
            });
        }
    }
    if std::env::args().any(|argument| argument == "--bench") {
        println!(
            "\nMedian ns per evaluation over {ROUNDS} interleaved rounds (speed against the plain loop)"
        );
        workloads.iter().for_each(|(function, contenders)| print_interleaved(function, contenders));
    }
}
