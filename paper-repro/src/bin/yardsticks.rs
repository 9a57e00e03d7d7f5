//! Compares the yardstick swarms with their published figures.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::yardsticks())
}
