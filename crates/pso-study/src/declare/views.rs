//! Tables and figures that an experiment asks for.

use crate::Statistic;

/// A table of one statistic, for every function and every algorithm that runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The stem of its file name.
    pub name: String,
    /// Its heading.
    pub title: String,
    /// What its cells hold.
    pub statistic: Statistic,
}

impl Summary {
    /// A table of `statistic`.
    pub fn new(name: &str, title: &str, statistic: Statistic) -> Self {
        Self { name: name.to_owned(), title: title.to_owned(), statistic }
    }
}

/// Convergence curves of some algorithms, in one figure per function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chart {
    /// The start of its file names.
    pub name: String,
    /// Its heading.
    pub title: String,
    /// The arms to draw.
    pub algorithms: Vec<String>,
}

impl Chart {
    /// Curves of these `algorithms`.
    pub fn new(name: &str, title: &str, algorithms: &[&str]) -> Self {
        let algorithms = algorithms.iter().map(|&name| name.to_owned()).collect();
        Self { name: name.to_owned(), title: title.to_owned(), algorithms }
    }
}
