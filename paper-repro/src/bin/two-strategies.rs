//! Reruns Dou, Liu, Jiang, Zhou and Shi's experiment.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::two_strategies())
}
