//! The functions of a study file, each with its dimensions and its budget.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use pso_cec2005::{FUNCTIONS, Problem};
use pso_core::{Benchmark, Budget};
use pso_functions::TestFunction;
use pso_study::Case;

use super::document::{Item, Table};
use super::simulator::{self, Simulator};
use crate::catalogue::{self, Function};
use crate::external::Program;

const MOST_CASES: usize = 500;
/// In all functions together.
const MOST_COORDINATES: u64 = 1_000_000;
const MOST_BUDGET: u64 = 1_000_000_000_000;
const USUAL_SUCCESS: f64 = 1e-8;
const BUDGET_KEYS: [&str; 3] = ["evaluations", "evaluations-per-dimension", "iterations"];

/// These may stand at the top of the file, for every function that does not have its own.
pub(super) const SHARED_KEYS: [&str; 7] = [
    "dimensions",
    BUDGET_KEYS[0],
    BUDGET_KEYS[1],
    BUDGET_KEYS[2],
    "success-error",
    "stop-at-success",
    "every-improvement",
];
const OWN_KEYS: [&str; 4] = ["name", "function", "bounds", "command"];

/// One entry of `functions`.
pub(super) struct Entry<'a> {
    pub(super) item: Item<'a>,
    pub(super) own: Table<'a>,
    study: &'a Table<'a>,
}

pub(super) fn cases<'a>(
    list: Item<'a>,
    study: &'a Table<'a>,
    folder: &Path,
) -> Result<(Vec<Case>, Vec<Arc<Program>>)> {
    // Everything is counted before anything is built, which can take a second a function.
    let (mut wanted, mut coordinates) = (Vec::new(), 0);
    for item in list.list()? {
        let entry = Rc::new(Entry {
            item,
            own: item.table(&[&OWN_KEYS[..], &SHARED_KEYS, &simulator::KEYS].concat())?,
            study,
        });
        for dim in entry.dimensions()? {
            for function in entry.functions()? {
                coordinates += dim as u64;
                if wanted.len() == MOST_CASES || coordinates > MOST_COORDINATES {
                    return Err(item.error(format!("the study is too large: give at most {MOST_CASES} pairs of a function and a dimension, with {MOST_COORDINATES} coordinates in all")));
                }
                wanted.push((entry.clone(), function, dim));
            }
        }
    }
    let (mut cases, mut programs) = (Vec::<Case>::new(), Vec::new());
    for (entry, function, dim) in wanted {
        let case = match function {
            Some(function) => entry.built_in(&function, dim)?,
            None => {
                let simulator = Simulator::new(&entry, dim, folder)?;
                programs.push(simulator.program.clone());
                let description = simulator.description.clone();
                entry.case(simulator)?.with_definition(&description).external()
            }
        };
        if cases.iter().any(|other| {
            other.name().to_lowercase() == case.name().to_lowercase() && other.dim() == dim
        }) {
            return Err(entry.item.error(format!("{} is there twice: remove one, or name it as in {{ name = \"A\", function = \"sphere\" }}", case.title())));
        }
        cases.push(case);
    }
    Ok((cases, programs))
}

impl<'a> Entry<'a> {
    fn shared(&self, key: &str) -> Option<Item<'a>> {
        self.own.get(key).or(self.study.get(key))
    }

    /// `[L, U]` for all coordinates, or one such for each.
    pub(super) fn ranges(&self) -> Result<Option<Vec<[f64; 2]>>> {
        let range = |item: Item<'_>| match item.list()?[..] {
            [lower, upper] => Ok([lower.number()?, upper.number()?]),
            _ => {
                Err(item.error("a range is two numbers with decimal points, such as [-5.12, 5.12]"))
            }
        };
        self.own.read("bounds", |item| {
            if item.list()?[0].is_list() { item.list()? } else { vec![item] }
                .into_iter()
                .map(range)
                .collect()
        })
    }

    fn dimensions(&self) -> Result<Vec<usize>> {
        let is_listed = self
            .own
            .get("bounds")
            .is_some_and(|item| item.list().is_ok_and(|list| list[0].is_list()));
        match (self.ranges()?, self.shared("dimensions")) {
            (Some(ranges), _) if is_listed && self.own.get("dimensions").is_none() => Ok(vec![ranges.len()]),
            (_, Some(item)) => item.list()?.into_iter().map(|dim| Ok(dim.count(1, MOST_COORDINATES)? as usize)).collect(),
            _ => Err(self.item.error("this function has no dimension: add dimensions = [10] to it, or at the top of the file")),
        }
    }

    /// `None` stands for a command.
    fn functions(&self) -> Result<Vec<Option<Function>>> {
        if self.own.get("command").is_some() {
            return self
                .own
                .refuse(&["function"], "has no use beside a command")
                .map(|()| vec![None]);
        }
        self.own.refuse(&simulator::KEYS, "is for a command")?;
        let chosen = self
            .own
            .get("function")
            .or(self.own.get("name"))
            .ok_or_else(|| self.item.error("this function has no name: give it one"))?;
        let functions = match chosen.text()?.to_lowercase().replace([' ', '-', '_'], "").as_str() {
            "cec2005" => (1..=FUNCTIONS).map(Function::Contest).collect(),
            "classic" => pso_functions::catalogue()
                .iter()
                .map(|entry| Function::Classic(entry.name()))
                .collect(),
            _ => vec![catalogue::function_named(chosen.text()?).map_err(|error| {
                chosen.error(format!("{error}; the suites are classic and cec2005"))
            })?],
        };
        Ok(functions.into_iter().map(Some).collect())
    }

    fn built_in(&self, function: &Function, dim: usize) -> Result<Case> {
        let (ranges, name) = (
            self.ranges()?,
            self.own.get("function").and(self.own.get("name")).map(Item::text).transpose()?,
        );
        let located = |error| self.item.error(error);
        match *function {
            Function::Contest(number) => {
                let build = || {
                    ensure!(
                        ranges.is_none() && name.is_none(),
                        "CEC 2005 fixes the bounds and the names of its functions: remove yours"
                    );
                    Ok(Problem::new(number, dim)?)
                };
                build()
                    .map_err(located)
                    .and_then(|problem| self.case_with(problem.accuracy(), problem))
            }
            Function::Classic(own_name) => {
                let build = || {
                    let function =
                        TestFunction::new(own_name, dim)?.with_name(name.unwrap_or(own_name));
                    match ranges.as_deref() {
                        None => Ok(function),
                        Some(&[[lower, upper]]) => Ok(function.with_range(lower, upper)?),
                        Some(_) => bail!(
                            "a built-in function has one range for all coordinates, such as [-5, 5]"
                        ),
                    }
                };
                // Under a name of its own, only this tells it from another function.
                let case = self.case(build().map_err(located)?)?;
                Ok(if name.is_some() { case.with_definition(own_name) } else { case })
            }
        }
    }

    fn case(&self, function: impl Benchmark + 'static) -> Result<Case> {
        self.case_with(USUAL_SUCCESS, function)
    }

    fn case_with(&self, usual_success: f64, function: impl Benchmark + 'static) -> Result<Case> {
        let (dim, minimum) = (function.bounds().dim(), function.minimum());
        let switch = |key| self.shared(key).map_or(Ok(false), Item::switch);
        let success = self
            .shared("success-error")
            .map(Item::positive)
            .transpose()?
            .or(Some(usual_success))
            .filter(|_| minimum.is_finite());
        if !minimum.is_finite() {
            self.own
                .refuse(&["success-error", "stop-at-success"], "needs the function's minimum")?;
        }
        let mut budget = self.budget(dim as u64)?;
        if let (true, Some(error)) = (switch("stop-at-success")?, success) {
            budget = budget.with_target(minimum + error);
        }
        let case = success.into_iter().fold(
            Case::new(&format!("{}, D = {dim}", function.name()), function, budget),
            Case::with_success_error,
        );
        Ok(if switch("every-improvement")? { case.with_every_improvement() } else { case })
    }

    /// A function with any of the keys takes none from the top of the file.
    fn budget(&self, dim: u64) -> Result<Budget> {
        let table = if BUDGET_KEYS.iter().any(|key| self.own.get(key).is_some()) {
            &self.own
        } else {
            self.study
        };
        let total = table.read(BUDGET_KEYS[0], |item| item.count(1, MOST_BUDGET))?;
        if total.is_some() {
            table.refuse(&BUDGET_KEYS[1..2], "contradicts evaluations")?;
        }
        let evaluations = total.or(table
            .read(BUDGET_KEYS[1], |item| item.count(1, MOST_BUDGET / dim))?
            .map(|each| each * dim));
        match (evaluations, table.read(BUDGET_KEYS[2], |item| item.count(1, MOST_BUDGET))?) {
            (Some(evaluations), iterations) => Ok(iterations
                .into_iter()
                .fold(Budget::evaluations(evaluations), Budget::with_iterations)),
            (None, Some(iterations)) => Ok(Budget::iterations(iterations)),
            (None, None) => Err(self.item.error(format!(
                "this function has no budget: add one of {} to it, or at the top of the file",
                BUDGET_KEYS.join(", ")
            ))),
        }
    }
}
