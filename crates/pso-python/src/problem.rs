//! What is to be searched, and how: the fields of `_problem.Settings`.

use std::time::Duration;

use pso_cli::catalogue;
use pso_core::{
    Algorithm, AnyAlgorithm, Bounds, Budget, Checkpoint, Error, Feature, Goal, Outcome, Progress,
    Search,
};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::refused;

const EVALUATIONS_PER_DIMENSION: u64 = 1000;

#[derive(FromPyObject)]
pub(crate) struct Settings {
    lower: Vec<f64>,
    upper: Vec<f64>,
    integers: Vec<usize>,
    logarithmic: Vec<usize>,
    choices: Vec<usize>,
    starts: Vec<Vec<f64>>,
    algorithm: String,
    options: Vec<(String, String)>,
    max_evaluations: Option<u64>,
    max_iterations: Option<u64>,
    max_time: Option<f64>,
    target: Option<f64>,
    seed: u64,
    /// A seed that was drawn gives way to that of a checkpoint.
    is_seed_drawn: bool,
    maximize: bool,
    cache: bool,
    constraints: String,
    wants_batches: bool,
    equality_tolerance: f64,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) algorithm: AnyAlgorithm,
    pub(crate) bounds: Bounds,
    pub(crate) goal: Goal,
    pub(crate) equality_tolerance: f64,
    budget: Budget,
    seed: u64,
    starts: Vec<Vec<f64>>,
    cache: bool,
    constraints: String,
}

pub(crate) fn algorithm(name: &str, options: &[(String, String)]) -> anyhow::Result<AnyAlgorithm> {
    let mut algorithm = catalogue::algorithm(name)?;
    options.iter().try_for_each(|(key, value)| catalogue::set(&mut algorithm, key, value))?;
    Ok(algorithm)
}

impl Settings {
    pub(crate) fn problem(self, resumed: Option<&Checkpoint>) -> PyResult<Problem> {
        let mut algorithm = algorithm(&self.algorithm, &self.options).map_err(refused)?;
        // As scipy's `updating` gives way to `workers` and `vectorized`.
        if self.wants_batches
            && !algorithm.supports(Feature::Batches)
            && self.options.iter().all(|(key, _)| key != "update")
        {
            _ = algorithm.set("update", "swarm");
        }
        Ok(Problem {
            algorithm,
            bounds: self.bounds().map_err(refused)?,
            goal: if self.maximize { Goal::Maximize } else { Goal::Minimize },
            equality_tolerance: self.equality_tolerance,
            budget: self.budget().map_err(refused)?,
            seed: resumed
                .filter(|_| self.is_seed_drawn)
                .and_then(Checkpoint::seed)
                .unwrap_or(self.seed),
            starts: self.starts,
            cache: self.cache,
            constraints: self.constraints,
        })
    }

    fn bounds(&self) -> Result<Bounds, Error> {
        Bounds::new(&*self.lower, &*self.upper)?
            .with_fair_integers(self.integers.clone())?
            .with_choices(self.choices.clone())?
            .with_log_scale(self.logarithmic.clone())
    }

    fn budget(&self) -> Result<Budget, Error> {
        let usual = EVALUATIONS_PER_DIMENSION * self.lower.len() as u64;
        let mut budget = match (self.max_evaluations, self.max_iterations) {
            (None, Some(iterations)) => Budget::iterations(iterations),
            (evaluations, iterations) => iterations
                .into_iter()
                .fold(Budget::evaluations(evaluations.unwrap_or(usual)), Budget::with_iterations),
        };
        if let Some(seconds) = self.max_time {
            let time = Duration::try_from_secs_f64(seconds);
            budget = budget.with_time(
                time.map_err(|_| Error::invalid_value("max_time", seconds, "seconds above 0"))?,
            );
        }
        Ok(self.target.into_iter().fold(budget, Budget::with_target))
    }
}

impl Problem {
    pub(crate) fn search<'a>(&self, resumed: Option<&'a Checkpoint>) -> Search<'a> {
        let search = Search::new(self.budget).with_seed(self.seed).with_start_points(&self.starts);
        let limits = format!(
            "a function with constraints from {}, within {}",
            self.constraints, self.equality_tolerance
        );
        let search =
            if self.constraints.is_empty() { search } else { search.with_objective_name(&limits) };
        resumed
            .into_iter()
            .fold(if self.cache { search.with_cache() } else { search }, Search::resuming)
    }

    /// The fields of a result that are Rust's.
    pub(crate) fn result<'py>(
        &self,
        py: Python<'py>,
        outcome: &Outcome,
    ) -> PyResult<Bound<'py, PyDict>> {
        let result = PyDict::new(py);
        result.set_item("x", outcome.best_position())?;
        result.set_item("fun", outcome.best_value())?;
        result.set_item("nfev", outcome.evaluations())?;
        result.set_item("nit", outcome.iterations())?;
        result.set_item("violation", outcome.violation())?;
        result.set_item("stop_reason", serde_json::json!(outcome.stop_reason()).as_str())?;
        result.set_item("found_by", outcome.found_by())?;
        result.set_item("seed", self.seed)?;
        result.set_item("algorithm", self.algorithm.name())?;
        result.set_item("options", self.algorithm.settings())?;
        Ok(result)
    }
}

/// The arguments of `_result.intermediate`.
pub(crate) fn so_far(progress: &Progress<'_>) -> (Vec<f64>, f64, u64, u64, f64) {
    (
        progress.best_position().to_vec(),
        progress.best_value(),
        progress.evaluations(),
        progress.iteration(),
        progress.violation(),
    )
}
