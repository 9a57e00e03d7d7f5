//! The report on one paper.

use pso_study::store::File;
use pso_study::{AuditFindings, Findings, Plan, Results};

use crate::error::Error;
use crate::files::{document_files, page_paths, pages, table_path};
use crate::render::markdown;
use crate::{convergence, figure, sections};

/// What there is to say about one execution of a paper's experiment.
#[derive(Clone, Copy)]
#[must_use]
pub struct Report<'a> {
    plan: &'a Plan,
    findings: &'a Findings,
    audit: Option<&'a AuditFindings>,
}

impl<'a> Report<'a> {
    /// A report of these `findings` of `plan`.
    pub fn new(plan: &'a Plan, findings: &'a Findings) -> Self {
        Self { plan, findings, audit: None }
    }

    /// Adds the audit's section, and says beside each claim which readings change its verdict.
    pub fn with_audit(self, audit: &'a AuditFindings) -> Self {
        Self { audit: Some(audit), ..self }
    }

    /// The paths of the [`files`](Self::files) for `plan`, known before any run.
    #[doc(hidden)]
    pub fn file_names(plan: &Plan, audited: bool) -> Vec<String> {
        let timings = plan.experiment().has_published_times().then_some("timings");
        let tables = sections::table_names(plan).into_iter().map(|name| table_path(&name));
        let audit = Self::audit_file_names().filter(|_| audited);
        let figures = convergence::names(plan).flat_map(|name| figure::paths(&name)).chain(audit);
        ["report"]
            .into_iter()
            .chain(timings)
            .flat_map(page_paths)
            .chain(tables)
            .chain(figures)
            .collect()
    }

    /// Those of them that an audit adds.
    #[doc(hidden)]
    pub fn audit_file_names() -> impl Iterator<Item = String> {
        sections::audit::FIGURES.into_iter().flat_map(figure::paths)
    }

    /// Its files. `crates` holds the name and version of each crate that made the results.
    pub fn files(&self, results: &Results, crates: &[(&str, &str)]) -> Result<Vec<File>, Error> {
        let mut files = document_files(&sections::report(
            self.plan,
            self.findings,
            self.audit,
            results,
            crates,
        )?);
        if self.plan.experiment().has_published_times() {
            files.extend(pages("timings", &sections::timings(self.plan, results, self.findings)));
        }
        Ok(files)
    }

    /// What the order of the clock times says of the method, if the paper prints times.
    #[doc(hidden)]
    pub fn order_of_times(&self, results: &Results) -> Option<String> {
        let has_times = self.plan.experiment().has_published_times();
        has_times.then(|| sections::order_of_times(self.plan, results, self.findings))?
    }

    /// Its first screen as Markdown, for a page of documentation.
    #[doc(hidden)]
    pub fn findings_markdown(&self) -> String {
        markdown::blocks(&sections::overview(self.plan, self.findings, self.audit))
    }

    /// Its audit's tables as Markdown; empty without an audit.
    #[doc(hidden)]
    pub fn audit_markdown(&self) -> String {
        self.audit.map_or(String::new(), |audit| {
            markdown::blocks(&sections::audit::tables(self.plan, self.findings, audit))
        })
    }

    /// Its algorithms, readings and misprints as Markdown.
    #[doc(hidden)]
    pub fn readings_markdown(&self) -> String {
        markdown::blocks(&sections::choices(self.plan))
    }
}
