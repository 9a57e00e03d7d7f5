//! What `pso run` refuses before it starts a program.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use pso_core::{AnyAlgorithm, Feature};

use super::options::Options;
use super::problem::Problem;
use super::repeats::LEAST_REPEATS;
use super::{files, log, memory};
use crate::point;

impl Options {
    /// Each file to write, with its flag.
    pub(super) fn outputs(&self) -> impl Iterator<Item = (&'static str, &PathBuf)> {
        let flags = [
            ("--checkpoint", &self.checkpoint),
            ("--log", &self.log),
            ("--plot", &self.plot),
            ("--animate", &self.animate),
        ];
        flags.into_iter().filter_map(|(flag, path)| Some((flag, path.as_ref()?)))
    }

    pub(super) fn start_points(&self, problem: &Problem) -> Result<Vec<Vec<f64>>> {
        let mut starts = Vec::new();
        for text in &self.start {
            let read = || match PathBuf::from(text) {
                path if path
                    .extension()
                    .is_some_and(|ending| ending.eq_ignore_ascii_case("csv")) =>
                {
                    let is_written = |log: &PathBuf| {
                        log.canonicalize()
                            .ok()
                            .is_some_and(|log| path.canonicalize().ok() == Some(log))
                    };
                    ensure!(
                        self.checkpoint.is_none() || !self.log.iter().any(is_written),
                        "it grows with this search, which could then not carry on: give --log another file"
                    );
                    log::start_points(&path, problem.columns().0, problem.columns().1, problem.goal)
                }
                _ => Ok(vec![one_point(text, problem)?]),
            };
            starts.extend(read().with_context(|| format!("--start {text}"))?);
        }
        Ok(starts)
    }

    pub(super) fn check_usage(&self, algorithm: &AnyAlgorithm, problem: &Problem) -> Result<()> {
        let dim = problem.bounds().dim();
        self.plot.iter().try_for_each(|path| files::plot_format(path).map(drop))?;
        if let Some(path) = &self.animate {
            let is_gif = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gif"));
            ensure!(is_gif, "--animate cannot be {}: end it in .gif", path.display());
            ensure!(
                dim == 2,
                "--animate draws two coordinates, and this problem has {dim}: use --dim 2, or --plot instead"
            );
        }
        for (n, (flag, path)) in self.outputs().enumerate() {
            let is_same =
                |other: &PathBuf| std::path::absolute(other).ok() == std::path::absolute(path).ok();
            if let Some((other, _)) = self.outputs().take(n).find(|earlier| is_same(earlier.1)) {
                bail!("{flag} and {other} name one file: give each its own");
            }
        }
        if self.noisy {
            let (budget, least) = (self.budget(dim), 2 * LEAST_REPEATS);
            ensure!(
                !self.cache,
                "--cache would give a noisy point the same answer each time: leave one of them out"
            );
            ensure!(
                budget.target().is_none(),
                "a lucky answer would reach the target of a noisy problem: leave --target out"
            );
            ensure!(
                budget.max_evaluations().is_none_or(|most| most >= least),
                "--noisy needs a budget for its repeats: give --evals at least {least}"
            );
            ensure!(
                self.checkpoint.is_none() || problem.program().is_some(),
                "--noisy keeps a checkpoint only for a program: leave --checkpoint out"
            );
        }
        // The search would find out only from the first answer, which may be costly.
        if problem.has_constraints() {
            Feature::Constraints.require(algorithm)?;
        }
        self.checkpoint
            .iter()
            .try_for_each(|_| memory::check_room_for_checkpoints(algorithm, problem.bounds()))
    }
}

/// A choice is given by its word.
fn one_point(text: &str, problem: &Problem) -> Result<Vec<f64>> {
    let mut fields: Vec<String> = text.split(',').map(String::from).collect();
    let variables =
        problem.program().into_iter().flat_map(|program| program.protocol.variables.iter());
    for (field, variable) in fields.iter_mut().zip(variables) {
        let Some(words) = variable.words() else { continue };
        let place = words.iter().position(|word| word == field.trim());
        *field = place
            .with_context(|| {
                format!(
                    "`{field}` is no word of {}: use one of {}",
                    variable.name(),
                    words.join(", ")
                )
            })?
            .to_string();
    }
    point::parse(fields.join(",").as_bytes(), problem.bounds().dim())?.context("it is empty")
}
