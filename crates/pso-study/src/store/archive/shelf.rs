//! The files of runs, and where in them each run is.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::line;
use crate::Error;
use crate::execute::FinishedRun;
use crate::store::RESTORE;
use crate::store::atomic::{Staged, remove_temporaries};

/// All runs of a finished plan, in order and without clock times.
const MERGED: &str = "runs.rows";
const JOURNAL: &str = "journal-";
const ENDING: &str = ".rows";
/// Each run reaches the system at once; this bounds what a power cut can take.
const SYNC_EVERY: Duration = Duration::from_secs(1);
const MAKE_ROOM: &str = "make room; the same command then carries on from the stored runs";

/// The variation of the plan (empty for the plan itself), the algorithm, the function, its dimension.
pub(crate) type Key = (String, String, String, usize);

/// A file's number and an offset in it.
type Place = (usize, u64);

pub(crate) struct Shelf {
    folder: PathBuf,
    files: Vec<PathBuf>,
    places: BTreeMap<Key, BTreeMap<usize, Place>>,
    journal: Option<Journal>,
}

/// Each process appends to a new file of its own, so shards need no shared state, and nothing ever
/// follows a torn line.
struct Journal {
    file: File,
    number: usize,
    length: u64,
    synced: Instant,
}

impl Shelf {
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        let mut shelf = Self {
            folder: folder.to_owned(),
            files: Self::files_in(folder),
            places: BTreeMap::new(),
            journal: None,
        };
        for number in 0..shelf.files.len() {
            shelf
                .index(number)
                .map_err(|cause| Error::file("read", &shelf.files[number], cause, RESTORE))?;
        }
        Ok(shelf)
    }

    /// Journals come first, since only they have the times.
    pub(super) fn files_in(folder: &Path) -> Vec<PathBuf> {
        let is_ours =
            |name: &str| name == MERGED || (name.starts_with(JOURNAL) && name.ends_with(ENDING));
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut files: Vec<_> = entries
            .filter(|entry| is_ours(&entry.file_name().to_string_lossy()))
            .map(|entry| entry.path())
            .collect();
        files.sort();
        files
    }

    pub(crate) fn is_merged(folder: &Path) -> bool {
        folder.join(MERGED).exists()
    }

    fn index(&mut self, number: usize) -> io::Result<()> {
        let (mut file, mut offset, mut text) =
            (BufReader::new(File::open(&self.files[number])?), 0, Vec::new());
        while file.read_until(b'\n', &mut text)? > 0 {
            line::decode(&text).inspect(|(variant, run)| self.note(variant, run, (number, offset)));
            offset += text.len() as u64;
            text.clear();
        }
        Ok(())
    }

    fn note(&mut self, variant: &str, FinishedRun { record, .. }: &FinishedRun, place: Place) {
        let key =
            (variant.to_owned(), record.algorithm.clone(), record.function.clone(), record.dim);
        self.places.entry(key).or_default().entry(record.run).or_insert(place);
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &Key> {
        self.places.keys()
    }

    pub(super) fn has(&self, key: &Key, run: usize) -> bool {
        self.places.get(key).is_some_and(|runs| runs.contains_key(&run))
    }

    /// The stored runs of a cell in their order, read one at a time.
    pub(crate) fn runs(&self, key: &Key) -> impl Iterator<Item = Result<FinishedRun, Error>> {
        self.places.get(key).into_iter().flat_map(BTreeMap::values).map(|&(number, offset)| {
            let read = || {
                let (mut file, mut text) = (File::open(&self.files[number])?, Vec::new());
                file.seek(SeekFrom::Start(offset))?;
                BufReader::new(file).read_until(b'\n', &mut text)?;
                line::decode(&text).ok_or_else(|| io::Error::other("it changed while it was read"))
            };
            read()
                .map(|(_, run)| run)
                .map_err(|cause| Error::file("read", &self.files[number], cause, RESTORE))
        })
    }

    pub(super) fn append(
        &mut self,
        variant: &str,
        run: &FinishedRun,
        line: &[u8],
    ) -> Result<(), Error> {
        let place = self
            .write(line)
            .map_err(|cause| Error::file("store a run in", &self.folder, cause, MAKE_ROOM))?;
        self.note(variant, run, place);
        Ok(())
    }

    /// After an error the journal is dropped, since it may end in a torn line.
    fn write(&mut self, line: &[u8]) -> io::Result<Place> {
        let mut journal = self.journal.take().map_or_else(|| self.new_journal(), Ok)?;
        journal.file.write_all(line)?;
        if journal.synced.elapsed() >= SYNC_EVERY {
            journal.file.sync_data()?;
            journal.synced = Instant::now();
        }
        let place = (journal.number, journal.length);
        self.journal = Some(Journal { length: journal.length + line.len() as u64, ..journal });
        Ok(place)
    }

    fn new_journal(&mut self) -> io::Result<Journal> {
        let named = tempfile::Builder::new()
            .prefix(JOURNAL)
            .suffix(ENDING)
            .rand_bytes(10)
            .make_in(&self.folder, |path| File::create_new(path))?;
        let (file, path) = named.keep()?;
        self.files.push(path);
        Ok(Journal { file, number: self.files.len() - 1, length: 0, synced: Instant::now() })
    }

    pub(super) fn sync(&mut self) -> Result<(), Error> {
        let synced = self.journal.take().map_or(Ok(()), |journal| journal.file.sync_data());
        synced.map_err(|cause| Error::file("store a run in", &self.folder, cause, MAKE_ROOM))
    }

    /// Replaces the journals by one file whose bytes do not depend on who made the runs, or when.
    pub(super) fn merge(self) -> Result<(), Error> {
        remove_temporaries(&self.folder);
        let merged = self.folder.join(MERGED);
        if self.files == [merged.clone()] {
            return Ok(());
        }
        let fill = |file: &mut dyn Write| {
            self.keys().try_for_each(|key| {
                self.runs(key).try_for_each(|run| {
                    file.write_all(&line::encode(
                        &key.0,
                        &FinishedRun { seconds: f64::NAN, ..run.map_err(io::Error::other)? },
                    ))
                })
            })
        };
        Staged::new(&merged, fill)?.commit()?;
        self.files
            .iter()
            .filter(|path| **path != merged)
            .for_each(|path| _ = fs::remove_file(path));
        Ok(())
    }
}
