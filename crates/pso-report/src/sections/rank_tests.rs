//! The rule and the tests behind each headline verdict.

use pso_study::{Comparison, Duel, Findings};

use crate::document::{Block, Cell, Table, Tone};
use crate::number;

pub(super) fn section(findings: &Findings) -> Vec<Block> {
    let mut blocks = Vec::from_iter(
        findings.headlines.first().map(|_| Block::Heading("How the claims were judged".to_owned())),
    );
    for headline in findings.headlines.iter().filter(|headline| !headline.rule.is_empty()) {
        blocks.push(Block::Paragraph(format!("{} Test: {}", headline.claim, headline.rule)));
        if !headline.comparisons.is_empty() {
            let header = [
                "Function",
                "Against",
                "Runs",
                "A12",
                "Its upper 95% bound",
                "Adjusted p",
                "Result",
                "Both solved",
            ];
            blocks.push(Block::Folded(Table::new(
                &format!("Tests of {}", headline.name),
                header,
                headline.comparisons.iter().map(row),
            )));
        }
    }
    blocks
}

fn row(test: &Comparison) -> Vec<Cell> {
    vec![
        Cell::text(&test.function),
        Cell::text(&test.rival),
        Cell::number(format!("{} and {}", test.runs[0], test.runs[1])),
        Cell::number(format!("{:.2}", test.a12)),
        Cell::number(format!("{:.2}", test.a12_upper_bound)),
        Cell::number(number::short(test.p)),
        match test.duel {
            Duel::Better => Cell::badge("better", Tone::Agrees),
            Duel::Level => Cell::badge("level", Tone::Unknown),
            Duel::Worse => Cell::badge("worse", Tone::Differs),
        },
        Cell::text(if test.both_solved { "yes" } else { "no" }),
    ]
}
