//! What `pso run` optimises.

use std::sync::OnceLock;

use anyhow::{Context, Result};
use pso_core::{Benchmark, Bounds, Goal, Variables};
use pso_functions::Relocated;

use super::options::Options;
use crate::external::{Layout, Program, Protocol};
use crate::{catalogue, point};

pub(super) struct Problem {
    pub(super) objective: Objective,
    pub(super) goal: Goal,
    /// All that tells it from another problem in the same box.
    pub(super) identity: String,
    /// Those of a built-in function, made only if a log needs them.
    numbered: OnceLock<(Variables, Layout)>,
}

pub(super) enum Objective {
    BuiltIn(Box<dyn Benchmark>),
    External { program: Box<Program>, jobs: usize },
}

impl Problem {
    /// `filed` is the program of a problem file.
    pub(super) fn new(options: &Options, filed: Option<Protocol>) -> Result<Self> {
        let (objective, mut identity) = match options.function.as_ref().zip(options.dim) {
            Some((name, dim)) => built_in(options, name, dim)?,
            None => {
                let protocol = options.external.protocol(filed, options.dim)?;
                let (identity, jobs) =
                    (protocol.identity(), options.external.jobs.unwrap_or(1).into());
                (Objective::External { program: Box::new(Program::new(protocol)), jobs }, identity)
            }
        };
        identity += if options.noisy { " --noisy" } else { "" };
        let goal = if options.external.maximize { Goal::Maximize } else { Goal::Minimize };
        Ok(Self { objective, goal, identity, numbered: OnceLock::new() })
    }

    pub(super) fn title(&self) -> &str {
        match &self.objective {
            Objective::BuiltIn(function) => function.name(),
            Objective::External { program, .. } => &program.protocol.command,
        }
    }

    pub(super) fn bounds(&self) -> &Bounds {
        match &self.objective {
            Objective::BuiltIn(function) => function.bounds(),
            Objective::External { program, .. } => program.protocol.variables.bounds(),
        }
    }

    /// `None` for a program, whose evaluations may be costly.
    pub(super) fn function(&self) -> Option<&dyn Benchmark> {
        if let Objective::BuiltIn(function) = &self.objective { Some(&**function) } else { None }
    }

    pub(super) fn program(&self) -> Option<&Program> {
        if let Objective::External { program, .. } = &self.objective { Some(program) } else { None }
    }

    pub(super) fn has_constraints(&self) -> bool {
        self.program().is_some_and(|program| program.protocol.layout.count() > 1)
    }

    /// The names of its coordinates and of its constraints.
    pub(super) fn columns(&self) -> (&Variables, &Layout) {
        match self.program() {
            Some(program) => (&program.protocol.variables, &program.protocol.layout),
            None => {
                let (variables, layout) = self.numbered.get_or_init(|| {
                    (Variables::numbered(self.bounds().clone()), Layout::default())
                });
                (variables, layout)
            }
        }
    }
}

fn built_in(options: &Options, name: &str, dim: usize) -> Result<(Objective, String)> {
    let function = catalogue::function(name, dim, !options.no_noise)?;
    let identity =
        format!("{}{}", function.name(), if options.no_noise { " --no-noise" } else { "" });
    let Some(text) = &options.optimum else { return Ok((Objective::BuiltIn(function), identity)) };
    let moved = || {
        let place = point::parse(text.as_bytes(), dim)?.context("it is empty")?;
        let identity = format!("{identity} --optimum {place:?}");
        anyhow::Ok((
            Objective::BuiltIn(Box::new(Relocated::new(function.into(), &place, None)?)),
            identity,
        ))
    };
    moved().with_context(|| format!("--optimum {text}"))
}
