//! Each published table beside our measurements.

use pso_study::{Claim, Findings, Plan, Verdict};

use super::caption;
use crate::document::{Block, Cell, Table, Tone};
use crate::number;

pub(super) fn section(plan: &Plan, findings: &Findings) -> Vec<Block> {
    if findings.claims.is_empty() {
        return Vec::new();
    }
    let explanation = format!(
        "With each of our numbers goes a 95% prediction interval: where that statistic should fall for a sample of the \
         paper's {} runs, if they came from the same algorithm as ours. The verdict also allows for the printed rounding. A decade \
         is a factor 10.",
        plan.paper().runs()
    );
    let tables = plan
        .experiment()
        .published_tables()
        .into_iter()
        .map(|number| Block::Table(table(plan, findings, number)));
    [Block::Heading("Published beside measured".to_owned()), Block::Paragraph(explanation)]
        .into_iter()
        .chain(tables)
        .collect()
}

pub(super) fn name(number: &str) -> String {
    format!("table-{}", pso_text::file_stem(&number.to_lowercase()))
}

/// The paper's name for an arm, or else ours.
pub(super) fn label<'a>(plan: &'a Plan, algorithm: &'a str) -> &'a str {
    let arm = plan.experiment().arms().iter().find(|arm| arm.name() == algorithm);
    arm.and_then(|arm| arm.label()).unwrap_or(algorithm)
}

pub(super) fn tone(verdict: Verdict) -> Tone {
    match verdict {
        Verdict::Reproduced | Verdict::BothSolved => Tone::Agrees,
        Verdict::Close | Verdict::Consistent => Tone::Near,
        Verdict::Better | Verdict::Worse => Tone::Differs,
        Verdict::Impossible => Tone::Contradicts,
        _ => Tone::Unknown,
    }
}

/// A row for each function and algorithm, and three columns for each statistic.
fn table(plan: &Plan, findings: &Findings, number: &str) -> Table {
    let claims: Vec<&Claim> =
        findings.claims.iter().filter(|claim| claim.table == number).collect();
    let statistics = distinct(claims.iter().map(|claim| claim.statistic));
    let notes =
        distinct(claims.iter().map(|claim| claim.note.as_str()).filter(|note| !note.is_empty()));
    let mut rows = Vec::new();
    for case in plan.experiment().cases() {
        let of_case =
            claims.iter().filter(|claim| claim.function == case.name() && claim.dim == case.dim());
        for (n, algorithm) in
            distinct(of_case.clone().map(|claim| &claim.algorithm)).into_iter().enumerate()
        {
            let mut row = vec![
                Cell::text(if n == 0 { case.title() } else { "" }),
                Cell::text(label(plan, algorithm)),
            ];
            for &statistic in &statistics {
                let claim = of_case
                    .clone()
                    .find(|claim| claim.algorithm == *algorithm && claim.statistic == statistic);
                row.extend(claim.map_or(Default::default(), |claim| cells(plan, claim, &notes)));
            }
            rows.push(row);
        }
    }
    let triples = statistics.iter().flat_map(|statistic| {
        [format!("published {}", statistic.name()), "ours".to_owned(), "verdict".to_owned()]
    });
    let table = Table::new(
        &caption(plan, &plan.experiment().table_title(number)),
        ["Function", "Algorithm"].map(String::from).into_iter().chain(triples),
        rows,
    );
    let notes = notes.iter().zip(1..).map(|(note, mark)| format!("({mark}) {note}.")).collect();
    Table { name: Some(name(number)), notes, ..table }
}

fn cells(plan: &Plan, claim: &Claim, notes: &[&str]) -> [Cell; 3] {
    let show = |x: f64| number::like(x, &claim.published);
    let absent = if claim.interval.is_some() { "none" } else { "" };
    let detail = claim
        .interval
        .filter(|(low, _)| low.is_finite())
        .map(|(low, high)| format!("{} to {}", show(low), show(high)));
    let mark = notes
        .iter()
        .position(|note| *note == claim.note)
        .map_or(String::new(), |n| format!(" ({})", n + 1));
    let second = claim.second.zip(plan.second_reading()).map(|(second, reading)| {
        format!(
            "{} under {reading}, with {}",
            second.verdict.name(),
            second.measured.map_or("none".to_owned(), show)
        )
    });
    let verdict = format!("{}{}{mark}", claim.verdict.name(), qualifier(claim));
    [
        Cell::number(&claim.published),
        Cell { detail, ..Cell::number(claim.measured.map_or(absent.to_owned(), show)) },
        Cell { detail: second, ..Cell::badge(verdict, tone(claim.verdict)) },
    ]
}

/// What has to go with a verdict wherever it is shown.
fn qualifier(claim: &Claim) -> String {
    match (claim.weakness, claim.decades.filter(|_| claim.verdict == Verdict::BothSolved)) {
        (Some(weakness), _) => format!(", weak: {}", weakness.name()),
        (_, Some(f64::INFINITY)) => ", only theirs is 0".to_owned(),
        (_, Some(f64::NEG_INFINITY)) => ", only ours is 0".to_owned(),
        (_, Some(decades)) => {
            let digits = usize::from(decades.abs() < 10.0);
            format!(
                ", ours {:.digits$} decades {}",
                decades.abs(),
                if decades > 0.0 { "higher" } else { "lower" }
            )
        }
        _ => String::new(),
    }
}

/// In the order of their first appearance.
pub(super) fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
