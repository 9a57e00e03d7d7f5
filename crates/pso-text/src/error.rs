//! What is wrong with a user's text.

/// The message names the cause and the mend.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("line {line}: {cause}")]
    Line { line: usize, cause: String },

    /// Of a name, or of a file as a whole.
    #[error("{0}")]
    Whole(String),
}

impl Error {
    pub(crate) fn at_line(line: usize, cause: impl ToString) -> Self {
        Self::Line { line, cause: cause.to_string() }
    }
}
