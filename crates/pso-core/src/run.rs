//! The one gate through which an algorithm reaches the objective.

use crate::simd::InstructionSet;
use crate::{
    Bounds, Budget, Context, Cost, Error, Observer, Outcome, Progress, Random, StopReason,
};

/// A swarm that has left the box for good would never use up its evaluations.
const MOST_IDLE_ITERATIONS: u64 = 10_000;

pub(crate) type Objective<'a> = dyn FnMut(&[f64], &mut Context) -> f64 + 'a;

/// The end of a run, on its way to the driver. An algorithm only passes it on, with `?`.
#[derive(Debug)]
pub struct Halt(pub(crate) Result<StopReason, Box<Error>>);

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self(Err(Box::new(error)))
    }
}

/// A search in progress, as an [`Algorithm`](crate::Algorithm) sees it.
///
/// It counts every evaluation, halts exactly at the budget and keeps the best point ever seen.
pub struct Run<'a> {
    objective: &'a mut Objective<'a>,
    observer: &'a mut dyn Observer,
    bounds: &'a Bounds,
    budget: Budget,
    random: Random,
    context: Context,
    evaluations: u64,
    iteration: u64,
    /// The latest iteration that evaluated, and the evaluations by its end.
    last_active: (u64, u64),
    /// Set by the evaluation that meets the budget; no other follows it.
    stopped: Option<StopReason>,
    best_cost: Cost,
    best_position: Vec<f64>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        objective: &'a mut Objective<'a>,
        observer: &'a mut dyn Observer,
        bounds: &'a Bounds,
        budget: Budget,
        random: Random,
        context: Context,
    ) -> Self {
        Self {
            objective,
            observer,
            bounds,
            budget,
            random,
            context,
            evaluations: 0,
            iteration: 0,
            last_active: (0, 0),
            stopped: None,
            best_cost: Cost::WORST,
            best_position: bounds.lower().to_vec(),
        }
    }

    /// Evaluates `point`, or halts if the budget is met. Keeping it in the box is up to the caller.
    #[inline(always)]
    pub fn evaluate(&mut self, point: &[f64]) -> Result<Cost, Halt> {
        if let Some(reason) = self.stopped {
            return Err(Halt(Ok(reason)));
        }
        if point.len() != self.best_position.len() {
            return Err(
                Error::PointLength { found: point.len(), expected: self.bounds.dim() }.into()
            );
        }
        self.evaluations += 1;
        self.context.begin_evaluation(self.evaluations);
        let cost = Cost::new((self.objective)(point, &mut self.context));
        if self.budget.max_evaluations() == Some(self.evaluations) {
            self.stopped = Some(StopReason::Evaluations);
        }
        if cost.beats(self.best_cost) {
            self.improve(point, cost);
        }
        Ok(cost)
    }

    fn improve(&mut self, point: &[f64], cost: Cost) {
        self.best_cost = cost;
        self.best_position.copy_from_slice(point);
        if self.budget.target().is_some_and(|target| cost.value() <= target) {
            self.stopped = Some(StopReason::Target);
        }
        self.tell(|observer, progress| observer.after_improvement(progress));
    }

    /// The box.
    #[inline]
    pub fn bounds(&self) -> &'a Bounds {
        self.bounds
    }

    /// The algorithm's random stream.
    #[inline]
    pub fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    /// The instruction set for kernels.
    #[inline]
    pub fn instruction_set(&self) -> InstructionSet {
        self.context.instruction_set()
    }

    /// The current iteration t: 0 during the start, then 1, 2, ...
    #[inline]
    pub fn iteration(&self) -> u64 {
        self.iteration
    }

    /// Calls of the objective so far.
    #[inline]
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The budget of the whole run.
    #[inline]
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// How much of the budget is used, from 0 to 1, by whichever limit is nearer.
    pub fn share_used(&self) -> f64 {
        let share = |used: u64, most: Option<u64>| {
            most.map_or(0.0, |most| used as f64 / most.max(1) as f64)
        };
        share(self.evaluations, self.budget.max_evaluations())
            .max(share(self.iteration, self.budget.max_iterations()))
    }

    /// The number T of the last iteration, if each one to come makes `evaluations_each` evaluations.
    ///
    /// Schedules need T. Ask once, at the end of [`Algorithm::start`](crate::Algorithm::start).
    pub fn last_iteration(&self, evaluations_each: usize) -> u64 {
        let affordable = self.budget.max_evaluations().map_or(u64::MAX, |most| {
            let left = (most - self.evaluations).div_ceil(evaluations_each.max(1) as u64);
            self.iteration.saturating_add(left)
        });
        affordable.min(self.budget.max_iterations().unwrap_or(u64::MAX))
    }

    pub(crate) fn begin_iteration(&mut self) -> Result<(), StopReason> {
        if let Some(reason) = self.stopped {
            return Err(reason);
        }
        if self.budget.max_iterations() == Some(self.iteration) {
            return Err(StopReason::Iterations);
        }
        if self.evaluations > self.last_active.1 {
            self.last_active = (self.iteration, self.evaluations);
        } else if self.budget.max_iterations().is_none()
            && self.iteration - self.last_active.0 == MOST_IDLE_ITERATIONS
        {
            return Err(StopReason::Idle);
        }
        self.iteration += 1;
        Ok(())
    }

    pub(crate) fn end_iteration(&mut self) {
        self.tell(|observer, progress| observer.after_iteration(progress));
    }

    fn tell(&mut self, hook: impl FnOnce(&mut dyn Observer, &Progress<'_>)) {
        let progress = Progress {
            iteration: self.iteration,
            evaluations: self.evaluations,
            best_value: self.best_cost.value(),
            best_position: &self.best_position,
        };
        hook(self.observer, &progress);
    }

    pub(crate) fn finish(self, stop_reason: StopReason) -> Result<Outcome, Error> {
        if !self.best_cost.beats(Cost::new(f64::INFINITY)) {
            return Err(Error::NoFiniteValue { evaluations: self.evaluations });
        }
        Ok(Outcome {
            best_value: self.best_cost.value(),
            best_position: self.best_position,
            evaluations: self.evaluations,
            iterations: self.iteration,
            stop_reason,
        })
    }
}
