//! Turns a study's findings into `report.html`, `report.md`, LaTeX tables and figures.
//!
//! The same findings give the same bytes. Clock times are kept to `timings.html` and `timings.md`.

mod convergence;
mod document;
mod figure;
mod log_axis;
mod number;
mod render;
mod sections;
mod time_axis;

use pso_study::store::File;
use pso_study::{Findings, Plan, Results};

use crate::document::Document;
use crate::render::{html, latex, markdown};

/// This crate's version, for citing.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The page to open first.
pub const MAIN_PAGE: &str = "report.html";

/// A figure could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw {figure}: {cause}")]
pub struct Error {
    figure: String,
    cause: String,
}

/// The paths of the files that [`files`] gives for `plan`, known before any run.
pub fn file_names(plan: &Plan) -> Vec<String> {
    let tables = sections::table_names(plan).into_iter().map(|name| table_path(&name));
    let figures = convergence::names(plan).flat_map(|name| figure::paths(&name));
    let timings = plan.experiment().has_published_times().then_some("timings");
    ["report"]
        .into_iter()
        .chain(timings)
        .flat_map(page_paths)
        .chain(tables)
        .chain(figures)
        .collect()
}

/// The report's files. `crates` holds the name and version of each crate that made the results.
pub fn files(
    plan: &Plan,
    results: &Results,
    findings: &Findings,
    crates: &[(&str, &str)],
) -> Result<Vec<File>, Error> {
    let document = sections::report(plan, results, findings, crates)?;
    let mut files = pages("report", &document);
    if plan.experiment().has_published_times() {
        files.extend(pages("timings", &sections::timings(plan, results, findings)));
    }
    for table in document.tables() {
        files.extend(
            table.name.as_ref().map(|name| (table_path(name), latex::table(table).into_bytes())),
        );
    }
    for figure in document.figures() {
        files.extend(
            figure::paths(&figure.name)
                .into_iter()
                .zip([figure.svg.clone().into_bytes(), figure.png.clone()]),
        );
    }
    Ok(files)
}

/// The report's first screen as Markdown, for a page of documentation.
pub fn findings_markdown(plan: &Plan, findings: &Findings) -> String {
    markdown::blocks(&sections::overview(plan, findings))
}

/// The report's algorithms, readings and misprints as Markdown, for a page of documentation.
pub fn readings_markdown(plan: &Plan) -> String {
    markdown::blocks(&sections::choices(plan))
}

fn page_paths(name: &str) -> [String; 2] {
    [format!("{name}.html"), format!("{name}.md")]
}

fn pages(name: &str, document: &Document) -> Vec<File> {
    page_paths(name)
        .into_iter()
        .zip([html::page(document), markdown::page(document)].map(String::into_bytes))
        .collect()
}

fn table_path(name: &str) -> String {
    format!("tables/{name}.tex")
}
