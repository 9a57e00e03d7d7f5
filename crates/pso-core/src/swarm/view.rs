//! A swarm as flat slices, taken once for a whole pass so that the inner loop looks nothing up.

use super::Swarm;
use super::limits::Limits;
use super::motion::{Motion, Walls};
use crate::cost::Cost;
use crate::run::{Halt, Run};
use crate::simd::LANES;

/// A point is `limits.len()` consecutive blocks.
pub(super) struct View<'a> {
    pub(super) positions: &'a mut [[f64; LANES]],
    pub(super) velocities: &'a mut [[f64; LANES]],
    pub(super) bests: &'a mut [[f64; LANES]],
    pub(super) leader: &'a mut [[f64; LANES]],
    pub(super) costs: &'a mut [Cost],
    pub(super) best_costs: &'a mut [Cost],
    pub(super) leader_cost: &'a mut Cost,
    pub(super) limits: &'a [Limits],
    pub(super) motion: Motion,
    pub(super) dim: usize,
}

impl Swarm {
    #[inline(always)]
    pub(super) fn view(&mut self) -> View<'_> {
        View {
            dim: self.positions.dim(),
            positions: self.positions.all_blocks_mut(),
            velocities: self.velocities.all_blocks_mut(),
            bests: self.bests.all_blocks_mut(),
            leader: self.leader.all_blocks_mut(),
            costs: &mut self.costs,
            best_costs: &mut self.best_costs,
            leader_cost: &mut self.leader_cost,
            limits: &self.limits,
            motion: self.motion,
        }
    }
}

impl View<'_> {
    #[inline(always)]
    pub(super) fn evaluate(&mut self, i: usize, run: &mut Run<'_>) -> Result<bool, Halt> {
        let point = &self.positions[i * self.limits.len()..].as_flattened()[..self.dim];
        let skipped = self.motion.walls == Walls::Skip && !run.bounds().contains(point);
        let cost = if skipped { Cost::WORST } else { run.evaluate(point)? };
        Ok(self.record(i, cost))
    }

    /// Notes the cost of particle `i` where it stands. Says whether its best improved.
    #[inline(always)]
    pub(super) fn record(&mut self, i: usize, cost: Cost) -> bool {
        self.costs[i] = cost;
        let improved = cost.beats(self.best_costs[i]);
        if improved {
            self.remember(i);
        }
        // Asked apart, since an algorithm may have set a leader that is worse than this particle's best.
        if cost.beats(*self.leader_cost) {
            *self.leader_cost = cost;
            self.leader
                .copy_from_slice(&self.positions[i * self.limits.len()..][..self.limits.len()]);
        }
        improved
    }

    /// Makes the place of particle `i` its best.
    #[inline(always)]
    pub(super) fn remember(&mut self, i: usize) {
        let row = i * self.limits.len()..(i + 1) * self.limits.len();
        self.best_costs[i] = self.costs[i];
        self.bests[row.clone()].copy_from_slice(&self.positions[row]);
    }
}
