//! What a study's command does: check everything, run, judge, write, sum up.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use pso_report::Report;
use pso_study::store::{self, Archive, Folder, Golden, StoredPlan, Workload};
use pso_study::{AuditPlan, Findings, Paper, Plan, Settings, Shard};

use crate::execution::{self, note, say};
use crate::summary::summary;
use crate::{Crates, Flags, all_crates, slurm};

impl Flags {
    /// Does what [`main`](crate::main) does, with the `usual` settings where no flag replaces them.
    pub fn execute(&self, paper: &Paper, usual: Settings, crates: Crates<'_>) -> ExitCode {
        let prepare = || {
            slurm::check_options(&self.sbatch)?;
            let plan = Plan::new(paper, &self.settings(usual))?;
            let audit = self.audit.then(|| AuditPlan::new(&plan)).transpose()?;
            Ok(Study {
                out: self.common.out(paper.name()),
                plan,
                audit,
                crates: all_crates(crates),
            })
        };
        execution::exit_status(prepare, |study| study.carry_out(self))
    }
}

/// Rebuilds every table and figure in the results folder `out`, which holds finished runs of `paper`.
/// It makes no run, and takes the runs of any release.
pub fn report(paper: &Paper, out: &Path) -> ExitCode {
    let rebuild = |()| {
        let stored = StoredPlan::read(out)?;
        let plan = Plan::new(paper, &stored.settings())?;
        let archive = Archive::open_to_report(out, &|| waiting(out))?;
        let audit = AuditPlan::new(&plan)
            .ok()
            .filter(|audit| archive.missing(&Workload::new(&plan, Some(audit)), Shard::WHOLE) == 0);
        Study { out: out.to_owned(), plan, audit, crates: stored.crates() }
            .finish(archive, None, None)
    };
    execution::exit_status(|| Ok(()), rebuild)
}

struct Study<'a> {
    out: PathBuf,
    plan: Plan,
    audit: Option<AuditPlan>,
    crates: Vec<(&'a str, &'a str)>,
}

impl Study<'_> {
    fn carry_out(&self, flags: &Flags) -> Result<()> {
        let (plan, out, common) = (&self.plan, &self.out, &flags.common);
        let golden = common
            .golden_folder(plan.paper().name())?
            .map(|folder| Golden::open(&folder, plan))
            .transpose()?;
        let threads = execution::threads(common.threads)?;
        self.folder()?;
        let mut archive = self.archive(flags)?;
        let (work, shard) = (self.workload(), flags.shard.unwrap_or(Shard::WHOLE));
        if let Some(count) = flags.slurm.map(|count| count as usize) {
            let shards = archive.unfinished_shards(&work, count);
            drop(archive);
            return slurm::submit(plan.paper().name(), out, &shards, count, &flags.sbatch);
        }
        let (missing, total) = (archive.missing(&work, shard), work.total_runs());
        if plan.lifts_cap() && missing > 0 && !flags.report_only {
            let count = threads.current_num_threads();
            let hours = plan.estimate()?.as_secs_f64() / 3600.0 / count as f64 * missing as f64
                / total as f64;
            note(format_args!(
                "The full protocol has {missing} runs to make here. Expect up to about {hours:.1} hours on {count} threads; runs that succeed end sooner."
            ));
        }
        if !flags.report_only {
            execution::with_progress(&threads, missing, |step| archive.run(&work, shard, step))??;
        }
        if let Some(shard) = flags.shard {
            say(format_args!(
                "Shard {shard} is stored; {missing} runs were made. The same command without --shard finishes and reports."
            ));
            return Ok(());
        }
        let reused = (missing < total).then(|| {
            format!(
                "{} of the {total} runs were already stored; --overwrite makes them again.",
                total - missing
            )
        });
        threads.install(|| self.finish(archive, golden, reused))
    }

    fn archive(&self, flags: &Flags) -> Result<Archive> {
        let (out, wait) = (&self.out, || waiting(&self.out));
        let open = || Archive::open(out, &self.plan, &self.crates, flags.shard, &wait);
        let is_plain = flags.common.out.is_none() && flags.shard.is_none() && !flags.report_only;
        let follows_a_trial = is_plain
            && !self.plan.is_quick()
            && StoredPlan::read(out)
                .is_ok_and(|stored| stored.is_quick() && stored.name() == self.plan.paper().name());
        // A check of finished results would compare no new run. Opening first refuses another plan's.
        let is_rechecked = flags.common.check && Archive::is_finished(out);
        if flags.common.overwrite || follows_a_trial || (is_rechecked && open().map(|_| true)?) {
            Archive::discard(out, &wait)?;
        }
        Ok(open()?)
    }

    fn workload(&self) -> Workload<'_> {
        Workload::new(&self.plan, self.audit.as_ref())
    }

    fn folder(&self) -> Result<Folder> {
        let data = store::DATA_FILES
            .iter()
            .chain(store::AUDIT_FILES.iter().filter(|_| self.audit.is_some()));
        let names: Vec<String> = data
            .map(|&name| name.to_owned())
            .chain(Report::file_names(&self.plan, self.audit.is_some()))
            .collect();
        Ok(Folder::open(&self.out, &names)?)
    }

    fn finish(
        &self,
        archive: Archive,
        golden: Option<Golden>,
        remark: Option<String>,
    ) -> Result<()> {
        let (plan, (results, audit)) = (&self.plan, archive.results(&self.workload())?);
        let findings = Findings::new(plan, &results.records)?;
        let report = audit.iter().fold(Report::new(plan, &findings), Report::with_audit);
        let mut files = report.files(&results, &self.crates)?;
        files.extend(audit.iter().flat_map(store::audit_files));
        files.extend(store::data_files(plan, &results, &findings, &self.crates));
        self.folder()?.write(&files)?;
        archive.merge()?;
        let lines: Vec<String> =
            summary(plan, &findings, audit.as_ref()).into_iter().chain(remark).collect();
        execution::conclude(&self.out, &lines, golden, &files)
    }
}

fn waiting(out: &Path) {
    note(format_args!("Waiting for another process that is at work in {}.", out.display()));
}
