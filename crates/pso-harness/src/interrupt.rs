//! Ctrl-C, and a scheduler's SIGTERM.

use std::io::{self, Write, stderr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

/// The shells' status after Ctrl-C.
const STATUS: u8 = 130;

/// Ends the process with this status.
pub(crate) type Exit = fn(u8) -> !;

/// Each finished run is stored already, so nothing is left to do but to say so.
pub(crate) fn end_on_signal(exit: Option<Exit>) -> io::Result<()> {
    let requested = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, requested.clone())?;
    }
    let watch = move || {
        while !requested.load(Ordering::Relaxed) {
            thread::sleep(Duration::from_millis(20));
        }
        // The lock is never released, so that no other thread speaks of what the exit does to it.
        let mut error = stderr().lock();
        _ = writeln!(error, "\nInterrupted. The same command carries on from the stored runs.");
        exit.unwrap_or(|status| std::process::exit(status.into()))(STATUS)
    };
    thread::Builder::new().spawn(watch).map(drop)
}
