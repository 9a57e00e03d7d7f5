//! From a plan to records.

mod curve;
mod plan;
mod record;
mod runner;
mod settings;
mod tracker;

pub use curve::Curve;
pub(crate) use plan::Cell;
pub use plan::Plan;
pub use record::Record;
pub use runner::Results;
pub use settings::Settings;
