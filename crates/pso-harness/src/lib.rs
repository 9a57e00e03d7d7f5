//! Gives a declared [`Paper`] or study its command line: threads, progress, stored runs, shards, Slurm,
//! reports and the check against golden results.
//!
//! A binary's `main` is one call of [`main`]; `examples/my-study.rs` is a whole one. Unlike the other
//! libraries of the workspace, this one prints and writes.

mod execution;
mod flags;
mod leaderboard;
mod slurm;
mod study;
mod summary;

use std::collections::BTreeMap;
use std::process::ExitCode;

use clap::{Args, Command, FromArgMatches};
#[doc(hidden)]
pub use flags::Flags;
pub use leaderboard::leaderboard_main;
use pso_study::{Paper, Settings};
pub use study::report;

/// This crate's version, for citing.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The name and the version of each of some crates.
pub type Crates<'a> = &'a [(&'a str, &'a str)];

/// Runs `paper` as the process's arguments say. The status is 0 when done, whatever the verdicts, 1
/// after a failure and 2 for wrong usage.
///
/// `crates` are those that hold the algorithms and the declaration. They are cited, and stored runs
/// of other versions are refused.
pub fn main(paper: &Paper, crates: Crates<'_>) -> ExitCode {
    let reading = |reading: &pso_study::Reading| {
        format!("  {}={}  (or {})\n", reading.key, reading.default, reading.alternatives.join(", "))
    };
    let readings: String = paper.readings().iter().map(reading).collect();
    let command = Flags::augment_args(Command::new(paper.name().to_owned()))
        .version(versions(crates))
        .mut_arg("full", |flag| flag.hide(paper.cap().is_none()))
        .mut_arg("set", |flag| flag.hide(readings.is_empty()))
        .about(paper.citation().map_or("Runs a study and reports it".to_owned(), |citation| format!("Reruns {citation} and judges every published number")))
        .long_about(None)
        .after_help(format!(
            "{}PSO_SIMD=scalar|avx2|avx512 forces an instruction set.\nExit status: 0 done, whatever the verdicts; 1 failed; 2 wrong usage.",
            if readings.is_empty() { String::new() } else { format!("Readings, with their defaults:\n{readings}\n") }
        ));
    Flags::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit()).execute(
        paper,
        Settings::default(),
        crates,
    )
}

/// The text of `--version`: the version of the last of `crates`, and then a line for every crate that
/// makes results.
#[doc(hidden)]
pub fn versions(crates: Crates<'_>) -> String {
    let own = crates.last().map_or(VERSION, |&(_, version)| version);
    all_crates(crates)
        .iter()
        .fold(own.to_owned(), |text, (name, version)| format!("{text}\n  {name} {version}"))
}

fn all_crates<'a>(more: Crates<'a>) -> Vec<(&'a str, &'a str)> {
    let ours = [
        ("pso-core", pso_core::VERSION),
        ("pso-functions", pso_functions::VERSION),
        ("pso-cec2005", pso_cec2005::VERSION),
        ("pso-study", pso_study::VERSION),
        ("pso-report", pso_report::VERSION),
        ("pso-harness", VERSION),
    ];
    ours.into_iter().chain(more.iter().copied()).collect::<BTreeMap<_, _>>().into_iter().collect()
}
