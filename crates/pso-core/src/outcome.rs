//! What a search returns.

use serde::{Deserialize, Serialize};

/// The best point that a search saw, and what it cost to find.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub(crate) best_value: f64,
    pub(crate) best_position: Vec<f64>,
    pub(crate) evaluations: u64,
    pub(crate) iterations: u64,
    pub(crate) stop_reason: StopReason,
}

impl Outcome {
    /// The least value that the objective returned.
    pub fn best_value(&self) -> f64 {
        self.best_value
    }

    /// The first point at which it returned that value.
    pub fn best_position(&self) -> &[f64] {
        &self.best_position
    }

    /// All calls of the objective.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Iterations begun after the first population. The last may have been cut short.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// Why the search ended.
    pub fn stop_reason(&self) -> StopReason {
        self.stop_reason
    }
}

/// Why a search ended. A [`Budget`](crate::Budget) that is used up is no failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StopReason {
    /// The evaluations are used up.
    Evaluations,
    /// The iterations are used up.
    Iterations,
    /// A value reached the target.
    Target,
    /// Only evaluations were limited, and 10,000 iterations in a row made none.
    Idle,
}
