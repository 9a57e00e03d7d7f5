//! How a part evaluates its points. Every answer passes through here.

mod ahead;

use pso_core::simd::InstructionSet;
use pso_core::{Constraints, Cost, Error, Halt, Random, Rows, Run};
use serde::{Deserialize, Serialize};

use crate::knowledge::Knowledge;

/// A larger batch goes out in pieces of so many numbers, which keeps memory linear in the dimension.
const MOST_NUMBERS: usize = 1 << 20;
/// A constraint may be met with infinite room, which counts as this.
const ROOMIEST: f64 = 1e100;

/// The cost of a point, and its [`numbers`] if it has them all.
type Answer = (Cost, Option<Vec<f64>>);

pub(crate) struct Gate<'g, 'r> {
    pub(crate) run: &'g mut Run<'r>,
    pub(crate) known: &'g mut Knowledge,
    /// The points asked so far, also those that a cache answered.
    pub(crate) asked: u64,
}

/// A point with its value and then its constraints, all finite.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) point: Vec<f64>,
    pub(crate) numbers: Vec<f64>,
}

impl Sample {
    pub(crate) fn value(&self) -> f64 {
        self.numbers[0]
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.numbers[1..].iter().all(|&g| g <= 0.0)
    }
}

/// The value of `cost`, with +∞ for NaN.
pub(crate) fn value(cost: Cost) -> f64 {
    cost.value().min(f64::INFINITY)
}

pub(crate) fn has_value(cost: Cost) -> bool {
    cost.value() < f64::INFINITY
}

/// The value and then the constraints, if all are finite.
fn numbers(value: f64, constraints: &Constraints) -> Result<Option<Vec<f64>>, Error> {
    if let Some(count) = constraints.too_many {
        let mend = format!(
            "at most {} for auto: merge those of one kind by their maximum, or use an algorithm such as l-shade",
            Constraints::MOST
        );
        return Err(Error::invalid_value("the number of constraints", count, mend));
    }
    let rooms = constraints.values.iter().map(|&g| if g < -ROOMIEST { -ROOMIEST } else { g });
    let numbers: Vec<f64> = [value].into_iter().chain(rooms).collect();
    // The largest number stands for a point that was not worth evaluating, and has no slope.
    Ok(numbers.iter().all(|x| x.abs() < f64::MAX).then_some(numbers))
}

impl Gate<'_, '_> {
    pub(crate) fn dim(&self) -> usize {
        self.known.space.dim()
    }

    pub(crate) fn random(&mut self) -> &mut Random {
        self.run.random()
    }

    pub(crate) fn instructions(&self) -> InstructionSet {
        self.run.instruction_set()
    }

    pub(crate) fn record(&self) -> f64 {
        value(self.known.record_cost)
    }

    /// Whether the record beats an `earlier` one by more than polishing or noise gives.
    pub(crate) fn is_a_gain(&self, earlier: Cost) -> bool {
        let record = self.known.record_cost;
        let least = if record.violation() == earlier.violation() {
            1e-9 * record.value().abs() + 3.0 * self.known.blur()
        } else {
            1e-9 * record.violation()
        };
        record.beats(earlier) && (earlier.value().is_nan() || record.lead_over(earlier) > least)
    }

    /// Evaluates `count` points as a batch, each moved inside the walls. `write` makes the k-th; it may be called
    /// twice for one.
    pub(crate) fn costs(
        &mut self,
        count: usize,
        write: impl Fn(usize, &mut [f64]),
    ) -> Result<Vec<Cost>, Halt> {
        self.evaluate(count, &write, None)
    }

    /// Like [`costs`](Self::costs), for `points` that are inside the walls. Where it can, it does not copy them.
    pub(crate) fn costs_inside(&mut self, points: &Rows) -> Result<Vec<Cost>, Halt> {
        let (count, dim) = (points.count(), self.run.bounds().dim());
        let write = |k: usize, point: &mut [f64]| point.copy_from_slice(&points[k]);
        let is_plain = self.known.memory.is_none() && !self.known.rounds.has_ahead();
        if !is_plain || points.dim() != dim || count * dim > MOST_NUMBERS {
            return self.costs(count, write);
        }
        let mut costs = vec![Cost::WORST; count];
        self.run.evaluate_all(points.iter().zip(&mut costs))?;
        self.take_in(&costs, &write, None);
        Ok(costs)
    }

    pub(crate) fn cost(&mut self, point: &[f64]) -> Result<Cost, Halt> {
        Ok(self.costs(1, |_, own| own.copy_from_slice(point))?[0])
    }

    /// Of `base` with one coordinate replaced, for each of the `changes`.
    pub(crate) fn costs_near(
        &mut self,
        base: &[f64],
        changes: &[(usize, f64)],
    ) -> Result<Vec<Cost>, Halt> {
        self.costs(changes.len(), changed(base, changes))
    }

    /// Like [`costs`](Self::costs), with the value and the constraints of each point that has them all.
    pub(crate) fn answers(
        &mut self,
        count: usize,
        write: impl Fn(usize, &mut [f64]),
    ) -> Result<Vec<Answer>, Halt> {
        let mut constraints = Vec::new();
        let costs = self.evaluate(count, &write, Some(&mut constraints))?;
        costs
            .into_iter()
            .zip(&constraints)
            .map(|(cost, own)| Ok((cost, self.take_numbers(cost, own)?)))
            .collect()
    }

    pub(crate) fn numbers_near(
        &mut self,
        base: &[f64],
        changes: &[(usize, f64)],
    ) -> Result<Vec<Option<Vec<f64>>>, Halt> {
        let answers = self.answers(changes.len(), changed(base, changes))?;
        Ok(answers.into_iter().map(|(_, numbers)| numbers).collect())
    }

    /// `None` unless the answer has so many `numbers`.
    pub(crate) fn sample(
        &mut self,
        point: Vec<f64>,
        numbers: usize,
    ) -> Result<Option<Sample>, Halt> {
        Ok(self.first_sample(point)?.filter(|sample| sample.numbers.len() == numbers))
    }

    pub(crate) fn first_sample(&mut self, point: Vec<f64>) -> Result<Option<Sample>, Halt> {
        let (_, numbers) = self.answers(1, |_, own| own.copy_from_slice(&point))?.remove(0);
        Ok(numbers.map(|numbers| Sample { point, numbers }))
    }

    /// The record with its constraints. If those were not kept, a point right beside it is evaluated.
    pub(crate) fn record_sample(&mut self, lengths: &[f64]) -> Result<Option<Sample>, Halt> {
        let Knowledge { space, record, record_numbers, .. } = &*self.known;
        let numbers =
            if self.known.is_constrained { record_numbers.clone() } else { vec![self.record()] };
        if !numbers.is_empty() {
            return Ok(numbers[0].is_finite().then(|| Sample { point: record.clone(), numbers }));
        } else if space.reals.is_empty() && self.known.is_record_inherited {
            return Ok(None);
        }
        let inwards =
            |&i: &usize| if record[i] < space.walls.upper[i] { 1e-12 } else { -1e-12 } * lengths[i];
        self.first_sample(space.moved(record, space.reals.iter().map(inwards)))
    }

    /// Takes in an answer's constraints, after its cost was offered.
    pub(crate) fn take_numbers(
        &mut self,
        cost: Cost,
        constraints: &Constraints,
    ) -> Result<Option<Vec<f64>>, Error> {
        // Until a point has been worth evaluating, the local searches follow the constraints alone.
        let is_lost =
            cost.violation() > 0.0 && [cost, self.known.record_cost].map(value) == [f64::MAX; 2];
        let (numbers, known) =
            (numbers(if is_lost { 0.0 } else { cost.value() }, constraints)?, &mut *self.known);
        known.numbers = known.numbers.max(1 + constraints.values.len());
        known.is_constrained |= known.numbers > 1;
        Ok(numbers)
    }

    pub(crate) fn offer(&mut self, cost: Cost, point: Vec<f64>, constraints: Option<&Constraints>) {
        let known = &mut *self.known;
        if cost.beats(known.record_cost) {
            (known.record, known.record_cost, known.is_record_inherited) = (point, cost, false);
            known.record_numbers =
                constraints.and_then(|own| numbers(cost.value(), own).ok()?).unwrap_or_default();
            known.is_constrained |= cost.violation() > 0.0 && has_value(cost);
        }
    }

    fn evaluate(
        &mut self,
        count: usize,
        write: &dyn Fn(usize, &mut [f64]),
        constraints: Option<&mut Vec<Constraints>>,
    ) -> Result<Vec<Cost>, Halt> {
        if self.known.rounds.has_ahead() {
            return self.evaluate_the_rest(count, write, constraints);
        }
        self.evaluate_anew(count, write, constraints)
    }

    fn evaluate_anew(
        &mut self,
        count: usize,
        write: &dyn Fn(usize, &mut [f64]),
        mut constraints: Option<&mut Vec<Constraints>>,
    ) -> Result<Vec<Cost>, Halt> {
        let (bounds, mut costs) = (self.run.bounds(), vec![Cost::WORST; count]);
        let (dim, mut own) = (bounds.dim(), vec![0.0; self.dim()]);
        let piece = (MOST_NUMBERS / dim).clamp(1, count.max(1));
        let mut points = vec![0.0; piece * dim];
        for (costs, first) in costs.chunks_mut(piece).zip((0..).step_by(piece)) {
            let (points, space) = (&mut points[..costs.len() * dim], &self.known.space);
            for (point, k) in points.chunks_mut(dim).zip(first..) {
                if own.len() == dim {
                    write(k, point);
                    space.walls.clip(point);
                } else {
                    write(k, &mut own);
                    space.walls.clip(&mut own);
                    space.to_box(&own, bounds, point);
                }
            }
            match (&mut self.known.memory, constraints.as_deref_mut()) {
                (Some(memory), constraints) => {
                    memory.evaluate(points, costs, constraints, self.run)?
                }
                (None, Some(constraints)) => self.run.keeping_constraints(constraints, |run| {
                    run.evaluate_all(points.chunks(dim).zip(costs))
                })?,
                (None, None) => self.run.evaluate_all(points.chunks(dim).zip(costs))?,
            }
        }
        self.take_in(&costs, write, constraints.map(|own| &own[..]));
        Ok(costs)
    }

    /// Counts a batch, and offers its best point as the record.
    fn take_in(
        &mut self,
        costs: &[Cost],
        write: &dyn Fn(usize, &mut [f64]),
        constraints: Option<&[Constraints]>,
    ) {
        let count = costs.len();
        self.asked += count as u64;
        self.known.rounds.places += self.known.rounds.filled(count) as u64;
        let (mut best, mut to_beat) = (None, self.known.record_cost);
        for (k, &cost) in costs.iter().enumerate() {
            if cost.beats(to_beat) {
                (best, to_beat) = (Some(k), cost);
            }
        }
        if let Some(best) = best {
            let mut own = vec![0.0; self.dim()];
            write(best, &mut own);
            self.known.space.walls.clip(&mut own);
            self.offer(costs[best], own, constraints.map(|constraints| &constraints[best]));
        }
    }
}

fn changed<'a>(base: &'a [f64], changes: &'a [(usize, f64)]) -> impl Fn(usize, &mut [f64]) + 'a {
    |k, point| {
        point.copy_from_slice(base);
        point[changes[k].0] = changes[k].1;
    }
}
