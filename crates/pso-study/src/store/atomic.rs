//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::Error;

pub(super) const NOT_WRITABLE: &str = "choose a folder that can be written to and has room";
const TEMPORARY: &str = ".pso-temporary-";

/// A file that is written in full, under another name.
pub(super) struct Staged {
    temporary: TempPath,
    path: PathBuf,
}

impl Staged {
    pub(super) fn new(
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Error> {
        let write = || {
            let mut file = BufWriter::new(temporary_in(path.parent().unwrap_or(path))?);
            fill(&mut file)?;
            let file = file.into_inner()?;
            file.as_file().sync_all()?;
            io::Result::Ok(file.into_temp_path())
        };
        Ok(Self {
            temporary: write().map_err(|cause| Error::file("write", path, cause, NOT_WRITABLE))?,
            path: path.to_owned(),
        })
    }

    pub(super) fn commit(self) -> Result<(), Error> {
        self.temporary
            .persist(&self.path)
            .map_err(|cause| Error::file("write", &self.path, cause, NOT_WRITABLE))
    }

    /// Leaves a file that is already there as it is.
    pub(super) fn commit_if_first(self) -> Result<(), Error> {
        match self.temporary.persist_noclobber(&self.path) {
            Err(cause) if !self.path.exists() => {
                Err(Error::file("write", &self.path, cause, NOT_WRITABLE))
            }
            _ => Ok(()),
        }
    }
}

/// Opened as any other file is: by default a temporary one could be read by its owner alone.
pub(super) fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    tempfile::Builder::new().prefix(TEMPORARY).make_in(folder, |path| File::create_new(path))
}

/// Removes what a killed process left in `folder`.
pub(super) fn remove_temporaries(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(TEMPORARY))
        .for_each(|entry| _ = fs::remove_file(entry.path()));
}
