//! The first screen: what holds and what does not.

use pso_study::{Arm, AuditFindings, Findings, HeadlineVerdict, Plan};

use super::counts;
use super::published::label;
use crate::document::{Block, Cell, Table, Tone};

pub(crate) fn overview(
    plan: &Plan,
    findings: &Findings,
    audit: Option<&AuditFindings>,
) -> Vec<Block> {
    let mut blocks = Vec::new();
    blocks.extend(
        plan.shortfall()
            .map(|shortfall| Block::Warning(format!("Nothing here is judged, as {shortfall}."))),
    );
    blocks.extend(plan.cap_in_words().map(Block::Warning));
    blocks.extend(plan.readings().conjecture().map(|conjecture| {
        Block::Warning(format!(
            "This is the conjecture {}, not the paper as its text has it. {} It is fitted to the paper's table, so it is no \
             evidence of what the authors did, and its verdicts are counted apart from the paper's.",
            conjecture.name(),
            conjecture.about()
        ))
    }));
    let changed = plan.readings().changed();
    let changed: Vec<String> =
        changed.map(|(reading, value)| format!("{}={value}", reading.key)).collect();
    if !changed.is_empty() {
        blocks.push(Block::Warning(format!("Not the default readings: {}.", changed.join(", "))));
    }
    let (citation, runs, seed) = (plan.paper().citation(), plan.runs(), plan.seed());
    blocks.push(Block::Paragraph(match citation {
        Some(citation) if plan.readings().conjecture().is_some() => {
            format!("{citation}, run under this conjecture {runs} times per algorithm and function (seed {seed}).")
        }
        Some(citation) => format!(
            "{citation}, rebuilt from its text and run {runs} times per algorithm and function (seed {seed}). \
             Every verdict rests on our readings of what the paper leaves open."
        ),
        None => format!("Each algorithm ran {runs} times on each function (seed {seed})."),
    }));
    blocks.extend(more_runs(plan));
    let headlines = findings.headlines.iter().map(|headline| {
        let tone = match headline.verdict {
            HeadlineVerdict::Holds => Tone::Agrees,
            HeadlineVerdict::Partly => Tone::Near,
            HeadlineVerdict::Fails => Tone::Differs,
            _ => Tone::Unknown,
        };
        let changes = audit
            .map(|audit| audit.changes_of(&headline.name))
            .filter(|changes| !changes.is_empty());
        let detail = changes.map(|changes| rests_on(plan, &changes));
        vec![
            Cell::badge(headline.verdict.name(), tone),
            Cell::text(&headline.claim),
            Cell { detail, ..Cell::text(&headline.evidence) },
        ]
    });
    if !findings.headlines.is_empty() {
        blocks.push(Block::Table(Table::new(
            "",
            [
                "Verdict",
                if citation.is_some() { "The paper's claim" } else { "Comparison" },
                "Our runs",
            ],
            headlines,
        )));
    }
    blocks.extend(counts::section(plan, findings));
    blocks.extend(plan.experiment().caveats().iter().cloned().map(Block::Paragraph));
    blocks
}

fn more_runs(plan: &Plan) -> Option<Block> {
    let arms: Vec<&Arm> =
        plan.experiment().arms().iter().filter(|arm| plan.runs_of(arm) > plan.runs()).collect();
    let group = |arms: &[&Arm]| {
        let labels: Vec<&str> = arms.iter().map(|arm| label(plan, arm.name())).collect();
        format!("{} runs for {}", plan.runs_of(arms[0]), labels.join(", "))
    };
    let groups: Vec<String> =
        arms.chunk_by(|a, b| plan.runs_of(a) == plan.runs_of(b)).map(group).collect();
    let text = format!("The published numbers are judged from more: {}.", groups.join("; "));
    (!groups.is_empty()).then_some(Block::Paragraph(text))
}

/// `changes` are the readings that change a claim's verdict in the audit, each with that verdict.
#[doc(hidden)]
pub fn rests_on(plan: &Plan, changes: &[String]) -> String {
    let is_restricted =
        plan.experiment().audit().is_some_and(|audit| audit.restriction().is_some());
    let which =
        if is_restricted { ", with the verdicts on the audited functions alone" } else { "" };
    format!("Rests on our readings{which}: {}", changes.join(", "))
}
