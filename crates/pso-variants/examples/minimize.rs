//! The shortest search, by the default swarm.

use pso_core::{Bounds, Budget};

fn main() -> Result<(), pso_core::Error> {
    let bounds = Bounds::cube(-5.0, 5.0, 10)?;
    let bowl = |x: &[f64]| x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum();
    let outcome = pso_variants::minimize(bowl, &bounds, Budget::evaluations(20_000))?;
    println!("{:e} at {:?}", outcome.best_value(), outcome.best_position());
    Ok(())
}
