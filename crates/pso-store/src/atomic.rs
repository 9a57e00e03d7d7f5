//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::error::{Error, NOT_WRITABLE};

const TEMPORARY: &str = ".pso-temporary-";

/// A file that is written in full, under another name.
pub struct Staged {
    temporary: TempPath,
    path: PathBuf,
}

impl Staged {
    pub fn new(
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

    pub fn commit(self) -> Result<(), Error> {
        self.temporary
            .persist(&self.path)
            .map_err(|cause| Error::file("write", &self.path, cause, NOT_WRITABLE))
    }

    /// For a file whose name follows from its content.
    pub(crate) fn commit_as(self, path: PathBuf) -> Result<(), Error> {
        Self { path, ..self }.commit()
    }
}

/// Makes new names in `folder` outlast a power cut. A system that cannot do so is no error.
pub fn sync_folder(folder: &Path) -> Result<(), Error> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(cause) if cfg!(unix) && !matches!(cause.kind(), InvalidInput | Unsupported) => {
            Err(Error::file("write to", folder, cause, NOT_WRITABLE))
        }
        _ => Ok(()),
    }
}

/// Opened as any other file is: by default a temporary one could be read by its owner alone.
pub fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    tempfile::Builder::new().prefix(TEMPORARY).make_in(folder, |path| File::create_new(path))
}

/// Removes what a killed process left in `folder`.
pub fn remove_temporaries(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(TEMPORARY))
        .for_each(|entry| _ = fs::remove_file(entry.path()));
}
