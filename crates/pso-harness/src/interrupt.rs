//! Ctrl-C, a closed terminal and a scheduler's signals.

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

/// Those that ask a process to end, but for any that it was told to ignore, as `nohup` does with SIGHUP.
pub fn ending_signals() -> Vec<i32> {
    let mut signals = vec![SIGINT, SIGTERM];
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU};

        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status
            .lines()
            .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        // Without /proc, a child shows it: it inherits what is ignored.
        let survives_hangup = || {
            std::process::Command::new("/bin/sh")
                .args(["-c", "kill -HUP $$"])
                .status()
                .is_ok_and(|status| status.success())
        };
        let is_ignored = |signal: i32| {
            mask.map_or_else(
                || signal == SIGHUP && survives_hangup(),
                |mask| mask >> (signal - 1) & 1 == 1,
            )
        };
        signals.extend(
            [SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU]
                .into_iter()
                .filter(|&signal| !is_ignored(signal)),
        );
    }
    signals
}

/// Each finished run is stored already, so nothing is left to do but to say so.
pub(crate) fn end_on_signal(exit: Option<Exit>) -> io::Result<()> {
    let requested = Arc::new(AtomicBool::new(false));
    for signal in ending_signals() {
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
