//! Nanoseconds per evaluation of the CEC 2017 and 2022 functions, against minionpy's compiled ones.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Context, Random};

const POINTS: usize = 1000;
const ROUNDS: usize = 11;

/// The seconds that it takes for `points`, and the sum of their values.
fn theirs(python: &mut Child, year: u16, number: usize, points: &[Vec<f64>]) -> (f64, f64) {
    let request = format!("[{year}, {number}, {points:?}]\n");
    python.stdin.as_mut().unwrap().write_all(request.as_bytes()).unwrap();
    let mut answer = String::new();
    BufReader::new(python.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    let (seconds, sum) = answer.trim().split_once(' ').expect("minionpy answers");
    (seconds.parse().unwrap(), sum.parse().unwrap())
}

fn ours(function: &dyn Benchmark, instructions: InstructionSet, points: &[Vec<f64>]) -> (f64, f64) {
    let mut context = Context::new(0, instructions);
    let mut sum =
        || points.iter().map(|point| function.evaluate(black_box(point), &mut context)).sum();
    black_box(sum());
    let start = Instant::now();
    let sum = sum();
    (start.elapsed().as_secs_f64(), sum)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints a line, and returns how many times as fast we are on each instruction set.
fn race(python: &mut Child, year: u16, number: usize, function: &dyn Benchmark) -> Vec<f64> {
    let (mut random, sets) = (Random::new(1).unwrap(), InstructionSet::available());
    let mut points = vec![vec![0.0; function.bounds().dim()]; POINTS];
    for point in &mut points {
        random.fill(point);
        function.bounds().scale_from_unit(point);
    }
    let round = |_| {
        let (seconds, expected) = theirs(python, year, number, &points);
        let own = sets.iter().map(|&set| ours(function, set, &points));
        let own = own
            .inspect(|(_, sum)| assert!((sum / expected - 1.0).abs() < 1e-10, "the values differ"));
        (seconds, own.map(|(seconds, _)| seconds).collect::<Vec<_>>())
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    let nanoseconds = 1e9 / POINTS as f64;
    print!(
        "{:<12} minionpy {:6.0}",
        function.name(),
        nanoseconds * median(rounds.iter().map(|round| round.0))
    );
    let ratio = |(n, set): (usize, &InstructionSet)| {
        let ratio = median(rounds.iter().map(|(theirs, ours)| theirs / ours[n]));
        print!(
            "  {set} {:5.0} ({ratio:4.1}x)",
            nanoseconds * median(rounds.iter().map(|round| round.1[n]))
        );
        ratio
    };
    let ratios = sets.iter().enumerate().map(ratio).collect();
    println!();
    ratios
}

fn conclude(title: &str, ratios: &[Vec<f64>]) {
    print!("{title}, geometric mean:");
    for (n, set) in InstructionSet::available().iter().enumerate() {
        let mean = ratios.iter().map(|each| libm::log(each[n])).sum::<f64>() / ratios.len() as f64;
        print!("  {set} {:.1}x", libm::exp(mean));
    }
    println!("\n");
}

fn main() {
    let Some(python) = std::env::args().skip_while(|argument| argument != "--python").nth(1) else {
        return println!("`just bench-suites` runs the comparison with minionpy.");
    };
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/suites/minion.py");
    let mut python = Command::new(python)
        .arg(script)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    println!("Median ns per evaluation over {ROUNDS} interleaved rounds (speed against minionpy)");
    let of_2017 =
        |number| race(&mut python, 2017, number, &pso_cec2017::Problem::new(number, 30).unwrap());
    conclude("CEC 2017 at D = 30", &(1..=pso_cec2017::FUNCTIONS).map(of_2017).collect::<Vec<_>>());
    let of_2022 =
        |number| race(&mut python, 2022, number, &pso_cec2022::Problem::new(number, 20).unwrap());
    conclude("CEC 2022 at D = 20", &(1..=pso_cec2022::FUNCTIONS).map(of_2022).collect::<Vec<_>>());
    drop(python.stdin.take());
    python.wait().unwrap();
}
