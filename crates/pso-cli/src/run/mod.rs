//! `pso run`

mod files;
mod options;
mod problem;
mod summary;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
pub(crate) use options::Options;
use problem::{Problem, Trouble};
use pso_core::{Algorithm, Error, Feature, Search, StopReason};
use pso_report::Recording;
use pso_variants::{recommended, recommended_for_constraints};

use crate::failure::Failure;
use crate::interrupt;

const CHECKPOINT_EVERY: Duration = Duration::from_secs(1);

impl Options {
    pub(crate) fn execute(self) -> Result<(), Failure> {
        let default =
            if self.external.has_constraints() { recommended_for_constraints } else { recommended };
        let algorithm = self.choice.algorithm(default).map_err(Failure::usage)?;
        let (problem, identity) = Problem::new(&self).map_err(Failure::usage)?;
        let dim = problem.bounds().dim();
        let starts = self.start_points(dim).map_err(Failure::usage)?;
        self.check_usage(&algorithm, dim).map_err(Failure::usage)?;
        let resumed = self.checkpoint.as_deref().map(files::read_checkpoint).transpose()?.flatten();
        self.outputs().try_for_each(|(_, path)| files::check_writable(path))?;

        interrupt::catch()?;
        let recording = self.animate.as_ref().map(|_| Recording::default());
        let mut search = Search::new(self.budget(dim))
            .with_seed(self.seed)
            .with_start_points(starts)
            .with_objective_name(&identity)
            .stop_when(|_| interrupt::is_requested());
        if self.plot.is_some() {
            search = search.with_trace();
        }
        if let Some(recording) = &recording {
            search = search.with_observer(recording);
        }
        if let Some(path) = &self.checkpoint {
            search = search.with_checkpoints(CHECKPOINT_EVERY, |checkpoint| {
                files::write_checkpoint(path, checkpoint)
            });
        }
        if let Some(checkpoint) = &resumed {
            search = search.resuming(checkpoint);
        }
        let (best, mut trouble) = problem.solve(search, &algorithm, recording.as_ref());
        if best.as_ref().is_some_and(|best| best.stop_reason() == StopReason::Callback) {
            trouble = Some(Trouble::Interrupted);
        }

        let shown = best.as_ref().map_or(Ok(()), |best| {
            let printed = self.print(&problem, &algorithm, best, trouble.as_ref());
            self.plot.iter().try_for_each(|path| {
                files::write_plot(path, problem.title(), algorithm.name(), best)
            })?;
            if let Some((path, recording)) = self.animate.as_ref().zip(recording.as_ref()) {
                let title = format!("{} on {}", algorithm.name(), problem.title());
                files::write_picture(
                    path,
                    &recording
                        .gif(&title, problem.bounds(), problem.function(), best)
                        .map_err(anyhow::Error::new)?,
                )?;
            }
            printed
        });
        trouble.map_or(shown, |trouble| Err(self.failure(trouble)))
    }

    /// Each file to write, with its flag.
    fn outputs(&self) -> impl Iterator<Item = (&'static str, &PathBuf)> {
        let flags = [
            ("--checkpoint", &self.checkpoint),
            ("--plot", &self.plot),
            ("--animate", &self.animate),
        ];
        flags.into_iter().filter_map(|(flag, path)| Some((flag, path.as_ref()?)))
    }

    fn check_usage(&self, algorithm: &impl Algorithm, dim: usize) -> Result<()> {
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
            if let Some((other, _)) = self.outputs().take(n).find(|earlier| earlier.1 == path) {
                bail!("{flag} and {other} name one file: give each its own");
            }
        }
        // The search would find out only from the first answer, which may be costly.
        if self.external.has_constraints() {
            Feature::Constraints.require(algorithm)?;
        }
        Ok(())
    }

    fn failure(&self, trouble: Trouble) -> Failure {
        let saved = self.checkpoint.as_ref().filter(|path| path.exists());
        let advice = saved.map_or(String::new(), |path| {
            format!("\nThe same command carries on from {}.", path.display())
        });
        match (trouble, saved) {
            (Trouble::Interrupted, _) => Failure::Interrupted(advice),
            (Trouble::Program(error), _) => Failure::Failed(anyhow::anyhow!("{error}{advice}")),
            (Trouble::Search(error @ Error::OtherCheckpoint { .. }), Some(path)) => {
                Failure::Failed(anyhow::Error::new(error).context(files::refusal(path)))
            }
            (Trouble::Search(error @ (Error::NoFiniteValue { .. } | Error::Save { .. })), _) => {
                Failure::Failed(error.into())
            }
            (Trouble::Search(error), _) => Failure::usage(error),
        }
    }
}
