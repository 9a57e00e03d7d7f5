//! What `pso run` optimises.

use anyhow::{Context, Result, anyhow};
use pso_core::{AnyAlgorithm, Benchmark, Bounds, Cause, Error, Goal, Outcome, Search};
use pso_functions::Relocated;
use pso_report::Recording;
use serde_json::{Value, json};

use super::options::Options;
use crate::external::{Fault, Program, Protocol};
use crate::{catalogue, point};

pub(super) enum Problem {
    BuiltIn(Box<dyn Benchmark>),
    External { program: Box<Program>, bounds: Bounds, command: String, goal: Goal, jobs: usize },
}

pub(super) enum Trouble {
    Search(Error),
    Program(anyhow::Error),
    Interrupted,
}

impl Problem {
    /// Also gives all that tells it from another problem in the same box.
    pub(super) fn new(options: &Options) -> Result<(Self, String)> {
        if let Some((name, dim)) = options.function.as_ref().zip(options.dim) {
            let function = catalogue::function(name, dim, !options.no_noise)?;
            let identity =
                format!("{}{}", function.name(), if options.no_noise { " --no-noise" } else { "" });
            let Some(text) = &options.optimum else {
                return Ok((Self::BuiltIn(function), identity));
            };
            let moved = || {
                let place = point::parse(text.as_bytes(), dim)?.context("it is empty")?;
                let identity = format!("{identity} --optimum {place:?}");
                anyhow::Ok((
                    Self::BuiltIn(Box::new(Relocated::new(function.into(), &place, None)?)),
                    identity,
                ))
            };
            return moved().with_context(|| format!("--optimum {text}"));
        }
        let (protocol, bounds) = options.external.problem(options.dim)?;
        let Protocol { command, layout, .. } = &protocol;
        let identity = match (layout.inequalities, layout.equalities) {
            (0, 0) => command.clone(),
            (g, h) => format!(
                "{command} --constraints {g} --equalities {h} --equality-tolerance {}",
                layout.tolerance
            ),
        };
        let goal = if options.external.maximize { Goal::Maximize } else { Goal::Minimize };
        Ok((
            Self::External {
                command: command.clone(),
                program: Box::new(Program::new(protocol)),
                bounds,
                goal,
                jobs: options.external.jobs.into(),
            },
            identity,
        ))
    }

    pub(super) fn title(&self) -> &str {
        match self {
            Self::BuiltIn(function) => function.name(),
            Self::External { command, .. } => command,
        }
    }

    pub(super) fn bounds(&self) -> &Bounds {
        match self {
            Self::BuiltIn(function) => function.bounds(),
            Self::External { bounds, .. } => bounds,
        }
    }

    /// `None` for a program, whose evaluations may be costly.
    pub(super) fn function(&self) -> Option<&dyn Benchmark> {
        if let Self::BuiltIn(function) = self { Some(&**function) } else { None }
    }

    /// Adds the keys that depend on the kind of problem.
    pub(super) fn describe(&self, outcome: &Outcome, report: &mut Value) {
        match self {
            Self::BuiltIn(function) => {
                (report["function"], report["error"]) = (
                    json!(function.name()),
                    json!((outcome.best_value() - function.minimum()).max(0.0)),
                );
            }
            Self::External { command, goal, .. } => {
                (report["command"], report["maximize"]) =
                    (json!(command), json!(*goal == Goal::Maximize))
            }
        }
    }

    /// The best point so far, and what went wrong. No process outlives this call.
    pub(super) fn solve(
        &self,
        search: Search<'_>,
        algorithm: &AnyAlgorithm,
        recording: Option<&Recording>,
    ) -> (Option<Outcome>, Option<Trouble>) {
        let (program, result) = match self {
            Self::BuiltIn(function) => {
                let watched = recording.map(|recording| recording.watching(&**function));
                let function = watched.as_ref().map_or(&**function, |watched| watched);
                return search.minimize_benchmark(algorithm, function).map_or_else(
                    |error| (None, Some(Trouble::Search(error))),
                    |outcome| (Some(outcome), None),
                );
            }
            Self::External { program, bounds, goal, jobs, .. } => (
                program,
                search.optimize_parallel(*goal, algorithm, bounds, *jobs, |point| {
                    program.evaluate(point).inspect(|answer| {
                        recording.inspect(|recording| recording.note(point, answer.value()));
                    })
                }),
            ),
        };
        let finished = program.finish();
        let failure = match result {
            Ok(outcome) => {
                return (Some(outcome), finished.err().map(|fault| Trouble::Program(fault.into())));
            }
            Err(failure) => failure,
        };
        let trouble = match &failure.cause {
            Cause::Search(error) => Trouble::Search(error.clone()),
            Cause::Objective { error: Fault::Interrupted, .. } => Trouble::Interrupted,
            _ => Trouble::Program(anyhow!("{failure}")),
        };
        (failure.best.map(|best| *best), Some(trouble))
    }
}
