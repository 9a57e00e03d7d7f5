//! Gives a declared paper or study its command line: threads, progress, stored runs, shards, Slurm,
//! reports and the check against golden results.
//!
//! A binary's `main` is one call of [`main`]; `examples/my-study.rs` is a whole one. Unlike the other
//! libraries of the workspace, this one prints and writes.

mod bias;
mod bias_output;
mod crates;
mod execution;
mod flags;
mod host;
mod interrupt;
mod job;
mod leaderboard;
mod site;
mod slurm;
mod study;
mod summary;

pub use bias::bias_main;
pub use crates::{Crates, VERSION};
pub use leaderboard::leaderboard_main;
pub use study::{main, report};
// Only for this workspace's own crates.
#[doc(hidden)]
pub use self::{
    bias::BiasFlags,
    crates::versions,
    execution::keep_off_stdout,
    flags::Flags,
    host::{Host, Stage, host_this_thread},
    interrupt::ending_signals,
    site::site_main,
    slurm::started_as,
};
