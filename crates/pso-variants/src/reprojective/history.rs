//! The preserved history: a set of the best positions that particles have held.

use pso_core::simd::InstructionSet;
use pso_core::{Cost, Error, Rows};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct History {
    points: Rows,
    pub(super) costs: Vec<f64>,
    /// The iteration in which each entry came in.
    pub(super) born: Vec<u64>,
    worst: usize,
}

impl History {
    pub(super) fn new(capacity: usize, dim: usize) -> Result<Self, Error> {
        let points = Rows::zeros(capacity, dim)?;
        Ok(Self {
            points,
            costs: Vec::with_capacity(capacity),
            born: Vec::with_capacity(capacity),
            worst: 0,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.costs.len()
    }

    pub(super) fn clear(&mut self) {
        self.costs.clear();
        self.born.clear();
    }

    pub(super) fn points(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.points.iter().take(self.len())
    }

    /// Takes a new point while there is room, and then in place of a worse one. A cost that is not
    /// finite has no standard score, so it stays out.
    pub(super) fn offer(&mut self, point: &[f64], cost: Cost, iteration: u64) {
        let (cost, full) = (cost.value(), self.len() == self.points.count());
        if !cost.is_finite()
            || (full && cost >= self.costs[self.worst])
            || self.points().any(|kept| kept[0] == point[0] && kept == point)
        {
            return;
        }
        if full {
            (self.costs[self.worst], self.born[self.worst]) = (cost, iteration);
        } else {
            self.costs.push(cost);
            self.born.push(iteration);
        }
        let entry = if full { self.worst } else { self.len() - 1 };
        self.points[entry].copy_from_slice(point);
        let costliest = self
            .costs
            .iter()
            .fold(f64::NEG_INFINITY, |most, &cost| if cost > most { cost } else { most });
        self.worst = self.costs.iter().position(|&cost| cost == costliest).unwrap_or(0);
    }

    /// mean ← Σ weight · X / divisor
    pub(super) fn combine(
        &self,
        weights: &[f64],
        divisor: f64,
        mean: &mut [f64],
        instructions: InstructionSet,
    ) {
        self.points.combine_with(instructions, weights, mean);
        mean.iter_mut().for_each(|sum| *sum /= divisor);
    }
}
