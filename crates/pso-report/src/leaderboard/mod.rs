//! The leaderboard's report.

mod ranks;
mod runtimes;
mod tables;

use pso_study::store::File;
use pso_study::{Complexity, Leaderboard, Ratio};
use ranks::CriticalDifference;
use runtimes::Runtimes;

use crate::document::{Block, Document, Table};
use crate::dot_plot::DotPlot;
use crate::error::Error;
use crate::figure::Figure;
use crate::files::{document_files, pages};
use crate::sections::citing;

/// So many curves have colours and markers of their own.
const CURVES: usize = 6;

const PROTOCOL: &str = "All 25 CEC 2005 functions under the official protocol: 25 runs of 10,000 D evaluations. manifest.json \
    has each algorithm's setting, with any that differs on a single function. On each function, algorithms rank by median final error, to seven digits, and those that reach \
    1e-8 by median evaluations. A function counts as solved if any run reaches the protocol's accuracy.";
const RUNTIMES: &str = "The share of all functions, runs and 11 targets (errors of 1e2 down to 1e-8) that is reached within a \
    number of evaluations. Each figure colours a few algorithms, in the order of their places.";
const BIAS: &str = "Mean final errors on 13 classic functions at D = 30, as ratios with 95% intervals: shifted along the \
    diagonal over unshifted (centre), and shifted off the diagonal over along it (diagonal). A geometric mean above 10 is \
    flagged if its interval is above 1, and so is a single function above 10 that a rank test confirms.";
const ERRORS: &str = "The 1st, 7th, 13th, 19th and 25th smallest of the 25 runs, their mean and their SD. T marks a run that had \
    ended at an error of 1e-8. The table of complexity holds clock times, so it is in timings.html.";
const TIMES: &str = "Clock times of this execution, in Rust, on one thread. T0 is a million rounds of the protocol's arithmetic, T1 \
    is 200,000 evaluations of F3, and T2 the mean of five runs on F3 with as many evaluations.";

/// The pages, tables and figures of a leaderboard. Only `timings.html` and `timings.md` depend on `times`.
pub fn leaderboard_files(
    leaderboard: &Leaderboard,
    times: &[Complexity],
    crates: &[(&str, &str)],
) -> Result<Vec<File>, Error> {
    let (rankings, heading, paragraph) = (
        leaderboard.rankings(),
        |text: &str| Block::Heading(text.to_owned()),
        |text: &str| Block::Paragraph(text.to_owned()),
    );
    let titled = |title: String| {
        if leaderboard.quick { format!("{title} (quick run, no ranking)") } else { title }
    };
    let named = |name: &str, dim: usize, table: Table| {
        Block::Table(Table {
            name: Some(format!("{name}-d{dim}")),
            caption: titled(table.caption.clone()),
            ..table
        })
    };
    let mut blocks = Vec::from_iter(leaderboard.quick.then(|| {
        Block::Warning("A quick run is no ranking: its runs are few and short.".to_owned())
    }));
    blocks.push(paragraph(PROTOCOL));
    let (mut diagrams, mut distributions) = (Vec::new(), Vec::new());
    for ranking in &rankings {
        let (dim, all) = (ranking.dim, &ranking.places[..]);
        blocks.push(named("places", dim, tables::places(ranking, leaderboard)));
        let title = titled(format!("CEC 2005, D = {dim}"));
        diagrams.push(Figure::new(
            format!("ranks-d{dim}"),
            format!("Mean ranks at D = {dim}"),
            &CriticalDifference { title, ranking },
        )?);
        for (shown, first) in all.chunks(CURVES).zip((1..).step_by(CURVES)) {
            let title = titled(format!("D = {dim}, places {first} to {}", first + shown.len() - 1));
            distributions.push(Figure::new(
                format!("runtimes-d{dim}-{first}"),
                format!("Runtimes: {title}"),
                &Runtimes { title, shown, all },
            )?);
        }
    }
    blocks.extend([Block::Figures(diagrams), heading("Success performance")]);
    blocks.extend(
        rankings
            .iter()
            .map(|ranking| named("success", ranking.dim, tables::success_performance(ranking))),
    );
    blocks.extend([
        heading("Runtime distributions"),
        paragraph(RUNTIMES),
        Block::Figures(distributions),
    ]);
    let bias = Figure::new(
        "bias".to_owned(),
        "Centre and diagonal ratios".to_owned(),
        &bias_plot(titled("Bias".to_owned()), leaderboard),
    )?;
    blocks.extend([
        heading("Bias"),
        paragraph(BIAS),
        Block::Figures(vec![bias]),
        Block::Table(tables::bias(leaderboard)),
    ]);
    blocks.extend([heading("The protocol's error tables"), paragraph(ERRORS)]);
    blocks.extend(rankings.iter().flat_map(|ranking| {
        ranking.places.iter().map(|place| Block::Folded(tables::errors(ranking.dim, place)))
    }));
    blocks.extend([
        heading("How to cite"),
        Block::Paragraph(format!("For these results, cite {}.", citing::versions(crates))),
        Block::Code(citing::software_entry(crates)),
    ]);

    let timings = Document {
        title: titled("Leaderboard: complexity".to_owned()),
        blocks: vec![paragraph(TIMES), Block::Table(tables::complexity(times))],
    };
    Ok([
        document_files(&Document { title: "Leaderboard".to_owned(), blocks }),
        pages("timings", &timings),
    ]
    .concat())
}

/// The table of places in each dimension, as Markdown for a page of documentation.
pub fn places_markdown(leaderboard: &Leaderboard) -> String {
    let tables = leaderboard
        .rankings()
        .into_iter()
        .map(|ranking| Block::Table(tables::places(&ranking, leaderboard)));
    crate::render::markdown::blocks(&tables.collect::<Vec<_>>())
}

fn bias_plot(title: String, leaderboard: &Leaderboard) -> DotPlot {
    let dot = |ratio: &Ratio| [ratio.value, ratio.interval.0, ratio.interval.1];
    DotPlot {
        title,
        quantity: "ratio of errors; the line is the threshold of 10",
        series: vec!["centre ratio".to_owned(), "diagonal ratio".to_owned()],
        rows: leaderboard
            .bias
            .iter()
            .map(|(name, bias)| (name.clone(), vec![dot(&bias.centre), dot(&bias.diagonal)]))
            .collect(),
        threshold: Some(10.0),
        also_covering: Vec::new(),
    }
}
