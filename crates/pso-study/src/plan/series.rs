//! The runs of one cell of a plan.

use pso_core::{Algorithm, Search};
use serde_json::{Value, json};

use super::cell::Cell;
use super::curve::Clock;
use super::experiment_plan::Plan;
use super::tracker::Tracker;
use crate::csv_file::{from_row, from_words, number, to_row, words};
use crate::description::parameters;
use crate::error::Error;
use crate::record::{Improvement, Record};
use crate::runner::{Identity, Label, Row, Series, values_at_probes};

pub(crate) struct CellRuns<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) cell: &'a Cell,
    /// The part of an audit that wants them. An audit draws no curves, so it keeps the records alone.
    pub(crate) variant: Option<&'a str>,
}

/// All that is stored of one run.
pub(crate) struct FinishedRun {
    pub(crate) record: Record,
    pub(crate) position: Vec<f64>,
    pub(crate) trace: Vec<Improvement>,
}

impl<'a> CellRuns<'a> {
    pub(crate) fn own(plan: &'a Plan, cell: &'a Cell) -> Self {
        Self { plan, cell, variant: None }
    }

    fn seed(&self, run: usize) -> u64 {
        self.plan.seed_for(&self.cell.arm, &self.cell.case, &format!("run {run}"))
    }
}

impl Series for CellRuns<'_> {
    type Run = FinishedRun;

    fn make(&self, run: usize) -> Result<FinishedRun, Error> {
        let (cell, clock) = (self.cell, Clock::new(self.cell.budget));
        let (algorithm, function) = (cell.arm.name().to_owned(), cell.case.name().to_owned());
        let seed = self.seed(run);
        let mut tracker = Tracker::new(cell, &clock);
        let search = Search::new(cell.budget).with_seed(seed).with_observer(&mut tracker);
        let outcome = match search.minimize_benchmark(&cell.algorithm, &*cell.case.benchmark) {
            Ok(outcome) => outcome,
            Err(cause) => {
                return Err(Error::Run { algorithm, function, run, cause: Box::new(cause) });
            }
        };
        tracker.finish();
        let record = Record {
            algorithm,
            function,
            dim: cell.case.dim(),
            run,
            seed,
            evaluations: outcome.evaluations(),
            iterations: outcome.iterations(),
            best_value: outcome.best_value(),
            error: tracker.error(),
            mean_log_error: tracker.mean_log_error(),
            curve_mean: tracker.moments.mean(),
            curve_sd: tracker.moments.standard_deviation(),
            last_improvement: tracker.trace.last().map_or(0, |last| last.iteration),
            success_iteration: tracker.success.map(|(iteration, _)| iteration),
            success_evaluations: tracker.success.map(|(_, evaluations)| evaluations),
        };
        let (position, trace) = match self.variant {
            None => (outcome.best_position().to_vec(), tracker.trace),
            Some(_) => Default::default(),
        };
        Ok(FinishedRun { record, position, trace })
    }

    fn label(&self) -> Label {
        let variant = self.variant.map_or(String::new(), |variant| format!("audit: {variant}"));
        Label::new(&variant, self.cell.arm.name(), self.cell.case.name(), self.cell.case.dim())
    }

    fn identity(&self) -> Result<Value, Error> {
        let Cell { arm, case, algorithm, budget, .. } = self.cell;
        let values = (!case.is_external).then(|| values_at_probes(&*case.benchmark)).transpose()?;
        let kept = match self.variant {
            Some(_) => "record",
            None if case.keeps_every_improvement => "every improvement",
            None => "trace",
        };
        let identity = Identity {
            algorithm: json!([arm.name(), algorithm.name(), parameters(algorithm)]),
            function: &*case.benchmark,
            definition: json!([case.definition, values]),
            budget: *budget,
            first_seed: self.seed(0),
            kept: json!([kept, case.success_error]),
        };
        Ok(identity.json())
    }

    fn runs(&self) -> usize {
        self.plan.runs()
    }

    fn may_repeat(&self) -> bool {
        !self.cell.case.is_external && self.cell.budget.max_time().is_none()
    }
}

impl Row for FinishedRun {
    fn encode(&self) -> String {
        let step = |step: &Improvement| {
            format!("{}:{}:{}", step.evaluations, step.iteration, number(step.value))
        };
        to_row((
            &self.record,
            words(self.position.iter().copied().map(number)),
            words(self.trace.iter().map(step)),
        ))
    }

    fn decode(row: &str) -> Option<Self> {
        let (record, position, trace): (Record, String, String) = from_row(row)?;
        let step = |step: &str| {
            let mut parts = step.split(':');
            Some(Improvement {
                evaluations: parts.next()?.parse().ok()?,
                iteration: parts.next()?.parse().ok()?,
                value: parts.next()?.parse().ok()?,
            })
        };
        let trace = trace.split_whitespace().map(step).collect::<Option<_>>()?;
        Some(Self { record, position: from_words(&position)?, trace })
    }
}
