//! Why the method wins or loses.

use pso_study::{Audit, AuditDuel, AuditFindings, AuditPart, Findings, Plan};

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

const COUNTS: &str = "The counts are of functions, from up to 30 runs each and the rank test of the headline claims. A run is better \
    if it ends lower; of two runs that solve a function, the one with less area under its curve of log error. The headline claims \
    use other measures, so their counts can differ. Level means that no effect was found. No gain means more: the upper 95% bound \
    of A12 rules out a gain of medium size.";
const OPEN: &str = "Under a cap, the better run is the one that succeeds sooner. A function is left open, and not judged, if the runs \
    that the cap ended could change its result.";
const RESTRICTED: &str = "These verdicts are on the audited functions alone: a claim holds here if it is so on as many of them as the paper \
    says. They show what a reading changes, and are not the claims' own verdicts.";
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
    let mut blocks = introduction(plan, audit);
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
        (
            AuditPart::Readings,
            "The method under other readings",
            ["Reading", "Algorithm", "Against"],
            None,
        ),
    ];
    for (part, title, header, note) in parts {
        let duels = audit.duels.iter().filter(|duel| duel.part == part);
        let has_open = duels.clone().any(|duel| duel.open > Some(0));
        let rows: Vec<_> = duels.map(|duel| row(duel, has_open)).collect();
        if rows.is_empty()
            && (part == AuditPart::Readings || plan.readings().conjecture().is_some())
        {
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
                header
                    .into_iter()
                    .chain(["Better", "Worse", "Level", "Of those, no gain"])
                    .chain(has_open.then_some("Left open")),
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

fn introduction(plan: &Plan, audit: &AuditFindings) -> Vec<Block> {
    let mut paragraphs = vec![COUNTS.to_owned()];
    let declared = plan.experiment().audit();
    if audit.is_of_first_release() {
        let stale = "This audit is that of release 0.1.0, in which a cap could hide an effect. Give --audit again for today's.";
        return vec![Block::Warning(stale.to_owned()), Block::Paragraph(paragraphs.remove(0))];
    }
    paragraphs.extend(
        declared.and_then(Audit::cap).map(|cap| {
            format!("To keep the audit short, a swarm ends after {cap} iterations here.")
        }),
    );
    paragraphs.extend(declared.and_then(Audit::restriction).map(String::from));
    paragraphs.extend(audit.duels.iter().any(|duel| duel.open > Some(0)).then(|| OPEN.to_owned()));
    paragraphs.into_iter().map(Block::Paragraph).collect()
}

fn row(duel: &AuditDuel, has_open: bool) -> Vec<Cell> {
    let names = [&duel.variant, &duel.subject, &duel.rival].map(Cell::text);
    let counts = [Some(duel.better), Some(duel.worse), Some(duel.level), duel.no_gain];
    let counts = counts.into_iter().chain(has_open.then_some(duel.open));
    names
        .into_iter()
        .chain(counts.map(|count| count.map_or(Cell::default(), Cell::number)))
        .collect()
}

fn readings(plan: &Plan, findings: &Findings, audit: &AuditFindings) -> Table {
    let tried = audit
        .cells
        .iter()
        .filter(|cell| cell.part == AuditPart::Readings)
        .map(|cell| cell.variant.as_str());
    let tried = distinct(tried.filter(|variant| variant.contains('=')));
    let rows = findings.headlines.iter().filter(|headline| !headline.rule.is_empty()).filter_map(
        |headline| {
            let (effect, changes) = (
                audit.readings.iter().find(|effect| effect.headline == headline.name)?,
                audit.changes_of(&headline.name),
            );
            let changes = if changes.is_empty() { "none".to_owned() } else { changes.join(", ") };
            let is_open = |reading: &&str| {
                !audit
                    .readings
                    .iter()
                    .any(|effect| effect.headline == headline.name && effect.reading == *reading)
            };
            let open: Vec<&str> = tried.iter().copied().filter(is_open).collect();
            let detail =
                (!open.is_empty()).then(|| format!("Left open by the cap: {}", open.join(", ")));
            Some(vec![
                Cell::text(&headline.claim),
                Cell::text(&effect.before),
                Cell { detail, ..Cell::text(changes) },
            ])
        },
    );
    let table = Table::new(
        &caption(plan, "Other readings, one at a time"),
        ["Claim", "Verdict in the audit's runs", "Readings that change it"],
        rows,
    );
    let restricted =
        plan.experiment().audit().and_then(Audit::restriction).map(|_| RESTRICTED.to_owned());
    Table {
        notes: restricted.into_iter().chain([format!("Tried: {}.", tried.join(", "))]).collect(),
        ..table
    }
}
