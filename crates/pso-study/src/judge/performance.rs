//! "A has the best success performance", where a cap may hide some of A's successes.

use super::evidence::Evidence;
use crate::declare::Case;
use crate::error::Error;
use crate::statistic::{Measure, Statistic};

impl Evidence<'_> {
    /// Whether `subject` leads all `rivals` on this function; `None` if longer runs could change that.
    pub(super) fn leads(
        &self,
        subject: &str,
        rivals: &[String],
        in_iterations: bool,
        case: &Case,
    ) -> Result<Option<bool>, Error> {
        let (experiment, mut best_rival) = (self.plan.experiment(), f64::INFINITY);
        for rival in rivals {
            if self.runs_cut_short(experiment.arm(rival)?, case) > 0 {
                return Ok(None);
            }
            best_rival =
                best_rival.min(self.statistic(Statistic::SuccessPerformance, rival, case)?);
        }
        let measure =
            if in_iterations { Measure::SuccessIteration } else { Measure::SuccessEvaluations };
        let sample = self.sample(experiment.arm(subject)?, case);
        let mut costs: Vec<f64> = sample.iter().map(|record| measure.of(record)).collect();
        let seen = Statistic::SuccessPerformance.aggregate(&costs);
        // The least that it could become, if any number of the capped runs succeeded right at the cap.
        let (mut least, mut capped) = (seen, false);
        for (n, record) in sample.iter().enumerate().filter(|(_, record)| self.is_cut_short(record))
        {
            costs[n] = measure.at_best(record);
            (least, capped) = (least.min(Statistic::SuccessPerformance.aggregate(&costs)), true);
        }
        // A late success can raise it, so under a cap a lead is sure only where no rival succeeds.
        let sure = !capped || least >= best_rival || (seen.is_finite() && best_rival.is_infinite());
        Ok(sure.then_some(seen < best_rival))
    }
}
