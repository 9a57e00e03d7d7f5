//! Statistics. They are our own because verdicts must have the same bits on every platform, and the
//! usual crates call the platform's `exp` and `ln`.
//!
//! Its items only connect this workspace's crates, and may change in any release.
#![doc(hidden)]

mod bootstrap;
mod descriptive;
mod friedman;
mod rank_test;

pub use bootstrap::prediction_interval;
pub use descriptive::{Moments, mean, quantile, sorted, standard_deviation};
pub use friedman::{critical_difference, friedman};
pub use rank_test::{RankTest, holm, mann_whitney};
