//! One whole search.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use pso_core::{Cause, Checkpoint, Failure, Feature, Outcome, Progress, Search};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::refused;
use crate::function::Function;
use crate::objective::Objective;
use crate::problem::{Problem, Settings, so_far};

const CHECKPOINT_EVERY: Duration = Duration::from_secs(1);
const SIGNALS_EVERY: Duration = Duration::from_millis(50);

#[derive(FromPyObject)]
pub(crate) enum Target {
    BuiltIn(Py<Function>),
    Python(Py<Objective>),
}

type Ending<'py> = (Option<Bound<'py, PyDict>>, Option<PyErr>);

/// The best point, if there is one, and the exception that ended the search, if one did.
#[pyfunction]
pub(crate) fn minimize<'py>(
    py: Python<'py>,
    target: Target,
    settings: Settings,
    callback: Option<Py<PyAny>>,
    checkpoint: Option<PathBuf>,
    is_parallel: bool,
) -> PyResult<Ending<'py>> {
    let resumed = checkpoint.as_deref().map(read).transpose()?.flatten();
    let problem = settings.problem(resumed.as_ref())?;
    if is_parallel {
        Feature::Batches.require(&problem.algorithm).map_err(refused)?;
    }
    let watch = Watch { callback, checkpoint, error: OnceLock::new() };
    let (Problem { algorithm, bounds, goal, equality_tolerance, .. }, search) =
        (&problem, || watch.over(problem.search(resumed.as_ref())));
    let ended: Result<Outcome, Failure<PyErr>> = match &target {
        Target::BuiltIn(function) => {
            let function = &*function.get().benchmark;
            py.detach(|| {
                search()
                    .with_objective_name(function.name())
                    .minimize_benchmark(algorithm, function)
                    .map_err(Failure::from)
            })
        }
        Target::Python(objective) if objective.get().takes_rows() => {
            search().optimize_batches(*goal, algorithm, bounds, |points| {
                objective.get().many(py, points, *equality_tolerance)
            })
        }
        Target::Python(objective) => search().optimize(*goal, algorithm, bounds, |point| {
            objective.get().one(py, point, *equality_tolerance)
        }),
    };
    let (best, error) = match ended {
        Ok(outcome) => (Some(outcome), None),
        Err(Failure { cause: Cause::Objective { error, .. }, best, .. }) => {
            (best.map(|best| *best), Some(error))
        }
        Err(failure) => (failure.best.as_deref().cloned(), Some(refused(failure))),
    };
    Ok((
        best.map(|best| problem.result(py, &best)).transpose()?,
        watch.error.into_inner().or(error),
    ))
}

struct Watch {
    callback: Option<Py<PyAny>>,
    checkpoint: Option<PathBuf>,
    /// From the callback, or Ctrl-C.
    error: OnceLock<PyErr>,
}

impl Watch {
    fn over<'a>(&'a self, search: Search<'a>) -> Search<'a> {
        let mut looked = Instant::now();
        let search = search.stop_when(move |progress| {
            if self.callback.is_none() && looked.elapsed() < SIGNALS_EVERY {
                return false;
            }
            looked = Instant::now();
            Python::attach(|py| self.wants_to_stop(py, progress))
                .unwrap_or_else(|error| self.error.set(error).is_ok())
        });
        self.checkpoint.iter().fold(search, |search, path| {
            search.with_checkpoints(CHECKPOINT_EVERY, |checkpoint| write(path, checkpoint))
        })
    }

    fn wants_to_stop(&self, py: Python<'_>, progress: &Progress<'_>) -> PyResult<bool> {
        py.check_signals()?;
        self.callback
            .as_ref()
            .map_or(Ok(false), |callback| callback.bind(py).call1(so_far(progress))?.is_truthy())
    }
}

/// Also finds out, before any costly evaluation, whether it can be written.
fn read(path: &Path) -> PyResult<Option<Checkpoint>> {
    let refuse = |cause: &dyn std::fmt::Display| {
        refused(format!(
            "cannot use the checkpoint {} ({cause}): name another file",
            path.display()
        ))
    };
    beside(path).map_err(|cause| refuse(&cause))?;
    match fs::read(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        bytes => serde_json::from_slice(&bytes.map_err(|cause| refuse(&cause))?)
            .map(Some)
            .map_err(|cause| refuse(&cause)),
    }
}

fn write(path: &Path, checkpoint: &Checkpoint) -> io::Result<()> {
    let mut file = beside(path)?;
    file.write_all(&serde_json::to_vec_pretty(checkpoint)?)?;
    file.as_file().sync_all()?;
    Ok(file.persist(path).map(drop)?)
}

fn beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let path = std::path::absolute(path)?;
    tempfile::Builder::new()
        .prefix(".pso-")
        .make_in(path.parent().unwrap_or(&path), |path| fs::File::create_new(path))
}
