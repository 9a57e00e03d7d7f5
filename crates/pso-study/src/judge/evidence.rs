//! The records of a plan, by algorithm and function.

use std::collections::BTreeMap;

use crate::declare::{Arm, Case};
use crate::error::Error;
use crate::plan::{Cell, Plan};
use crate::record::Record;
use crate::statistic::Statistic;

/// An algorithm, a function and its dimension.
type CellName<'a> = (&'a str, &'a str, usize);

pub(super) struct Evidence<'a> {
    pub(super) plan: &'a Plan,
    samples: BTreeMap<CellName<'a>, Vec<&'a Record>>,
    capped: Vec<&'a Cell>,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(plan: &'a Plan, records: &'a [Record]) -> Self {
        let mut samples = BTreeMap::<_, Vec<_>>::new();
        records.iter().for_each(|record| {
            samples
                .entry((&*record.algorithm, &*record.function, record.dim))
                .or_default()
                .push(record)
        });
        Self {
            plan,
            samples,
            capped: plan.cells().iter().filter(|cell| cell.cap.is_some()).collect(),
        }
    }

    pub(super) fn sample(&self, arm: &Arm, case: &Case) -> Vec<&'a Record> {
        self.samples.get(&(arm.name(), case.name(), case.dim())).cloned().unwrap_or_default()
    }

    pub(super) fn is_cut_short(&self, record: &Record) -> bool {
        self.capped.iter().any(|cell| cell.cut_short(record) && cell.has(record))
    }

    pub(super) fn runs_cut_short(&self, arm: &Arm, case: &Case) -> usize {
        self.sample(arm, case).into_iter().filter(|record| self.is_cut_short(record)).count()
    }

    pub(super) fn statistic(
        &self,
        statistic: Statistic,
        algorithm: &str,
        case: &Case,
    ) -> Result<f64, Error> {
        Ok(statistic.aggregate(
            &statistic.inputs(&self.sample(self.plan.experiment().arm(algorithm)?, case)),
        ))
    }
}
