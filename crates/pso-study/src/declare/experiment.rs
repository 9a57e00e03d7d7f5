//! Algorithms, functions, and what is to be judged and shown.

use std::collections::BTreeSet;
use std::sync::Arc;

use pso_core::{Algorithm, AnyAlgorithm, Benchmark, Budget};

use super::{Chart, Headline, Published, Summary};
use crate::{Error, Statistic};

/// One algorithm of an experiment: a column of the paper, or one that we add.
#[derive(Clone, Debug)]
#[must_use]
pub struct Arm {
    name: String,
    label: Option<String>,
    about: String,
    pub(crate) algorithm: Option<AnyAlgorithm>,
    /// Why the paper's numbers for it cannot be tested.
    pub(crate) untestable: Option<String>,
}

impl Arm {
    /// An algorithm that we run. `name` goes into the files and the seeds; `about` says what it is
    /// and how well it is sourced.
    pub fn new(name: &str, algorithm: impl Algorithm, about: &str) -> Self {
        Self {
            algorithm: Some(AnyAlgorithm::new(algorithm)),
            untestable: None,
            ..Self::quoted(name, about)
        }
    }

    /// A rival whose definition cannot be had, for this `reason`. Its numbers are only quoted.
    pub fn quoted(name: &str, reason: &str) -> Self {
        Self {
            name: name.to_owned(),
            label: None,
            about: reason.to_owned(),
            algorithm: None,
            untestable: Some(reason.to_owned()),
        }
    }

    /// Marks it as not known to be the paper's rival, for this `reason`. The paper's numbers are then
    /// `not-testable`, with ours beside them.
    pub fn with_doubt(self, reason: &str) -> Self {
        Self { untestable: Some(reason.to_owned()), ..self }
    }

    /// Gives the paper's own name for it.
    pub fn with_label(self, label: &str) -> Self {
        Self { label: Some(label.to_owned()), ..self }
    }

    /// Its name in the files.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The paper's name for it, if the paper has it.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// What it is and how well it is sourced.
    pub fn about(&self) -> &str {
        &self.about
    }

    /// What we run, unless it is only quoted.
    pub fn algorithm(&self) -> Option<&AnyAlgorithm> {
        self.algorithm.as_ref()
    }
}

/// One function of an experiment, in one dimension, with the budget of each run on it.
#[derive(Clone)]
#[must_use]
pub struct Case {
    title: String,
    pub(crate) benchmark: Arc<dyn Benchmark>,
    pub(crate) budget: Budget,
    pub(crate) success_error: Option<f64>,
}

impl Case {
    /// A function under the `title` that tables and figures show.
    pub fn new(title: &str, benchmark: impl Benchmark + 'static, budget: Budget) -> Self {
        Self {
            title: title.to_owned(),
            benchmark: Arc::new(benchmark),
            budget,
            success_error: None,
        }
    }

    /// Counts a run as a success from the moment that its error is at most `error`.
    pub fn with_success_error(self, error: f64) -> Self {
        Self { success_error: Some(error), ..self }
    }

    /// What tables and figures call it.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The function's name in the files.
    pub fn name(&self) -> &str {
        self.benchmark.name()
    }

    /// Its dimension.
    pub fn dim(&self) -> usize {
        self.benchmark.bounds().dim()
    }

    pub(crate) fn is(&self, function: &str, dim: usize) -> bool {
        self.name() == function && self.dim() == dim
    }
}

/// Every arm on every case, and what to make of the runs.
#[derive(Clone)]
#[must_use]
pub struct Experiment {
    pub(crate) arms: Vec<Arm>,
    pub(crate) cases: Vec<Case>,
    pub(crate) published: Vec<Published>,
    pub(crate) headlines: Vec<Headline>,
    pub(crate) summaries: Vec<Summary>,
    charts: Vec<Chart>,
    caveats: Vec<String>,
    remarks: Vec<String>,
}

impl Experiment {
    /// Every arm on every case.
    pub fn new(arms: impl Into<Vec<Arm>>, cases: impl Into<Vec<Case>>) -> Self {
        let (arms, cases) = (arms.into(), cases.into());
        Self {
            arms,
            cases,
            published: vec![],
            headlines: vec![],
            summaries: vec![],
            charts: vec![],
            caveats: vec![],
            remarks: vec![],
        }
    }

    /// Adds published numbers: CSV with the columns `table,function,dim,algorithm,statistic,published,note`.
    pub fn with_published(mut self, csv: &str) -> Result<Self, Error> {
        self.published.extend(Published::parse(csv)?);
        Ok(self)
    }

    /// Adds a claim of the paper's prose.
    pub fn with_headline(mut self, headline: Headline) -> Self {
        self.headlines.push(headline);
        self
    }

    /// Adds a table of our own measurements.
    pub fn with_summary(mut self, summary: Summary) -> Self {
        self.summaries.push(summary);
        self
    }

    /// Adds convergence curves.
    pub fn with_chart(mut self, chart: Chart) -> Self {
        self.charts.push(chart);
        self
    }

    /// Adds something that a reader must know before trusting the verdicts.
    pub fn with_caveat(mut self, caveat: &str) -> Self {
        self.caveats.push(caveat.to_owned());
        self
    }

    /// Adds misprints, and choices that have no alternative to set.
    pub fn with_remarks(mut self, remarks: &[&str]) -> Self {
        self.remarks.extend(remarks.iter().map(|&remark| remark.to_owned()));
        self
    }

    /// The algorithms.
    pub fn arms(&self) -> &[Arm] {
        &self.arms
    }

    /// The functions.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// The paper's numbers for its tables, in its order.
    pub fn published_tables(&self) -> Vec<&str> {
        let mut seen = BTreeSet::new();
        self.published
            .iter()
            .map(|row| row.table.as_str())
            .filter(|&table| seen.insert(table))
            .collect()
    }

    /// Whether the paper prints clock times.
    pub fn has_published_times(&self) -> bool {
        self.published.iter().any(|row| row.statistic == Statistic::Time)
    }

    /// The tables of our own measurements.
    pub fn summaries(&self) -> &[Summary] {
        &self.summaries
    }

    /// The convergence curves to draw.
    pub fn charts(&self) -> &[Chart] {
        &self.charts
    }

    /// What a reader must know before trusting the verdicts.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }

    /// Misprints and fixed choices.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    pub(crate) fn arm(&self, name: &str) -> Result<&Arm, Error> {
        let arm = self.arms.iter().find(|arm| arm.name() == name);
        arm.ok_or_else(|| {
            Error::Declaration(format!(
                "the experiment has no algorithm `{name}`: add it or mend the name"
            ))
        })
    }

    pub(crate) fn case(&self, function: &str, dim: usize) -> Result<&Case, Error> {
        let case = self.cases.iter().find(|case| case.is(function, dim));
        case.ok_or_else(|| {
            Error::Declaration(format!(
                "the experiment has no `{function}` at D = {dim}: add it or mend the name"
            ))
        })
    }

    /// Finds, before any run, the mistakes that would otherwise show only in the report.
    pub(crate) fn check(&self) -> Result<(), Error> {
        check_names(self.arms.iter().map(|arm| arm.name().to_owned()))?;
        check_names(self.cases.iter().map(|case| format!("{}-d{}", case.name(), case.dim())))?;
        check_names(self.headlines.iter().map(|headline| headline.name.clone()))?;
        check_names(self.summaries.iter().map(|summary| summary.name.clone()))?;
        check_names(self.charts.iter().map(|chart| chart.name.clone()))?;
        check_names(self.published_tables().into_iter().map(String::from))?;
        for row in &self.published {
            _ = (self.arm(&row.algorithm)?, self.case(&row.function, row.dim)?);
        }
        let charted = self.charts.iter().flat_map(|chart| &chart.algorithms);
        for name in self.headlines.iter().flat_map(Headline::algorithms).chain(charted) {
            if self.arm(name)?.algorithm.is_none() {
                return Err(Error::Declaration(format!(
                    "`{name}` is only quoted: compare and draw algorithms that run"
                )));
            }
        }
        for headline in &self.headlines {
            headline.cases(self)?;
        }
        Ok(())
    }
}

/// Names end up in file names and CSV cells, so they are kept to characters that are safe there.
fn check_names(names: impl Iterator<Item = String>) -> Result<(), Error> {
    let mut seen = BTreeSet::new();
    for name in names {
        let safe = name.starts_with(|c: char| c.is_ascii_alphanumeric())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c));
        if !safe {
            let mend = "start with a letter or digit, and go on with those, `-`, `.` and `_`";
            return Err(Error::Declaration(format!("`{name}` cannot be a name: {mend}")));
        }
        if !seen.insert(name.to_lowercase()) {
            return Err(Error::Declaration(format!("the name `{name}` is used twice: rename one")));
        }
    }
    Ok(())
}
