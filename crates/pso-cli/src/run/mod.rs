//! `pso run`

mod answers;
mod best;
mod checkpoint_file;
mod claim;
mod files;
mod log;
mod memory;
mod options;
mod problem;
mod program_options;
mod repeats;
mod solving;
mod summary;
mod usage;
mod watch;

use std::io::{IsTerminal, Write, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use answers::Answers;
use anyhow::anyhow;
use checkpoint_file::CheckpointFile;
use claim::Claim;
use log::Log;
pub(crate) use options::Options;
use problem::Problem;
use pso_core::{Algorithm, AnyAlgorithm, Checkpoint, Error, Outcome, Search, StopReason};
use pso_report::Recording;
use pso_variants::{recommended, recommended_for_constraints};
use solving::{Reserve, Solved, Trouble};
use summary::Summary;
use watch::Watch;

use crate::external::{self, Kind, locked};
use crate::failure::Failure;
use crate::interrupt;

const CHECKPOINT_EVERY: Duration = Duration::from_secs(1);

impl Options {
    pub(crate) fn solve(mut self) -> Result<(), Failure> {
        self.external.fair_integers = true;
        self.run([|| AnyAlgorithm::new(pso_auto::Auto::default()); 2])
    }

    pub(crate) fn execute(self) -> Result<(), Failure> {
        if self.choice.is_open() && stderr().is_terminal() {
            _ = writeln!(
                stderr(),
                "note: `pso solve` takes the same flags, and usually finds better points than this swarm"
            );
        }
        self.run([recommended, recommended_for_constraints])
    }

    /// `defaults` are the algorithms without constraints and with them.
    fn run(mut self, defaults: [fn() -> AnyAlgorithm; 2]) -> Result<(), Failure> {
        let filed = self.take_problem_file().map_err(Failure::usage)?;
        let problem = Problem::new(&self, filed).map_err(Failure::usage)?;
        let default = defaults[usize::from(problem.has_constraints())];
        let algorithm = self.choice.algorithm(default).map_err(Failure::usage)?;
        let starts = self.start_points(&problem).map_err(Failure::usage)?;
        self.check_usage(&algorithm, &problem).map_err(Failure::usage)?;
        self.outputs().try_for_each(|(_, path)| files::check_writable(path))?;
        let _claims = [&self.checkpoint, &self.log]
            .into_iter()
            .flatten()
            .map(|path| Claim::new(path))
            .collect::<Result<Vec<_>, _>>()?;
        let (file, resumed) = self
            .checkpoint
            .as_deref()
            .map(|path| CheckpointFile::open(path, self.noisy))
            .transpose()?
            .unzip();
        let log = self
            .log
            .as_deref()
            .map(|path| Log::open(path, problem.columns().0, problem.columns().1))
            .transpose()
            .map_err(Failure::usage)?;
        if let Some((program, file)) = problem.program().zip(file.as_ref()) {
            *program.failures() = file.failures();
        }

        interrupt::catch()?;
        let (whole, file, resumed) =
            (self.budget(problem.bounds().dim()), file.map(Mutex::new), resumed.flatten());
        let (watch, recording) =
            (Watch::new(problem.goal, whole), self.animate.as_ref().map(|_| Recording::default()));
        resumed.iter().for_each(|checkpoint| {
            _ = checkpoint.with_progress(problem.goal, |progress| watch.resume(progress))
        });
        let leaders = self.noisy.then(Mutex::default);
        let answers = Answers {
            goal: problem.goal,
            watch: &watch,
            file: file.as_ref(),
            log: log.map(Mutex::new),
            recording: recording.as_ref(),
            leaders,
        };
        let search = self.search(&problem, &answers, resumed.as_ref()).with_start_points(starts);
        let reserve = Reserve {
            repeats: whole.max_evaluations().map(repeats::of_budget),
            deadline: whole.max_time().and_then(|time| Instant::now().checked_add(time)),
            seed: self.seed(),
        };
        let summary = Summary { options: &self, problem: &problem, algorithm: &algorithm };
        let give_up = |best: Option<best::Best>| {
            _ = best.map(|best| summary.print(&best, None, Some(&Trouble::Interrupted)));
            _ = writeln!(stderr(), "Interrupted.{}", self.advice());
            external::end_all_and_exit(interrupt::STATUS)
        };
        let Solved { outcome, best, trouble } = watch.during(problem.program(), give_up, || {
            problem.solve(search, &algorithm, &answers, reserve)
        });

        let is_outage = matches!(
            trouble,
            Some(Trouble::Program(_, Kind::Outage) | Trouble::Search(Error::NoFiniteValue { .. }))
        );
        file.iter().filter(|_| is_outage).for_each(|file| _ = locked(file).forget_last_failures());
        let printed =
            best.map_or(Ok(()), |best| summary.print(&best, outcome.as_ref(), trouble.as_ref()));
        let has_ended =
            outcome.as_ref().is_some_and(|outcome| outcome.stop_reason() != StopReason::Unfinished);
        let drawn = outcome.map_or(Ok(()), |outcome| {
            self.draw(&problem, &algorithm, &outcome, recording.as_ref())
        });
        trouble.map_or(drawn.map_err(Failure::from).and(printed), |trouble| {
            Err(self.failure(trouble, &problem, has_ended))
        })
    }

    fn search<'a>(
        &self,
        problem: &'a Problem,
        answers: &'a Answers<'_>,
        resumed: Option<&'a Checkpoint>,
    ) -> Search<'a> {
        let mut search = Search::new(self.budget_of_the_search(problem.bounds().dim()))
            .with_seed(self.seed())
            .with_objective_name(&problem.identity)
            .stop_when(|progress| answers.watch.after_iteration(progress));
        if self.cache {
            search = search.with_cache();
        }
        if self.plot.is_some() {
            search = search.with_trace();
        }
        if let Some(recording) = answers.recording {
            search = search.with_observer(recording);
        }
        if let Some(file) = answers.file {
            let (program, mut has_begun) = (problem.program(), problem.program().is_none());
            search = if has_begun { search } else { search.saving_at_start() };
            search = search.with_checkpoints(CHECKPOINT_EVERY, move |checkpoint| {
                if !std::mem::replace(&mut has_begun, true) {
                    locked(file).begin(checkpoint);
                    return Ok(());
                }
                locked(file).advance(
                    checkpoint,
                    program.map(|program| program.failures().clone()).unwrap_or_default(),
                )
            });
        }
        resumed.into_iter().fold(search, Search::resuming)
    }

    fn draw(
        &self,
        problem: &Problem,
        algorithm: &AnyAlgorithm,
        outcome: &Outcome,
        recording: Option<&Recording>,
    ) -> anyhow::Result<()> {
        self.plot.iter().try_for_each(|path| {
            files::write_plot(path, problem.title(), algorithm.name(), outcome)
        })?;
        let Some((path, recording)) = self.animate.as_ref().zip(recording) else { return Ok(()) };
        let title = format!("{} on {}", algorithm.name(), problem.title());
        files::write_picture(
            path,
            &recording.gif(&title, problem.bounds(), problem.function(), outcome)?,
        )
    }

    fn advice(&self) -> String {
        let saved = self.checkpoint.as_ref().filter(|path| path.exists());
        saved.map_or(String::new(), |path| {
            format!("\nThe same command carries on from {}.", path.display())
        })
    }

    fn failure(&self, trouble: Trouble, problem: &Problem, has_ended: bool) -> Failure {
        let first_failure = problem.program().and_then(|program| program.failures().first.clone());
        match (trouble, &self.checkpoint, first_failure) {
            (Trouble::Interrupted, ..) => Failure::Interrupted(self.advice()),
            (Trouble::Program(error, Kind::Misaligned), Some(path), _)
                if path.exists() && !has_ended =>
            {
                Failure::Failed(anyhow!(
                    "{error}\nIf it has done so from the start, delete {}. Otherwise the same command carries on from it.",
                    path.display()
                ))
            }
            (Trouble::Program(error, Kind::Misaligned), Some(path), _) if path.exists() => {
                let aside = files::put_aside(path).unwrap_or_else(|_| path.clone());
                Failure::Failed(anyhow!(
                    "{error}\nSo the checkpoint cannot be trusted, and a new search should not use it. It is now {}.",
                    aside.display()
                ))
            }
            (Trouble::Program(error, kind), ..) => {
                let skipping = if kind == Kind::OfOnePoint {
                    "\nIf only some points fail, --on-failure skip goes past them."
                } else {
                    ""
                };
                Failure::Failed(anyhow!("{error}{}{skipping}", self.advice()))
            }
            (Trouble::Search(error @ Error::OtherCheckpoint { .. }), Some(path), _) => {
                Failure::Failed(anyhow::Error::new(error).context(checkpoint_file::refusal(path)))
            }
            (Trouble::Search(error @ Error::NoFiniteValue { .. }), _, Some(first)) => {
                Failure::Failed(anyhow!("{error}\nThe first failure was {first}"))
            }
            (
                Trouble::Search(
                    error @ (Error::NoFiniteValue { .. }
                    | Error::Save { .. }
                    | Error::Objective { .. }),
                ),
                ..,
            ) => Failure::Failed(error.into()),
            (Trouble::Search(error), ..) => Failure::usage(error),
        }
    }
}
