//! The objective's error comes back with the best point so far.

use pso_core::{Bounds, Budget, Cause, Goal, Search};

fn main() -> Result<(), pso_core::Error> {
    let mut licences = 100;
    let simulate = |x: &[f64]| {
        licences -= 1;
        if licences < 0 { Err("no licence left") } else { Ok(x[0] * x[0]) }
    };
    let (algorithm, bounds) = (pso_variants::recommended(), Bounds::cube(-5.0, 5.0, 1)?);
    let search = Search::new(Budget::evaluations(1000));
    let failure = search.optimize(Goal::Minimize, &algorithm, &bounds, simulate).unwrap_err();

    assert!(matches!(failure.cause, Cause::Objective { error: "no licence left", .. }));
    println!("{failure}");
    if let Some(best) = failure.best {
        println!("so far: {} at {:?}", best.best_value(), best.best_position());
    }
    Ok(())
}
