//! What `pso run` prints.

use std::collections::BTreeMap;
use std::io::{Write, stderr, stdout};

use pso_core::{Algorithm, AnyAlgorithm, Benchmark, Outcome};
use serde_json::{Value, json};

use super::options::Options;
use super::problem::{Problem, Trouble};
use crate::failure::Failure;

impl Options {
    pub(super) fn print(
        &self,
        problem: &Problem,
        algorithm: &AnyAlgorithm,
        outcome: &Outcome,
        trouble: Option<&Trouble>,
    ) -> Result<(), Failure> {
        let mut position: Vec<Value> = outcome.best_position().iter().map(|&x| json!(x)).collect();
        for &d in problem.bounds().integers() {
            let whole = outcome.best_position()[d];
            if whole as i64 as f64 == whole {
                position[d] = json!(whole as i64);
            }
        }
        let value = outcome.best_value();
        let mut report = json!({
            // JSON has no infinity.
            "best_value": if value.is_finite() { json!(value) } else { json!(value.to_string()) },
            "best_position": position,
            "feasible": outcome.is_feasible(),
            "violation": outcome.violation(),
            "evaluations": outcome.evaluations(),
            "iterations": outcome.iterations(),
            "stop_reason": match trouble {
                None => json!(outcome.stop_reason()),
                Some(Trouble::Interrupted) => json!("interrupted"),
                Some(_) => json!("failed"),
            },
            "seed": self.seed,
            "algorithm": algorithm.name(),
            "parameters": algorithm.settings().into_iter().collect::<BTreeMap<_, _>>(),
            "dim": problem.bounds().dim(),
            "version": env!("CARGO_PKG_VERSION"),
        });
        problem.describe(outcome, &mut report);
        if self.optimum.is_some() {
            report["optimum"] = json!(problem.function().and_then(Benchmark::known_optimum));
        }
        if !outcome.is_feasible() {
            _ = writeln!(
                stderr(),
                "note: no feasible point was found; this is the least violating one"
            );
        }
        if self.json {
            return Ok(writeln!(stdout(), "{report}")?);
        }
        let feasibility =
            ["feasible", "violation"].into_iter().filter(|_| self.external.has_constraints());
        let keys = ["best_value", "error", "best_position"].into_iter().chain(feasibility).chain([
            "evaluations",
            "iterations",
            "stop_reason",
            "algorithm",
            "seed",
        ]);
        for key in keys.filter(|&key| !report[key].is_null()) {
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
