//! Keeps each run as it ends, so that nothing is lost and nothing is made twice.

mod line;
mod lock;
mod opening;
mod shelf;
mod stored_plan;
mod workload;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

pub(super) use opening::check_plan;
use rayon::prelude::*;
use serde::Deserialize;
pub(super) use shelf::{Key, Shelf};
pub use stored_plan::StoredPlan;
pub use workload::Workload;

use super::read_rows;
use crate::{AuditFindings, Error, Results, Shard};

pub(super) const FOLDER: &str = "stored-runs";
const PLAN: &str = "plan.json";

/// The runs in a results folder, with their best positions and traces.
///
/// Several processes may [run](Self::run) different shards into one folder at once. Whoever finishes
/// then takes the [`results`](Self::results), writes its files, and [merges](Self::merge).
pub struct Archive {
    out: PathBuf,
    shelf: Shelf,
    _lock: File,
}

impl Archive {
    /// How many runs of `shard` are not stored yet.
    pub fn missing(&self, work: &Workload<'_>, shard: Shard) -> usize {
        self.missing_runs(work, shard).count()
    }

    /// Which of `count` shards lack a run.
    pub fn unfinished_shards(&self, work: &Workload<'_>, count: usize) -> Vec<usize> {
        let shards =
            self.missing_runs(work, Shard::WHOLE).filter_map(|(n, _)| n.checked_rem(count));
        shards.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Makes and stores the missing runs of `shard` on the current rayon pool, and calls `after_run`
    /// as each ends.
    pub fn run(
        &mut self,
        work: &Workload<'_>,
        shard: Shard,
        after_run: impl Fn() + Sync,
    ) -> Result<(), Error> {
        let missing: Vec<_> = self.missing_runs(work, shard).map(|(_, run)| run).collect();
        let shelf = Mutex::new(&mut self.shelf);
        // The bridge hands out one run at a time, so no thread idles while another has runs queued.
        let made = missing.into_iter().par_bridge().try_for_each(|(cell, run)| {
            let ((variant, ..), plan, cell) = &work.cells[cell];
            let mut finished = plan.run_once(cell, run)?;
            // An audit draws no curves.
            if !variant.is_empty() {
                (finished.trace, finished.position) = Default::default();
            }
            let line = line::encode(variant, &finished);
            shelf
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .append(variant, &finished, &line)
                .map(|()| after_run())
        });
        made.and(self.shelf.sync())
    }

    /// The plan's results and its audit's findings, from the stored runs alone.
    pub fn results(&self, work: &Workload<'_>) -> Result<(Results, Option<AuditFindings>), Error> {
        if let missing @ 1.. = self.missing(work, Shard::WHOLE) {
            return Err(Error::Unfinished {
                path: self.out.clone(),
                missing,
                total: work.total_runs(),
            });
        }
        let (own, audited) = work.cells.split_at(work.plan.cells().len());
        let mut results = Results::default();
        own.iter().try_for_each(|(key, plan, cell)| {
            results.add_cell(cell, self.shelf.runs(key).take(plan.runs()))
        })?;
        self.recall_times(&mut results);
        let records = audited
            .iter()
            .map(|(key, ..)| self.shelf.runs(key).map(|run| Ok(run?.record)).collect());
        let records = records.collect::<Result<Vec<_>, Error>>()?;
        let audit =
            work.audit.map(|audit| audit.conclude(&results.records, &records)).transpose()?;
        Ok((results, audit))
    }

    /// Puts all runs into one file, the same however they were made. It has no clock times, so write
    /// `timings.csv` first.
    pub fn merge(self) -> Result<(), Error> {
        self.shelf.merge()
    }

    /// Each with its place among all runs, which decides its shard.
    fn missing_runs(
        &self,
        work: &Workload<'_>,
        shard: Shard,
    ) -> impl Iterator<Item = (usize, (usize, usize))> {
        work.runs().enumerate().filter(move |&(n, (cell, run))| {
            shard.has(n) && !self.shelf.has(&work.cells[cell].0, run)
        })
    }

    /// Merged runs have their times in `timings.csv`, if that is still there.
    fn recall_times(&self, results: &mut Results) {
        #[derive(Deserialize)]
        struct Timing {
            algorithm: String,
            function: String,
            dim: usize,
            run: usize,
            seconds: Option<f64>,
        }
        if !results.seconds.iter().any(|seconds| seconds.is_nan()) {
            return;
        }
        let rows: Vec<Timing> = read_rows(&self.out.join("timings.csv")).unwrap_or_default();
        let times: BTreeMap<_, _> = rows
            .iter()
            .map(|row| ((&row.algorithm, &row.function, row.dim, row.run), row.seconds))
            .collect();
        for (record, seconds) in
            results.records.iter().zip(&mut results.seconds).filter(|(_, seconds)| seconds.is_nan())
        {
            *seconds = times
                .get(&(&record.algorithm, &record.function, record.dim, record.run))
                .copied()
                .flatten()
                .unwrap_or(f64::NAN);
        }
    }
}
