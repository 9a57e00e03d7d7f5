//! Reruns Cui and Zeng's experiment.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::velocity_predictor())
}
