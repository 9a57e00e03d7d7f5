//! BFGS on finite differences, projected on the box (Nocedal and Wright, "Numerical Optimization", chapters 6 and 7).
//!
//! Its gradients and steps have an entry for each real coordinate, in units of that coordinate's length.

mod inverse;

pub(crate) use inverse::Inverse;
use pso_core::Halt;
use pso_core::linalg::{difference, dot, norm, robust_norm, scale};
use serde::{Deserialize, Serialize};

use crate::confirmation::confirm;
use crate::descent::{Departure, Pace, is_coarse};
use crate::gate::{Gate, value};
use crate::status::Status;
use crate::step_length::{FEWEST_LENGTHS, step_length, step_length_at_once};

const LARGEST_DIFFERENCE: f64 = 0.03;
/// Gains are judged over so many iterations.
const WINDOW: usize = 5;
/// After each failure the differences get better and dearer: central ones, and then wider ones.
const WIDENINGS: [f64; 4] = [1.0, 1.0, 10.0, 100.0];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct QuasiNewton {
    point: Vec<f64>,
    lengths: Vec<f64>,
    pace: Pace,
    inverse: Inverse,
    /// The last step, and the gradient before it.
    last: Option<(Vec<f64>, Vec<f64>)>,
    /// About the length of the gradient, and the largest curvature. They size the differences.
    slope: f64,
    curvature: f64,
    /// The place in `WIDENINGS`. From 1 on, the differences are central.
    failures: usize,
    /// That of the probes that were evaluated beside the last trial point.
    #[serde(default)]
    difference_ahead: Option<f64>,
}

impl QuasiNewton {
    pub(crate) fn new(
        Departure { sample, lengths, is_restart, .. }: Departure,
        gate: &Gate<'_, '_>,
    ) -> Self {
        let measured =
            gate.known.roughness.as_ref().and_then(|roughness| roughness.slopes.first().copied());
        let above = (sample.value() - gate.record()).max(0.0);
        let slope = measured.unwrap_or(0.0).max(above);
        Self {
            pace: Pace::new(sample.value(), WINDOW, is_restart),
            curvature: 3.0 * if slope > 0.0 { slope } else { sample.value().abs() },
            point: sample.point,
            lengths,
            inverse: Inverse::default(),
            last: None,
            slope,
            failures: 0,
            difference_ahead: None,
        }
    }

    pub(crate) fn step(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        let h = self.difference_ahead.take().unwrap_or_else(|| self.difference(gate));
        let start = self.pace.latest();
        let gradient = self.gradient(h, gate)?;
        self.slope = robust_norm(gradient.iter().copied());
        if self.slope == 0.0
            && self.last.is_none()
            && h < LARGEST_DIFFERENCE
            && self.curvature > 0.0
            && self.pace.lag(gate) == 0.0
        {
            // That widens the differences. At a value of 0 there is no error to size them, so they go to the widest.
            self.curvature *= if self.error(gate) > 0.0 { 1e-4 } else { 0.0 };
            return Ok(Status::Going);
        }
        let direction = self.direction(&gradient, gate);
        let (slope, space) = (dot(&gradient, &direction), gate.known.space.clone());
        let at = |t: f64| {
            space.moved(
                &self.point,
                space.reals.iter().zip(&direction).map(|(&i, p)| t * p * self.lengths[i]),
            )
        };
        // A step that promises less than this cannot be told from none.
        let faint = self.error(gate);
        let width = gate.width();
        let found = if slope < 0.0 && width >= FEWEST_LENGTHS {
            let found = step_length_at_once(start, slope, faint, width, |lengths| {
                let costs =
                    gate.costs(lengths.len(), |k, own| own.copy_from_slice(&at(lengths[k])))?;
                // The run's allowance is for its iterations, so a round of lengths counts as one.
                gate.asked -= lengths.len() as u64 - 1;
                Ok(costs.into_iter().map(value).collect())
            })?;
            match found {
                Some((tried, Some(t))) => {
                    let reached = self.value_beside_gradient(&at(t), h, gate)?;
                    self.difference_ahead = (self.failures == 0).then_some(h);
                    Some(if reached < tried.1 { (t, reached) } else { tried })
                }
                found => found.map(|(tried, _)| tried),
            }
        } else if slope < 0.0 {
            step_length(start, slope, faint, |t| gate.cost(&at(t)).map(value))?
        } else {
            None
        };

        let Some((t, reached)) = found else {
            self.last = None;
            return self.after_failure(gate);
        };
        let point = at(t);
        let step: Vec<f64> =
            space.reals.iter().map(|&i| (point[i] - self.point[i]) / self.lengths[i]).collect();
        let is_short = norm(&step) < 10.0 * h;
        (self.point, self.last) = (point, Some((step, gradient)));
        self.pace.add(reached);
        if self.pace.has_rejoined(&self.point, gate) || self.pace.is_hopeless(100.0, gate) {
            Ok(Status::ended_at(&self.point, reached, None))
        } else if self
            .pace
            .gain()
            .is_some_and(|gain| gain <= (1e-12 * reached.abs()).max(3.0 * faint))
        {
            self.end(gate)
        } else if is_short && self.failures == 0 {
            self.after_failure(gate)
        } else {
            Ok(Status::Going)
        }
    }

    /// The value at a trial `point`. The rest of its round goes to the gradient there.
    fn value_beside_gradient(
        &self,
        point: &[f64],
        h: f64,
        gate: &mut Gate<'_, '_>,
    ) -> Result<f64, Halt> {
        if self.failures == 0 {
            gate.look_ahead_around(point, |i, _| point[i] + self.probe_step(point, i, h))?;
        }
        gate.cost(point).map(value)
    }

    fn probe_step(&self, point: &[f64], i: usize, h: f64) -> f64 {
        (h * self.lengths[i]).max(4.0 * f64::EPSILON * point[i].abs())
    }

    /// About how far a value here may be off.
    fn error(&self, gate: &Gate<'_, '_>) -> f64 {
        let value = self.pace.latest();
        let measured =
            gate.known.roughness.as_ref().map(|roughness| roughness.expected(0, value, self.slope));
        measured.unwrap_or(f64::EPSILON * (value.abs() + self.slope))
    }

    /// It balances the error of the values against that of the curvature (Gill, Murray, Saunders and Wright, 1983).
    fn difference(&self, gate: &Gate<'_, '_>) -> f64 {
        let balanced = 2.0 * (self.error(gate) / self.curvature).sqrt();
        if balanced.is_nan() {
            LARGEST_DIFFERENCE
        } else {
            (WIDENINGS[self.failures] * balanced).clamp(1e-14, LARGEST_DIFFERENCE)
        }
    }

    fn after_failure(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        // Central differences cost twice as much, which only the record is worth.
        if self.pace.lag(gate) > 1e-6 * gate.record().abs() {
            return Ok(Status::ended_at(&self.point, self.pace.latest(), None));
        }
        let is_rough = self.error(gate) > 1e-13 * self.pace.latest().abs();
        if self.failures + 1 == WIDENINGS.len() || self.failures > 0 && !is_rough {
            return self.end(gate);
        }
        (self.failures, self.difference_ahead) = (self.failures + 1, None);
        Ok(Status::Going)
    }

    fn end(&self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        let (centre, h) = (self.pace.latest(), self.difference(gate) / WIDENINGS[self.failures]);
        if is_coarse(&self.point, &self.lengths, gate) || self.pace.lag(gate) > 1e-6 * centre.abs()
        {
            return Ok(Status::ended_at(&self.point, centre, None));
        }
        let mut line = vec![0.0; gate.known.space.reals.len()];
        gate.random().fill_normal(&mut line);
        line.iter_mut().zip(&gate.known.space.reals).for_each(|(d, &i)| *d *= h * self.lengths[i]);
        let error = self.error(gate).max(0.01 * self.curvature * h * h);
        let tolerance = confirm(&self.point, centre, &[line], error, gate)?;
        Ok(Status::ended_at(&self.point, centre, tolerance))
    }

    /// Beside a wall it is one-sided. Where a probe has no value, the other side is tried, and else the slope is 0.
    fn gradient(&self, h: f64, gate: &mut Gate<'_, '_>) -> Result<Vec<f64>, Halt> {
        let (reals, centre) = (gate.known.space.reals.clone(), self.pace.latest());
        // For each coordinate the lower and the upper end of its difference, as (x, value).
        let mut ends: Vec<[(f64, f64); 2]> =
            reals.iter().map(|&i| [(self.point[i], centre); 2]).collect();
        let side = |k: usize, sign: f64, gate: &Gate<'_, '_>| {
            let (i, x) = (reals[k], self.point[reals[k]]);
            let step = self.probe_step(&self.point, i, h);
            let moved = gate.known.space.walls.clipped(i, x + sign * step);
            ((moved - x).abs() >= 0.5 * step).then_some((k, moved))
        };
        let signs: &[f64] = if self.failures == 0 { &[1.0] } else { &[1.0, -1.0] };
        let first = |k: usize| signs.iter().map(move |&sign| (k, sign));
        let mut probes: Vec<(usize, f64)> = (0..reals.len())
            .flat_map(first)
            .filter_map(|(k, sign)| {
                side(k, sign, gate).or_else(|| side(k, -sign, gate).filter(|_| signs.len() == 1))
            })
            .collect();
        for retry in [-0.9, 0.0] {
            let changes: Vec<(usize, f64)> = probes.iter().map(|&(k, x)| (reals[k], x)).collect();
            for (&(k, x), cost) in probes.iter().zip(gate.costs_near(&self.point, &changes)?) {
                if cost.value().is_finite() {
                    ends[k][usize::from(x > self.point[reals[k]])] = (x, cost.value());
                }
            }
            probes = (0..reals.len())
                .filter(|&k| ends[k][0].0 == ends[k][1].0)
                .filter_map(|k| side(k, retry, gate))
                .collect();
            if probes.is_empty() {
                break;
            }
        }
        let slope = |([low, high], &i): ([(f64, f64); 2], &usize)| {
            let slope = (high.1 - low.1) / ((high.0 - low.0) / self.lengths[i]);
            if slope.is_finite() { slope } else { 0.0 }
        };
        Ok(ends.into_iter().zip(&reals).map(slope).collect())
    }

    fn direction(&mut self, gradient: &[f64], gate: &Gate<'_, '_>) -> Vec<f64> {
        let (space, point) = (&gate.known.space, &self.point);
        let is_held = |k: usize, towards: f64| {
            let i = space.reals[k];
            point[i] <= space.walls.lower[i] && towards < 0.0
                || point[i] >= space.walls.upper[i] && towards > 0.0
        };
        let freed = |vector: &[f64]| -> Vec<f64> {
            vector
                .iter()
                .enumerate()
                .map(|(k, &v)| if is_held(k, -gradient[k]) { 0.0 } else { v })
                .collect()
        };
        if let Some((step, earlier)) = self.last.take() {
            let (step, change) = (freed(&step), freed(&difference(gradient, &earlier)));
            let size = robust_norm(change.iter().copied());
            let steepest = size * (size / dot(&step, &change));
            if steepest > 0.0 && steepest.is_finite() {
                self.curvature = steepest.min(100.0 * size / norm(&step)).max(0.5 * self.curvature);
            }
            self.inverse.learn(step, change);
        }
        let mut direction = freed(&self.inverse.times(freed(gradient)));
        direction
            .iter_mut()
            .enumerate()
            .for_each(|(k, p)| *p = if is_held(k, -*p) { 0.0 } else { -*p });
        if dot(&direction, gradient).partial_cmp(&0.0) != Some(std::cmp::Ordering::Less) {
            (self.inverse, direction) = (Inverse::default(), freed(gradient));
            scale(&mut direction, -1.0);
        }
        let longest = 0.1 * (gradient.len() as f64).sqrt() / robust_norm(direction.iter().copied());
        scale(&mut direction, if self.inverse.is_empty() { longest } else { longest.min(1.0) });
        direction
    }
}
