//! Shards share a folder with each other, and nobody shares it with a process that finishes.

use std::fs::{self, File, TryLockError};
use std::path::Path;

use crate::error::{Error, NOT_WRITABLE};

/// The system releases it when the process ends, however that happens.
pub fn lock(folder: &Path, is_shared: bool, before_waiting: &dyn Fn()) -> Result<File, Error> {
    let file = open(folder)?;
    // Some cluster file systems have no locks. They only spare work that would be done twice.
    if let Err(TryLockError::WouldBlock) =
        if is_shared { file.try_lock_shared() } else { file.try_lock() }
    {
        before_waiting();
        _ = if is_shared { file.lock_shared() } else { file.lock() };
    }
    Ok(file)
}

/// `None` if another process is in the folder.
pub fn try_lock_alone(folder: &Path) -> Result<Option<File>, Error> {
    let file = open(folder)?;
    Ok((!matches!(file.try_lock(), Err(TryLockError::WouldBlock))).then_some(file))
}

fn open(folder: &Path) -> Result<File, Error> {
    let open = || File::options().read(true).append(true).create(true).open(folder.join("lock"));
    fs::create_dir_all(folder)
        .and_then(|()| open())
        .map_err(|cause| Error::file("write to", folder, cause, NOT_WRITABLE))
}
