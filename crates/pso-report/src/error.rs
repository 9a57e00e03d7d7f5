//! What can go wrong in a report.

/// A figure could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw {figure}: {cause}")]
pub struct Error {
    pub(crate) figure: String,
    pub(crate) cause: String,
}
