//! Why the method wins or loses.

use pso_study::{AuditDuel, AuditFindings, AuditPart, Findings, Plan};

use super::caption;
use super::published::distinct;
use crate::document::{Block, Cell, Table};
use crate::dot_plot::DotPlot;
use crate::error::Error;
use crate::figure::Figure;
use crate::style::shortened;

/// The method's figure and the baseline's.
pub(crate) const FIGURES: [&str; 2] = ["audit-method", "audit-baseline"];
const FLOOR: f64 = 1e-8;

const PLACEMENTS: &str = "The optimum is put at the centre of the box, then moved by a tenth of the range in every coordinate: \
    with equal signs (on the diagonal) or with mixed ones (off it). Last, the centred function is rotated about its optimum.";

pub(super) fn section(
    plan: &Plan,
    findings: &Findings,
    audit: &AuditFindings,
) -> Result<Vec<Block>, Error> {
    let mut blocks = vec![Block::Heading("Audit: why it wins or loses".to_owned())];
    blocks.extend(tables(plan, findings, audit));
    let placed: Vec<_> =
        audit.cells.iter().filter(|cell| cell.part == AuditPart::Placement).collect();
    let figure = |(name, algorithm): (&str, &String)| {
        let own = placed.iter().filter(|cell| cell.algorithm == *algorithm);
        let rows = plan.experiment().cases().iter().map(|case| {
            let dots = own
                .clone()
                .filter(|cell| cell.function == case.name() && cell.dim == case.dim())
                .map(|cell| [cell.median_error.max(FLOOR); 3]);
            (shortened(case.title(), 22), dots.collect::<Vec<_>>())
        });
        let plot = DotPlot {
            title: format!(
                "{}{}",
                shortened(algorithm, 24),
                if plan.is_quick() {
                    " (quick run, no reproduction)"
                } else {
                    ", by place of the optimum"
                }
            ),
            quantity: "median final error, floored at 1e-8",
            series: distinct(own.clone().map(|cell| cell.variant.clone())),
            rows: rows.filter(|(_, dots)| !dots.is_empty()).collect(),
            threshold: None,
            also_covering: placed.iter().map(|cell| cell.median_error.max(FLOOR)).collect(),
        };
        Figure::new(name.to_owned(), format!("Errors of {algorithm} with the optimum moved"), &plot)
    };
    let figures =
        FIGURES.into_iter().zip(distinct(placed.iter().map(|cell| &cell.algorithm))).map(figure);
    blocks.push(Block::Figures(figures.collect::<Result<_, _>>()?));
    Ok(blocks)
}

pub(crate) fn tables(plan: &Plan, findings: &Findings, audit: &AuditFindings) -> Vec<Block> {
    let cap = plan.experiment().audit().and_then(|audit| audit.cap());
    let cap = cap.map_or(String::new(), |cap| {
        format!(" To keep the audit short, a swarm ends after {cap} iterations here.")
    });
    let mut blocks = vec![Block::Paragraph(format!(
        "The counts are of functions, from up to 30 runs each and the rank test of the headline claims. A run is better if \
         it ends lower; of two runs that solve a function, the one with less area under its curve of log error.{cap}"
    ))];
    let parts = [
        (
            AuditPart::Ablation,
            "Each ingredient on and off",
            ["Ingredient", "With it", "Without it"],
            None,
        ),
        (
            AuditPart::Placement,
            "The optimum moved",
            ["Optimum", "Algorithm", "Against"],
            Some(PLACEMENTS),
        ),
        (AuditPart::EqualBudget, "Equal evaluations", ["Budget", "Algorithm", "Against"], None),
    ];
    for (part, title, header, note) in parts {
        let rows: Vec<_> = audit.duels.iter().filter(|duel| duel.part == part).map(row).collect();
        if rows.is_empty() && plan.readings().conjecture().is_some() {
            continue;
        }
        blocks.push(if rows.is_empty() {
            let reason = if part == AuditPart::Ablation {
                "no ingredient is declared"
            } else {
                "the comparison itself already has them"
            };
            Block::Paragraph(format!("{title}: {reason}."))
        } else {
            let table = Table::new(
                &caption(plan, title),
                header.into_iter().chain(["Better", "Worse", "Level"]),
                rows,
            );
            Block::Table(Table { notes: note.into_iter().map(String::from).collect(), ..table })
        });
    }
    if !audit.readings.is_empty() {
        blocks.push(Block::Table(readings(plan, findings, audit)));
    }
    blocks
}

fn row(duel: &AuditDuel) -> Vec<Cell> {
    let names = [&duel.variant, &duel.subject, &duel.rival].map(Cell::text);
    names.into_iter().chain([duel.better, duel.worse, duel.level].map(Cell::number)).collect()
}

fn readings(plan: &Plan, findings: &Findings, audit: &AuditFindings) -> Table {
    let rows = findings.headlines.iter().filter(|headline| !headline.rule.is_empty()).filter_map(
        |headline| {
            let (effect, changes) = (
                audit.readings.iter().find(|effect| effect.headline == headline.name)?,
                audit.changes_of(&headline.name),
            );
            let changes = if changes.is_empty() { "none".to_owned() } else { changes.join(", ") };
            Some([&headline.claim, &effect.before, &changes].map(Cell::text).to_vec())
        },
    );
    let tried = distinct(audit.readings.iter().map(|effect| effect.reading.as_str())).join(", ");
    let table = Table::new(
        &caption(plan, "Other readings, one at a time"),
        ["Claim", "Verdict in the audit's runs", "Readings that change it"],
        rows,
    );
    Table { notes: vec![format!("Tried: {tried}.")], ..table }
}
