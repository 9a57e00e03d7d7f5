//! `pso run`

use std::collections::BTreeMap;
use std::io::{Write, stdout};

use clap::Args;
use pso_core::{Algorithm, Budget, Error, Search};
use serde_json::{Value, json};

use crate::catalogue;
use crate::choice::Choice;
use crate::failure::Failure;

/// Minimise a built-in function
#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct Options {
    #[command(flatten)]
    choice: Choice,

    /// A name from `pso list functions`
    #[arg(long, value_name = "NAME")]
    function: String,

    /// The number of coordinates; 2, 10, 30 or 50 for CEC 2005
    #[arg(long, value_name = "D")]
    dim: usize,

    /// The budget: exactly this many evaluations
    #[arg(long, value_name = "N")]
    evals: u64,

    /// The same seed gives the same bits
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Switch off the noise of a noisy function
    #[arg(long)]
    no_noise: bool,

    /// Print one JSON object, with the settings too
    #[arg(long)]
    json: bool,
}

impl Options {
    pub(crate) fn execute(self) -> Result<(), Failure> {
        let algorithm = self.choice.algorithm().map_err(Failure::usage)?;
        let function = catalogue::function(&self.function, self.dim, !self.no_noise)
            .map_err(Failure::usage)?;
        let search = Search::new(Budget::evaluations(self.evals)).with_seed(self.seed);
        let outcome =
            search.minimize_benchmark(&algorithm, &*function).map_err(|error| match error {
                Error::NoFiniteValue { .. } => Failure::Failed(error.into()),
                _ => Failure::usage(error),
            })?;
        let report = json!({
            "best_value": outcome.best_value(),
            "error": (outcome.best_value() - function.minimum()).max(0.0),
            "best_position": outcome.best_position(),
            "evaluations": outcome.evaluations(),
            "iterations": outcome.iterations(),
            "stop_reason": outcome.stop_reason(),
            "seed": self.seed,
            "algorithm": algorithm.name(),
            "parameters": algorithm.settings().into_iter().collect::<BTreeMap<_, _>>(),
            "function": function.name(),
            "dim": self.dim,
            "version": env!("CARGO_PKG_VERSION"),
        });
        if self.json {
            return Ok(writeln!(stdout(), "{report}")?);
        }
        for key in [
            "best_value",
            "error",
            "best_position",
            "evaluations",
            "iterations",
            "stop_reason",
            "seed",
        ] {
            writeln!(stdout(), "{:<14} {}", key.replace('_', " "), plain(&report[key]))?;
        }
        Ok(())
    }
}

/// A position comes out as `pso eval` reads it.
fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}
