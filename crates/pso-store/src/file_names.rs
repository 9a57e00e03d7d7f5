//! The files of a store. The 2 in their names is the format, and keeps them from those of format 1.

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) const JOURNAL: &str = "journal-2-";
pub(crate) const MERGED: &str = "runs-2-";
pub(crate) const ENDING: &str = ".rows";
/// The ending of a journal that a merge has taken from its writer.
pub(crate) const TAKEN: &str = ".taken.rows";

pub(crate) fn has_form(path: &Path, start: &str, ending: &str) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with(start) && name.ends_with(ending)
}

pub(crate) fn is_merged(path: &Path) -> bool {
    has_form(path, MERGED, ENDING)
}

/// The journals, oldest first, and then the merged files.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> =
        paths.filter(|path| is_merged(path) || has_form(path, JOURNAL, ENDING)).collect();
    files.sort_by_cached_key(|path| {
        (is_merged(path), path.metadata().and_then(|file| file.modified()).ok(), path.clone())
    });
    files
}
