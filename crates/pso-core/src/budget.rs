//! When a search stops.

use std::time::Duration;

use crate::error::Error;

/// A limit on evaluations, on iterations or on both, and perhaps other stop rules. The first one met
/// stops the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    evaluations: Option<u64>,
    iterations: Option<u64>,
    target: Option<f64>,
    pub(crate) stall: Option<(u64, f64)>,
    pub(crate) time: Option<Duration>,
}

impl Budget {
    const UNLIMITED: Self =
        Self { evaluations: None, iterations: None, target: None, stall: None, time: None };

    /// Exactly this many calls of the objective, also if that ends an iteration early.
    pub fn evaluations(count: u64) -> Self {
        Self::UNLIMITED.with_evaluations(count)
    }

    /// This many iterations after the first population is evaluated.
    pub fn iterations(count: u64) -> Self {
        Self::UNLIMITED.with_iterations(count)
    }

    /// Also stops after this many iterations.
    #[must_use]
    pub fn with_iterations(self, count: u64) -> Self {
        Self { iterations: Some(count), ..self }
    }

    /// Also stops after this many evaluations.
    #[must_use]
    pub fn with_evaluations(self, count: u64) -> Self {
        Self { evaluations: Some(count), ..self }
    }

    /// Also stops at the first feasible value that is at least as good as `value`.
    #[must_use]
    pub fn with_target(self, value: f64) -> Self {
        Self { target: Some(value), ..self }
    }

    /// Also stops when so many `iterations` in a row have gained no more than `tolerance` in all.
    #[must_use]
    pub fn with_stall(self, iterations: u64, tolerance: f64) -> Self {
        Self { stall: Some((iterations, tolerance)), ..self }
    }

    /// Also starts no evaluation after this much clock time. Where that ends a search, its outcome
    /// depends on the machine. A resumed search has the whole time again.
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// The limit on evaluations, if there is one.
    pub fn max_evaluations(&self) -> Option<u64> {
        self.evaluations
    }

    /// The limit on iterations, if there is one.
    pub fn max_iterations(&self) -> Option<u64> {
        self.iterations
    }

    /// The target, if there is one.
    pub fn target(&self) -> Option<f64> {
        self.target
    }

    /// The window and the tolerance of the stall rule, if there is one.
    pub fn stall(&self) -> Option<(u64, f64)> {
        self.stall
    }

    /// The limit on clock time, if there is one.
    pub fn max_time(&self) -> Option<Duration> {
        self.time
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.evaluations == Some(0) {
            return Err(Error::invalid_value("the budget of evaluations", 0, "at least 1"));
        }
        match (self.target, self.stall) {
            (Some(target), _) if !target.is_finite() => {
                Err(Error::invalid_value("the target", target, "a finite number"))
            }
            (_, Some((0, _))) => Err(Error::invalid_value("the stall window", 0, "at least 1")),
            (_, Some((_, tolerance))) if !(0.0..f64::INFINITY).contains(&tolerance) => {
                Err(Error::invalid_value(
                    "the stall tolerance",
                    tolerance,
                    "a finite number of at least 0",
                ))
            }
            _ => Ok(()),
        }
    }
}
