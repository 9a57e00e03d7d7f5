//! The cheapest batch of cans that holds 10 litres: their number, radius and height.

use std::f64::consts::PI;

use pso_core::{Bounds, Budget, Evaluation, Goal, Search};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bounds = Bounds::new([1.0, 1.0, 1.0], [50.0, 8.0, 30.0])?.with_integers([0])?;
    let cans = |x: &[f64]| {
        let (count, radius, height) = (x[0], x[1], x[2]);
        let litres = count * PI * radius * radius * height / 1000.0;
        Evaluation::new(count * 2.0 * PI * radius * (radius + height))
            .at_most_zero(height - 2.5 * radius) // It must not topple.
            .near_zero(litres - 10.0, 0.01)
    };
    let search = Search::new(Budget::evaluations(50_000));
    let outcome = search.optimize(
        Goal::Minimize,
        &pso_variants::recommended_for_constraints(),
        &bounds,
        cans,
    )?;

    assert!(outcome.is_feasible() && outcome.best_position()[0].fract() == 0.0);
    println!("{:.0} cm² at {:.2?}", outcome.best_value(), outcome.best_position());
    Ok(())
}
