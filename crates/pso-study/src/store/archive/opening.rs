//! Makes sure that a folder's runs are those of the plan at hand.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::lock::lock;
use super::{Archive, FOLDER, PLAN, Shelf, StoredPlan, Workload};
use crate::store::atomic::{NOT_WRITABLE, Staged};
use crate::store::{Folder, manifest};
use crate::{Error, Plan, Shard};

impl Archive {
    /// Opens the results folder `out` to run `shard` of `plan`, or the whole of it without one.
    ///
    /// Runs of another plan or other `crates` are an [`Error::OtherPlan`]. If the folder is in use,
    /// it calls `before_waiting` and waits; shards do not wait for each other.
    pub fn open(
        out: &Path,
        plan: &Plan,
        crates: &[(&str, &str)],
        shard: Option<Shard>,
        before_waiting: &dyn Fn(),
    ) -> Result<Self, Error> {
        let (folder, mut ours) =
            (out.join(FOLDER), manifest::with_crates(manifest::of_plan(plan), crates));
        ours["source"] = json!(plan.paper().source());
        check_plan(out, &ours)?;
        let _lock = lock(&folder, shard.is_some(), before_waiting)?;
        let staged = || Staged::new(&folder.join(PLAN), |file| writeln!(file, "{ours:#}"));
        if !folder.join(PLAN).exists() {
            staged()?.commit_if_first()?;
        }
        // Another process may have come first. The source may differ in what does not bear on the runs.
        if check_plan(out, &ours)?.is_some_and(|theirs| theirs != ours) {
            staged()?.commit()?;
        }
        let archive = Self { out: out.to_owned(), shelf: Shelf::read(&folder)?, _lock };
        archive.check_sample(plan)?;
        Ok(archive)
    }

    /// Opens `out` only to report, whichever release made its runs.
    pub fn open_to_report(out: &Path, before_waiting: &dyn Fn()) -> Result<Self, Error> {
        StoredPlan::read(out)?;
        let _lock = lock(&out.join(FOLDER), false, before_waiting)?;
        Ok(Self { out: out.to_owned(), shelf: Shelf::read(&out.join(FOLDER))?, _lock })
    }

    /// Whether the runs in `out` were once completed and [merged](Self::merge).
    pub fn is_finished(out: &Path) -> bool {
        Shelf::is_merged(&out.join(FOLDER))
    }

    /// Removes the stored runs of `out`, and the files that were made from them.
    pub fn discard(out: &Path, before_waiting: &dyn Fn()) -> Result<(), Error> {
        let folder = out.join(FOLDER);
        let _lock = folder.exists().then(|| lock(&folder, false, before_waiting)).transpose()?;
        Folder::open(out, &[])?.write(&[])?;
        // The plan goes last, so that no run is ever left without it.
        let files = Shelf::files_in(&folder)
            .into_iter()
            .chain([folder.join(PLAN)])
            .filter(|path| path.exists());
        files.into_iter().try_for_each(|path| {
            fs::remove_file(&path)
                .map_err(|cause| Error::file("remove", &path, cause, NOT_WRITABLE))
        })
    }

    /// Code can change while its version does not, so one run of each algorithm is made again.
    fn check_sample(&self, plan: &Plan) -> Result<(), Error> {
        let mut checked = BTreeSet::new();
        for (key, _, cell) in
            Workload::new(plan, None).cells.iter().filter(|(.., cell)| !cell.case.is_external)
        {
            let Some(stored) =
                self.shelf.runs(key).next().filter(|_| checked.insert(key.1.clone()))
            else {
                continue;
            };
            let stored = stored?;
            let again = plan.run_once(cell, stored.record.run)?;
            if (again.trace, again.record.evaluations) != (stored.trace, stored.record.evaluations)
            {
                let difference = format!(
                    "run {} of {} on {} now comes out differently, so the code has changed",
                    stored.record.run, key.1, key.2
                );
                return Err(Error::OtherPlan { path: self.out.clone(), difference });
            }
        }
        Ok(())
    }
}

/// Returns the stored plan, if there is one.
pub(crate) fn check_plan(out: &Path, ours: &Value) -> Result<Option<Value>, Error> {
    let other = |difference| Err(Error::OtherPlan { path: out.to_owned(), difference });
    // Runs are looked for first: their plan is always written before them.
    let has_runs = !Shelf::files_in(&out.join(FOLDER)).is_empty();
    if !out.join(FOLDER).join(PLAN).exists() {
        return if has_runs {
            other(format!("{FOLDER}/{PLAN} is missing"))
        } else {
            manifest::check_folder(out, ours).map(|()| None)
        };
    }
    let StoredPlan(theirs) = StoredPlan::read(out)?;
    manifest::difference(&theirs, ours).map_or(Ok(Some(theirs)), other)
}
