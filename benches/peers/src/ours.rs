//! Our PSO: on each instruction set, with a user's closure, and as a command.

use std::path::Path;
use std::process::Command;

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

/// The whole process is timed. The functions have their usual ranges here.
fn command(pso: &Path, task: &Task) -> Result<Option<Measurement>> {
    let Task { function, dim, evaluations, seed } = task;
    let arguments = format!(
        "run --algorithm pso --set particles={PARTICLES} --function {} --dim {dim} --evals {evaluations} --seed {seed} --json",
        function.name
    );
    Measurement::of(|| {
        let output = Command::new(pso).args(arguments.split(' ')).output()?;
        ensure!(output.status.success(), "pso failed: {}", String::from_utf8_lossy(&output.stderr));
        let report: serde_json::Value = serde_json::from_slice(&output.stdout)?;
        report["evaluations"]
            .as_u64()
            .zip(report["best_value"].as_f64())
            .context("pso gave no result")
    })
}
