//! The `pso` command.

mod audit;
mod catalogue;
mod choice;
mod eval;
mod external;
mod failure;
mod interrupt;
mod lines;
mod list;
mod point;
mod ranges;
mod run;

use std::io::{Write, stderr};
use std::process::ExitCode;

use clap::Parser;

use crate::failure::Failure;

/// Particle swarms and their rivals, on your own program or on test functions, repeatable bit for bit
#[derive(Parser)]
#[command(name = "pso", version, after_help = AFTER_HELP)]
enum Command {
    List(list::Options),
    Eval(eval::Options),
    Run(Box<run::Options>),
    Audit(audit::Options),
}

const AFTER_HELP: &str = "\
Examples:
  pso list algorithms
  echo '1 2' | pso eval --function sphere --dim 2
  pso run --algorithm pso --function cec2005-f9 --dim 10 --evals 100000 --seed 1
  pso run --command 'python3 model.py' --bounds=-5:5 --dim 3
  pso audit --algorithm mean-prediction

PSO_SIMD=scalar|avx2|avx512 forces an instruction set; it changes no result.
Exit status: 0 done; 1 failed; 2 wrong usage.";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::List(options) => options.execute(),
        Command::Eval(options) => options.execute(),
        Command::Audit(options) => options.execute(),
        Command::Run(options) => options.execute(),
    };
    let (error, status) = match outcome {
        Ok(()) | Err(Failure::NobodyReads) => return ExitCode::SUCCESS,
        Err(Failure::Interrupted(advice)) => {
            _ = writeln!(stderr(), "Interrupted.{advice}");
            return ExitCode::from(interrupt::STATUS);
        }
        Err(Failure::Failed(error)) => (error, 1),
        Err(Failure::Usage(error)) => (error, 2),
    };
    _ = writeln!(stderr(), "error: {error:#}");
    ExitCode::from(status)
}
