//! A test function.

use std::sync::{Mutex, PoisonError};

use numpy::{IntoPyArray, PyArray1, PyReadonlyArrayDyn};
use pso_cli::catalogue;
use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Context, derive_seed};
use pyo3::prelude::*;

use crate::errors::refused;

/// Between looks for Ctrl-C.
const NUMBERS_AT_ONCE: usize = 1 << 16;

#[pyclass(frozen, module = "pso_lab._native")]
pub(crate) struct Function {
    pub(crate) benchmark: Box<dyn Benchmark>,
    seed: u64,
    instructions: InstructionSet,
    /// The idle ones, and how many more have been made. Threads that evaluate at once each need their own.
    contexts: Mutex<(Vec<Context>, usize)>,
}

#[pymethods]
impl Function {
    #[new]
    fn new(name: &str, dim: usize, noise: bool, seed: u64) -> PyResult<Self> {
        let instructions = InstructionSet::active().map_err(refused)?;
        let contexts = Mutex::new((vec![Context::new(seed, instructions)], 0));
        Ok(Self {
            benchmark: catalogue::function(name, dim, noise).map_err(refused)?,
            seed,
            instructions,
            contexts,
        })
    }

    /// Its name, its ranges, its minimum and the place of that.
    fn facts(&self) -> (&str, Vec<(f64, f64)>, f64, Option<&[f64]>) {
        let (function, start) = (&self.benchmark, self.benchmark.bounds().start());
        let ranges = start.lower().iter().copied().zip(start.upper().iter().copied());
        (function.name(), ranges.collect(), function.minimum(), function.known_optimum())
    }

    fn one(&self, py: Python<'_>, point: PyReadonlyArrayDyn<'_, f64>) -> PyResult<f64> {
        let (point, dim) = (point.as_array(), self.benchmark.bounds().dim());
        if point.shape() != [dim] {
            return Err(refused(format!(
                "the point has the shape {:?}: give {dim} numbers, or give rows of points to batch()",
                point.shape()
            )));
        }
        let point =
            point.as_slice().map_or_else(|| point.iter().copied().collect(), <[f64]>::to_vec);
        Ok(py.detach(|| self.with_context(|context| self.benchmark.evaluate(&point, context))))
    }

    fn batch<'py>(
        &self,
        py: Python<'py>,
        rows: PyReadonlyArrayDyn<'py, f64>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (rows, dim, mut values) = (rows.as_array(), self.benchmark.bounds().dim(), Vec::new());
        if rows.ndim() != 2 || rows.shape()[1] != dim {
            return Err(refused(format!(
                "the points have the shape {:?}: give a row of {dim} numbers for each",
                rows.shape()
            )));
        }
        for piece in rows.axis_chunks_iter(numpy::ndarray::Axis(0), NUMBERS_AT_ONCE.div_ceil(dim)) {
            py.check_signals()?;
            // Another thread may write to the array once the GIL is released.
            let points =
                piece.as_slice().map_or_else(|| piece.iter().copied().collect(), <[f64]>::to_vec);
            py.detach(|| {
                self.with_context(|context| {
                    values.extend(
                        points.chunks(dim).map(|point| self.benchmark.evaluate(point, context)),
                    )
                })
            });
        }
        Ok(values.into_pyarray(py))
    }
}

impl Function {
    fn with_context<T>(&self, work: impl FnOnce(&mut Context) -> T) -> T {
        let contexts = || self.contexts.lock().unwrap_or_else(PoisonError::into_inner);
        let mut context = {
            let (idle, made) = &mut *contexts();
            idle.pop().unwrap_or_else(|| {
                *made += 1;
                Context::new(derive_seed(self.seed, &[&made.to_string()]), self.instructions)
            })
        };
        let result = work(&mut context);
        contexts().0.push(context);
        result
    }
}
