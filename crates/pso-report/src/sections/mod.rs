//! What a report says, and in which order.

pub(crate) mod audit;
pub(crate) mod citing;
mod counts;
mod method;
mod overview;
mod published;
mod rank_tests;
mod timings;

pub(crate) use method::choices;
pub(crate) use overview::overview;
pub use overview::rests_on;
use pso_study::{AuditFindings, Case, Findings, Plan, Results, SummaryEntry, SummaryTable};
use pso_text::file_stem;
pub(crate) use timings::{order_of_times, timings};

use crate::document::{Block, Cell, Document, Table};
use crate::error::Error;
use crate::{convergence, number};

pub(crate) fn report(
    plan: &Plan,
    findings: &Findings,
    audit: Option<&AuditFindings>,
    results: &Results,
    crates: &[(&str, &str)],
) -> Result<Document, Error> {
    let mut blocks = overview(plan, findings, audit);
    let is_paper = plan.paper().citation().is_some();
    if let Some(audit) = audit {
        blocks.extend(audit::section(plan, findings, audit)?);
    }
    blocks.extend(published::section(plan, findings));
    blocks.push(Block::Heading(
        if is_paper { "Our own measurements" } else { "Measurements" }.to_owned(),
    ));
    blocks.extend(
        findings.summaries.iter().map(|summary| Block::Table(summary_table(plan, summary))),
    );
    blocks.extend(rank_tests::section(findings));
    for chart in plan.experiment().charts() {
        let explanation = format!(
            "The error of the best point so far: the median of {} runs, in a band from the lower to the upper quartile. \
             An error of exactly 0 is drawn below the dashed line.{}",
            plan.runs(),
            if plan.experiment().cases().iter().all(Case::has_known_minimum) {
                ""
            } else {
                " Where the minimum is not known, the value is drawn."
            }
        );
        let figures = convergence::figures(plan, chart, &results.curves)?;
        blocks.extend([
            Block::Heading(chart.title.clone()),
            Block::Paragraph(explanation),
            Block::Figures(figures),
        ]);
    }
    blocks.extend(choices(plan));
    blocks.extend(citing::section(plan, audit.is_some(), crates));
    let name = plan.paper().name();
    let title = match plan.readings().conjecture() {
        Some(conjecture) => format!("{name}: the conjecture {}", conjecture.name()),
        None if is_paper => format!("{name}: what reproduces"),
        None => name.to_owned(),
    };
    Ok(Document { title, blocks })
}

/// The stems of the LaTeX files.
pub(crate) fn table_names(plan: &Plan) -> Vec<String> {
    let experiment = plan.experiment();
    let published = experiment.published_tables().into_iter().map(published::name);
    published.chain(experiment.summaries().iter().map(|summary| file_stem(&summary.name))).collect()
}

fn summary_table(
    plan: &Plan,
    SummaryTable { summary, algorithms, rows, .. }: &SummaryTable,
) -> Table {
    let header = ["Function"].into_iter().chain(algorithms.iter().map(String::as_str));
    let capped = rows.iter().flat_map(|(_, entries)| entries).any(|entry| entry.cut_short);
    let notes = capped.then(|| {
        "* The cap ended some runs before they succeeded; they count as failures here.".to_owned()
    });
    let rows = rows.iter().map(|(function, entries)| {
        let text = |entry: &SummaryEntry| {
            entry.value.map_or(if entry.ran { "none" } else { "" }.to_owned(), number::short)
                + if entry.cut_short { "*" } else { "" }
        };
        [Cell::text(function)]
            .into_iter()
            .chain(entries.iter().map(text).map(Cell::number))
            .collect()
    });
    let table = Table::new(
        &if plan.is_quick() {
            caption(plan, &summary.title)
        } else {
            under_conjecture(plan, &format!("{}, over {} runs", summary.title, plan.runs()))
        },
        header,
        rows,
    );
    Table { name: Some(file_stem(&summary.name)), notes: notes.into_iter().collect(), ..table }
}

/// A table may be copied away from its report, so it carries the warnings itself.
fn caption(plan: &Plan, text: &str) -> String {
    let text = under_conjecture(plan, text);
    plan.shortfall().map_or(text.clone(), |shortfall| format!("{text} ({shortfall})"))
}

fn under_conjecture(plan: &Plan, text: &str) -> String {
    plan.readings().conjecture().map_or(text.to_owned(), |one| {
        format!("{text}, under the fitted conjecture {}", one.name())
    })
}
