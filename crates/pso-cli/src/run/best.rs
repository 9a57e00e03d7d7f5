//! The best point so far, in the form in which it is shown.

use pso_core::{Evaluation, Goal, Outcome, Progress};

#[derive(Clone)]
pub(super) struct Best {
    pub(super) value: f64,
    pub(super) violation: f64,
    pub(super) position: Vec<f64>,
    pub(super) evaluations: u64,
    pub(super) iterations: u64,
    /// If the value is a mean: its standard error, and the repeats behind it.
    pub(super) estimate: Option<(f64, usize)>,
}

impl Best {
    pub(super) fn of(outcome: &Outcome) -> Self {
        Self {
            value: outcome.best_value(),
            violation: outcome.violation(),
            position: outcome.best_position().to_vec(),
            evaluations: outcome.evaluations(),
            iterations: outcome.iterations(),
            estimate: None,
        }
    }

    pub(super) fn so_far(progress: &Progress<'_>) -> Self {
        Self {
            value: progress.best_value(),
            violation: progress.violation(),
            position: progress.best_position().to_vec(),
            evaluations: progress.evaluations(),
            iterations: progress.iteration(),
            estimate: None,
        }
    }
}

/// What answers are sorted by, best first. Neither number is NaN.
pub(super) fn order(evaluation: Evaluation, goal: Goal) -> [f64; 2] {
    order_of(evaluation.value(), evaluation.violation(), goal)
}

pub(super) fn order_of(value: f64, violation: f64, goal: Goal) -> [f64; 2] {
    let value = if goal == Goal::Maximize { -value } else { value };
    if value < f64::INFINITY && !violation.is_nan() {
        [violation, value]
    } else {
        [f64::INFINITY; 2]
    }
}
