//! The points that an iteration of 0.1.2 asked for. Every bit of them has to stay as it was, since stored answers
//! are matched to them by their order alone.

use pso_baselines::LShade;
use pso_core::linalg::{difference, dot, norm, scale};
use pso_core::{Cost, Halt, Run};

use super::stored::{Descent, Knowledge, Neighbours, Part, Sample, Sqp};
use crate::gate::value;
use crate::line_search::Line;
use crate::memory::Memory;
use crate::neighbours::single_moves;
use crate::quasi_newton::Inverse;
use crate::space::Space;
use crate::step_length::step_length;

pub(super) struct Retracing<'a, 'r> {
    run: &'a mut Run<'r>,
    pub(super) space: Space,
    pub(super) memory: Option<Memory>,
}

impl<'a, 'r> Retracing<'a, 'r> {
    pub(super) fn new(run: &'a mut Run<'r>, memory: Option<Memory>) -> Self {
        Self { space: Space::new(run.bounds()), run, memory }
    }

    pub(super) fn first_points(&mut self) -> Result<(), Halt> {
        let (bounds, mut units) = (self.run.bounds(), Vec::new());
        for _ in 0..(self.space.dim() + 2).clamp(4, 7) {
            let mut point = vec![0.0; bounds.dim()];
            self.run.random().fill(&mut point);
            bounds.start().scale_from_unit(&mut point);
            units.push(
                (0..self.space.dim()).map(|i| self.to_unit(i, point[self.space.free[i]])).collect(),
            );
        }
        self.ask(&units).map(drop)
    }

    pub(super) fn first_descent(&mut self, known: &Knowledge) -> Result<(), Halt> {
        self.descent(&Descent {
            point: known.record.clone(),
            values: vec![value(known.record_cost)],
            inverse: Inverse::default(),
            last: None,
            difference: (0.1 * known.rounding.sqrt()).clamp(1e-9, 1e-3),
            is_central: false,
        })
    }

    /// Whether six swaps kept the sums of the `samples`. Their points may set a record.
    pub(super) fn separability(
        &mut self,
        samples: &[(Vec<f64>, f64)],
        known: &mut Knowledge,
    ) -> Result<bool, Halt> {
        let dim = self.space.dim();
        if dim == 1 || samples.len() < 2 {
            return Ok(dim == 1);
        }
        for round in 0..6 {
            let pair = [round, round + 1].map(|k| &samples[k % samples.len()]);
            let mut order: Vec<usize> = (0..dim).collect();
            (1..dim).for_each(|i| order.swap(i, self.run.random().index(i + 1)));
            let mut units = pair.map(|sample| sample.0.clone());
            for &i in &order[..dim / 2] {
                (units[0][i], units[1][i]) = (units[1][i], units[0][i]);
            }
            let [first, second] = self.ask(&units)?[..] else { return Ok(false) };
            for (unit, cost) in units.into_iter().zip([first, second]) {
                if cost.beats(known.record_cost) {
                    (known.record, known.record_cost) = (unit, cost);
                }
            }
            let four = [pair[0].1, pair[1].1, value(first), value(second)];
            let [least, most] =
                [f64::min, f64::max].map(|pick| four.into_iter().reduce(pick).unwrap_or(0.0));
            let tolerance = 1e-9 * (most - least)
                + 2.0 * known.rounding.clamp(1e-15, 1e-5) * least.abs().max(most.abs());
            if most.is_infinite() || ((four[0] - four[2]) + (four[1] - four[3])).abs() > tolerance {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn first_round(&mut self, known: &Knowledge) -> Result<(), Halt> {
        let lines: Vec<Line> = known.record.iter().map(|&u| Line::through(u)).collect();
        self.round(&known.record, value(known.record_cost), &lines, 0)
    }

    pub(super) fn first_neighbours(&mut self, known: &Knowledge) -> Result<(), Halt> {
        let fresh = Neighbours {
            moves: Vec::new(),
            listed_at: Cost::WORST,
            following: None,
            follows: false,
        };
        self.neighbours(&fresh, known)
    }

    pub(super) fn iteration(&mut self, part: &Part, known: &Knowledge) -> Result<(), Halt> {
        match part {
            Part::QuasiNewton(descent) => self.descent(descent),
            Part::LineSearch { point, value, lines, round } => {
                self.round(point, *value, lines, *round)
            }
            Part::Cma { mean, sigma, scales, shape, rates } => {
                let (mut normal, mut step, mut units) = (mean.clone(), mean.clone(), Vec::new());
                for _ in &rates.weights {
                    self.run.random().fill_normal(&mut normal);
                    shape.stretch(&normal, &mut step, self.run.instruction_set());
                    units.push(
                        mean.iter()
                            .zip(scales)
                            .zip(&step)
                            .map(|((m, scale), y)| m + sigma * scale * y)
                            .collect(),
                    );
                }
                self.ask(&units).map(drop)
            }
            Part::Evolution { state: Some(state) } => {
                let mut state = (**state).clone();
                LShade::default().make_trials(&mut state, self.run.bounds(), self.run);
                // L-SHADE went past the memory.
                let (trials, memory): (Vec<f64>, _) = (
                    (0..state.size()).flat_map(|k| state.trial(k)).copied().collect(),
                    self.memory.take(),
                );
                let asked = self.ask_in_box(&trials);
                self.memory = memory;
                asked.map(drop)
            }
            Part::Sqp(sqp) | Part::Neighbours(Neighbours { following: Some((sqp, ..)), .. }) => {
                self.sqp(sqp)
            }
            Part::Neighbours(neighbours) => self.neighbours(neighbours, known),
            Part::Evolution { state: None } => Ok(()),
        }
    }

    /// SQP ran for 1 to 200 real coordinates.
    pub(super) fn first_sqp(&mut self, known: &Knowledge) -> Result<(), Halt> {
        if (1..=200).contains(&self.space.reals.len()) {
            self.new_sqp(known.record.clone(), known)
        } else {
            Ok(())
        }
    }

    fn new_sqp(&mut self, point: Vec<f64>, known: &Knowledge) -> Result<(), Halt> {
        let difference = (0.1 * known.rounding.sqrt()).clamp(1e-7, 1e-3);
        self.sqp(&Sqp { here: Sample { point, numbers: Vec::new() }, difference })
    }

    /// Only up to the gradient, since a better trial ended the iteration.
    fn sqp(&mut self, Sqp { here, difference }: &Sqp) -> Result<(), Halt> {
        if here.numbers.is_empty()
            && !self
                .ask(std::slice::from_ref(&here.point))?
                .iter()
                .any(|cost| cost.value().is_finite() && cost.violation().is_finite())
        {
            return Ok(());
        }
        let probe = |&i: &usize| {
            let (u, h) = (here.point[i], difference * here.point[i].abs().max(1.0));
            (i, u + if self.run.bounds().is_confining() && u + h > 1.0 { -h } else { h })
        };
        self.ask_near(&here.point, &self.space.reals.iter().map(probe).collect::<Vec<_>>())
            .map(drop)
    }

    fn neighbours(
        &mut self,
        Neighbours { moves, listed_at, follows, .. }: &Neighbours,
        known: &Knowledge,
    ) -> Result<(), Halt> {
        let (record, mut moves) = (known.record_cost, moves.clone());
        let size = if record.violation() == listed_at.violation() {
            record.value().abs().max(1.0)
        } else {
            record.violation()
        };
        if moves.is_empty()
            && record.beats(*listed_at)
            && (listed_at.value().is_nan() || record.lead_over(*listed_at) > 1e-9 * size)
        {
            moves = single_moves(&self.space, self.run.own_bounds()).collect();
        }
        let changes: Vec<(usize, f64)> = moves
            .iter()
            .filter_map(|&(i, change)| Some((i, self.stepped(known.record[i], i, change)?)))
            .collect();
        match changes.first() {
            Some(&(i, u)) if *follows => {
                let mut point = known.record.clone();
                point[i] = u;
                self.new_sqp(point, known)
            }
            _ => self.ask_near(&known.record, &changes).map(drop),
        }
    }

    /// `u` after its integer has grown by `change`.
    fn stepped(&self, u: f64, i: usize, change: f64) -> Option<f64> {
        let (bounds, d) = (self.run.bounds(), self.space.free[i]);
        let x = bounds.lower()[d] + self.clipped(u) * (bounds.upper()[d] - bounds.lower()[d]);
        self.space.integers.binary_search(&i).ok()?;
        Some(self.to_unit(i, self.space.stepped(x, i, change, self.run)?))
    }

    fn round(
        &mut self,
        point: &[f64],
        value: f64,
        lines: &[Line],
        round: usize,
    ) -> Result<(), Halt> {
        let mut changes = Vec::new();
        for (i, line) in lines.iter().enumerate() {
            let next = line.next(
                round,
                (1e-13 * value.abs()).max(1e-9),
                1.0,
                self.run.instruction_set(),
                self.run.random(),
            );
            changes
                .extend(next.filter(|&u| line.is_new(u)).map(|u| {
                    (i, self.stepped(u, i, 0.0).filter(|&u| line.is_new(u)).unwrap_or(u))
                }));
        }
        self.ask_near(point, &changes).map(drop)
    }

    /// A gradient, and the search along the direction that follows from it.
    fn descent(&mut self, descent: &Descent) -> Result<(), Halt> {
        let (point, h) = (&descent.point, descent.difference);
        let Some(&start) = descent.values.last() else { return Ok(()) };
        let sides = |&i: &usize| {
            let [up, down] = [h, -h].map(|h| self.clipped(point[i] + h * point[i].abs().max(1.0)));
            let is_blocked = up - point[i] < 0.5 * h;
            [
                (!is_blocked).then_some((i, up)),
                (is_blocked || descent.is_central && down < point[i]).then_some((i, down)),
            ]
        };
        let probes: Vec<(usize, f64)> = self.space.reals.iter().flat_map(sides).flatten().collect();
        let mut ends: Vec<[(f64, f64); 2]> = point.iter().map(|&u| [(u, start); 2]).collect();
        for (&(i, u), cost) in probes
            .iter()
            .zip(self.ask_near(point, &probes)?)
            .filter(|(_, cost)| cost.value().is_finite())
        {
            ends[i][usize::from(u > point[i])] = (u, cost.value());
        }
        let slopes = ends.into_iter().map(|[low, high]| (high.1 - low.1) / (high.0 - low.0));
        let gradient: Vec<f64> =
            slopes.map(|slope| if slope.is_finite() { slope } else { 0.0 }).collect();
        let direction = self.direction(descent, &gradient);
        let slope = dot(&gradient, &direction);
        if slope < 0.0 {
            let mut backtracks_left = 12;
            step_length(start, slope, -1.0, |t| {
                let unit =
                    point.iter().zip(&direction).map(|(u, p)| self.clipped(u + t * p)).collect();
                let asked = if backtracks_left > 0 { self.ask(&[unit])? } else { Vec::new() };
                let reached = asked.first().map_or(f64::INFINITY, |&cost| value(cost));
                backtracks_left = if reached < start { i32::MAX } else { backtracks_left - 1 };
                Ok(reached)
            })?;
        }
        Ok(())
    }

    fn direction(
        &self,
        Descent { point, inverse, last, .. }: &Descent,
        gradient: &[f64],
    ) -> Vec<f64> {
        let is_held = |i: usize, towards: f64| {
            self.run.bounds().is_confining()
                && (point[i] <= 0.0 && towards < 0.0 || point[i] >= 1.0 && towards > 0.0)
        };
        let freed = |vector: &[f64]| -> Vec<f64> {
            vector
                .iter()
                .enumerate()
                .map(|(i, &v)| if is_held(i, -gradient[i]) { 0.0 } else { v })
                .collect()
        };
        let mut inverse = inverse.clone();
        if let Some((step, earlier)) = last {
            inverse.learn_as_formerly(freed(step), freed(&difference(gradient, earlier)));
        }
        let turned = freed(&inverse.times(freed(gradient)));
        let mut direction: Vec<f64> =
            turned.iter().enumerate().map(|(i, p)| if is_held(i, -p) { 0.0 } else { -p }).collect();
        if dot(&direction, gradient) >= 0.0 {
            (inverse, direction) = (Inverse::default(), freed(gradient));
            scale(&mut direction, -1.0);
        }
        let longest = 0.1 * (self.space.reals.len() as f64).sqrt() / norm(&direction);
        scale(&mut direction, longest.min(if inverse.is_empty() { f64::INFINITY } else { 1.0 }));
        direction
    }

    fn clipped(&self, u: f64) -> f64 {
        if self.run.bounds().is_confining() { u.clamp(0.0, 1.0) } else { u }
    }

    fn to_unit(&self, i: usize, x: f64) -> f64 {
        let (bounds, d) = (self.run.bounds(), self.space.free[i]);
        Some((x - bounds.lower()[d]) / (bounds.upper()[d] - bounds.lower()[d]))
            .filter(|u| !u.is_nan())
            .unwrap_or(0.0)
    }

    fn ask_near(&mut self, base: &[f64], changes: &[(usize, f64)]) -> Result<Vec<Cost>, Halt> {
        let changed = |&(i, u): &(usize, f64)| {
            (0..base.len()).map(|k| if k == i { u } else { base[k] }).collect()
        };
        self.ask(&changes.iter().map(changed).collect::<Vec<_>>())
    }

    fn ask(&mut self, units: &[Vec<f64>]) -> Result<Vec<Cost>, Halt> {
        let (bounds, mut points) = (self.run.bounds(), Vec::new());
        for unit in units {
            let (mut point, lower, upper) =
                (bounds.lower().to_vec(), bounds.lower(), bounds.upper());
            for (&d, &u) in self.space.free.iter().zip(unit) {
                point[d] = if u == 1.0 { upper[d] } else { lower[d] + u * (upper[d] - lower[d]) };
            }
            bounds.clip(&mut point);
            points.extend(point);
        }
        self.ask_in_box(&points)
    }

    /// The costs of as many of the `points` as may be asked.
    fn ask_in_box(&mut self, points: &[f64]) -> Result<Vec<Cost>, Halt> {
        let dim = self.run.bounds().dim();
        let count = self.run.points_to_retrace().unwrap_or(0).min(points.len() / dim);
        let (points, mut costs) = (&points[..count * dim], vec![Cost::WORST; count]);
        match &mut self.memory {
            Some(memory) => memory.evaluate(points, &mut costs, None, self.run)?,
            None => self.run.evaluate_all(points.chunks(dim).zip(&mut costs))?,
        }
        Ok(costs)
    }
}
