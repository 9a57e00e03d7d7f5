//! All that the runs of a plan say.

use super::claim::Claim;
use super::evidence::Evidence;
use super::headline::HeadlineFinding;
use super::summary::SummaryTable;
use super::verdict::Verdict;
use crate::error::Error;
use crate::plan::Plan;
use crate::record::Record;

/// What the runs of a plan say about the paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// One for each published number, in the paper's order.
    pub claims: Vec<Claim>,
    /// One for each claim of the prose.
    pub headlines: Vec<HeadlineFinding>,
    /// Our own tables.
    pub summaries: Vec<SummaryTable>,
}

impl Findings {
    /// Judges every published number and headline claim. `records` must hold every run of `plan`.
    pub fn new(plan: &Plan, records: &[Record]) -> Result<Self, Error> {
        let (experiment, evidence) = (plan.experiment(), Evidence::new(plan, records));
        if let Some(cell) = plan
            .cells()
            .iter()
            .find(|cell| evidence.sample(&cell.arm, &cell.case).len() != plan.runs())
        {
            let (runs, algorithm, function) = (plan.runs(), cell.arm.name(), cell.case.name());
            return Err(Error::Declaration(format!(
                "there are not {runs} records of {algorithm} on {function}: use the records' own plan"
            )));
        }
        Ok(Self {
            claims: experiment
                .published
                .iter()
                .map(|row| evidence.claim(row))
                .collect::<Result<_, _>>()?,
            headlines: headlines(plan, records)?,
            summaries: experiment
                .summaries
                .iter()
                .map(|summary| evidence.summary(summary))
                .collect(),
        })
    }

    /// How many published numbers got each verdict, without the verdicts that none got.
    pub fn counts(&self) -> Vec<(Verdict, usize)> {
        let count = |&verdict: &Verdict| {
            (verdict, self.claims.iter().filter(|claim| claim.verdict == verdict).count())
        };
        Verdict::ALL.iter().map(count).filter(|&(_, count)| count > 0).collect()
    }
}

pub(crate) fn headlines(plan: &Plan, records: &[Record]) -> Result<Vec<HeadlineFinding>, Error> {
    let evidence = Evidence::new(plan, records);
    plan.experiment().headlines.iter().map(|headline| evidence.headline(headline)).collect()
}
