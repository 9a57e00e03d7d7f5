//! The Mann-Whitney test, the Vargha-Delaney effect size and Holm's correction.

use std::f64::consts::SQRT_2;

use crate::descriptive::sorted;

pub struct RankTest {
    /// Two-sided, from the normal approximation with the corrections for ties and continuity.
    pub p: f64,
    /// The chance that a value of the first sample is below one of the second; ties count half.
    pub a12: f64,
}

pub fn mann_whitney(first: &[f64], second: &[f64]) -> RankTest {
    let ordered = sorted(first);
    let u: f64 = second.iter().map(|y| below(&ordered, y)).sum();
    let pairs = (first.len() * second.len()) as f64;
    let pooled = sorted(&[first, second].concat());
    let n = pooled.len() as f64;
    let ties: f64 =
        pooled.chunk_by(|x, y| x == y).map(|tie| tie.len() as f64).map(|t| t * t * t - t).sum();
    let variance = pairs / 12.0 * (n + 1.0 - ties / (n * (n - 1.0)));
    let excess = (u - pairs / 2.0).abs() - 0.5;
    let p = if excess > 0.0 { libm::erfc(excess / variance.sqrt() / SQRT_2) } else { 1.0 };
    RankTest { p, a12: u / pairs }
}

/// How many of the `ordered` values are below `y`; ties count half.
pub(crate) fn below(ordered: &[f64], y: &f64) -> f64 {
    (ordered.partition_point(|x| x < y) + ordered.partition_point(|x| x <= y)) as f64 / 2.0
}

/// The adjusted p-values, in the order given.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut adjusted, mut highest) = (vec![0.0; order.len()], 0.0_f64);
    for (rank, &test) in order.iter().enumerate() {
        highest = highest.max(p_values[test] * (order.len() - rank) as f64);
        adjusted[test] = highest.min(1.0);
    }
    adjusted
}
