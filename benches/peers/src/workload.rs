//! What every contender is given.

use std::time::Instant;

use anyhow::Result;

#[path = "../../formulas.rs"]
mod formulas;

pub const PARTICLES: usize = 50;
pub const W: f64 = 0.7298;
pub const C: f64 = 1.49618;
/// As a share of the range, for the libraries that have a limit.
pub const VELOCITY_LIMIT: f64 = 0.2;

#[derive(Clone, Copy)]
pub struct Function {
    pub name: &'static str,
    pub formula: fn(&[f64]) -> f64,
    pub range: (f64, f64),
}

/// The last three ranges are pygmo's, which cannot be changed.
pub const FUNCTIONS: [Function; 4] = [
    Function { name: "sphere", formula: formulas::sphere, range: (-100.0, 100.0) },
    Function { name: "rastrigin", formula: formulas::rastrigin, range: (-5.12, 5.12) },
    Function { name: "ackley", formula: formulas::ackley, range: (-15.0, 30.0) },
    Function { name: "rosenbrock", formula: formulas::rosenbrock, range: (-5.0, 10.0) },
];

pub struct Task {
    pub function: Function,
    pub dim: usize,
    pub evaluations: usize,
    pub seed: u64,
}

impl Task {
    /// Those after the first population.
    pub fn iterations(&self) -> usize {
        self.evaluations / PARTICLES - 1
    }
}

#[derive(Clone, Copy)]
pub struct Measurement {
    /// Per evaluation.
    pub nanoseconds: f64,
    pub best: f64,
}

impl Measurement {
    /// Times `search`, which returns its count of evaluations and its best value.
    pub fn of(search: impl FnOnce() -> Result<(u64, f64)>) -> Result<Option<Self>> {
        let start = Instant::now();
        let (evaluations, best) = search()?;
        Ok(Some(Self {
            nanoseconds: start.elapsed().as_secs_f64() * 1e9 / evaluations as f64,
            best,
        }))
    }
}

/// `None` if it lacks the function.
type Search = dyn Fn(&Task) -> Result<Option<Measurement>>;

pub struct Contender {
    pub name: String,
    pub search: Box<Search>,
}

impl Contender {
    pub fn new(
        name: &str,
        search: impl Fn(&Task) -> Result<Option<Measurement>> + 'static,
    ) -> Self {
        Self { name: name.to_owned(), search: Box::new(search) }
    }
}
