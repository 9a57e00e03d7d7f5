//! `pso run`

mod files;
mod options;
mod problem;
mod summary;

use std::time::Duration;

use anyhow::Result;
pub(crate) use options::Options;
use problem::{Problem, Trouble};
use pso_core::{Algorithm, Error, Feature, Search, StopReason};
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
        self.check_usage(&algorithm).map_err(Failure::usage)?;
        let resumed = self.checkpoint.as_deref().map(files::read_checkpoint).transpose()?.flatten();
        self.checkpoint
            .iter()
            .chain(&self.plot)
            .try_for_each(|path| files::check_writable(path))?;

        interrupt::catch()?;
        let mut search = Search::new(self.budget(dim))
            .with_seed(self.seed)
            .with_start_points(starts)
            .with_objective_name(&identity)
            .stop_when(|_| interrupt::is_requested());
        if self.plot.is_some() {
            search = search.with_trace();
        }
        if let Some(path) = &self.checkpoint {
            search = search.with_checkpoints(CHECKPOINT_EVERY, |checkpoint| {
                files::write_checkpoint(path, checkpoint)
            });
        }
        if let Some(checkpoint) = &resumed {
            search = search.resuming(checkpoint);
        }
        let (best, mut trouble) = problem.solve(search, &algorithm);
        if best.as_ref().is_some_and(|best| best.stop_reason() == StopReason::Callback) {
            trouble = Some(Trouble::Interrupted);
        }

        let shown = best.as_ref().map_or(Ok(()), |best| {
            let printed = self.print(&problem, &algorithm, best, trouble.as_ref());
            self.plot.iter().try_for_each(|path| {
                files::write_plot(path, problem.title(), algorithm.name(), best)
            })?;
            printed
        });
        trouble.map_or(shown, |trouble| Err(self.failure(trouble)))
    }

    fn check_usage(&self, algorithm: &impl Algorithm) -> Result<()> {
        self.plot.iter().try_for_each(|path| files::plot_format(path).map(drop))?;
        anyhow::ensure!(
            self.plot.is_none() || self.plot != self.checkpoint,
            "--plot and --checkpoint name one file: give each its own"
        );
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
