//! Runs a plan on the threads of the current rayon pool.

use std::time::{Duration, Instant};

use pso_core::Search;
use rayon::prelude::*;

use super::cell::shortened;
use super::curve::Clock;
use super::tracker::Tracker;
use super::{Cell, Curve, FinishedRun, Plan, Record};
use crate::Error;

/// Everything that running a plan gives, in plan order.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Results {
    /// One for each run.
    pub records: Vec<Record>,
    /// One for each algorithm and function.
    pub curves: Vec<Curve>,
    /// The clock time of each run: the only part that differs between two executions.
    pub seconds: Vec<f64>,
}

impl Results {
    /// Adds all runs of a cell. Their traces live only until its curve is made.
    pub(crate) fn add_cell(
        &mut self,
        cell: &Cell,
        runs: impl Iterator<Item = Result<FinishedRun, Error>>,
    ) -> Result<(), Error> {
        let (clock, mut samples) = (Clock::new(cell.budget), Vec::new());
        for run in runs {
            let FinishedRun { record, trace, seconds, .. } = run?;
            samples.push(clock.sample(&trace, cell.case.benchmark.minimum()));
            self.records.push(record);
            self.seconds.push(seconds);
        }
        self.curves.push(Curve::new(cell, &clock, &samples));
        Ok(())
    }
}

impl Plan {
    /// Makes every run in memory, and calls `after_run` as each ends. The thread count changes no result.
    pub fn run(&self, after_run: impl Fn() + Sync) -> Result<Results, Error> {
        let parts =
            self.cells().par_iter().with_max_len(1).map(|cell| self.run_cell(cell, &after_run));
        let mut all = Results::default();
        for part in parts.collect::<Result<Vec<_>, _>>()? {
            all.records.extend(part.records);
            all.curves.extend(part.curves);
            all.seconds.extend(part.seconds);
        }
        Ok(all)
    }

    /// About how long one thread needs if no run stops early, from a short trial of every cell.
    pub fn estimate(&self) -> Result<Duration, Error> {
        let mut seconds = 0.0;
        for cell in self.cells().iter().filter(|cell| !cell.case.is_external) {
            let (trial, start) =
                (Cell { budget: shortened(cell.budget), ..cell.clone() }, Instant::now());
            let record = self.run_once(&trial, 0)?.record;
            let scale = |most: Option<u64>, used: u64| {
                most.map_or(f64::INFINITY, |most| most as f64 / used.max(1) as f64)
            };
            let scale = scale(cell.budget.max_iterations(), record.iterations)
                .min(scale(cell.budget.max_evaluations(), record.evaluations));
            seconds += start.elapsed().as_secs_f64() * scale * self.runs() as f64;
        }
        Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }

    /// Makes again the one run that `record` names, to check a stored result.
    pub fn repeat(&self, record: &Record) -> Result<Record, Error> {
        let cell = self.cells().iter().find(|cell| record.is_of(&cell.arm, &cell.case)).ok_or_else(|| {
            let Record { algorithm, function, dim, .. } = record;
            Error::Declaration(format!("this plan does not run {algorithm} on {function} at D = {dim}: use the record's own plan"))
        })?;
        Ok(self.run_once(cell, record.run)?.record)
    }

    pub(crate) fn run_cell(
        &self,
        cell: &Cell,
        after_run: &(impl Fn() + Sync),
    ) -> Result<Results, Error> {
        let runs = (0..self.runs())
            .into_par_iter()
            .with_max_len(1)
            .map(|run| self.run_once(cell, run).inspect(|_| after_run()));
        let mut results = Results::default();
        results.add_cell(cell, runs.collect::<Result<Vec<_>, _>>()?.into_iter().map(Ok))?;
        Ok(results)
    }

    pub(crate) fn run_once(&self, cell: &Cell, run: usize) -> Result<FinishedRun, Error> {
        let (start, clock) = (Instant::now(), Clock::new(cell.budget));
        let (algorithm, function) = (cell.arm.name().to_owned(), cell.case.name().to_owned());
        let seed = self.seed_for(&cell.arm, &cell.case, &format!("run {run}"));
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
        Ok(FinishedRun {
            record,
            position: outcome.best_position().to_vec(),
            trace: tracker.trace,
            seconds: start.elapsed().as_secs_f64(),
        })
    }
}
