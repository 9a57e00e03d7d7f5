//! The weights and learning rates of table 1 of the tutorial.

use pso_core::linalg::dot;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Rates {
    /// By rank. The positive ones sum to 1.
    pub(super) weights: Vec<f64>,
    /// μ_eff
    pub(super) effective: f64,
    pub(super) c_c: f64,
    pub(super) c_sigma: f64,
    pub(super) c_one: f64,
    pub(super) c_mu: f64,
    pub(super) damping: f64,
    /// The expected length of a standard normal vector.
    pub(super) chi: f64,
}

impl Rates {
    /// A diagonal matrix learns (n + 2)/3 times as fast (Ros and Hansen, 2008).
    pub(super) fn new(dim: usize, size: usize, is_diagonal: bool) -> Self {
        let n = dim as f64;
        let raw: Vec<f64> = (1..=size)
            .map(|rank| libm::log((size as f64 + 1.0) / 2.0) - libm::log(rank as f64))
            .collect(); // Eq. 49.
        let (good, bad) = raw.split_at(size / 2);
        let sum = |part: &[f64]| part.iter().sum::<f64>().abs();
        let [effective, effective_bad] =
            [good, bad].map(|part| sum(part) * sum(part) / dot(part, part));
        let speedup = if is_diagonal { (n + 2.0) / 3.0 } else { 1.0 };
        let c_one = speedup * 2.0 / ((n + 1.3) * (n + 1.3) + effective); // Eq. 57.
        let c_mu = (speedup * 2.0 * (0.25 + effective - 2.0 + 1.0 / effective)
            / ((n + 2.0) * (n + 2.0) + effective))
            .min(1.0 - c_one); // Eq. 58.
        // Eqs. 50 to 52.
        let negative = (1.0 + c_one / c_mu).min(1.0 + 2.0 * effective_bad / (effective + 2.0));
        let negative =
            negative.min((1.0 - c_one - c_mu) / (c_mu * if is_diagonal { 30.0 } else { n }));
        let [good_sum, bad_sum] = [good, bad].map(sum);
        let c_sigma = (effective + 2.0) / (n + effective + 3.0);
        Self {
            weights: raw
                .iter()
                .map(
                    |&weight| {
                        if weight > 0.0 { weight / good_sum } else { negative * weight / bad_sum }
                    },
                )
                .collect(),
            effective,
            c_c: (4.0 + effective / n) / (n + 4.0 + 2.0 * effective / n), // Eq. 56.
            c_sigma,
            c_one,
            c_mu,
            damping: 1.0 + 2.0 * (((effective - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0) + c_sigma, // Eq. 55.
            chi: n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n)),
        }
    }
}
