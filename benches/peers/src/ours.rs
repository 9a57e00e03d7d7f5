//! Our PSO: on each instruction set, with a user's closure, and as a command.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use pso_core::simd::InstructionSet;
use pso_core::{Bounds, Budget, Motion, Search};
use pso_functions::TestFunction;
use pso_variants::{Inertia, Pso};

use crate::workload::{C, Contender, Measurement, PARTICLES, Task, VELOCITY_LIMIT, W};

pub fn contenders(pso: &Path) -> Vec<Contender> {
    let on = |set: InstructionSet| {
        Contender::new(&format!("built-in, {set}"), move |task| built_in(task, set))
    };
    let pso = pso.to_owned();
    let others = [
        Contender::new("own closure", closure),
        Contender::new("pso run", move |task| command(&pso, task)),
    ];
    InstructionSet::available().into_iter().rev().map(on).chain(others).collect()
}

fn setting(task: &Task) -> Result<(Search<'static>, Pso)> {
    let pso = Pso::default()
        .with_particles(PARTICLES)?
        .with_inertia(Inertia::constant(W)?)
        .with_accelerations(C, C)?
        .with_motion(Motion::default().with_velocity_limit(VELOCITY_LIMIT)?);
    Ok((Search::new(Budget::evaluations(task.evaluations as u64)).with_seed(task.seed), pso))
}

fn built_in(task: &Task, instructions: InstructionSet) -> Result<Option<Measurement>> {
    let ((search, pso), (lower, upper)) = (setting(task)?, task.function.range);
    let function = TestFunction::new(task.function.name, task.dim)?.with_range(lower, upper)?;
    Measurement::of(|| {
        let outcome =
            search.with_instruction_set(instructions).minimize_benchmark(&pso, &function)?;
        Ok((outcome.evaluations(), outcome.best_value()))
    })
}

fn closure(task: &Task) -> Result<Option<Measurement>> {
    let ((search, pso), (lower, upper)) = (setting(task)?, task.function.range);
    Measurement::of(|| {
        let outcome =
            search.minimize(&pso, &Bounds::cube(lower, upper, task.dim)?, task.function.formula)?;
        Ok((outcome.evaluations(), outcome.best_value()))
    })
}

/// Less the time of a process that evaluates only its first swarm, as the peers' start is not timed
/// either. The functions have their usual ranges here.
fn command(pso: &Path, task: &Task) -> Result<Option<Measurement>> {
    let Task { function, dim, evaluations, seed } = *task;
    let process = |evaluations: usize| {
        let arguments = format!(
            "run --algorithm pso --set particles={PARTICLES} --function {} --dim {dim} --evals {evaluations} --seed {seed} --json",
            function.name
        );
        let start = Instant::now();
        let output = Command::new(pso).args(arguments.split(' ')).output()?;
        let nanoseconds = start.elapsed().as_secs_f64() * 1e9;
        ensure!(output.status.success(), "pso failed: {}", String::from_utf8_lossy(&output.stderr));
        let report: serde_json::Value = serde_json::from_slice(&output.stdout)?;
        Ok((nanoseconds, report["best_value"].as_f64().context("pso gave no result")?))
    };
    let ((whole, best), (start, _)) = (process(evaluations)?, process(PARTICLES)?);
    Ok(Some(Measurement { nanoseconds: (whole - start) / (evaluations - PARTICLES) as f64, best }))
}
