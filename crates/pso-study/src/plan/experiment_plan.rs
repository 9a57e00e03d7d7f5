//! Every run that an experiment needs, with its budget and its seed.

use pso_core::derive_seed;

use super::cell::Cell;
use crate::declare::{Arm, Case, Experiment, Paper, Readings};
use crate::error::Error;
use crate::settings::Settings;

/// Fewer runs decide nothing: the intervals and the rank tests need about this many.
const ENOUGH_RUNS: usize = 30;
const MOST_RUNS: usize = 10_000;
const MOST_RUNS_IN_ALL: usize = 1_000_000;
const QUICK_RUNS: usize = 3;

/// A paper's experiment under given settings, checked and ready to run.
#[derive(Clone)]
pub struct Plan {
    paper: Paper,
    readings: Readings,
    experiment: Experiment,
    settings: Settings,
    runs: usize,
    cells: Vec<Cell>,
}

impl Plan {
    /// Checks the settings and builds the experiment. Nothing runs yet.
    pub fn new(paper: &Paper, settings: &Settings) -> Result<Self, Error> {
        pso_text::check_names([paper.name().to_owned()].into_iter())?;
        let plan = Self::varied(paper, settings, &|_| Ok(()))?;
        if plan.cells.is_empty() {
            return Err(Error::Declaration(
                "the experiment is empty: give it a function and an algorithm that runs".to_owned(),
            ));
        }
        plan.readings.conjecture().map(|one| plan.experiment.arm(one.column())).transpose()?;
        plan.cells.iter().try_for_each(Cell::check)?;
        Ok(plan)
    }

    /// Like [`new`](Self::new), with the experiment changed first.
    pub(crate) fn varied(
        paper: &Paper,
        settings: &Settings,
        change: &dyn Fn(&mut Experiment) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let usual_runs = if settings.quick {
            QUICK_RUNS
        } else {
            paper.own_runs.unwrap_or(paper.runs().max(ENOUGH_RUNS))
        };
        let runs = settings.runs.unwrap_or(usual_runs);
        if let Some(count) =
            [runs, paper.runs()].iter().find(|count| !(1..=MOST_RUNS).contains(count))
        {
            return Err(pso_core::Error::invalid_value(
                "the number of runs",
                count,
                format!("1 to {MOST_RUNS}"),
            )
            .into());
        }
        let conjecture =
            settings.conjecture.as_deref().map(|name| paper.conjecture(name)).transpose()?;
        let readings = Readings::new(paper.readings(), conjecture, &settings.readings)?;
        let mut experiment =
            (paper.design)(&readings).map_err(|cause| Error::Declaration(cause.to_string()))?;
        experiment.cases.retain(|case| settings.full || !case.only_when_full);
        change(&mut experiment)?;
        let total =
            experiment.arms.len().saturating_mul(experiment.cases.len()).saturating_mul(runs);
        if total > MOST_RUNS_IN_ALL {
            return Err(Error::Declaration(format!(
                "the plan has {total} runs: make it at most {MOST_RUNS_IN_ALL}, or split it"
            )));
        }
        experiment.check()?;
        let pairs = experiment
            .arms
            .iter()
            .flat_map(|arm| experiment.cases.iter().map(move |case| (arm, case)));
        let cells = pairs
            .filter_map(|(arm, case)| Cell::new(arm, case, settings).transpose())
            .collect::<Result<_, _>>()?;
        Ok(Self {
            paper: paper.clone(),
            readings,
            experiment,
            settings: settings.clone(),
            runs,
            cells,
        })
    }

    /// The paper.
    pub fn paper(&self) -> &Paper {
        &self.paper
    }

    /// The paper's name, followed by that of its conjecture if it has one. It names the plan's folders.
    pub fn name(&self) -> String {
        let paper = self.paper.name();
        self.readings.conjecture().map_or(paper.to_owned(), |one| format!("{paper}-{}", one.name()))
    }

    /// The readings in force.
    pub fn readings(&self) -> &Readings {
        &self.readings
    }

    /// The experiment under those readings.
    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    /// The master seed.
    pub fn seed(&self) -> u64 {
        self.settings.seed
    }

    /// Runs per algorithm and function.
    pub fn runs(&self) -> usize {
        self.runs
    }

    /// Runs in all.
    pub fn total_runs(&self) -> usize {
        self.cells.len() * self.runs
    }

    /// Whether the runs are cut short.
    pub fn is_quick(&self) -> bool {
        self.settings.quick
    }

    /// Why this plan can decide nothing, if that is so.
    pub fn shortfall(&self) -> Option<String> {
        if self.settings.quick {
            Some("a quick run is no reproduction: its runs are few and short".to_owned())
        } else {
            (self.runs < ENOUGH_RUNS)
                .then(|| format!("a verdict needs {ENOUGH_RUNS} runs per cell, not {}", self.runs))
        }
    }

    /// How this plan falls short of the paper's full protocol, if it does.
    pub fn cap(&self) -> Option<&'static str> {
        self.paper.cap().filter(|_| !self.settings.full)
    }

    /// Whether the paper has a cap and this plan lifts it.
    pub fn lifts_cap(&self) -> bool {
        self.settings.full && self.paper.cap().is_some()
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// In plan order: by algorithm, then by function.
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// A seed for one `purpose` in one cell. It depends on names alone, so no other cell bears on it.
    pub(crate) fn seed_for(&self, arm: &Arm, case: &Case, purpose: &str) -> u64 {
        derive_seed(
            self.settings.seed,
            &[arm.name(), case.name(), &case.dim().to_string(), purpose],
        )
    }
}
