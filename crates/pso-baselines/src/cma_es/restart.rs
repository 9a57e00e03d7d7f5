//! The tests for a restart that look at the costs.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

const LEAST_SPAN: f64 = 1e-12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Progress {
    /// The best cost of each recent generation.
    bests: VecDeque<f64>,
    window: usize,
    /// The worst cost of the latest.
    worst: f64,
}

impl Progress {
    pub(super) fn new(dim: usize, size: usize) -> Self {
        let window = 10 + (30 * dim).div_ceil(size);
        Self { bests: VecDeque::with_capacity(window), window, worst: 0.0 }
    }

    /// `ranking` is sorted by the plain costs.
    pub(super) fn record(&mut self, ranking: &[(f64, usize)]) {
        if self.bests.len() == self.window {
            self.bests.pop_front();
        }
        self.bests.push_back(ranking[0].0);
        self.worst = ranking[ranking.len() - 1].0;
    }

    pub(super) fn has_stalled(&self) -> bool {
        let (least, most) =
            self.bests.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), &x| {
                (least.min(x), most.max(x))
            });
        self.bests.len() == self.window
            && (least == most || most.max(self.worst) - least < LEAST_SPAN)
    }
}
