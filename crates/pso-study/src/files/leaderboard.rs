//! The files of a leaderboard.

use pso_text::guarded;
use std::path::Path;

use serde::Deserialize;

use super::bias::{self, BIAS};
use super::folder::File;
use super::manifest::{self, RUNS, checked_manifest};
use crate::audit::Bias;
use crate::csv_file::{Column, from_words, number, optional, read_rows, table, words};
use crate::description::{MANIFEST, read_manifest};
use crate::error::Error;
use crate::leaderboard::{Complexity, Contest, ContestRun, Leaderboard};

const TIMINGS: &str = "timings.csv";

/// The names of the [`leaderboard_files`].
pub const LEADERBOARD_FILES: &[&str] = &[RUNS, BIAS, TIMINGS, MANIFEST];

/// The data files of a leaderboard. `crates` holds the name and version of each crate that made them.
pub fn leaderboard_files(
    contest: &Contest,
    leaderboard: &Leaderboard,
    times: &[Complexity],
    crates: &[(&str, &str)],
) -> Vec<File> {
    let runs: &[Column<ContestRun>] = &[
        ("algorithm", |run| guarded(&run.algorithm)),
        ("function", |run| format!("cec2005-f{}", run.function)),
        ("dim", |run| run.dim.to_string()),
        ("run", |run| run.run.to_string()),
        ("seed", |run| run.seed.to_string()),
        ("evaluations", |run| run.evaluations.to_string()),
        ("iterations", |run| run.iterations.to_string()),
        ("best_value", |run| number(run.best_value)),
        ("error_1e3", |run| number(run.errors[0])),
        ("error_1e4", |run| number(run.errors[1])),
        ("error_1e5", |run| number(run.errors[2])),
        ("error", |run| number(run.errors[3])),
        ("success_evaluations", |run| optional(run.success_evaluations)),
        ("hits", |run| words(&run.hits)),
    ];
    let timings: &[Column<Complexity>] = &[
        ("algorithm", |row| guarded(&row.algorithm)),
        ("dim", |row| row.dim.to_string()),
        ("t0", |row| number(row.t0)),
        ("t1", |row| number(row.t1)),
        ("t2", |row| number(row.t2)),
    ];
    let runs = table(&leaderboard.runs, runs);
    let manifest = manifest::write(contest.description(), crates, &runs);
    let contents = [runs, bias::rows(&leaderboard.bias), table(times, timings), manifest];
    LEADERBOARD_FILES.iter().map(|&name| name.to_owned()).zip(contents).collect()
}

#[derive(Deserialize)]
struct RunRow {
    algorithm: String,
    function: String,
    dim: usize,
    run: usize,
    seed: u64,
    evaluations: u64,
    iterations: u64,
    best_value: f64,
    error_1e3: f64,
    error_1e4: f64,
    error_1e5: f64,
    error: f64,
    success_evaluations: Option<u64>,
    hits: String,
}

/// Reads the leaderboard in a results folder, once its manifest's format and checksum are in order.
pub fn read_leaderboard(folder: &Path) -> Result<Leaderboard, Error> {
    let quick = read_manifest(folder)?["quick"] == true;
    Ok(Leaderboard { runs: read_contest_runs(folder)?, bias: read_bias(folder)?, quick })
}

pub(crate) fn read_bias(folder: &Path) -> Result<Vec<(String, Bias)>, Error> {
    bias::read(folder)?.ok_or_else(|| damaged(&folder.join(BIAS)))
}

fn damaged(path: &Path) -> Error {
    Error::file(
        "read",
        path,
        "it is no leaderboard's",
        "restore the file or run the leaderboard again",
    )
}

pub(crate) fn read_contest_runs(folder: &Path) -> Result<Vec<ContestRun>, Error> {
    checked_manifest(folder)?;
    let run = |row: RunRow| {
        let RunRow {
            algorithm,
            dim,
            run,
            seed,
            evaluations,
            iterations,
            best_value,
            success_evaluations,
            ..
        } = row;
        let function = row.function.strip_prefix("cec2005-f")?.parse().ok()?;
        let hits = from_words(&row.hits)?;
        let errors = [row.error_1e3, row.error_1e4, row.error_1e5, row.error];
        Some(ContestRun {
            algorithm,
            function,
            dim,
            run,
            seed,
            evaluations,
            iterations,
            best_value,
            errors,
            hits,
            success_evaluations,
        })
    };
    let path = folder.join(RUNS);
    read_rows(&path)?.into_iter().map(run).collect::<Option<_>>().ok_or_else(|| damaged(&path))
}

/// `None` if the folder has no such times.
pub(crate) fn read_complexity(folder: &Path) -> Option<Vec<Complexity>> {
    let rows = read_rows(&folder.join(TIMINGS)).ok()?.into_iter();
    Some(
        rows.map(|(algorithm, dim, t0, t1, t2)| Complexity { algorithm, dim, t0, t1, t2 })
            .collect(),
    )
}
