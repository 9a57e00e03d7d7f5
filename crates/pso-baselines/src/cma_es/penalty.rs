//! The walls: a sample is evaluated where it is clipped to, and ranked with a penalty for the rest.

use std::collections::VecDeque;

use pso_core::Rows;
use serde::{Deserialize, Serialize};

use super::constants::Constants;
use super::distribution::Distribution;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Penalty {
    /// γ for each coordinate.
    weights: Vec<f64>,
    is_set: bool,
    /// Recent spreads of the costs, per unit of variance.
    spreads: VecDeque<f64>,
    memory: usize,
    scratch: Vec<f64>,
}

impl Penalty {
    pub(super) fn new(dim: usize, size: usize) -> Self {
        let memory = 20 + 3 * dim / size;
        Self {
            weights: vec![0.0; dim],
            is_set: false,
            spreads: VecDeque::with_capacity(memory),
            memory,
            scratch: Vec::with_capacity(memory.max(dim)),
        }
    }

    /// `ranking` is sorted by the plain costs.
    pub(super) fn adapt(
        &mut self,
        ranking: &[(f64, usize)],
        distribution: &Distribution,
        constants: &Constants,
        first_factor: f64,
    ) {
        let (n, sigma) = (self.weights.len() as f64, distribution.sigma);
        let [lower, upper] =
            [0.25, 0.75].map(|share| quantile(ranking.len(), |rank| ranking[rank].0, share));
        let spread = (upper - lower) / (sigma * sigma * distribution.variances().sum::<f64>());
        if spread > 0.0 && spread.is_finite() {
            if self.spreads.len() == self.memory {
                self.spreads.pop_front();
            }
            self.spreads.push_back(spread);
        }
        if !self.is_set
            && !self.spreads.is_empty()
            && distribution.mean.iter().any(|&m| outside(m) != 0.0)
        {
            self.scratch.clear();
            self.scratch.extend(&self.spreads);
            self.scratch.sort_unstable_by(f64::total_cmp);
            let median = quantile(self.scratch.len(), |rank| self.scratch[rank], 0.5);
            self.weights.fill(first_factor * 2.0 * median);
            self.is_set = distribution.generation >= 2;
        }
        let far = 3.0 * (n.sqrt() / constants.effective).max(1.0) * sigma;
        for (weight, (&m, variance)) in
            self.weights.iter_mut().zip(distribution.mean.iter().zip(distribution.variances()))
        {
            if outside(m).abs() > far * variance.sqrt() {
                *weight *= libm::pow(1.1, (constants.effective / (10.0 * n)).max(1.0));
            }
        }
    }

    pub(super) fn apply(
        &mut self,
        ranking: &mut [(f64, usize)],
        steps: &Rows,
        distribution: &Distribution,
    ) {
        if self.weights[0] == 0.0 {
            return;
        }
        // γ over C_dd^0.9, with those scaled to a geometric mean of 1.
        self.scratch.clear();
        self.scratch.extend(distribution.variances().map(libm::log));
        let centre = self.scratch.iter().sum::<f64>() / self.scratch.len() as f64;
        self.scratch
            .iter_mut()
            .zip(&self.weights)
            .for_each(|(entry, weight)| *entry = weight / libm::exp(0.9 * (*entry - centre)));
        for (cost, k) in ranking {
            let penalty: f64 = distribution
                .point(&steps[*k])
                .map(outside)
                .zip(&self.scratch)
                .map(|(excess, weight)| weight * excess * excess)
                .sum();
            *cost = (*cost + penalty).min(f64::INFINITY);
        }
    }
}

/// How far a coordinate is outside the unit cube.
fn outside(u: f64) -> f64 {
    u - u.clamp(0.0, 1.0)
}

/// Of `count` sorted values, interpolated.
fn quantile(count: usize, value: impl Fn(usize) -> f64, share: f64) -> f64 {
    let place = share * (count - 1) as f64;
    let (below, above) = (value(place as usize), value(place.ceil() as usize));
    below + (above - below) * place.fract()
}
