//! The shortest way to an answer.

use pso_core::{AnyAlgorithm, Bounds, Budget, Error, Outcome, Search};

use crate::{Spso2007, Update};

/// The algorithm of [`minimize`] and [`maximize`].
pub fn recommended() -> AnyAlgorithm {
    AnyAlgorithm::new(Spso2007::default().with_update(Update::Swarm))
}

/// Minimises `objective` with the [`recommended`] algorithm and seed 0. [`Search`] has the options.
///
/// ```
/// use pso_core::{Bounds, Budget};
///
/// let bounds = Bounds::new([-5.0, 0.0], [5.0, 9.0])?;
/// let outcome = pso_variants::minimize(|x| (x[0] - 1.0).abs() + x[1], &bounds, Budget::evaluations(10_000))?;
/// assert!(outcome.best_value() < 1e-6);
/// # Ok::<(), pso_core::Error>(())
/// ```
pub fn minimize(
    objective: impl FnMut(&[f64]) -> f64,
    bounds: &Bounds,
    budget: Budget,
) -> Result<Outcome, Error> {
    Search::new(budget).minimize(&recommended(), bounds, objective)
}

/// Maximises `objective` in the same way.
///
/// ```
/// use pso_core::{Bounds, Budget};
///
/// let outcome = pso_variants::maximize(|x| x[0] * (10.0 - x[0]), &Bounds::cube(0.0, 10.0, 1)?, Budget::evaluations(5000))?;
/// assert!((outcome.best_value() - 25.0).abs() < 1e-6);
/// # Ok::<(), pso_core::Error>(())
/// ```
pub fn maximize(
    objective: impl FnMut(&[f64]) -> f64,
    bounds: &Bounds,
    budget: Budget,
) -> Result<Outcome, Error> {
    Search::new(budget).maximize(&recommended(), bounds, objective)
}
