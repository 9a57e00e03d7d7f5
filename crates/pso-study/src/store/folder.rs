//! Writing into a folder that may also hold somebody's own files.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::atomic::{NOT_WRITABLE, Staged, remove_temporaries, temporary_in};
use super::{File, checksum};
use crate::Error;

const LEDGER: &str = ".pso-files.json";
const LEDGER_VERSION: u64 = 1;
const NOT_OURS: &str = "move it away or choose another folder";
/// In place of the checksum of a file of clock times, which would make the ledger differ too.
const VARIES: &str = "varies";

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
    /// Names with checksums. While files are being replaced, a name has its old and its new one.
    files: BTreeSet<(String, String)>,
}

impl Folder {
    /// Makes sure, before any work, that the files called `names` can be written.
    pub fn open(path: &Path, names: &[String]) -> Result<Self, Error> {
        let folder = Self { path: path.to_owned(), ledger: read_ledger(&path.join(LEDGER))? };
        names.iter().try_for_each(|name| folder.check_ours(name))?;
        for parent in folder.parents(names.iter()) {
            temporary_in(&parent)
                .map_err(|cause| Error::file("write to", &parent, cause, NOT_WRITABLE))?;
        }
        Ok(folder)
    }

    /// Writes every file in full under a temporary name, and only then renames them into place.
    /// Our files of an earlier run that this one does not have are removed.
    pub fn write(mut self, files: &[File]) -> Result<(), Error> {
        files.iter().try_for_each(|(name, _)| self.check_ours(name))?;
        self.parents(files.iter().map(|(name, _)| name))
            .iter()
            .for_each(|parent| remove_temporaries(parent));
        let staged = files
            .iter()
            .map(|(name, bytes)| self.stage(name, bytes))
            .collect::<Result<Vec<_>, _>>()?;
        let entry = |(name, bytes): &File| {
            (
                name.clone(),
                if name.starts_with("timings.") { VARIES.to_owned() } else { checksum(bytes) },
            )
        };
        let new: BTreeSet<_> = files.iter().map(entry).collect();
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

    fn parents<'a>(&self, names: impl Iterator<Item = &'a String>) -> BTreeSet<PathBuf> {
        names.filter_map(|name| Some(self.path.join(name).parent()?.to_owned())).collect()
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
        let is_listed = |bytes: Vec<u8>| {
            [checksum(&bytes), VARIES.to_owned()]
                .into_iter()
                .any(|sum| self.ledger.files.contains(&(name.to_owned(), sum)))
        };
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
        Staged::new(&self.path.join(name), |file| file.write_all(bytes))
    }

    fn write_ledger(&self) -> Result<(), Error> {
        self.stage(LEDGER, format!("{:#}\n", serde_json::json!(self.ledger)).as_bytes())?.commit()
    }
}

fn read_ledger(path: &Path) -> Result<Ledger, Error> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Ledger { format_version: LEDGER_VERSION, files: BTreeSet::new() });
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
    Ok(ledger)
}
