//! What is agreed with the other program.

use std::path::PathBuf;
use std::time::Duration;

use super::answer::Layout;

/// How a program is started and what it prints.
#[derive(Default)]
pub(crate) struct Protocol {
    /// A line for the system's shell.
    pub(crate) command: String,
    /// Where it runs, if not here.
    pub(crate) folder: Option<PathBuf>,
    pub(crate) per_point: bool,
    pub(crate) timeout: Option<Duration>,
    pub(crate) layout: Layout,
    /// Coordinates that are written without a decimal point, in ascending order.
    pub(crate) integers: Vec<usize>,
}
