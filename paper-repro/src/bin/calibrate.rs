//! Measures how well the verdicts keep their word, and prints it as Markdown.

use std::process::ExitCode;

fn main() -> ExitCode {
    paper_repro::calibration::main()
}
