//! The papers' declarations, and the command line that their binaries share.

mod command;
mod execution;
pub mod leaderboard;
mod options;
pub mod papers;

pub use command::main;
