//! The `pso` command.

fn main() -> std::process::ExitCode {
    pso_cli::main(std::env::args_os())
}
