//! The file that one process appends to. Nothing ever follows a torn line in it.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::atomic::sync_folder;
use crate::file_names::{ENDING, JOURNAL};

/// Each run reaches the system at once; this bounds what a power cut can take.
const SYNC_EVERY: Duration = Duration::from_secs(1);

pub(crate) struct Journal {
    file: File,
    pub(crate) path: PathBuf,
    synced: Instant,
}

impl Journal {
    pub(crate) fn new(folder: &Path) -> io::Result<Self> {
        std::fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        let named = builder
            .prefix(JOURNAL)
            .suffix(ENDING)
            .rand_bytes(10)
            .make_in(folder, |path| File::create_new(path))?;
        let (file, path) = named.keep()?;
        sync_folder(folder).map_err(|error| io::Error::other(error.cause))?;
        Ok(Self { file, path, synced: Instant::now() })
    }

    /// Returns whether the journal is still in its place. If not, a merge has taken it and may have
    /// missed this line.
    pub(crate) fn append(&mut self, line: &str) -> io::Result<bool> {
        let written = self
            .file
            .write_all(line.as_bytes())
            .and_then(|()| if self.synced.elapsed() >= SYNC_EVERY { self.sync() } else { Ok(()) });
        if self.path.exists() { written.map(|()| true) } else { Ok(false) }
    }

    pub(crate) fn sync(&mut self) -> io::Result<()> {
        self.synced = Instant::now();
        self.file.sync_data()
    }
}
