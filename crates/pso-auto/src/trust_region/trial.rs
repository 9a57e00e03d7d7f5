//! The choice of a step on the models, and its evaluation.

use pso_core::Halt;
use pso_core::linalg::{add_scaled, difference, norm, robust_norm};

use super::TrustRegion;
use super::matrix::quadratic_form;
use super::quadratics::Quadratics;
use super::step::{Step, trust_region_step};
use crate::gate::Gate;
use crate::projection::Row;

/// A value that rises so many times as much as any other marks a cliff or a penalty, which no quadratic can follow.
const CLIFF: f64 = 100.0;

impl TrustRegion {
    /// The walls that a step may meet.
    pub(super) fn walls(&self, gate: &Gate<'_, '_>) -> Vec<Row> {
        let (space, mut rows) = (&gate.known.space, Vec::new());
        for (k, &i) in space.reals.iter().enumerate() {
            let (x, normal) = (self.centre.point[i], self.metric.normal(k));
            let size = robust_norm(normal.iter().copied());
            for (sign, room) in [(1.0, space.walls.upper[i] - x), (-1.0, x - space.walls.lower[i])]
            {
                if room < 1.1 * self.radius * size {
                    rows.push(Row {
                        normal: normal.iter().map(|n| sign * n / size).collect(),
                        limit: room / size,
                    });
                }
            }
        }
        rows
    }

    /// The step that the models favour, and what they promise of it. Sets the multipliers and the penalty.
    pub(super) fn best_step(
        &mut self,
        models: &Quadratics,
        gate: &Gate<'_, '_>,
    ) -> Result<(Step, f64), Halt> {
        let (near, walls) = (models.within_reach(self.radius), self.walls(gate));
        let mut hessian = self.hessians[0].clone();
        for (own, &multiplier) in self
            .hessians
            .iter()
            .zip(&self.multipliers)
            .skip(1)
            .filter(|(_, multiplier)| **multiplier > 0.0)
        {
            hessian.iter_mut().zip(own).for_each(|(row, own)| add_scaled(row, multiplier, own));
        }
        let solve = |last: Option<&[f64]>| {
            let row = |&j: &usize| {
                models.row(j, last.map_or(0.0, |step| quadratic_form(&self.hessians[j], step)))
            };
            let rows = near.iter().map(row).chain(walls.iter().cloned()).collect();
            trust_region_step(
                &models.gradients[0],
                &hessian,
                rows,
                self.radius,
                gate.instructions(),
            )
        };
        let mut best = solve(None)?;
        let mut changes = models.changes(&self.hessians, &best.step);
        if !near.is_empty() {
            let largest = best.multipliers[..near.len()].iter().copied().fold(0.0, f64::max);
            let mended = models.mended(&changes);
            let needed = if mended > 0.0 { 2.0 * changes[0] / mended } else { 0.0 };
            let least = (1.5 * largest)
                .max(needed)
                .max(0.1 * models.sizes[0])
                .max(f64::MIN_POSITIVE.sqrt());
            self.penalty = least.max(0.5 * (self.penalty + least));
            // The models say for free how the constraints bend along the step.
            for _ in 0..2 {
                let bent = solve(Some(&best.step))?;
                let own = models.changes(&self.hessians, &bent.step);
                if models.gain(&own, self.penalty) <= models.gain(&changes, self.penalty) {
                    break;
                }
                (best, changes) = (bent, own);
            }
        }
        self.multipliers[1..].fill(0.0);
        let is_reached = models.violation(&changes) <= 0.1 * norm(&best.step);
        near.iter()
            .zip(&best.multipliers)
            .filter(|_| is_reached)
            .for_each(|(&j, multiplier)| self.multipliers[j] = multiplier / models.sizes[j]);
        let mut residual = models.gradients[0].clone();
        let normals = near.iter().map(|&j| models.row(j, 0.0)).chain(walls).map(|row| row.normal);
        normals
            .zip(&best.multipliers)
            .for_each(|(normal, &multiplier)| add_scaled(&mut residual, multiplier, &normal));
        let is_held = self.multipliers[1..].iter().any(|&multiplier| multiplier > 0.0)
            && norm(&best.step) <= 0.5 * self.radius;
        self.residual = is_held.then(|| robust_norm(residual.into_iter()) / models.sizes[0]);
        let promised = models.gain(&changes, self.penalty);
        Ok((best, promised))
    }

    /// Evaluates the end of `step`, which joins the set and becomes the centre if it is better. Returns its gain, or
    /// `None` if it has no usable answer.
    pub(super) fn try_step(
        &mut self,
        step: &[f64],
        models: &Quadratics,
        gate: &mut Gate<'_, '_>,
    ) -> Result<Option<f64>, Halt> {
        let (space, moves) = (&gate.known.space, self.metric.to_coordinates(step));
        let mut point = space.moved(&self.centre.point, moves.iter().copied());
        for (k, &i) in space.reals.iter().enumerate() {
            // Rounding must not leave it just short of a wall.
            let near = 1e-9 * norm(step) * robust_norm(self.metric.normal(k).into_iter());
            point[i] = [space.walls.lower[i], space.walls.upper[i]]
                .into_iter()
                .find(|wall| (point[i] - wall).abs() <= near)
                .unwrap_or(point[i]);
        }
        if point == self.centre.point {
            self.crashes += 1;
            return Ok(None);
        }
        let predicted = models.changes(&self.hessians, step);
        let (trial, companions) = self.sample_with_companions(point, step, models, gate)?;
        let highest = self
            .others
            .iter()
            .map(|other| (other.value() - self.centre.value()).abs())
            .fold(predicted[0].abs(), f64::max);
        let Some(mut trial) =
            trial.filter(|trial| trial.value() - self.centre.value() <= CLIFF * highest)
        else {
            self.crashes += 1;
            return Ok(None);
        };
        self.crashes = 0;
        let changes = difference(&trial.numbers, &self.centre.numbers);
        self.errors.push(
            changes
                .iter()
                .zip(&predicted)
                .zip(&self.multipliers)
                .map(|((a, b), weight)| weight * (a - b).abs())
                .sum(),
        );
        self.errors.drain(..self.errors.len().saturating_sub(5));
        let (gain, from) = (self.gain(&changes, models), self.centre.numbers.clone());
        if gain > 0.0 {
            std::mem::swap(&mut trial, &mut self.centre);
        }
        self.others.push(trial);
        self.take_companions(companions, CLIFF * highest, models, &from, gain);
        Ok(Some(gain))
    }

    /// What these `changes` to the centre's numbers are worth.
    pub(super) fn gain(&self, changes: &[f64], models: &Quadratics) -> f64 {
        models.gain(
            changes,
            self.penalty.max(if changes.len() > 1 { models.sizes[0] * 0.1 } else { 0.0 }),
        )
    }
}
