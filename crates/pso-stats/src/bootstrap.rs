//! Where a statistic of somebody else's sample should fall, if it came from the same process as ours.

use pso_core::Random;

const REPLICATES: usize = 4000;

/// A 95% prediction interval for `statistic` on `their_size` values.
///
/// Each replicate resamples twice: our sample, for what we do not know of the distribution, and
/// from that a sample of their size. One stage alone would cover a mean about 83% of the time.
pub fn prediction_interval(
    ours: &[f64],
    their_size: usize,
    statistic: impl Fn(&[f64]) -> f64,
    random: &mut Random,
) -> (f64, f64) {
    let (mut population, mut theirs) = (ours.to_vec(), vec![0.0; their_size]);
    let mut replicate = || {
        population.fill_with(|| ours[random.index(ours.len())]);
        theirs.fill_with(|| population[random.index(ours.len())]);
        statistic(&theirs)
    };
    let mut replicates: Vec<f64> = (0..REPLICATES).map(|_| replicate()).collect();
    replicates.sort_by(f64::total_cmp);
    let tail = REPLICATES / 40;
    (replicates[tail], replicates[REPLICATES - 1 - tail])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::descriptive::{mean, standard_deviation};

    /// Normal theory: the other mean lies within 1.96 s √(1/n + 1/m) of ours.
    #[test]
    fn the_interval_of_a_mean_is_that_of_normal_theory() {
        let mut random = Random::new(1).unwrap();
        let ours: Vec<f64> = (0..200).map(|_| 7.0 + random.normal()).collect();
        for their_size in [20, 200] {
            let reach =
                1.96 * standard_deviation(&ours) * (1.0 / 200.0 + 1.0 / their_size as f64).sqrt();
            let (low, high) = prediction_interval(&ours, their_size, mean, &mut random);
            for side in [mean(&ours) - low, high - mean(&ours)] {
                assert!((side / reach - 1.0).abs() < 0.08, "{side} against {reach}");
            }
        }
    }
}
