//! How near an algorithm of unsure identity comes to the column that it may be.

use pso_stats::{quantile, sorted};

use super::claim::Claim;
use super::verdict::Verdict;
use crate::declare::{Arm, Experiment};
use crate::record::SOLVED;
use crate::statistic::Scale;

/// The agreement of a printed column with the algorithm that we show beside it. It is no verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// The arm of the printed column.
    pub column: String,
    /// The arm that ran.
    pub algorithm: String,
    /// The least, mean and greatest values that were compared.
    pub numbers: usize,
    /// Those whose errors, floored at 1e-8, are within a factor 10.
    pub near: usize,
    /// The median distance of those errors, in decades.
    pub decades: f64,
}

impl Fit {
    pub(super) fn of(arm: &Arm, experiment: &Experiment, claims: &[Claim]) -> Option<Self> {
        let distance = |claim: &Claim| {
            let minimum = experiment.case(&claim.function, claim.dim).ok()?.benchmark.minimum();
            let level = |value: f64| libm::log10((value - minimum).max(SOLVED));
            Some((level(claim.measured?) - level(claim.published.parse().ok()?)).abs())
                .filter(|x| x.is_finite())
        };
        let compared = claims.iter().filter(|claim| {
            claim.algorithm == arm.name()
                && claim.verdict == Verdict::NotTestable
                && claim.statistic.scale() == Scale::Value
        });
        let distances: Vec<f64> = compared.filter_map(distance).collect();
        (!distances.is_empty()).then(|| Self {
            column: arm.name().to_owned(),
            algorithm: arm.stand_in.as_deref().unwrap_or(arm.name()).to_owned(),
            numbers: distances.len(),
            near: distances.iter().filter(|&&decades| decades <= 1.0).count(),
            decades: quantile(&sorted(&distances), 0.5),
        })
    }
}
