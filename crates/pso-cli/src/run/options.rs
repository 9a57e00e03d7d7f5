//! The flags of `pso run`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use clap::Args;
use pso_core::Budget;

use super::program_options::External;
use super::repeats;
use crate::choice::Choice;
use crate::external::Protocol;
use crate::problem_file::ProblemFile;
use crate::study::read_bytes;
use crate::values::{count, seconds};

const EVALUATIONS_PER_DIMENSION: u64 = 1000;
const STOPPING: &str = "When to stop";
const EXAMPLES: &str = "\
Examples:
  pso run --algorithm pso --function cec2005-f9 --dim 10 --evals 100000 --seed 1
  pso run --algorithm pso --function ackley --dim 2 --animate swarm.gif
  pso run --command 'python3 model.py' --bounds=-5:5 --dim 3 --evals 2000 --jobs 2

The program reads a point per line, with blanks between the coordinates, and answers with a line
that holds the value. It has to flush each answer.

A file for --problem:
  command = \"./simulate --rate {rate} --fins {fins} --metal {metal} --length {length}\"
  constraints = [\"stress\"]
  [variables]
  length = [0.5, 2]
  rate = { log = [1e-6, 1] }
  fins = { integer = [1, 40] }
  metal = { choice = [\"steel\", \"copper\"] }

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
        required_unless_present_any = ["command", "problem"],
        requires = "dim",
        conflicts_with = "External"
    )]
    pub(super) function: Option<String>,

    /// The number of coordinates; 2, 10, 30 or 50 for CEC 2005, 10, 30, 50 or 100 for 2017, and 10 or 20 for 2022
    #[arg(long, value_name = "D", value_parser = count::<usize>)]
    pub(super) dim: Option<usize>,

    /// Switch off the noise of a noisy function
    #[arg(long, conflicts_with_all = ["command", "problem"])]
    pub(super) no_noise: bool,

    /// Move the function's optimum to this point of its box, such as 2,-1.5
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, conflicts_with_all = ["command", "problem"])]
    pub(super) optimum: Option<String>,

    /// The same seed gives the same bits [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// A point to evaluate first, such as 1,2.5, or the .csv file of a --log for its ten best; may be repeated
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub(super) start: Vec<String>,

    /// Save the search in this file as it goes, and carry on from it if it exists
    #[arg(long, value_name = "FILE")]
    pub(super) checkpoint: Option<PathBuf>,

    /// Write every point, answer, status and duration to this file as it happens
    #[arg(long, value_name = "FILE.csv")]
    pub(super) log: Option<PathBuf>,

    /// Ask no point twice, and end when nothing is left to ask
    #[arg(long)]
    pub(super) cache: bool,

    /// The answers are noisy: spend a fifth of the budget on repeats, and give a mean with its standard error
    #[arg(long)]
    pub(super) noisy: bool,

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
    #[arg(long, value_name = "N", value_parser = count::<u64>, help_heading = STOPPING)]
    evals: Option<u64>,

    /// So many iterations after the first population
    #[arg(long, value_name = "N", value_parser = count::<u64>, help_heading = STOPPING)]
    iterations: Option<u64>,

    /// A feasible value at least this good
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, help_heading = STOPPING)]
    target: Option<f64>,

    /// So many iterations in a row without a gain
    #[arg(long, value_name = "N", value_parser = count::<u64>, help_heading = STOPPING)]
    stall: Option<u64>,

    /// The gain that --stall still counts as none
    #[arg(long, value_name = "VALUE", default_value_t = 0.0, requires = "stall", help_heading = STOPPING)]
    stall_tolerance: f64,

    /// Start no evaluation after this much time
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = STOPPING)]
    max_time: Option<Duration>,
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

    /// Leaves a noisy problem the share of its repeats.
    pub(super) fn budget_of_the_search(&self, dim: usize) -> Budget {
        let mut budget = self.budget(dim);
        if self.noisy {
            budget = budget
                .max_evaluations()
                .map_or(budget, |most| budget.with_evaluations(most - repeats::of_budget(most)));
            budget = budget.max_time().map_or(budget, |time| budget.with_time(time - time / 5));
        }
        budget
    }

    pub(super) fn seed(&self) -> u64 {
        self.seed.unwrap_or(0)
    }

    /// Fills in what the flags leave open from the file of `--problem`, and returns its program.
    pub(super) fn take_problem_file(&mut self) -> Result<Option<Protocol>> {
        let Some(path) = self.external.problem.clone() else { return Ok(None) };
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let file = read_bytes(&path)
            .and_then(|bytes| ProblemFile::parse(&bytes, folder))
            .with_context(|| path.display().to_string())?;
        (self.cache, self.noisy) = (self.cache || file.cache, self.noisy || file.noisy);
        self.external.maximize |= file.maximize;
        self.external.jobs = self.external.jobs.or(file.jobs);
        (self.evals, self.target, self.seed) =
            (self.evals.or(file.evaluations), self.target.or(file.target), self.seed.or(file.seed));
        (self.checkpoint, self.log) =
            (self.checkpoint.take().or(file.checkpoint), self.log.take().or(file.log));
        Ok(Some(file.protocol))
    }
}
