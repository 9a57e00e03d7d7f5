//! Turns a study's findings into `report.html`, `report.md`, LaTeX tables and figures.
//!
//! The same findings give the same bytes. Clock times are kept to `timings.html` and `timings.md`.

mod convergence;
mod document;
mod dot_plot;
mod error;
mod figure;
mod files;
mod leaderboard;
mod log_axis;
mod number;
mod render;
mod report;
mod sections;
mod style;
mod time_axis;
mod value_axis;

pub use convergence::{ImageFormat, convergence_plot};
pub use error::Error;
pub use leaderboard::leaderboard_files;
#[doc(hidden)]
pub use leaderboard::places_markdown;
pub use report::Report;
pub use sections::rests_on;

/// This crate's version, for citing.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The page to open first.
pub const MAIN_PAGE: &str = "report.html";
