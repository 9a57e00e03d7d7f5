//! Reruns Addo, Twumasi and Kwegyir's experiment.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::adaptive_weight())
}
