//! What an audit's runs show.

use super::placement::PLACEMENTS;
use super::rows::{AuditCell, AuditDuel, AuditFindings, AuditPart, ReadingEffect};
use super::trials::{AuditPlan, DEFAULT, Trial};
use crate::declare::Arm;
use crate::error::Error;
use crate::judge::{Duel, duels, headlines};
use crate::record::{Record, SOLVED};
use crate::runner::Source;
use crate::statistic::Statistic;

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
    /// Makes the runs in memory and compares them. `records` are the audited plan's; none is made twice.
    pub fn run(
        &self,
        records: &[Record],
        after_run: impl Fn() + Sync,
    ) -> Result<AuditFindings, Error> {
        self.findings(records, Source::Memory(&after_run))
    }

    pub(crate) fn findings(
        &self,
        records: &[Record],
        source: Source<'_>,
    ) -> Result<AuditFindings, Error> {
        let (runs_each, needed) = (records.len() / self.inherited, self.trials[0].plan.runs());
        if runs_each < needed || !records.len().is_multiple_of(self.inherited) {
            return Err(Error::Declaration(
                "the audit lacks runs of its plan: give it all of them".to_owned(),
            ));
        }
        let made: Vec<Vec<Record>> =
            source.fold(&self.series(), |_, runs| runs.map(|run| Ok(run?.run.record)).collect())?;
        let all: Vec<&[Record]> =
            records.chunks(runs_each).chain(made.iter().map(Vec::as_slice)).collect();
        let of_trial = |places: &Vec<usize>| {
            places.iter().flat_map(|&place| &all[place][..needed]).cloned().collect()
        };
        self.compare(&self.places.iter().map(of_trial).collect::<Vec<_>>())
    }

    /// `records` holds each trial's.
    fn compare(&self, records: &[Vec<Record>]) -> Result<AuditFindings, Error> {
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
