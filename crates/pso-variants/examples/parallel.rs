//! A costly objective on several threads. Their number changes no result.

use std::time::Duration;

use pso_core::{Bounds, Budget, Goal, Search};

fn simulate(x: &[f64]) -> f64 {
    std::thread::sleep(Duration::from_millis(1));
    x[0] * x[0] + x[1].abs()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (algorithm, bounds) = (pso_variants::recommended(), Bounds::cube(-5.0, 5.0, 2)?);
    let on = |threads| {
        Search::new(Budget::evaluations(200)).optimize_parallel(
            Goal::Minimize,
            &algorithm,
            &bounds,
            threads,
            simulate,
        )
    };
    let outcome = on(4)?;

    assert_eq!(outcome, on(1)?);
    println!("{:e} at {:?}", outcome.best_value(), outcome.best_position());
    Ok(())
}
