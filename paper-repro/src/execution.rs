//! What every binary does around its runs: threads, progress, writing, checking and the exit status.

use std::io::{Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use pso_core::simd::InstructionSet;
use pso_study::store::{File, Folder, Golden};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::options::Common;

pub(crate) const CRATES: &[(&str, &str)] = &[
    ("pso-core", pso_core::VERSION),
    ("pso-functions", pso_functions::VERSION),
    ("pso-cec2005", pso_cec2005::VERSION),
    ("pso-variants", pso_variants::VERSION),
    ("pso-baselines", pso_baselines::VERSION),
    ("pso-study", pso_study::VERSION),
    ("pso-report", pso_report::VERSION),
    ("paper-repro", env!("CARGO_PKG_VERSION")),
];
const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;

/// An error of `prepare` is wrong usage, and one of `work` a failure.
pub(crate) fn exit_status<T>(
    prepare: impl FnOnce() -> Result<T>,
    work: impl FnOnce(T) -> Result<()>,
) -> ExitCode {
    let prepared = InstructionSet::active().map_err(Into::into).and_then(|_| prepare());
    let outcome = prepared
        .map_err(|error| (error, WRONG_USAGE))
        .and_then(|prepared| work(prepared).map_err(|error| (error, FAILED)));
    let Err((error, status)) = outcome else { return ExitCode::SUCCESS };
    _ = writeln!(stderr(), "error: {error:#}");
    ExitCode::from(status)
}

pub(crate) struct Execution {
    pub(crate) threads: ThreadPool,
    out: PathBuf,
    folder: Folder,
    golden: Option<Golden>,
}

impl Execution {
    pub(crate) fn new(
        options: &Common,
        name: &str,
        golden: Option<Golden>,
        folder: Folder,
    ) -> Result<Self> {
        let threads = ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
        let threads =
            threads.build().context("cannot start the threads; ask for fewer with --threads")?;
        Ok(Self { threads, out: options.out(name), folder, golden })
    }

    /// Does `work` on the threads. It gets a function to call after each of its `steps`.
    pub(crate) fn with_progress<T: Send>(
        &self,
        steps: usize,
        work: impl FnOnce(&(dyn Fn() + Sync)) -> T + Send,
    ) -> Result<T> {
        // indicatif draws on standard error, and only on a terminal.
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len}, about {eta} left")?;
        let progress = ProgressBar::new(steps as u64).with_style(style);
        let result = self.threads.install(|| work(&|| progress.inc(1)));
        progress.finish_and_clear();
        Ok(result)
    }

    /// Unlike `println!`, its printing survives a closed pipe.
    pub(crate) fn finish(self, files: &[File], summary: &[String]) -> Result<()> {
        self.folder.write(files)?;
        _ = writeln!(
            stdout(),
            "{}\nReport: {}",
            summary.join("\n"),
            self.out.join(pso_report::MAIN_PAGE).display()
        );
        if let Some(golden) = self.golden {
            golden.compare(files)?;
            _ = writeln!(stdout(), "Identical to the golden results.");
        }
        Ok(())
    }
}
