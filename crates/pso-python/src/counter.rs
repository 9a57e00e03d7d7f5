//! The function that an optimiser in Python gets for one run.

use std::sync::{Mutex, PoisonError};

use numpy::{IntoPyArray, PyArray1, PyReadonlyArrayDyn};
use pso_cli::foreign::Visit;
use pyo3::prelude::*;

#[pyclass(frozen, module = "pso_lab._native")]
pub(crate) struct Counter(Mutex<Option<Visit>>);

/// Has `listener` run the optimiser. After an exception the run is not stored.
pub(crate) fn receive(visit: Visit, listener: &Bound<'_, PyAny>) -> PyResult<()> {
    let facts = (visit.algorithm.clone(), visit.bounds.clone(), visit.max_evaluations, visit.seed);
    let counter = Bound::new(listener.py(), Counter(Mutex::new(Some(visit))))?;
    let ended = listener.call_method1("visit", (&counter, facts));
    // A traceback may keep the counter alive.
    let visit = counter.get().0.lock().unwrap_or_else(PoisonError::into_inner).take();
    ended.map(|_| _ = visit.map(|visit| visit.points.send(None)))
}

#[pymethods]
impl Counter {
    /// Those of as many points as the run still takes.
    fn values<'py>(
        &self,
        py: Python<'py>,
        points: PyReadonlyArrayDyn<'py, f64>,
    ) -> Bound<'py, PyArray1<f64>> {
        let (visit, points) = (
            self.0.lock().unwrap_or_else(PoisonError::into_inner),
            points.as_array().iter().copied().collect(),
        );
        let answer = visit.as_ref().and_then(|visit| {
            visit.points.send(Some(points)).ok().and_then(|()| visit.values.recv().ok())
        });
        answer.unwrap_or_default().into_pyarray(py)
    }
}
