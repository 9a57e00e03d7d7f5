//! When a search stops.

use crate::Error;

/// A limit on evaluations, on iterations or on both, and perhaps a target. The first one met stops
/// the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Budget {
    evaluations: Option<u64>,
    iterations: Option<u64>,
    target: Option<f64>,
}

impl Budget {
    const UNLIMITED: Self = Self { evaluations: None, iterations: None, target: None };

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

    /// Also stops at the first value that is at most `value`.
    #[must_use]
    pub fn with_target(self, value: f64) -> Self {
        Self { target: Some(value), ..self }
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

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.evaluations == Some(0) {
            return Err(Error::invalid_value("the budget of evaluations", 0, "at least 1"));
        }
        match self.target {
            Some(target) if !target.is_finite() => {
                Err(Error::invalid_value("the target", target, "a finite number"))
            }
            _ => Ok(()),
        }
    }
}
