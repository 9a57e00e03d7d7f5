//! The papers' declarations, and the command line that their binaries share.

mod command;
mod options;
pub mod papers;

pub use command::main;
