//! From a plan to records.

mod cell;
mod curve;
mod plan;
mod record;
mod runner;
mod settings;
mod tracker;

pub(crate) use cell::Cell;
pub use curve::Curve;
pub use plan::Plan;
pub use record::Record;
pub use runner::Results;
pub use settings::Settings;
