//! The README's example: `cargo run --example minimize`.

use pso_core::{Bounds, Budget, Search};
use pso_variants::Pso;

fn main() -> Result<(), pso_core::Error> {
    let bounds = Bounds::cube(-5.0, 5.0, 10)?;
    let bowl = |x: &[f64]| x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum();
    let search = Search::new(Budget::evaluations(20_000)).with_seed(1);
    let outcome = search.minimize(&Pso::default(), &bounds, bowl)?;
    println!("{:e} at {:?}", outcome.best_value(), outcome.best_position());
    Ok(())
}
