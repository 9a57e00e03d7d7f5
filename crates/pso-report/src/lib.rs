//! Turns a study's findings into `report.html`, `report.md`, LaTeX tables and figures.
//!
//! The same findings give the same bytes. Clock times are kept to `timings.html` and `timings.md`.

mod convergence;
mod document;
mod dot_plot;
mod figure;
mod leaderboard;
mod log_axis;
mod number;
mod render;
mod report;
mod sections;
mod style;
mod time_axis;
mod value_axis;

pub use convergence::{ImageFormat, convergence_plot};
pub use leaderboard::leaderboard_files;
#[doc(hidden)]
pub use leaderboard::places_markdown;
use pso_study::store::File;
pub use report::Report;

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

/// A report's two pages, its named tables and its figures.
fn document_files(document: &Document) -> Vec<File> {
    let mut files = pages("report", document);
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
    files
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
