//! The flags of `pso run`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, value_parser};
use pso_core::{Bounds, Budget};

use crate::choice::Choice;
use crate::external::{Layout, Protocol};
use crate::{point, ranges};

const EVALUATIONS_PER_DIMENSION: u64 = 1000;
const PROGRAM: &str = "Your own program";
const STOPPING: &str = "When to stop";
const EXAMPLES: &str = "\
Examples:
  pso run --algorithm pso --function cec2005-f9 --dim 10 --evals 100000 --seed 1
  pso run --algorithm pso --function ackley --dim 2 --animate swarm.gif
  pso run --command 'python3 model.py' --bounds=-5:5 --dim 3 --evals 2000 --jobs 2

The program reads a point per line, with blanks between the coordinates, and answers with a line
that holds the value. It has to flush each answer.

Exit status: 0 done; 1 failed; 2 wrong usage; 130 interrupted. The best point so far is printed
after a failure or Ctrl-C too.";

/// Minimise a built-in function, or the answer of your own program
#[derive(Args)]
#[command(allow_negative_numbers = true, after_help = EXAMPLES)]
pub(crate) struct Options {
    #[command(flatten)]
    pub(super) choice: Choice,

    /// A name from `pso list functions`
    #[arg(
        long,
        value_name = "NAME",
        required_unless_present = "command",
        requires = "dim",
        conflicts_with = "External"
    )]
    pub(super) function: Option<String>,

    /// The number of coordinates; 2, 10, 30 or 50 for CEC 2005, 10, 30, 50 or 100 for 2017, and 10 or 20 for 2022
    #[arg(long, value_name = "D")]
    pub(super) dim: Option<usize>,

    /// Switch off the noise of a noisy function
    #[arg(long, conflicts_with = "command")]
    pub(super) no_noise: bool,

    /// Move the function's optimum to this point of its box, such as 2,-1.5
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, conflicts_with = "command")]
    pub(super) optimum: Option<String>,

    /// The same seed gives the same bits
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub(super) seed: u64,

    /// A point to evaluate first, such as 1,2.5; may be repeated
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    start: Vec<String>,

    /// Save the search in this file as it goes, and carry on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub(super) checkpoint: Option<PathBuf>,

    /// Draw the best value over the evaluations, as .svg or .png
    #[arg(long, value_name = "FILE")]
    pub(super) plot: Option<PathBuf>,

    /// Show the points of a 2-D search over the function's contour lines, as a .gif
    #[arg(long, value_name = "FILE")]
    pub(super) animate: Option<PathBuf>,

    /// Print one JSON object, with the settings too
    #[arg(long)]
    pub(super) json: bool,

    #[command(flatten)]
    pub(super) external: External,

    /// The budget: exactly this many evaluations [default: 1000 D, unless --iterations is given]
    #[arg(long, value_name = "N", help_heading = STOPPING)]
    evals: Option<u64>,

    /// So many iterations after the first population
    #[arg(long, value_name = "N", help_heading = STOPPING)]
    iterations: Option<u64>,

    /// A feasible value at least this good
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, help_heading = STOPPING)]
    target: Option<f64>,

    /// So many iterations in a row without a gain
    #[arg(long, value_name = "N", help_heading = STOPPING)]
    stall: Option<u64>,

    /// The gain that --stall still counts as none
    #[arg(long, value_name = "VALUE", default_value_t = 0.0, requires = "stall", help_heading = STOPPING)]
    stall_tolerance: f64,

    /// Start no evaluation after this much time
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = STOPPING)]
    max_time: Option<Duration>,
}

#[derive(Args)]
pub(super) struct External {
    /// A shell command, started once for each job
    #[arg(long, value_name = "CMD", requires = "bounds", help_heading = PROGRAM)]
    command: Option<String>,

    /// A range for each coordinate, or one for all with --dim
    #[arg(long, value_name = "L:U,L:U,...", allow_hyphen_values = true, help_heading = PROGRAM)]
    bounds: Option<String>,

    /// Coordinates, counted from 0, that take whole numbers: such as 0,2, or all
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = PROGRAM)]
    integer: Vec<String>,

    /// Seek the greatest value
    #[arg(long, help_heading = PROGRAM)]
    pub(super) maximize: bool,

    /// So many numbers follow the value, each to be at most 0
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = PROGRAM)]
    constraints: u16,

    /// So many follow those, each to be 0
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = PROGRAM)]
    equalities: u16,

    /// How far from 0 an equality may be
    #[arg(long, value_name = "VALUE", default_value_t = 1e-4, requires = "equalities", help_heading = PROGRAM)]
    equality_tolerance: f64,

    /// Start the command for each point, with the coordinates as its last arguments
    #[arg(long, help_heading = PROGRAM)]
    per_point: bool,

    /// Copies that run at once; they change no result
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=1024), help_heading = PROGRAM)]
    pub(super) jobs: u16,

    /// Fail if one answer takes longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = PROGRAM)]
    timeout: Option<Duration>,
}

impl Options {
    pub(super) fn budget(&self, dim: usize) -> Budget {
        let mut budget = match (self.evals, self.iterations) {
            (Some(evaluations), Some(iterations)) => {
                Budget::evaluations(evaluations).with_iterations(iterations)
            }
            (None, Some(iterations)) => Budget::iterations(iterations),
            (evaluations, None) => {
                Budget::evaluations(evaluations.unwrap_or(EVALUATIONS_PER_DIMENSION * dim as u64))
            }
        };
        budget = self.target.map_or(budget, |target| budget.with_target(target));
        budget =
            self.stall.map_or(budget, |window| budget.with_stall(window, self.stall_tolerance));
        self.max_time.map_or(budget, |time| budget.with_time(time))
    }

    pub(super) fn start_points(&self, dim: usize) -> Result<Vec<Vec<f64>>> {
        let parse = |text: &String| {
            point::parse(text.as_bytes(), dim)
                .and_then(|point| point.context("it is empty"))
                .with_context(|| format!("--start {text}"))
        };
        self.start.iter().map(parse).collect()
    }
}

impl External {
    pub(super) fn has_constraints(&self) -> bool {
        self.constraints > 0 || self.equalities > 0
    }

    pub(super) fn problem(&self, dim: Option<usize>) -> Result<(Protocol, Bounds)> {
        let (command, text) = self
            .command
            .clone()
            .zip(self.bounds.as_ref())
            .context("give --command and --bounds")?;
        ensure!(!command.trim().is_empty(), "--command is empty: give the program to run");
        let tolerance = self.equality_tolerance;
        ensure!(
            (0.0..f64::INFINITY).contains(&tolerance),
            "--equality-tolerance cannot be {tolerance}: use a finite number of at least 0"
        );
        let bounds = ranges::bounds(&ranges::parse(text).context("--bounds")?, dim)?;
        let mut integers = Vec::new();
        for word in &self.integer {
            match word.trim().parse::<usize>() {
                Ok(coordinate) => integers.push(coordinate),
                Err(_) if word.trim().eq_ignore_ascii_case("all") => {
                    integers.extend(0..bounds.dim())
                }
                Err(_) => bail!(
                    "--integer cannot be `{word}`: use coordinates counted from 0, such as 0,2, or all"
                ),
            }
        }
        let bounds = bounds.with_integers(integers)?;
        let layout = Layout {
            inequalities: self.constraints.into(),
            equalities: self.equalities.into(),
            tolerance,
        };
        let integers = bounds.integers().to_vec();
        Ok((
            Protocol {
                command,
                folder: None,
                per_point: self.per_point,
                timeout: self.timeout,
                layout,
                integers,
            },
            bounds,
        ))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .trim()
        .trim_end_matches('s')
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("use a number of seconds above 0, such as 0.5")
}
