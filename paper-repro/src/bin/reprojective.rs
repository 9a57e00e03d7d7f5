//! Reruns the reprojective paper's experiment.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::reprojective(), paper_repro::CRATES)
}
