//! What was run, under which readings, and how to cite it.

use pso_core::Algorithm;
use pso_study::{Arm, Plan};

use crate::document::{Block, Cell, Table};

pub(crate) fn choices(plan: &Plan) -> Vec<Block> {
    let readings = plan.readings().iter().map(|(reading, value)| {
        let others = [&reading.default]
            .into_iter()
            .chain(reading.alternatives)
            .copied()
            .filter(|&other| other != value);
        vec![
            Cell::text(reading.key),
            Cell::text(value),
            Cell::text(others.collect::<Vec<_>>().join(", ")),
            Cell::text(reading.reason),
        ]
    });
    let mut blocks = vec![
        Block::Heading("Algorithms".to_owned()),
        Block::Table(Table::new("", ["Name", "In the paper", "What it is"], plan.experiment().arms().iter().map(arm))),
        Block::Heading("Readings".to_owned()),
        Block::Paragraph("Where the paper is silent or misprinted we had to choose. --set KEY=VALUE runs another choice.".to_owned()),
        Block::Table(Table::new("", ["Key", "Used here", "Alternatives", "What is open, and the reason for the default"], readings)),
        Block::Heading("Misprints and fixed choices".to_owned()),
        Block::List(plan.experiment().remarks().to_vec()),
    ];
    if plan.paper().readings().is_empty() {
        blocks.drain(2..5);
    }
    blocks
}

pub(super) fn citing(plan: &Plan, audited: bool, crates: &[(&str, &str)]) -> Vec<Block> {
    vec![
        Block::Heading("How to cite".to_owned()),
        Block::Paragraph(format!(
            "For the method, cite {}. For these results, cite {}, and this command:",
            plan.paper().citation(),
            versions(crates)
        )),
        Block::Code(command(plan) + if audited { " --audit" } else { "" }),
    ]
}

pub(crate) fn versions(crates: &[(&str, &str)]) -> String {
    crates.iter().map(|(name, version)| format!("{name} {version}")).collect::<Vec<_>>().join(", ")
}

fn arm(arm: &Arm) -> Vec<Cell> {
    let parameters = arm.algorithm().map(|algorithm| {
        algorithm
            .settings()
            .iter()
            .map(|(key, value)| format!("{key}={value}"))
            .collect::<Vec<_>>()
            .join(", ")
    });
    vec![
        Cell::text(arm.name()),
        Cell::text(arm.label().unwrap_or("no")),
        Cell { detail: parameters, ..Cell::text(arm.about()) },
    ]
}

fn command(plan: &Plan) -> String {
    let flags: String = [(plan.is_quick(), " --quick"), (plan.lifts_cap(), " --full")]
        .iter()
        .filter(|flag| flag.0)
        .map(|flag| flag.1)
        .collect();
    let mut command = format!(
        "cargo run --release --bin {} --{flags} --seed {} --runs {}",
        plan.paper().name(),
        plan.seed(),
        plan.runs()
    );
    for (reading, value) in
        plan.readings().iter().filter(|(reading, value)| reading.default != *value)
    {
        command += &format!(" --set '{}={}'", reading.key, value.replace('\'', r"'\''"));
    }
    command
}
