//! Reruns Addo, Twumasi and Kwegyir's experiment.

fn main() -> std::process::ExitCode {
    pso_harness::main(&paper_repro::papers::adaptive_weight(), paper_repro::CRATES)
}
