//! The flags of a paper's binary.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Args, CommandFactory, FromArgMatches, Parser, value_parser};
use pso_study::{Paper, Settings};

// The flags that the leaderboard has too.
#[derive(Args)]
pub(crate) struct Common {
    /// Few, short runs of every cell: a check that it works, and no reproduction
    #[arg(long)]
    pub(crate) quick: bool,

    /// Where the results go [default: results/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// The master seed
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) seed: u64,

    /// Threads to run on; they change no result [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// Compare with the golden results; exit 1 and name the first difference
    #[arg(long)]
    check: bool,

    /// The results that --check compares with [default: golden/NAME, here or further up]
    #[arg(long, value_name = "DIR", requires = "check")]
    golden: Option<PathBuf>,
}

impl Common {
    pub(crate) fn out(&self, name: &str) -> PathBuf {
        self.out.clone().unwrap_or_else(|| Path::new("results").join(name))
    }

    /// What `--check` compares with, if it is given.
    pub(crate) fn golden_folder(&self, name: &str) -> Result<Option<PathBuf>> {
        let relative = Path::new("golden").join(name);
        let nearest = || {
            std::env::current_dir()
                .ok()?
                .ancestors()
                .map(|folder| folder.join(&relative))
                .find(|folder| folder.is_dir())
        };
        let missing = || {
            format!(
                "--check finds no {} here or further up: run it in a checkout, or name the folder with --golden",
                relative.display()
            )
        };
        self.check.then(|| self.golden.clone().or_else(nearest).with_context(missing)).transpose()
    }
}

#[derive(Parser)]
#[command(version, allow_negative_numbers = true)]
pub(crate) struct Options {
    #[command(flatten)]
    pub(crate) common: Common,

    /// Add the ablation, the moved optima, equal budgets and every other reading
    #[arg(long)]
    pub(crate) audit: bool,

    /// The paper's whole protocol, without the cap; says first how long it may take
    #[arg(long, conflicts_with = "quick")]
    full: bool,

    /// Runs per algorithm and function; verdicts need 30 [default: the paper's, at least 30]
    #[arg(long, value_name = "N")]
    runs: Option<usize>,

    /// Another reading of what the paper leaves open; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
}

impl Options {
    /// Exits with status 2 on wrong usage.
    pub(crate) fn from_arguments(paper: &Paper) -> Self {
        let readings = paper.readings().iter().map(|reading| {
            format!(
                "  {}={}  (or {})\n",
                reading.key,
                reading.default,
                reading.alternatives.join(", ")
            )
        });
        let command = Self::command()
            .name(paper.name())
            .mut_arg("full", |flag| flag.hide(paper.cap().is_none()))
            .about(format!("Reruns {} and judges every published number", paper.citation()))
            .after_help(format!(
                "Readings, with their defaults:\n{}\nPSO_SIMD=scalar|avx2|avx512 forces an instruction set.\n\
                 Exit status: 0 done, whatever the verdicts; 1 failed; 2 wrong usage.",
                readings.collect::<String>()
            ));
        Self::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default().with_seed(self.common.seed);
        if self.common.quick {
            settings = settings.quick();
        }
        if self.full {
            settings = settings.full();
        }
        if let Some(runs) = self.runs {
            settings = settings.with_runs(runs);
        }
        self.set.iter().fold(settings, |settings, (key, value)| settings.with_reading(key, value))
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) =
        text.split_once('=').ok_or("write it as KEY=VALUE; --help lists the readings")?;
    Ok((key.to_owned(), value.to_owned()))
}
