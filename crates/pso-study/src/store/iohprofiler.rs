//! The files of IOHprofiler, for IOHanalyzer and iohinspector.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde_json::{Value, json};

use super::archive::{FOLDER, Key, Shelf};
use super::atomic::NOT_WRITABLE;
use super::{Archive, StoredPlan};
use crate::Error;
use crate::execute::{FinishedRun, height};
use pso_text::file_stem;

/// The release of IOHexperimenter whose files these follow.
const IOH_VERSION: &str = "0.3.22";
/// CEC 2005's functions keep their numbers, and the others follow from here.
const FIRST_OTHER_ID: usize = 101;

/// Writes the runs of the finished results folder `results` into the new or empty folder `target`, and
/// returns their number. `raw_y` is the error, or the value where the minimum is not known.
pub fn export_iohprofiler(results: &Path, target: &Path) -> Result<usize, Error> {
    let plan = StoredPlan::read(results)?;
    if !Archive::is_finished(results) {
        return Err(Error::file(
            "export",
            results,
            "its runs are not finished",
            "the command that began them carries on",
        ));
    }
    if fs::read_dir(target).map_or(target.exists(), |mut entries| entries.next().is_some()) {
        return Err(Error::file(
            "export to",
            target,
            "it is not an empty folder",
            "name a new one",
        ));
    }
    let shelf = Shelf::read(&results.join(FOLDER))?;
    let mut groups = BTreeMap::<_, Vec<&Key>>::new();
    shelf
        .keys()
        .filter(|key| key.0.is_empty())
        .for_each(|key| groups.entry((&key.1, &key.2)).or_default().push(key));
    if let Some(key) = groups.values().flatten().find(|key| key.3 > usize::from(u16::MAX)) {
        return Err(Error::Declaration(format!(
            "IOHprofiler holds up to 65535 dimensions, and {} has {}: leave it out of the study",
            key.2, key.3
        )));
    }
    let functions: BTreeSet<&String> = groups.keys().map(|(_, function)| *function).collect();

    let write = || {
        let parent = target
            .parent()
            .filter(|parent| !parent.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        fs::create_dir_all(parent)?;
        let scratch = tempfile::Builder::new().prefix(".pso-export-").tempdir_in(parent)?;
        let (staged, mut count) = (scratch.path().join("export"), 0);
        for (&(algorithm, function), keys) in &groups {
            let contest_number = (1..=pso_cec2005::FUNCTIONS)
                .find(|number| *function == format!("cec2005-f{number}"));
            let id = contest_number
                .unwrap_or(FIRST_OTHER_ID + functions.range::<&String, _>(..function).count());
            count += write_function(&staged.join(file_stem(algorithm)), id, keys, &shelf, &plan)?;
        }
        let runs_each = plan.0["runs"].as_u64().unwrap_or_default() as usize;
        if count != runs_each * groups.values().flatten().count() || count == 0 {
            return Err(io::Error::other(
                "some stored runs are damaged, which the command that made them mends",
            ));
        }
        _ = fs::remove_dir(target);
        fs::rename(staged, target).map(|()| count)
    };
    write().map_err(|cause| Error::file("export to", target, cause, NOT_WRITABLE))
}

/// One algorithm on one function: a JSON file, and a data file for each dimension.
fn write_function(
    folder: &Path,
    id: usize,
    keys: &[&Key],
    shelf: &Shelf,
    plan: &StoredPlan,
) -> io::Result<usize> {
    let (_, algorithm, function, _) = keys[0];
    let (name, mut scenarios, mut count) =
        (format!("f{id}_{}", file_stem(function)), Vec::new(), 0);
    fs::create_dir_all(folder.join(format!("data_{name}")))?;
    for &key @ &(.., dim) in keys {
        let minimum = plan.0["functions"][format!("{function}-d{dim}")]["minimum"]
            .as_f64()
            .unwrap_or(f64::NEG_INFINITY);
        let path = format!("data_{name}/IOHprofiler_f{id}_DIM{dim}.dat");
        let mut data = BufWriter::new(File::create(folder.join(&path))?);
        let runs = shelf
            .runs(key)
            .map(|run| write_run(&mut data, &run.map_err(io::Error::other)?, minimum))
            .collect::<io::Result<Vec<_>>>()?;
        data.flush()?;
        count += runs.len();
        scenarios.push(json!({ "dimension": dim, "path": path, "runs": runs }));
    }
    let description = json!({
        "version": IOH_VERSION, "suite": "pso", "function_id": id, "function_name": function, "maximization": false,
        "algorithm": { "name": algorithm, "info": "" }, "attributes": ["evaluations", "raw_y"], "scenarios": scenarios,
    });
    fs::write(folder.join(format!("IOHprofiler_{name}.json")), format!("{description}\n"))
        .map(|()| count)
}

fn write_run(
    data: &mut impl Write,
    FinishedRun { record, position, trace, .. }: &FinishedRun,
    minimum: f64,
) -> io::Result<Value> {
    let mut rows: Vec<(u64, f64)> =
        trace.iter().map(|step| (step.evaluations, height(step.value, minimum))).collect();
    let (found_at, best) = rows.last().copied().unwrap_or((1, f64::INFINITY));
    // Without a row at evaluation 1, a reader loads nothing.
    if rows.first().is_none_or(|&(evaluations, _)| evaluations > 1) {
        rows.insert(0, (1, f64::INFINITY));
    }
    rows.extend((found_at < record.evaluations).then_some((record.evaluations, best)));
    let finite = |y: f64| y.clamp(f64::MIN, f64::MAX);
    writeln!(data, "evaluations raw_y")?;
    rows.iter()
        .try_for_each(|&(evaluations, y)| writeln!(data, "{evaluations} {:e}", finite(y)))?;
    Ok(
        json!({ "instance": 1, "evals": record.evaluations, "best": { "evals": found_at, "y": finite(best), "x": position } }),
    )
}
