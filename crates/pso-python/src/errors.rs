//! Rust's errors as Python's.

use std::fmt::Display;

use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pub(crate) fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(format!("{error:#}"))
}
