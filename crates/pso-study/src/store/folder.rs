//! Writing into a folder that may also hold somebody's own files.

use std::collections::BTreeSet;
use std::io::{ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::{File, checksum};
use crate::Error;

const LEDGER: &str = ".pso-files.json";
const LEDGER_VERSION: u64 = 1;
const NOT_WRITABLE: &str = "choose a folder that can be written to and has room";
const NOT_OURS: &str = "move it away or choose another folder";

/// A results folder in which only our own files are ever replaced.
///
/// A file is ours if a ledger in the folder holds its name and checksum. So one that somebody has
/// edited since is theirs.
#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    ledger: Ledger,
}

#[derive(Debug, Serialize, Deserialize)]
struct Ledger {
    format_version: u64,
    paper: String,
    /// Names with checksums. While files are being replaced, a name has its old and its new one.
    files: BTreeSet<(String, String)>,
}

impl Folder {
    /// Makes sure, before any work, that the files called `names` can be written for `paper`.
    pub fn open(path: &Path, paper: &str, names: &[String]) -> Result<Self, Error> {
        let folder =
            Self { path: path.to_owned(), ledger: read_ledger(&path.join(LEDGER), paper)? };
        names.iter().try_for_each(|name| folder.check_ours(name))?;
        let parents: BTreeSet<PathBuf> =
            names.iter().filter_map(|name| Some(path.join(name).parent()?.to_owned())).collect();
        for parent in parents {
            temporary_in(&parent)
                .map_err(|cause| Error::file("write to", &parent, cause, NOT_WRITABLE))?;
        }
        Ok(folder)
    }

    /// Writes every file in full under a temporary name, and only then renames them into place.
    /// Our files of an earlier run that this one does not have are removed.
    pub fn write(mut self, files: &[File]) -> Result<(), Error> {
        files.iter().try_for_each(|(name, _)| self.check_ours(name))?;
        let staged = files
            .iter()
            .map(|(name, bytes)| self.stage(name, bytes))
            .collect::<Result<Vec<_>, _>>()?;
        let new: BTreeSet<_> =
            files.iter().map(|(name, bytes)| (name.clone(), checksum(bytes))).collect();
        self.ledger.files.extend(new.clone());
        self.write_ledger()?;
        staged.into_iter().try_for_each(Staged::commit)?;
        // Left from an earlier run, they would pass for results of this one.
        for (name, _) in
            self.ledger.files.iter().filter(|(name, _)| new.iter().all(|entry| entry.0 != *name))
        {
            if self.check_ours(name).is_ok() {
                _ = fs::remove_file(self.path.join(name));
            }
        }
        self.ledger.files = new;
        self.write_ledger()
    }

    fn check_ours(&self, name: &str) -> Result<(), Error> {
        let path = self.path.join(name);
        if !Path::new(name).components().all(|part| matches!(part, Component::Normal(_))) {
            return Err(Error::file(
                "write",
                &path,
                "the name leads out of the folder",
                "use a plain relative name",
            ));
        }
        let is_listed =
            |bytes: Vec<u8>| self.ledger.files.contains(&(name.to_owned(), checksum(&bytes)));
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_file() && fs::read(&path).is_ok_and(is_listed) => Ok(()),
            Ok(_) => Err(Error::file(
                "replace",
                &path,
                "it was not written by this program, or was edited since",
                NOT_OURS,
            )),
            // Any other trouble shows when we write.
            Err(_) => Ok(()),
        }
    }

    fn stage(&self, name: &str, bytes: &[u8]) -> Result<Staged, Error> {
        let path = self.path.join(name);
        let write = || {
            let mut file = temporary_in(path.parent().unwrap_or(&self.path))?;
            file.write_all(bytes)?;
            file.as_file().sync_all()?;
            io::Result::Ok(file.into_temp_path())
        };
        let temporary =
            write().map_err(|cause| Error::file("write", &path, cause, NOT_WRITABLE))?;
        Ok(Staged { temporary, path })
    }

    fn write_ledger(&self) -> Result<(), Error> {
        self.stage(LEDGER, format!("{:#}\n", serde_json::json!(self.ledger)).as_bytes())?.commit()
    }
}

struct Staged {
    temporary: tempfile::TempPath,
    path: PathBuf,
}

impl Staged {
    fn commit(self) -> Result<(), Error> {
        self.temporary
            .persist(&self.path)
            .map_err(|cause| Error::file("write", &self.path, cause, NOT_WRITABLE))
    }
}

/// Opened as any other file is: by default a temporary one could be read by its owner alone.
fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    tempfile::Builder::new().prefix(".pso-").make_in(folder, |path| fs::File::create_new(path))
}

fn read_ledger(path: &Path, paper: &str) -> Result<Ledger, Error> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Ledger {
                format_version: LEDGER_VERSION,
                paper: paper.to_owned(),
                files: BTreeSet::new(),
            });
        }
        Err(cause) => return Err(Error::file("read", path, cause, NOT_WRITABLE)),
    };
    let ledger: Ledger = serde_json::from_slice(&bytes)
        .map_err(|cause| Error::file("read", path, cause, NOT_OURS))?;
    if ledger.format_version > LEDGER_VERSION {
        return Err(Error::file(
            "read",
            path,
            "a later release wrote it",
            "use that release or choose another folder",
        ));
    }
    if ledger.paper != paper {
        let cause = format!("it holds the results of {}", ledger.paper);
        return Err(Error::file(
            "write to",
            path.parent().unwrap_or(path),
            cause,
            "choose another folder",
        ));
    }
    Ok(ledger)
}
