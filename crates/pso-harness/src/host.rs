//! Lets another program, such as Python, take the place of the terminal.

use std::cell::RefCell;
use std::sync::Arc;

/// Gets all that a command would print. The process's signals stay its own.
pub trait Host: Send + Sync {
    /// How much of the work this call is to do.
    fn stage(&self) -> Stage;

    /// What would go to standard output.
    fn say(&self, text: String);

    /// What would go to standard error.
    fn note(&self, text: String);

    /// The command has ended with this error.
    fn fail(&self, error: &anyhow::Error);

    /// So many of all the runs are stored, before any is made.
    fn begin(&self, stored: usize, total: usize);

    /// One more is. To cancel the work, unwind.
    fn step(&self);
}

/// A host that shares the runs among processes prepares the folder, has each make a shard, and then reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// All of it, as a command does.
    Whole,
    /// Only opens the folder.
    Open,
    /// Opens it, and repeats a sample of its runs as a check.
    Check,
    /// The rest.
    Finish,
}

thread_local! {
    static HOST: RefCell<Option<Arc<dyn Host>>> = const { RefCell::new(None) };
}

/// From here on, the commands of this thread speak to `host`.
pub fn host_this_thread(host: Arc<dyn Host>) {
    HOST.set(Some(host));
}

pub(crate) fn host() -> Option<Arc<dyn Host>> {
    HOST.with_borrow(Clone::clone)
}
