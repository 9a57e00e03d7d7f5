//! Runs the search on either kind of problem, and then the repeats of a noisy one.

use std::time::Instant;

use anyhow::anyhow;
use pso_core::simd::InstructionSet;
use pso_core::{
    AnyAlgorithm, Benchmark, Cause, Context, Error, Outcome, Search, StopReason, derive_seed,
};

use super::answers::{Answers, Noted};
use super::best::Best;
use super::problem::{Objective, Problem};
use super::repeats::{self, repeat};
use crate::external::{Fault, Kind, locked};

pub(super) enum Trouble {
    Search(Error),
    Program(anyhow::Error, Kind),
    Interrupted,
}

impl From<Fault> for Trouble {
    fn from(fault: Fault) -> Self {
        if matches!(fault, Fault::Interrupted) {
            Self::Interrupted
        } else {
            let kind = fault.kind();
            Self::Program(fault.into(), kind)
        }
    }
}

#[derive(Default)]
pub(super) struct Solved {
    pub(super) outcome: Option<Outcome>,
    /// The outcome's point, or the winner of the repeats.
    pub(super) best: Option<Best>,
    pub(super) trouble: Option<Trouble>,
}

/// What `--noisy` has left for its repeats. Without a number, they are a share of what the search used.
#[derive(Clone, Copy)]
pub(super) struct Reserve {
    pub(super) repeats: Option<u64>,
    pub(super) deadline: Option<Instant>,
    pub(super) seed: u64,
}

impl Problem {
    /// No process outlives this call.
    pub(super) fn solve(
        &self,
        search: Search<'_>,
        algorithm: &AnyAlgorithm,
        answers: &Answers<'_>,
        reserve: Reserve,
    ) -> Solved {
        let (outcome, mut trouble) = self.search(search, algorithm, answers);
        if outcome.as_ref().is_some_and(|outcome| outcome.stop_reason() == StopReason::Callback) {
            trouble = Some(Trouble::Interrupted);
        }
        let mut best = outcome.as_ref().map(Best::of);
        if let (Some(best), None) = (&mut best, &trouble) {
            trouble = self.repeat(best, answers, reserve).err();
        }
        answers.watch.end();
        let finished = self.program().and_then(|program| program.finish().err());
        Solved { outcome, best, trouble: trouble.or(finished.map(Trouble::from)) }
    }

    fn search(
        &self,
        search: Search<'_>,
        algorithm: &AnyAlgorithm,
        answers: &Answers<'_>,
    ) -> (Option<Outcome>, Option<Trouble>) {
        let result = match &self.objective {
            Objective::BuiltIn(function) => {
                let watched = answers.recording.map(|recording| recording.watching(&**function));
                let function = watched.as_ref().map_or(&**function, |watched| watched);
                let noted = Noted { function, answers };
                let function = if answers.log.is_some() || answers.leaders.is_some() {
                    &noted
                } else {
                    function
                };
                return search.minimize_benchmark(algorithm, function).map_or_else(
                    |error| (None, Some(Trouble::Search(error))),
                    |outcome| (Some(outcome), None),
                );
            }
            Objective::External { program, jobs } => {
                search.optimize_parallel(self.goal, algorithm, self.bounds(), *jobs, |point| {
                    answers.of_program(program, point)
                })
            }
        };
        let failure = match result {
            Ok(outcome) => return (Some(outcome), None),
            Err(failure) => failure,
        };
        let trouble = match &failure.cause {
            Cause::Search(error) => Trouble::Search(error.clone()),
            Cause::Objective { error: Fault::Interrupted, .. } => Trouble::Interrupted,
            Cause::Objective { error, point, .. } => {
                let place =
                    self.program().map(|program| program.protocol.place(point)).unwrap_or_default();
                Trouble::Program(anyhow!("the objective failed at {place}: {error}"), error.kind())
            }
            _ => Trouble::Program(anyhow!("{failure}"), Kind::Other),
        };
        (failure.best.map(|best| *best), Some(trouble))
    }

    fn repeat(
        &self,
        best: &mut Best,
        answers: &Answers<'_>,
        reserve: Reserve,
    ) -> Result<(), Trouble> {
        let Some(leaders) =
            answers.leaders.as_ref().map(|leaders| std::mem::take(&mut *locked(leaders)))
        else {
            return Ok(());
        };
        let (budget, problem) = (
            reserve.repeats.unwrap_or(repeats::of_budget(best.evaluations)),
            (self.bounds(), self.goal),
        );
        match &self.objective {
            Objective::External { program, jobs } => {
                repeat(best, &leaders, problem, budget, |points| {
                    answers.of_program_for_all(program, *jobs, points, reserve.deadline)
                })
                .map_err(Trouble::from)
            }
            Objective::BuiltIn(function) => {
                let mut context = Context::new(
                    derive_seed(reserve.seed, &["repeats"]),
                    InstructionSet::active().map_err(Trouble::Search)?,
                );
                let noted = Noted { function: &**function, answers };
                repeat(best, &leaders, problem, budget, |points| {
                    Ok(points
                        .iter()
                        .map(|point| noted.evaluate(point, &mut context).into())
                        .collect())
                })
            }
        }
    }
}
