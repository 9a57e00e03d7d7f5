//! Who runs in which dimension, and the runs themselves.

use pso_cec2005::{FUNCTIONS, Problem, protocol};
use pso_core::{
    Algorithm, AnyAlgorithm, Benchmark, Budget, Observer, Progress, Search, derive_seed,
};
use rayon::prelude::*;

use super::{Leaderboard, Ranking};
use crate::{BiasAudit, Error};

/// Everybody runs in the first, the finalists also in the second.
pub(super) const DIMENSIONS: [usize; 2] = [10, 30];
/// The errors whose first hits make the runtime distributions.
pub(super) const TARGETS: [f64; 11] =
    [1e2, 1e1, 1e0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/// The protocol gives the functions of a group the same first points.
const GROUPS: [(usize, usize); 6] = [(1, 4), (9, 10), (15, 17), (18, 20), (21, 23), (24, 25)];
const QUICK_RUNS: usize = 2;
const QUICK_EVALUATIONS: u64 = 200;

/// One run under the protocol: a row of the leaderboard's `runs.csv`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields without a comment are those of a `Record`")]
pub struct ContestRun {
    pub algorithm: String,
    /// From 1 to 25.
    pub function: usize,
    pub dim: usize,
    pub run: usize,
    pub seed: u64,
    pub evaluations: u64,
    pub iterations: u64,
    pub best_value: f64,
    /// After 1e3, 1e4 and 1e5 evaluations, and at the end. A run that stops early keeps its last.
    pub errors: [f64; 4],
    /// The evaluations until the error first was at most 1e2, 1e1, ..., 1e-8, as far as it got.
    pub hits: Vec<u64>,
    pub success_evaluations: Option<u64>,
}

/// The algorithms of a leaderboard. Each keeps one setting on all functions.
#[derive(Clone, Debug)]
#[must_use]
pub struct Contest {
    pub(crate) algorithms: Vec<AnyAlgorithm>,
    /// So many of the best among these names go on to D = 30.
    finalists: Vec<(usize, Vec<String>)>,
    pub(crate) seed: u64,
    pub(crate) quick: bool,
}

impl Contest {
    /// All `algorithms` at D = 10, with seed 1.
    pub fn new(algorithms: Vec<AnyAlgorithm>) -> Self {
        Self { algorithms, finalists: Vec::new(), seed: 1, quick: false }
    }

    /// Runs at D = 30 too those `count` of the `candidates` that rank best at D = 10.
    pub fn with_finalists(mut self, count: usize, candidates: &[&str]) -> Self {
        self.finalists.push((
            count.min(candidates.len()),
            candidates.iter().map(|&name| name.to_owned()).collect(),
        ));
        self
    }

    /// Sets the master seed.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the runs few and short: a check that everything works, and no ranking.
    pub fn quick(self) -> Self {
        Self { quick: true, ..self }
    }

    /// How often [`run`](Self::run) reports a step: once per algorithm and function, and per audit.
    pub fn total_steps(&self) -> usize {
        self.algorithms.len() * (FUNCTIONS + 1)
            + FUNCTIONS * self.finalists.iter().map(|(count, _)| count).sum::<usize>()
    }

    /// Makes every run, and the bias audit of every algorithm, on the current rayon pool.
    pub fn run(&self, after_step: impl Fn() + Sync) -> Result<Leaderboard, Error> {
        let names = self.algorithms.iter().map(|algorithm| algorithm.name().to_owned());
        pso_text::check_names(names)?;
        self.finalists
            .iter()
            .flat_map(|(_, names)| names)
            .try_for_each(|name| self.algorithm(name).map(drop))?;
        let mut runs = self.round(self.algorithms.iter().collect(), DIMENSIONS[0], &after_step)?;
        let ranking = Ranking::new(&runs, DIMENSIONS[0]);
        let is_finalist = |algorithm: &&AnyAlgorithm| {
            self.finalists.iter().any(|(count, candidates)| {
                let ranked =
                    ranking.places.iter().filter(|place| candidates.contains(&place.algorithm));
                ranked.take(*count).any(|place| place.algorithm == algorithm.name())
            })
        };
        runs.extend(self.round(
            self.algorithms.iter().filter(is_finalist).collect(),
            DIMENSIONS[1],
            &after_step,
        )?);

        let audit = BiasAudit::default().with_seed(self.seed);
        let audit = if self.quick { audit.with_evaluations(QUICK_EVALUATIONS / 4) } else { audit };
        let bias = self.algorithms.iter().map(|algorithm| {
            Ok((algorithm.name().to_owned(), audit.run(algorithm).inspect(|_| after_step())?))
        });
        Ok(Leaderboard { runs, bias: bias.collect::<Result<_, Error>>()?, quick: self.quick })
    }

    /// Makes again the one run that `run` names, to check a stored result.
    pub fn repeat(&self, run: &ContestRun) -> Result<ContestRun, Error> {
        self.run_once(
            self.algorithm(&run.algorithm)?,
            &Problem::new(run.function, run.dim)?,
            run.run,
        )
    }

    pub(super) fn algorithm(&self, name: &str) -> Result<&AnyAlgorithm, Error> {
        let found = self.algorithms.iter().find(|algorithm| algorithm.name() == name);
        found.ok_or_else(|| {
            Error::Declaration(format!(
                "the contest has no algorithm `{name}`: add it or mend the name"
            ))
        })
    }

    fn round(
        &self,
        algorithms: Vec<&AnyAlgorithm>,
        dim: usize,
        after_step: &(impl Fn() + Sync),
    ) -> Result<Vec<ContestRun>, Error> {
        let runs = if self.quick { QUICK_RUNS } else { protocol::RUNS };
        let cells = (0..algorithms.len() * FUNCTIONS).into_par_iter().with_max_len(1).map(|n| {
            let problem = Problem::new(n % FUNCTIONS + 1, dim)?;
            let made = (0..runs)
                .map(|run| self.run_once(algorithms[n / FUNCTIONS], &problem, run))
                .collect::<Result<Vec<_>, _>>();
            made.inspect(|_| after_step())
        });
        Ok(cells.collect::<Result<Vec<_>, Error>>()?.concat())
    }

    fn run_once(
        &self,
        algorithm: &AnyAlgorithm,
        problem: &Problem,
        run: usize,
    ) -> Result<ContestRun, Error> {
        let (function, dim) = (problem.number(), problem.bounds().dim());
        let group = GROUPS
            .iter()
            .find(|(first, last)| (first..=last).contains(&&function))
            .map_or(function, |group| group.0);
        let seed = derive_seed(
            self.seed,
            &[
                algorithm.name(),
                &format!("cec2005-f{group}"),
                &dim.to_string(),
                &format!("run {run}"),
            ],
        );
        let evaluations = if self.quick {
            QUICK_EVALUATIONS
        } else {
            protocol::EVALUATIONS_PER_DIMENSION * dim as u64
        };
        let budget =
            Budget::evaluations(evaluations).with_target(problem.minimum() + protocol::FINAL_ERROR);
        let mut log = Log { problem, errors: [f64::INFINITY; 4], hits: Vec::new(), success: None };
        let outcome = Search::new(budget)
            .with_seed(seed)
            .with_observer(&mut log)
            .minimize_benchmark(algorithm, problem)?;
        Ok(ContestRun {
            algorithm: algorithm.name().to_owned(),
            function,
            dim,
            run,
            seed,
            evaluations: outcome.evaluations(),
            iterations: outcome.iterations(),
            best_value: outcome.best_value(),
            errors: log.errors,
            hits: log.hits,
            success_evaluations: log.success,
        })
    }
}

struct Log<'a> {
    problem: &'a Problem,
    errors: [f64; 4],
    hits: Vec<u64>,
    success: Option<u64>,
}

impl Observer for Log<'_> {
    fn after_improvement(&mut self, progress: &Progress<'_>) {
        let (value, minimum, now) =
            (progress.best_value(), self.problem.minimum(), progress.evaluations());
        let passed = protocol::CHECKPOINTS.partition_point(|&checkpoint| checkpoint < now);
        self.errors[passed..].fill(value - minimum);
        // The same sum as the budget's target, so that a run that stops there has hit it.
        self.hits.resize(TARGETS.partition_point(|target| value <= minimum + target), now);
        self.success = self.success.or((value <= minimum + self.problem.accuracy()).then_some(now));
    }
}
