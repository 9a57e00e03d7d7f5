//! Follows one run's best value, in memory that does not grow with the budget.

use pso_core::{Observer, Progress};

use super::Cell;
use super::curve::Clock;
use crate::SOLVED;
use crate::stats::Moments;

pub(super) struct Tracker<'a> {
    clock: &'a Clock,
    minimum: f64,
    success_error: Option<f64>,
    /// The best value, and the time from which it holds.
    value: f64,
    since: u64,
    log_error_sum: f64,
    pub(super) moments: Moments,
    /// The error at each of the clock's marks before `since`.
    pub(super) errors: Vec<f64>,
    pub(super) last_improvement: u64,
    /// The iteration and the evaluation.
    pub(super) success: Option<(u64, u64)>,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(cell: &Cell, clock: &'a Clock) -> Self {
        Self {
            clock,
            minimum: cell.case.benchmark.minimum(),
            success_error: cell.case.success_error,
            value: f64::INFINITY,
            since: clock.first(),
            log_error_sum: 0.0,
            moments: Moments::default(),
            errors: Vec::with_capacity(clock.marks.len()),
            last_improvement: 0,
            success: None,
        }
    }

    /// Rounding can put a value a few bits below the minimum.
    pub(super) fn error(&self) -> f64 {
        if self.value > self.minimum { self.value - self.minimum } else { 0.0 }
    }

    /// Carries the last value to the end of the budget, also after an early stop.
    pub(super) fn finish(&mut self) {
        self.hold_until(self.clock.last().saturating_add(1));
    }

    pub(super) fn mean_log_error(&self) -> f64 {
        self.log_error_sum / (self.since - self.clock.first()) as f64
    }

    fn hold_until(&mut self, time: u64) {
        if time > self.since {
            let error = self.error();
            self.log_error_sum += (time - self.since) as f64 * libm::log10(error.max(SOLVED));
            self.moments.add(self.value, time - self.since.max(1));
            self.errors.resize(self.clock.marks.partition_point(|&mark| mark < time), error);
            self.since = time;
        }
    }
}

impl Observer for Tracker<'_> {
    fn after_improvement(&mut self, progress: &Progress<'_>) {
        self.hold_until(self.clock.read(progress));
        self.value = progress.best_value();
        self.last_improvement = progress.iteration();
        // The same sum as a budget's target, so that a run that stops there is a success.
        if self.success.is_none()
            && self.success_error.is_some_and(|error| self.value <= self.minimum + error)
        {
            self.success = Some((progress.iteration(), progress.evaluations()));
        }
    }
}
