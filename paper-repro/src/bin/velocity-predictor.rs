//! Reruns Cui and Zeng's experiment.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::velocity_predictor(), paper_repro::CRATES)
}
