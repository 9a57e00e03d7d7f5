//! Times contenders with criterion, and then in turn for a table of ratios.
//!
//! In turn, a change in the machine's load falls on all alike, so the ratios stay fair.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;

const ROUNDS: u64 = 35;

pub struct Contender {
    pub name: &'static str,
    /// Makes a batch of evaluations, given the number of the round, and returns any result of them.
    pub batch: Box<dyn Fn(u64) -> f64>,
}

/// A name and its contenders, of which the first is the baseline.
pub type Race = (String, Vec<Contender>);

/// Runs every race. A batch makes `batch_size` evaluations.
pub fn run(races: &[Race], batch_size: u64) {
    let seconds_each = |contender: &Contender, round| {
        let start = Instant::now();
        black_box((contender.batch)(round));
        start.elapsed().as_secs_f64() / batch_size as f64
    };
    let brief = Criterion::default().sample_size(21).warm_up_time(Duration::from_millis(200));
    let mut criterion = brief.measurement_time(Duration::from_secs(1)).configure_from_args();
    for (race, contenders) in races {
        for contender in contenders {
            let mut rounds = 0..;
            // Criterion counts evaluations; whole batches are timed and scaled to its count.
            criterion.bench_function(&format!("{race}/{}", contender.name), |bencher| {
                bencher.iter_custom(|evaluations| {
                    let batches = evaluations.div_ceil(batch_size);
                    let total: f64 = rounds
                        .by_ref()
                        .take(batches as usize)
                        .map(|round| seconds_each(contender, round))
                        .sum();
                    Duration::from_secs_f64(total / batches as f64 * evaluations as f64)
                });
            });
        }
    }
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!(
        "\nMedian ns per evaluation over {ROUNDS} interleaved rounds (speed against the first)"
    );
    for (race, contenders) in races {
        let time_all =
            |round| contenders.iter().map(|contender| seconds_each(contender, round)).collect();
        let rounds: Vec<Vec<f64>> = (0..ROUNDS).map(time_all).collect();
        print!("{race:<11}");
        for (n, contender) in contenders.iter().enumerate() {
            let nanoseconds = median(rounds.iter().map(|times| times[n] * 1e9));
            let ratio = median(rounds.iter().map(|times| times[0] / times[n]));
            let speed =
                if ratio < 1.0 { format!("1/{:.2}", 1.0 / ratio) } else { format!("{ratio:4.1}x") };
            print!("  {} {nanoseconds:5.0} ({speed})", contender.name);
        }
        println!();
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
