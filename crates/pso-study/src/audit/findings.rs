//! What an audit's runs show.

use serde::{Deserialize, Serialize};

use super::AuditPlan;
use super::placement::PLACEMENTS;
use super::trials::{DEFAULT, Trial};
use crate::judge::{duels, headlines};
use crate::{Arm, Duel, Error, Record, SOLVED, Statistic};

/// The four questions of an audit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AuditPart {
    /// Which ingredient does the work?
    Ablation,
    /// Does it matter where the optimum is?
    Placement,
    /// Does the lead survive equal evaluations?
    EqualBudget,
    /// Which verdicts rest on our readings?
    Readings,
}

/// The results of an audit: one list for each of its files.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AuditFindings {
    /// `audit-cells.csv`
    pub cells: Vec<AuditCell>,
    /// `audit-duels.csv`
    pub duels: Vec<AuditDuel>,
    /// `audit-readings.csv`
    pub readings: Vec<ReadingEffect>,
}

/// One algorithm on one function, in one variation of the experiment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AuditCell {
    /// The question that it serves.
    pub part: AuditPart,
    /// The placement, the reading or the like.
    pub variant: String,
    /// The arm's name.
    pub algorithm: String,
    /// The function's name.
    pub function: String,
    /// Its dimension.
    pub dim: usize,
    /// Over its runs.
    pub median_error: f64,
    /// The best value of its first run, by which it can be checked.
    pub first_value: f64,
}

/// On how many functions one side does better or worse than another.
///
/// A run is better if it ends lower; of two that solve the function, the one with less area under
/// its curve of log error. Wins need the same rank test as a headline claim.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the counts are of functions, for the subject")]
pub struct AuditDuel {
    /// The question that it serves.
    pub part: AuditPart,
    /// The ingredient, the placement or the like.
    pub variant: String,
    pub subject: String,
    pub rival: String,
    pub better: usize,
    pub worse: usize,
    pub level: usize,
}

/// The verdict on one headline claim under one other reading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadingEffect {
    /// As `KEY=VALUE`.
    pub reading: String,
    /// The claim's short name.
    pub headline: String,
    /// Its verdict without the change, at the audit's number of runs and cap.
    pub before: String,
    /// Its verdict with it.
    pub after: String,
}

impl AuditFindings {
    /// The other readings under which this headline claim gets another verdict, and that verdict.
    pub fn changes_of(&self, headline: &str) -> Vec<String> {
        let changes = self
            .readings
            .iter()
            .filter(|effect| effect.headline == headline && effect.before != effect.after);
        changes.map(|effect| format!("{} ({})", effect.reading, effect.after)).collect()
    }
}

/// Lower is better. Digits below the level of success are left out: a moved optimum alone costs some.
fn merit(record: &Record) -> f64 {
    const BELOW_EVERY_ERROR: f64 = -1000.0;
    if record.error <= SOLVED || record.success_iteration.is_some() {
        BELOW_EVERY_ERROR + record.mean_log_error
    } else {
        record.error
    }
}

/// The merits of one arm's runs, function by function.
fn samples(trial: &Trial, records: &[Record], arm: &str) -> Vec<Vec<f64>> {
    records
        .chunks(trial.plan.runs())
        .filter(|runs| runs[0].algorithm == arm)
        .map(|runs| runs.iter().map(merit).collect())
        .collect()
}

impl AuditPlan {
    /// `records` holds each trial's.
    pub(super) fn findings(&self, records: &[Vec<Record>]) -> Result<AuditFindings, Error> {
        let (mut findings, method) = (AuditFindings::default(), self.audit.method.as_str());
        let (mut centred, mut usual_verdicts) = (Vec::new(), Vec::new());
        for (trial @ Trial { part, variant, plan }, records) in self.trials.iter().zip(records) {
            findings.cells.extend(records.chunks(plan.runs()).map(|runs| cell(trial, runs)));
            let of = |arm: &str| samples(trial, records, arm);
            let mut duel = |variant: &str, subject: &str, rival: &str, theirs: &[Vec<f64>]| {
                let results = duels(
                    of(subject).iter().zip(theirs).map(|(ours, theirs)| (&ours[..], &theirs[..])),
                );
                let [better, worse, level] = [Duel::Better, Duel::Worse, Duel::Level]
                    .map(|kind| results.iter().filter(|result| result.1 == kind).count());
                let [variant, subject, rival] = [variant, subject, rival].map(String::from);
                findings.duels.push(AuditDuel {
                    part: *part,
                    variant,
                    subject,
                    rival,
                    better,
                    worse,
                    level,
                });
            };
            match part {
                AuditPart::Ablation => {
                    self.audit.ablations.iter().for_each(|[ingredient, with, without]| {
                        duel(ingredient, with, without, &of(without))
                    })
                }
                AuditPart::Placement => {
                    let arms: Vec<&str> = plan.experiment().arms().iter().map(Arm::name).collect();
                    arms[1..]
                        .iter()
                        .for_each(|baseline| duel(variant, method, baseline, &of(baseline)));
                    if variant == PLACEMENTS[0] {
                        centred = arms.into_iter().map(of).collect();
                    } else {
                        arms.iter().zip(&centred).for_each(|(arm, centred)| {
                            duel(variant, arm, "itself, centred", centred)
                        });
                    }
                }
                AuditPart::EqualBudget => {
                    let rivals = plan.experiment().arms().iter().filter(|arm| arm.name() != method);
                    rivals.for_each(|rival| duel(variant, method, rival.name(), &of(rival.name())));
                }
                AuditPart::Readings if variant == DEFAULT => {
                    usual_verdicts = headlines(plan, records)?
                }
                AuditPart::Readings => {
                    findings.readings.extend(
                        usual_verdicts.iter().zip(headlines(plan, records)?).map(
                            |(before, after)| ReadingEffect {
                                reading: variant.clone(),
                                before: before.verdict.name().to_owned(),
                                after: after.verdict.name().to_owned(),
                                headline: after.name,
                            },
                        ),
                    );
                }
            }
        }
        Ok(findings)
    }
}

fn cell(trial: &Trial, runs: &[Record]) -> AuditCell {
    let Record { algorithm, function, dim, best_value, .. } = runs[0].clone();
    let median_error =
        Statistic::MedianError.aggregate(&runs.iter().map(|run| run.error).collect::<Vec<_>>());
    AuditCell {
        part: trial.part,
        variant: trial.variant.clone(),
        algorithm,
        function,
        dim,
        median_error,
        first_value: best_value,
    }
}
