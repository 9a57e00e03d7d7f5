//! Reruns the reprojective paper's experiment.

fn main() -> std::process::ExitCode {
    paper_repro::main(&paper_repro::papers::reprojective())
}
