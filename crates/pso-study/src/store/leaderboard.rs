//! The files of a leaderboard.

use pso_text::guarded;
use std::path::Path;

use serde::Deserialize;

use super::tables::{Column, number, optional, table};
use super::{File, MANIFEST, RUNS, checked_manifest, checksum, manifest, read_rows};
use crate::{Bias, Complexity, Contest, ContestRun, Error, Leaderboard, Ratio};

pub(super) const BIAS: &str = "bias.csv";
/// The function of a row that holds the geometric means.
const ALL: &str = "all";

/// The names of the [`leaderboard_files`].
pub const LEADERBOARD_FILES: &[&str] = &[RUNS, BIAS, "timings.csv", MANIFEST];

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
        ("hits", |run| run.hits.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")),
    ];
    let ratios = leaderboard.bias.iter().flat_map(|(algorithm, bias)| {
        let each = bias
            .functions
            .iter()
            .map(|(function, centre, diagonal)| (function.as_str(), centre, diagonal));
        [(ALL, &bias.centre, &bias.diagonal)].into_iter().chain(each).flat_map(
            move |(function, centre, diagonal)| {
                [
                    (algorithm.as_str(), function, "centre", *centre),
                    (algorithm.as_str(), function, "diagonal", *diagonal),
                ]
            },
        )
    });
    let bias: &[Column<(&str, &str, &str, Ratio)>] = &[
        ("algorithm", |row| guarded(row.0)),
        ("function", |row| row.1.to_owned()),
        ("kind", |row| row.2.to_owned()),
        ("ratio", |row| number(row.3.value)),
        ("low", |row| number(row.3.interval.0)),
        ("high", |row| number(row.3.interval.1)),
        ("flagged", |row| row.3.flagged.to_string()),
    ];
    let timings: &[Column<Complexity>] = &[
        ("algorithm", |row| guarded(&row.algorithm)),
        ("dim", |row| row.dim.to_string()),
        ("t0", |row| number(row.t0)),
        ("t1", |row| number(row.t1)),
        ("t2", |row| number(row.t2)),
    ];
    let runs = table(&leaderboard.runs, runs);
    let manifest = manifest::write(manifest::of_contest(contest), crates, &checksum(&runs));
    let contents =
        [runs, table(&ratios.collect::<Vec<_>>(), bias), table(times, timings), manifest];
    LEADERBOARD_FILES.iter().map(|&name| name.to_owned()).zip(contents).collect()
}

/// Refuses a folder that holds the results of another contest, or of other crate versions.
pub fn check_same_contest(
    folder: &Path,
    contest: &Contest,
    crates: &[(&str, &str)],
) -> Result<(), Error> {
    super::archive::check_plan(
        folder,
        &manifest::with_crates(manifest::of_contest(contest), crates),
    )
    .map(drop)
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

#[derive(Deserialize)]
struct BiasRow {
    algorithm: String,
    function: String,
    ratio: f64,
    low: f64,
    high: f64,
    flagged: bool,
}

/// Reads the leaderboard in a results folder, once its manifest's format and checksum are in order.
pub fn read_leaderboard(folder: &Path) -> Result<Leaderboard, Error> {
    let quick = checked_manifest(folder)?["quick"] == true;
    let damaged = |name| {
        Error::file(
            "read",
            &folder.join(name),
            "it is no leaderboard's",
            "restore the file or run the leaderboard again",
        )
    };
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
        let hits =
            row.hits.split_whitespace().map(|hit| hit.parse().ok()).collect::<Option<_>>()?;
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
    let bias = |rows: &[BiasRow]| {
        let ratio = |row: &BiasRow| Ratio {
            value: row.ratio,
            interval: (row.low, row.high),
            flagged: row.flagged,
        };
        let mut functions =
            rows.as_chunks().0.iter().map(|[centre, diagonal]| {
                (centre.function.clone(), ratio(centre), ratio(diagonal))
            });
        let (_, centre, diagonal) = functions.next().filter(|first| first.0 == ALL)?;
        Some((rows[0].algorithm.clone(), Bias { centre, diagonal, functions: functions.collect() }))
    };
    Ok(Leaderboard {
        runs: read_rows(&folder.join(RUNS))?
            .into_iter()
            .map(run)
            .collect::<Option<_>>()
            .ok_or_else(|| damaged(RUNS))?,
        bias: read_rows::<BiasRow>(&folder.join(BIAS))?
            .chunk_by(|a, b| a.algorithm == b.algorithm)
            .map(bias)
            .collect::<Option<_>>()
            .ok_or_else(|| damaged(BIAS))?,
        quick,
    })
}
