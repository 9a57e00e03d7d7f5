//! Ask and tell. Between calls a search is only its checkpoint, so it can move to any thread or process.

use pso_core::{AnyAlgorithm, Checkpoint, Error, Outcome};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::refused;
use crate::objective::evaluations;
use crate::problem::{Problem, Settings};

#[pyclass(frozen, module = "pso_lab._native")]
pub(crate) struct AskTell {
    problem: Problem,
    checkpoint: Checkpoint,
    outcome: Result<Outcome, Error>,
    /// Empty once the search has ended.
    #[pyo3(get)]
    asked: Vec<Vec<f64>>,
}

#[pymethods]
impl AskTell {
    #[new]
    fn new(settings: Settings, saved: Option<&str>) -> PyResult<Self> {
        let resumed: Option<Checkpoint> =
            saved.map(serde_json::from_str).transpose().map_err(refused)?;
        Self::after(settings.problem(None)?, resumed.as_ref(), |_| Ok(())).map_err(refused)
    }

    /// The search after these answers.
    fn told(&self, answers: &Bound<'_, PyAny>) -> PyResult<Self> {
        let answers = evaluations(answers, self.problem.equality_tolerance)?;
        Self::after(self.problem.clone(), Some(&self.checkpoint), |search| search.tell(answers))
            .map_err(refused)
    }

    fn result<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.problem.result(py, self.outcome.as_ref().map_err(refused)?)
    }

    fn saved(&self) -> PyResult<String> {
        serde_json::to_string(&self.checkpoint).map_err(refused)
    }
}

impl AskTell {
    fn after(
        problem: Problem,
        resumed: Option<&Checkpoint>,
        step: impl FnOnce(&mut pso_core::AskTell<'_, AnyAlgorithm>) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let mut search =
            problem.search(resumed).ask_tell(problem.goal, &problem.algorithm, &problem.bounds)?;
        step(&mut search)?;
        Ok(Self {
            checkpoint: search.checkpoint()?,
            outcome: search.outcome(),
            asked: search.ask().unwrap_or_default().to_vec(),
            problem,
        })
    }
}
