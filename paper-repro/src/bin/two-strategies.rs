//! Reruns Dou, Liu, Jiang, Zhou and Shi's experiment.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::two_strategies(), paper_repro::CRATES)
}
