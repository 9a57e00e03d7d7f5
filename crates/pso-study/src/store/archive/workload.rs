//! All runs that an execution needs.

use super::shelf::Key;
use crate::execute::Cell;
use crate::{AuditPlan, Plan};

/// The runs of a plan and then those of its audit, numbered so that shards can share them.
pub struct Workload<'a> {
    pub(super) plan: &'a Plan,
    pub(super) audit: Option<&'a AuditPlan>,
    pub(super) cells: Vec<(Key, &'a Plan, &'a Cell)>,
}

impl<'a> Workload<'a> {
    /// The runs of `plan`, and of its `audit` if there is one.
    pub fn new(plan: &'a Plan, audit: Option<&'a AuditPlan>) -> Self {
        let own = plan.cells().iter().map(|cell| (String::new(), plan, cell));
        let keyed = |(variant, plan, cell): (String, _, &'a Cell)| {
            (
                (variant, cell.arm.name().to_owned(), cell.case.name().to_owned(), cell.case.dim()),
                plan,
                cell,
            )
        };
        Self {
            plan,
            audit,
            cells: own.chain(audit.into_iter().flat_map(AuditPlan::new_cells)).map(keyed).collect(),
        }
    }

    /// How many runs it has.
    pub fn total_runs(&self) -> usize {
        self.cells.iter().map(|(_, plan, _)| plan.runs()).sum()
    }

    /// The number of each run's cell, and its number there.
    pub(super) fn runs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cells
            .iter()
            .enumerate()
            .flat_map(|(n, (_, plan, _))| (0..plan.runs()).map(move |run| (n, run)))
    }
}
