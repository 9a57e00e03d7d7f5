//! The caller evaluates: in a laboratory, on a cluster, or on a graphics card.

use pso_core::{Bounds, Budget, Goal, Search};

fn main() -> Result<(), pso_core::Error> {
    let (algorithm, bounds) = (pso_variants::recommended(), Bounds::cube(0.0, 10.0, 1)?);
    let mut search =
        Search::new(Budget::iterations(100)).ask_tell(Goal::Maximize, &algorithm, &bounds)?;
    while let Some(points) = search.ask() {
        let values: Vec<f64> = points.iter().map(|x| x[0] * (10.0 - x[0])).collect();
        search.tell(values)?;
    }
    let outcome = search.outcome()?;

    assert!(outcome.best_value() > 24.999);
    println!("{} at {:?}", outcome.best_value(), outcome.best_position());
    Ok(())
}
