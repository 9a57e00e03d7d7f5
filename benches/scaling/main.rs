//! Time and memory against particles times dimensions, and the gain of a second thread.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pso_core::{Algorithm, AnyAlgorithm, Bounds, Budget, Goal, Search};
use pso_variants::{Pso, recommended};

const ITERATIONS: u64 = 200;
const ROUNDS: usize = 5;

fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum()
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn size(mut algorithm: AnyAlgorithm) {
    println!("\n{}: per particle and coordinate (against the first row)", algorithm.name());
    let mut first = None;
    for (particles, dim) in
        [(40, 100), (40, 1000), (40, 10_000), (400, 100), (400, 1000), (400, 10_000)]
    {
        algorithm.set("particles", &particles.to_string()).unwrap();
        let bounds = Bounds::cube(-5.0, 5.0, dim).unwrap();
        let run = || {
            _ = black_box(
                Search::new(Budget::iterations(ITERATIONS)).minimize(&algorithm, &bounds, sphere),
            )
        };
        let numbers = (particles * dim) as f64;
        let time = (0..ROUNDS).map(|_| seconds(run)).fold(f64::INFINITY, f64::min) * 1e9
            / numbers
            / (ITERATIONS + 1) as f64;
        let memory = allocation_counter::measure(run).bytes_max as f64 / numbers;
        let (first_time, first_memory) = *first.get_or_insert((time, memory));
        println!(
            "N = {particles:3}, D = {dim:5}: {time:5.2} ns an iteration ({:.2}x), {memory:5.1} bytes at the peak ({:.2}x)",
            time / first_time,
            memory / first_memory
        );
    }
}

fn threads() {
    let busy = |x: &[f64]| {
        let start = Instant::now();
        while start.elapsed() < Duration::from_millis(10) {}
        sphere(x)
    };
    let bounds = Bounds::cube(-5.0, 5.0, 5).unwrap();
    let [one, two] = [1, 2].map(|threads| {
        seconds(|| {
            _ = Search::new(Budget::evaluations(400))
                .optimize_parallel(Goal::Minimize, &recommended(), &bounds, threads, busy)
                .unwrap()
        })
    });
    println!(
        "\n400 evaluations of 10 ms: {one:.2} s on one thread, {two:.2} s on two ({:.2}x)",
        one / two
    );
}

fn main() {
    if std::env::args().any(|argument| argument == "--bench") {
        [AnyAlgorithm::new(Pso::default()), recommended()].into_iter().for_each(size);
        threads();
    }
}
