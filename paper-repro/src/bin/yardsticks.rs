//! Compares the yardstick swarms with their published figures.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::yardsticks(), paper_repro::CRATES)
}
