//! What a paper's binary does: check everything, run, judge, write, sum up.

use std::io::{Write, stderr, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use pso_core::simd::InstructionSet;
use pso_study::store::{self, Folder, Golden};
use pso_study::{Findings, Paper, Plan};

use crate::options::Options;

const CRATES: &[(&str, &str)] = &[
    ("pso-core", pso_core::VERSION),
    ("pso-functions", pso_functions::VERSION),
    ("pso-cec2005", pso_cec2005::VERSION),
    ("pso-baselines", pso_baselines::VERSION),
    ("pso-variants", pso_variants::VERSION),
    ("pso-study", pso_study::VERSION),
    ("pso-report", pso_report::VERSION),
    ("paper-repro", env!("CARGO_PKG_VERSION")),
];
const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;

/// Runs `paper` as the process's arguments say. The status is 0 when done, whatever the verdicts,
/// 1 after a failure and 2 for wrong usage.
pub fn main(paper: &Paper) -> ExitCode {
    let options = Options::from_arguments(paper);
    let outcome = plan(paper, &options)
        .map_err(|error| (error, WRONG_USAGE))
        .and_then(|plan| reproduce(&plan, &options).map_err(|error| (error, FAILED)));
    let Err((error, status)) = outcome else { return ExitCode::SUCCESS };
    _ = writeln!(stderr(), "error: {error:#}");
    ExitCode::from(status)
}

fn plan(paper: &Paper, options: &Options) -> Result<Plan> {
    InstructionSet::active()?;
    Ok(Plan::new(paper, &options.settings())?)
}

fn reproduce(plan: &Plan, options: &Options) -> Result<()> {
    let name = plan.paper().name();
    let golden = options.check.then(|| open_golden(plan, options)).transpose()?;
    let out = options.out.clone().unwrap_or_else(|| Path::new("results").join(name));
    let names: Vec<String> = store::DATA_FILES
        .iter()
        .map(|&name| name.to_owned())
        .chain(pso_report::file_names(plan))
        .collect();
    let folder = Folder::open(&out, name, &names)?;
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    let threads =
        threads.build().context("cannot start the threads; ask for fewer with --threads")?;

    if plan.lifts_cap() {
        let hours = plan.estimate()?.as_secs_f64() / 3600.0 / threads.current_num_threads() as f64;
        _ = writeln!(
            stderr(),
            "The full protocol makes {} runs. Expect up to about {hours:.1} hours on {} threads; runs that succeed end sooner.",
            plan.total_runs(),
            threads.current_num_threads()
        );
    }

    // indicatif draws on standard error, and only on a terminal.
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} runs, about {eta} left")?;
    let progress = ProgressBar::new(plan.total_runs() as u64).with_style(style);
    let results = threads.install(|| plan.run(|| progress.inc(1)));
    progress.finish_and_clear();
    let results = results?;

    let findings = Findings::new(plan, &results.records)?;
    let mut files = threads.install(|| pso_report::files(plan, &results, &findings, CRATES))?;
    files.extend(store::data_files(plan, &results, &findings, CRATES));
    folder.write(&files)?;
    say(&summary(plan, &findings, &out));
    if let Some(golden) = golden {
        golden.compare(&files)?;
        say("Identical to the golden results.");
    }
    Ok(())
}

fn open_golden(plan: &Plan, options: &Options) -> Result<Golden> {
    let relative = Path::new("golden").join(plan.paper().name());
    let nearest = || -> Option<PathBuf> {
        std::env::current_dir()
            .ok()?
            .ancestors()
            .map(|folder| folder.join(&relative))
            .find(|folder| folder.is_dir())
    };
    let folder = options.golden.clone().or_else(nearest).with_context(|| {
        format!("--check finds no {} here or further up: run it in a checkout, or name the folder with --golden", relative.display())
    })?;
    Ok(Golden::open(&folder, plan)?)
}

fn summary(plan: &Plan, findings: &Findings, out: &Path) -> String {
    let mut lines =
        vec![format!("{}: {} runs, seed {}", plan.paper().name(), plan.total_runs(), plan.seed())];
    lines.extend(plan.shortfall().map(|shortfall| format!("Nothing is judged, as {shortfall}.")));
    lines.extend(plan.cap().map(String::from));
    lines.extend(
        findings
            .headlines
            .iter()
            .map(|headline| format!("  {:<12}  {}", headline.verdict.name(), headline.claim)),
    );
    let counts: Vec<String> = findings
        .counts()
        .iter()
        .map(|(verdict, count)| format!("{count} {}", verdict.name()))
        .collect();
    lines.push(format!("{} published numbers: {}", findings.claims.len(), counts.join(", ")));
    lines.push(format!("Report: {}", out.join(pso_report::MAIN_PAGE).display()));
    lines.join("\n")
}

/// Unlike `println!`, it survives a closed pipe. The results are on disk by then.
fn say(text: &str) {
    _ = writeln!(stdout(), "{text}");
}
