//! Reruns Guo and Zhang's experiment.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::mean_prediction())
}
