//! What a paper's binary does: check everything, run, judge, write, sum up.

use std::io::{Write, stderr};
use std::process::ExitCode;

use anyhow::Result;
use pso_report::Report;
use pso_study::store::{self, Folder, Golden};
use pso_study::{AuditFindings, AuditPlan, Findings, Paper, Plan};

use crate::execution::{self, CRATES, Execution};
use crate::options::{Common, Options};

/// Runs `paper` as the process's arguments say. The status is 0 when done, whatever the verdicts,
/// 1 after a failure and 2 for wrong usage.
pub fn main(paper: &Paper) -> ExitCode {
    let options = Options::from_arguments(paper);
    let prepare = || {
        let plan = Plan::new(paper, &options.settings())?;
        Ok((options.audit.then(|| AuditPlan::new(&plan)).transpose()?, plan))
    };
    execution::exit_status(prepare, |(audit, plan)| {
        reproduce(&plan, audit.as_ref(), &options.common)
    })
}

fn reproduce(plan: &Plan, audit: Option<&AuditPlan>, options: &Common) -> Result<()> {
    let name = plan.paper().name();
    let golden =
        options.golden_folder(name)?.map(|folder| Golden::open(&folder, plan)).transpose()?;
    let data =
        store::DATA_FILES.iter().chain(store::AUDIT_FILES.iter().filter(|_| audit.is_some()));
    let names: Vec<String> = data
        .map(|&name| name.to_owned())
        .chain(Report::file_names(plan, audit.is_some()))
        .collect();
    let execution =
        Execution::new(options, name, golden, Folder::open(&options.out(name), name, &names)?)?;
    if plan.lifts_cap() {
        let threads = execution.threads.current_num_threads();
        let hours = plan.estimate()?.as_secs_f64() / 3600.0 / threads as f64;
        let runs = plan.total_runs();
        _ = writeln!(
            stderr(),
            "The full protocol makes {runs} runs. Expect up to about {hours:.1} hours on {threads} threads; runs that succeed end sooner."
        );
    }

    let steps = plan.total_runs() + audit.map_or(Ok(0), AuditPlan::total_runs)?;
    let (results, audit) = execution.with_progress(steps, |step| {
        let results = plan.run(step)?;
        let audit = audit.map(|audit| audit.run(&results.records, step)).transpose()?;
        anyhow::Ok((results, audit))
    })??;

    let findings = Findings::new(plan, &results.records)?;
    let report = audit.iter().fold(Report::new(plan, &findings), Report::with_audit);
    let mut files = execution.threads.install(|| report.files(&results, CRATES))?;
    files.extend(audit.iter().flat_map(store::audit_files));
    files.extend(store::data_files(plan, &results, &findings, CRATES));
    execution.finish(&files, &summary(plan, &findings, audit.as_ref()))
}

fn summary(plan: &Plan, findings: &Findings, audit: Option<&AuditFindings>) -> Vec<String> {
    let mut lines =
        vec![format!("{}: {} runs, seed {}", plan.paper().name(), plan.total_runs(), plan.seed())];
    lines.extend(plan.shortfall().map(|shortfall| format!("Nothing is judged, as {shortfall}.")));
    lines.extend(plan.cap().map(String::from));
    for headline in &findings.headlines {
        lines.push(format!("  {:<12}  {}", headline.verdict.name(), headline.claim));
        let changes = audit
            .map(|audit| audit.changes_of(&headline.name))
            .filter(|changes| !changes.is_empty());
        lines.extend(
            changes
                .map(|changes| format!("{:16}Rests on our readings: {}", "", changes.join(", "))),
        );
    }
    let counts: Vec<String> = findings
        .counts()
        .iter()
        .map(|(verdict, count)| format!("{count} {}", verdict.name()))
        .collect();
    lines.push(format!("{} published numbers: {}", findings.claims.len(), counts.join(", ")));
    lines
}
