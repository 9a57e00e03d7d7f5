//! One published number beside ours.

use pso_core::Random;
use pso_stats::prediction_interval;

use super::contradiction::contradiction;
use super::evidence::Evidence;
use super::verdict::Verdict;
use crate::declare::Published;
use crate::error::Error;
use crate::statistic::Statistic;

/// One row of `claims.csv`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Claim {
    /// The paper's number for the table.
    pub table: String,
    /// The function's name.
    pub function: String,
    /// Its dimension.
    pub dim: usize,
    /// The arm's name.
    pub algorithm: String,
    /// What the number is.
    pub statistic: Statistic,
    /// The number, with its printed digits.
    pub published: String,
    /// The same statistic of our runs, where we have one. A minimum or maximum is the median one of a
    /// sample of the paper's size.
    pub measured: Option<f64>,
    /// Its 95% prediction interval for the paper's number of runs.
    pub interval: Option<(f64, f64)>,
    /// That interval widened by the printed rounding: the one that decides.
    pub widened: Option<(f64, f64)>,
    /// How the two stand.
    pub verdict: Verdict,
    /// Why, where the numbers alone do not say.
    pub note: String,
}

impl Evidence<'_> {
    pub(super) fn claim(&self, row: &Published) -> Result<Claim, Error> {
        let (experiment, their_runs) =
            (self.plan.experiment(), row.runs.unwrap_or(self.plan.paper().runs()));
        let (arm, case, statistic) = (
            experiment.arm(&row.algorithm)?,
            experiment.case(&row.function, row.dim)?,
            row.statistic,
        );
        let (inputs, cut_short) =
            (statistic.inputs(&self.sample(arm, case)), self.runs_cut_short(arm, case));
        let aggregate = |sample: &[f64]| statistic.aggregate(sample) / row.per.unwrap_or(1.0);
        let mut random =
            Random::new(self.plan.seed_for(arm, case, &format!("bootstrap {}", statistic.name())))?;
        let ours = (!inputs.is_empty())
            .then(|| statistic.estimate(&inputs, their_runs) / row.per.unwrap_or(1.0))
            .filter(|measured| !measured.is_nan());
        let interval = ours.map(|_| {
            prediction_interval(&inputs, statistic.sample_size(their_runs), aggregate, &mut random)
        });
        let rounding = row.rounding.unwrap_or(row.number.rounding);
        let widened = interval.map(|(low, high)| (low - rounding, high + rounding));

        let (verdict, reason) = if let Some(reason) =
            contradiction(row, &experiment.published, &*case.benchmark, their_runs)
        {
            (Verdict::Impossible, reason)
        } else if statistic == Statistic::Time {
            (Verdict::NotTestable, "a time on another machine; ours are in timings.html".to_owned())
        } else if let Some(reason) = arm.untestable.clone() {
            (Verdict::NotTestable, reason)
        } else if cut_short > 0 {
            (Verdict::Undecided, "the cap ended some runs before they succeeded".to_owned())
        } else if let (Some(measured), Some(widened), None) = (ours, widened, self.plan.shortfall())
        {
            (
                Verdict::measured(
                    row.number.value,
                    measured,
                    widened,
                    statistic.scale(),
                    case.benchmark.minimum(),
                ),
                String::new(),
            )
        } else {
            (
                Verdict::Undecided,
                self.plan.shortfall().unwrap_or_else(|| "our runs do not define it".to_owned()),
            )
        };
        let notes: Vec<&str> = [reason.trim_end_matches('.'), &row.note]
            .into_iter()
            .filter(|note| !note.is_empty())
            .collect();
        Ok(Claim {
            table: row.table.clone(),
            function: row.function.clone(),
            dim: row.dim,
            algorithm: row.algorithm.clone(),
            statistic,
            published: row.number.text.clone(),
            measured: ours.filter(|measured| measured.is_finite()),
            interval,
            widened,
            verdict,
            note: notes.join("; "),
        })
    }
}
