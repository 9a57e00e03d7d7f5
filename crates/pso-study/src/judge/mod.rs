//! From records to verdicts.

mod claim;
mod contradiction;
mod duel;
mod headline;
mod performance;
mod verdict;

pub use claim::Claim;
pub(crate) use duel::duels;
pub use duel::{Comparison, Duel};
pub use headline::{HeadlineFinding, HeadlineVerdict};
pub use verdict::Verdict;

use std::collections::BTreeMap;

use crate::execute::Cell;
use crate::{Arm, Case, Error, Plan, Record, Statistic, Summary};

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

/// A [`Summary`] with its numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SummaryTable {
    /// What was asked for.
    pub summary: Summary,
    /// The arms that ran.
    pub algorithms: Vec<String>,
    /// Each function's title, and its entry under each of those arms.
    pub rows: Vec<(String, Vec<SummaryEntry>)>,
}

/// One cell of a [`SummaryTable`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SummaryEntry {
    /// The statistic, where it is defined.
    pub value: Option<f64>,
    /// Whether the arm runs on this function at all.
    pub ran: bool,
    /// Whether a cap ended some of its runs.
    pub cut_short: bool,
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

/// An algorithm, a function and its dimension.
type CellName<'a> = (&'a str, &'a str, usize);

struct Evidence<'a> {
    plan: &'a Plan,
    samples: BTreeMap<CellName<'a>, Vec<&'a Record>>,
    capped: Vec<&'a Cell>,
}

impl<'a> Evidence<'a> {
    fn new(plan: &'a Plan, records: &'a [Record]) -> Self {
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

    fn sample(&self, arm: &Arm, case: &Case) -> Vec<&'a Record> {
        self.samples.get(&(arm.name(), case.name(), case.dim())).cloned().unwrap_or_default()
    }

    fn is_cut_short(&self, record: &Record) -> bool {
        self.capped.iter().any(|cell| cell.cut_short(record) && record.is_of(&cell.arm, &cell.case))
    }

    fn runs_cut_short(&self, arm: &Arm, case: &Case) -> usize {
        self.sample(arm, case).into_iter().filter(|record| self.is_cut_short(record)).count()
    }

    fn statistic(&self, statistic: Statistic, algorithm: &str, case: &Case) -> Result<f64, Error> {
        Ok(statistic.aggregate(
            &statistic.inputs(&self.sample(self.plan.experiment().arm(algorithm)?, case)),
        ))
    }

    fn summary(&self, summary: &Summary) -> SummaryTable {
        let (experiment, statistic) = (self.plan.experiment(), summary.statistic);
        let arms: Vec<&Arm> =
            experiment.arms.iter().filter(|arm| arm.algorithm.is_some()).collect();
        let value = |arm, case| SummaryEntry {
            value: Some(statistic.aggregate(&statistic.inputs(&self.sample(arm, case))))
                .filter(|x| x.is_finite()),
            ran: !self.sample(arm, case).is_empty(),
            cut_short: self.runs_cut_short(arm, case) > 0,
        };
        let rows = experiment.cases.iter().map(|case| {
            (case.title().to_owned(), arms.iter().map(|arm| value(arm, case)).collect())
        });
        SummaryTable {
            summary: summary.clone(),
            algorithms: arms.iter().map(|arm| arm.name().to_owned()).collect(),
            rows: rows.collect(),
        }
    }
}
