//! `manifest.json`: all that is needed to make the same runs again.

use std::collections::BTreeMap;
use std::path::Path;

use pso_core::{Algorithm, AnyAlgorithm, Budget};
use serde_json::{Value, json};

use super::{RESTORE, read_text};
use crate::execute::Cell;
use crate::{Case, Contest, Error, Plan};

/// The version of the whole results folder. New keys and new columns do not raise it.
const FORMAT_VERSION: u64 = 1;

/// The part that is known before any run.
pub(super) fn of_plan(plan: &Plan) -> Value {
    let readings: BTreeMap<_, _> =
        plan.readings().iter().map(|(reading, value)| (reading.key, value)).collect();
    let (mut algorithms, mut functions) = (json!({}), json!({}));
    for Cell { arm, case, algorithm, budget: own_budget, .. } in plan.cells() {
        let (key, entry) =
            (format!("{}-d{}", case.name(), case.dim()), &mut algorithms[arm.name()]);
        let usual = arm.algorithm().map(parameters);
        (entry["algorithm"], entry["parameters"]) = (json!(algorithm.name()), json!(usual));
        if *own_budget != case.budget {
            entry["exceptions"][&key]["budget"] = budget(own_budget);
        }
        if Some(parameters(algorithm)) != usual {
            entry["exceptions"][&key]["parameters"] = json!(parameters(algorithm));
        }
        functions[&key] = function(case);
    }
    json!({
        "format_version": FORMAT_VERSION,
        "paper": plan.paper().name(),
        "seed": plan.seed(),
        "runs": plan.runs(),
        "quick": plan.is_quick(),
        "full": plan.lifts_cap(),
        "readings": readings,
        "algorithms": algorithms,
        "functions": functions,
    })
}

pub(super) fn of_contest(contest: &Contest) -> Value {
    let algorithms: BTreeMap<_, _> = contest
        .algorithms
        .iter()
        .map(|one| (one.name(), json!({ "parameters": parameters(one) })))
        .collect();
    json!({ "format_version": FORMAT_VERSION, "paper": "leaderboard", "seed": contest.seed, "quick": contest.quick, "algorithms": algorithms })
}

fn parameters(algorithm: &AnyAlgorithm) -> BTreeMap<&'static str, String> {
    algorithm.settings().into_iter().collect()
}

fn budget(budget: &Budget) -> Value {
    json!({ "iterations": budget.max_iterations(), "evaluations": budget.max_evaluations(), "target": budget.target() })
}

fn function(case: &Case) -> Value {
    let compact = |bounds: &[f64]| {
        if bounds.iter().all(|&bound| bound == bounds[0]) {
            json!(bounds[0])
        } else {
            json!(bounds)
        }
    };
    let mut entry = json!({
        "function": case.name(),
        "dim": case.dim(),
        "lower": compact(case.benchmark.bounds().lower()),
        "upper": compact(case.benchmark.bounds().upper()),
        "minimum": case.benchmark.minimum(),
        "success_error": case.success_error,
        "start": ([case.benchmark.bounds().start().lower(), case.benchmark.bounds().start().upper()].map(compact)),
        "confining": case.benchmark.bounds().is_confining(),
        "budget": budget(&case.budget),
    });
    let extras = [
        ("definition", case.definition.as_ref().map(|definition| json!(definition))),
        ("every_improvement", case.keeps_every_improvement.then_some(json!(true))),
        (
            "integers",
            Some(case.benchmark.bounds().integers())
                .filter(|list| !list.is_empty())
                .map(|list| json!(list)),
        ),
    ];
    extras
        .into_iter()
        .filter_map(|(key, value)| Some((key, value?)))
        .for_each(|(key, value)| entry[key] = value);
    entry
}

pub(super) fn with_crates(mut manifest: Value, crates: &[(&str, &str)]) -> Value {
    manifest["crates"] = json!(crates.iter().copied().collect::<BTreeMap<_, _>>());
    manifest
}

/// The first thing in which two plans differ. Crate versions count if `ours` has them.
pub(super) fn difference(theirs: &Value, ours: &Value) -> Option<String> {
    // What a user sets comes first, since the rest follows from it.
    let keys = ["paper", "quick", "full", "seed", "runs", "readings", "functions", "algorithms"]
        .into_iter();
    keys.chain(ours.get("crates").map(|_| "crates"))
        .find_map(|key| json_difference(key, &theirs[key], &ours[key]))
}

fn json_difference(place: &str, pinned: &Value, ours: &Value) -> Option<String> {
    match (pinned.as_object(), ours.as_object()) {
        (Some(a), Some(b)) => a
            .keys()
            .chain(b.keys())
            .find_map(|key| json_difference(&format!("{place}.{key}"), &pinned[key], &ours[key])),
        _ if pinned == ours => None,
        (None, Some(_)) => Some(format!("{place} is only here")),
        (Some(_), None) => Some(format!("{place} is only there")),
        _ => Some(format!("{place} is {pinned} there and {ours} here")),
    }
}

/// Refuses a folder whose manifest is not of the plan `ours`.
pub(super) fn check_folder(folder: &Path, ours: &Value) -> Result<(), Error> {
    let path = folder.join(super::MANIFEST);
    match path
        .exists()
        .then(|| read(&path))
        .transpose()?
        .and_then(|theirs| difference(&theirs, ours))
    {
        Some(difference) => Err(Error::OtherPlan { path: folder.to_owned(), difference }),
        None => Ok(()),
    }
}

pub(super) fn write(manifest: Value, crates: &[(&str, &str)], runs_checksum: &str) -> Vec<u8> {
    let mut manifest = with_crates(manifest, crates);
    manifest["runs_sha256"] = json!(runs_checksum);
    format!("{manifest:#}\n").into_bytes()
}

pub(super) fn read(path: &Path) -> Result<Value, Error> {
    let damaged = |cause: String| Error::file("read", path, cause, RESTORE);
    let manifest: Value =
        serde_json::from_str(&read_text(path)?).map_err(|cause| damaged(cause.to_string()))?;
    match manifest["format_version"].as_u64() {
        Some(1..=FORMAT_VERSION) => Ok(manifest),
        Some(version) => {
            let cause = format!(
                "it has format version {version}, and this release knows up to {FORMAT_VERSION}"
            );
            Err(Error::file("read", path, cause, "use the release that wrote it, or a later one"))
        }
        None => Err(damaged("it has no format_version".to_owned())),
    }
}
