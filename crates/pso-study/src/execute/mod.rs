//! From a plan to records.

mod cell;
mod curve;
mod plan;
mod record;
mod runner;
mod settings;
mod shard;
mod tracker;

pub(crate) use cell::Cell;
pub use curve::Curve;
pub use plan::Plan;
pub use record::Record;
pub(crate) use record::{FinishedRun, Improvement, height};
pub use runner::Results;
pub use settings::Settings;
pub use shard::Shard;
