//! Each paper's experiment, as a declaration. Its printed numbers are in `published/`.

mod mean_prediction;

pub use mean_prediction::mean_prediction;
use pso_study::{Experiment, Paper};

type Design = Result<Experiment, Box<dyn std::error::Error>>;

/// Every paper that has a binary.
pub fn all() -> Vec<Paper> {
    vec![mean_prediction()]
}
