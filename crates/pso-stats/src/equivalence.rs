//! Whether an effect is absent, which takes more than not finding one.

use std::f64::consts::SQRT_2;

use crate::descriptive::{mean, sorted, standard_deviation};
use crate::friedman::chi_squared_tail;
use crate::rank_test::below;

const Z_95: f64 = 1.644_853_626_951_472_2;

/// The one-sided 95% upper bound of A12, with the variance of DeLong, DeLong and Clarke-Pearson (1988).
pub fn a12_upper_bound(first: &[f64], second: &[f64]) -> f64 {
    let placements = |values: &[f64], among: &[f64]| -> Vec<f64> {
        let among = sorted(among);
        values.iter().map(|value| below(&among, value) / among.len() as f64).collect()
    };
    let variance = |shares: &[f64]| {
        standard_deviation(shares) * standard_deviation(shares) / shares.len() as f64
    };
    let (of_first, of_second) = (placements(first, second), placements(second, first));
    let margin = Z_95 * (variance(&of_first) + variance(&of_second)).sqrt();
    // Equal values have no variance, but a share of other values may have gone unseen.
    let unseen = 1.0 - libm::pow(0.05, 1.0 / first.len().min(second.len()) as f64);
    (mean(&of_second) + margin.max(0.5 * unseen)).min(1.0)
}

/// The p-value of "the true value is at least `least`", from an estimate and its 95% upper bound.
pub fn p_of_at_least(least: f64, estimate: f64, upper_bound: f64) -> f64 {
    0.5 * libm::erfc((least - estimate) / (upper_bound - estimate) * Z_95 / SQRT_2)
}

/// The p-value of "at least `needed` of these independent hypotheses are true": Fisher's combination of the
/// `needed` greatest p-values (Benjamini and Heller, 2008).
pub fn p_of_so_many(needed: usize, p_values: &[f64]) -> f64 {
    let greatest = sorted(p_values).into_iter().rev().take(needed);
    let statistic: f64 = greatest.map(|p| -2.0 * libm::log(p.max(f64::MIN_POSITIVE))).sum();
    match statistic {
        _ if needed > p_values.len() => 0.0,
        0.0 => 1.0,
        _ => chi_squared_tail(statistic, 2 * needed),
    }
}
