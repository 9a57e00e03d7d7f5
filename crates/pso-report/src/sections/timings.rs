//! Published times beside ours. A page of its own, so that the report holds no clock time.

use pso_study::{Findings, Plan, Results, Statistic};

use super::caption;
use crate::document::{Block, Cell, Document, Table};
use crate::number::short;

pub(crate) fn timings(plan: &Plan, results: &Results, findings: &Findings) -> Document {
    let experiment = plan.experiment();
    let mut rows = Vec::new();
    for case in experiment.cases() {
        let times_of = |algorithm: &str| -> [Option<f64>; 2] {
            let cell = (algorithm, case.name(), case.dim());
            let mut claims =
                findings.claims.iter().filter(|claim| claim.statistic == Statistic::Time);
            let published = claims.find(|claim| {
                (claim.algorithm.as_str(), claim.function.as_str(), claim.dim) == cell
            });
            let runs = results.records.iter().zip(&results.seconds).filter(|(run, _)| {
                (run.algorithm.as_str(), run.function.as_str(), run.dim) == cell
            });
            let total = runs.map(|(_, &seconds)| seconds).reduce(|sum, seconds| sum + seconds);
            [
                published.and_then(|claim| claim.published.parse().ok()),
                total.map(|total| total / plan.runs() as f64).filter(|mean| !mean.is_nan()),
            ]
        };
        let mut reference = None;
        for arm in experiment.arms() {
            let title = if reference.is_none() { case.title() } else { "" };
            let times = times_of(arm.name());
            let mut row = vec![Cell::text(title), Cell::text(arm.label().unwrap_or(arm.name()))];
            for (time, first) in times.into_iter().zip(*reference.get_or_insert(times)) {
                let relative = time.zip(first).map(|(time, first)| time / first);
                row.extend(
                    [time, relative]
                        .map(|number| Cell::number(number.map_or(String::new(), short))),
                );
            }
            rows.push(row);
        }
    }
    let explanation = "Times on another machine and in another language cannot be tested. Ours are the mean clock time of a \
        run in timings.csv, and change from one execution to the next. Relative times divide by the first row of each function.";
    let header =
        ["Function", "Algorithm", "Published", "Published, relative", "Ours (s)", "Ours, relative"];
    let table = Table::new(&caption(plan, "Time per run"), header, rows);
    Document {
        title: format!("{}: times", plan.paper().name()),
        blocks: vec![Block::Paragraph(explanation.to_owned()), Block::Table(table)],
    }
}
