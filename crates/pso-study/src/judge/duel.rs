//! "A beats B": rank tests, function by function.

use pso_stats::{RankTest, holm, mann_whitney};

use super::evidence::Evidence;
use super::headline_verdict::HeadlineVerdict;
use crate::declare::Case;
use crate::error::Error;
use crate::record::SOLVED;
use crate::statistic::{Measure, Statistic};

const SIGNIFICANCE: f64 = 0.05;
/// Vargha and Delaney's threshold for a medium effect.
const MEDIUM_EFFECT: f64 = 0.64;

/// One rank test of a claim's subject against a rival.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The function's title.
    pub function: String,
    /// The rival's name.
    pub rival: String,
    /// The chance that a run of the subject is better than one of the rival; ties count half.
    pub a12: f64,
    /// The p-value after Holm's correction over the claim's tests.
    pub p: f64,
    /// What follows for the subject.
    pub duel: Duel,
    /// Whether both median errors are at most 1e-8.
    pub both_solved: bool,
}

/// The result of a [`Comparison`], for the claim's subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duel {
    /// Significantly better, by at least a medium effect.
    Better,
    /// Neither of the others.
    Level,
    /// Significantly worse, by at least a medium effect.
    Worse,
}

impl Evidence<'_> {
    /// `lucky` holds the subject's side and then the rivals'. A lucky side's runs that were cut
    /// short count as if they had succeeded right at the cap.
    pub(super) fn compare(
        &self,
        subject: &str,
        rivals: &[String],
        measure: Measure,
        lucky: [bool; 2],
        cases: &[&Case],
    ) -> Result<Vec<Comparison>, Error> {
        let measured = |name: &str, side: usize, case: &Case| -> Result<(Vec<f64>, bool), Error> {
            let sample = self.sample(self.plan.experiment().arm(name)?, case);
            let value = |record| {
                if lucky[side] && self.is_cut_short(record) {
                    measure.at_best(record)
                } else {
                    measure.of(record)
                }
            };
            Ok((
                sample.into_iter().map(value).collect(),
                self.statistic(Statistic::MedianError, name, case)? <= SOLVED,
            ))
        };
        let mut pairs = Vec::new();
        for case in cases {
            for rival in rivals {
                pairs.push((
                    case.title(),
                    rival,
                    measured(subject, 0, case)?,
                    measured(rival, 1, case)?,
                ));
            }
        }
        let results = duels(pairs.iter().map(|(.., ours, theirs)| (&ours.0[..], &theirs.0[..])));
        let comparisons = pairs.iter().zip(results).map(
            |(
                &(function, rival, (_, we_solved), (_, they_solved)),
                (RankTest { p, a12 }, duel),
            )| {
                Comparison {
                    function: function.to_owned(),
                    rival: rival.clone(),
                    a12,
                    p,
                    duel,
                    both_solved: we_solved && they_solved,
                }
            },
        );
        Ok(comparisons.collect())
    }
}

/// Tests each pair of samples, with Holm's correction over all of them.
pub(crate) fn duels<'a>(
    pairs: impl Iterator<Item = (&'a [f64], &'a [f64])>,
) -> Vec<(RankTest, Duel)> {
    let tests: Vec<RankTest> = pairs.map(|(ours, theirs)| mann_whitney(ours, theirs)).collect();
    let adjusted = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
    let decide = |(&RankTest { a12, .. }, p): (&RankTest, f64)| {
        let decisive = p < SIGNIFICANCE && a12.max(1.0 - a12) >= MEDIUM_EFFECT;
        (
            RankTest { p, a12 },
            if !decisive {
                Duel::Level
            } else if a12 > 0.5 {
                Duel::Better
            } else {
                Duel::Worse
            },
        )
    };
    tests.iter().zip(adjusted).map(decide).collect()
}

pub(super) fn tally(
    comparisons: &[Comparison],
    rivals: usize,
    measure: Measure,
    needed: usize,
) -> (HeadlineVerdict, String) {
    let functions = comparisons.chunks(rivals);
    let won: Vec<_> = functions
        .clone()
        .filter(|tests| tests.iter().all(|test| test.duel == Duel::Better))
        .collect();
    let losses =
        functions.clone().filter(|tests| tests.iter().any(|test| test.duel == Duel::Worse)).count();
    let (wins, total) = (won.len(), functions.len());
    let mut evidence = format!(
        "Better on {wins} of {total} functions, worse on {losses}, level on {}; the claim needs {needed}.",
        total - wins - losses
    );
    let among_solved = won.iter().filter(|tests| tests.iter().all(|test| test.both_solved)).count();
    if measure == Measure::Error && among_solved > 0 {
        evidence += &format!(" In {among_solved} of the wins every median error is below 1e-8.");
    }
    (HeadlineVerdict::from_tally(wins, losses, needed), evidence)
}

pub(super) fn describe(
    subject: &str,
    rivals: &[String],
    measure: Measure,
    needed: usize,
    total: usize,
) -> String {
    let measure = measure.description();
    let several = if rivals.len() > 1 {
        " A function is won against all rivals, or lost against any."
    } else {
        ""
    };
    format!(
        "{subject} against {}, by {measure}. A win or a loss needs a Holm-adjusted Mann-Whitney p below {SIGNIFICANCE} and an \
         effect A12 of at least {MEDIUM_EFFECT} either way.{several} The claim holds with {needed} wins of {total}, and \
         partly with at least {} wins and fewer losses than wins.",
        rivals.join(", "),
        needed.div_ceil(2),
    )
}
