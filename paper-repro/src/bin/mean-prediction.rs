//! Reruns Guo and Zhang's experiment.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::mean_prediction(), paper_repro::CRATES)
}
