//! Statistics. They are our own because verdicts must have the same bits on every platform, and the
//! usual crates call the platform's `exp` and `ln`.

mod bootstrap;
mod descriptive;
mod friedman;
mod rank_test;
#[cfg(test)]
mod scipy_tests;

pub(crate) use bootstrap::prediction_interval;
pub(crate) use descriptive::{Moments, mean, quantile, sorted, standard_deviation};
pub(crate) use friedman::{critical_difference, friedman};
pub(crate) use rank_test::{RankTest, holm, mann_whitney};
