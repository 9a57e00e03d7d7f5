//! How a command can end early.

use std::io;

pub(crate) enum Failure {
    Usage(anyhow::Error),
    Failed(anyhow::Error),
    /// With what to say besides.
    Interrupted(String),
    /// Standard output was closed, as by `head`.
    NobodyReads,
}

impl Failure {
    pub(crate) fn usage(error: impl Into<anyhow::Error>) -> Self {
        Self::Usage(error.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::NobodyReads
        } else {
            Self::Failed(error.into())
        }
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}
