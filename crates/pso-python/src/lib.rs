//! `pso_lab._native`: what the Python package calls. It is private to that package.
#![cfg(feature = "python")]

mod ask_tell;
mod counter;
mod errors;
mod function;
mod hosting;
mod minimize;
mod objective;
mod outside;
mod problem;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::process::ExitCode;

    use pso_cli::catalogue;
    use pso_core::Algorithm;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        ask_tell::AskTell, function::Function, hosting::execute, minimize::minimize,
        objective::Objective, outside::points_outside,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn algorithms() -> Vec<(String, Vec<(&'static str, String)>)> {
        catalogue::algorithms().iter().map(|one| (one.name().to_owned(), one.settings())).collect()
    }

    #[pyfunction]
    fn function_names(suite: &str) -> PyResult<Vec<String>> {
        catalogue::function_names(suite).map_err(crate::errors::refused)
    }

    /// The `pso` command. `program` are the words that start it.
    #[pyfunction]
    fn command(py: Python<'_>, program: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
        pso_harness::started_as(program, arguments.clone());
        let status = py.detach(|| pso_cli::main(["pso".into()].into_iter().chain(arguments)));
        (0..=u8::MAX).find(|&code| ExitCode::from(code) == status).unwrap_or(1)
    }
}
