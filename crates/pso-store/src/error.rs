//! A failed file operation.

use std::path::{Path, PathBuf};

pub const NOT_WRITABLE: &str = "choose a folder that can be written to and has room";
pub const RESTORE: &str = "restore the file or run the experiment again";

#[derive(Debug, thiserror::Error)]
#[error("cannot {action} {}: {cause}; {mend}", path.display())]
pub struct Error {
    pub action: &'static str,
    pub path: PathBuf,
    pub cause: String,
    pub mend: &'static str,
}

impl Error {
    pub(crate) fn file(
        action: &'static str,
        path: &Path,
        cause: impl ToString,
        mend: &'static str,
    ) -> Self {
        Self { action, path: path.to_owned(), cause: cause.to_string(), mend }
    }
}
