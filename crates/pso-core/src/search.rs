//! The driver: the only run loop in the workspace.

use crate::observer::Nobody;
use crate::run::Objective;
use crate::simd::InstructionSet;
use crate::{
    Algorithm, Benchmark, Bounds, Budget, Context, Error, Halt, Observer, Outcome, Random, Run,
    StopReason,
};

/// One search: its budget, its seed and who watches it.
#[must_use]
pub struct Search<'a> {
    budget: Budget,
    seed: u64,
    instructions: Option<InstructionSet>,
    script: &'a [f64],
    observer: Option<&'a mut dyn Observer>,
}

impl<'a> Search<'a> {
    /// A search within `budget`, with seed 0.
    pub fn new(budget: Budget) -> Self {
        Self { budget, seed: 0, instructions: None, script: &[], observer: None }
    }

    /// Sets the seed, which fixes every bit of the outcome.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Uses this instruction set in place of the [active](InstructionSet::active) one.
    pub fn with_instruction_set(self, instructions: InstructionSet) -> Self {
        Self { instructions: Some(instructions), ..self }
    }

    /// Tells `observer`, in place of any earlier one, how the search goes.
    pub fn with_observer(self, observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Hands the algorithm these draws before the seeded ones, to test it against a worked step.
    ///
    /// Each must lie in [0, 1), and is rounded down to a multiple of 2^-32.
    pub fn with_scripted_draws(self, script: &'a [f64]) -> Self {
        Self { script, ..self }
    }

    /// Minimises `objective` inside `bounds`.
    ///
    /// NaN counts as worse than any number. If no value is below +∞, the result is
    /// [`Error::NoFiniteValue`].
    pub fn minimize<A: Algorithm>(
        self,
        algorithm: &A,
        bounds: &Bounds,
        mut objective: impl FnMut(&[f64]) -> f64,
    ) -> Result<Outcome, Error> {
        self.run(algorithm, bounds, &mut |point, _| objective(point))
    }

    /// Minimises a test problem inside its own box.
    pub fn minimize_benchmark<A: Algorithm>(
        self,
        algorithm: &A,
        benchmark: &(impl Benchmark + ?Sized),
    ) -> Result<Outcome, Error> {
        self.run(algorithm, benchmark.bounds(), &mut |point, context| {
            benchmark.evaluate(point, context)
        })
    }

    fn run<A: Algorithm>(
        self,
        algorithm: &A,
        bounds: &Bounds,
        objective: &mut Objective<'_>,
    ) -> Result<Outcome, Error> {
        self.budget.check()?;
        if let Some(draw) = self.script.iter().find(|draw| !(0.0..1.0).contains(*draw)) {
            return Err(Error::invalid_value("a scripted draw", draw, "a number in [0, 1)"));
        }
        let instructions = self.instructions.map_or_else(InstructionSet::active, Ok)?;
        let random = Random::with_script(self.seed, instructions, self.script);
        let mut nobody = Nobody;
        let observer = self.observer.unwrap_or(&mut nobody);
        let mut run = Run::new(
            objective,
            observer,
            bounds,
            self.budget,
            random,
            Context::new(self.seed, instructions),
        );
        let reason = drive(algorithm, &mut run).map_err(|error| *error)?;
        run.finish(reason)
    }
}

fn drive<A: Algorithm>(algorithm: &A, run: &mut Run<'_>) -> Result<StopReason, Box<Error>> {
    let started = algorithm.start(run);
    run.end_iteration();
    let mut state = match started {
        Ok(state) => state,
        Err(Halt(end)) => return end,
    };
    loop {
        if let Err(reason) = run.begin_iteration() {
            return Ok(reason);
        }
        let iterated = algorithm.iterate(&mut state, run);
        run.end_iteration();
        if let Err(Halt(end)) = iterated {
            return end;
        }
    }
}
