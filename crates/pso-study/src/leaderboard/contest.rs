//! Who runs in which dimension.

use std::collections::BTreeMap;
use std::sync::Arc;

use pso_cec2005::{FUNCTIONS, Problem};
use pso_core::{Algorithm, AnyAlgorithm};
use serde_json::{Value, json};

use super::heat::{ContestRun, DIMENSIONS, Heat, QUICK_EVALUATIONS, Rules};
use super::renamed::Renamed;
use super::standings::{Leaderboard, Ranking};
use crate::audit::{Bias, BiasAudit};
use crate::description::{FORMAT_VERSION, parameters};
use crate::error::Error;
use crate::runner::{Runs, Series, Source};

/// An algorithm's parameters on the function of this number, as keys and values.
type Parameters = fn(usize) -> Vec<(&'static str, String)>;

/// The algorithms of a leaderboard.
#[derive(Clone, Debug)]
#[must_use]
pub struct Contest {
    pub(crate) algorithms: Vec<AnyAlgorithm>,
    /// So many of the best among these names go on to D = 30.
    finalists: Vec<(usize, Vec<String>)>,
    per_function: BTreeMap<String, Parameters>,
    pub(crate) rules: Rules,
}

impl Contest {
    /// All `algorithms` at D = 10, with seed 1.
    pub fn new(algorithms: Vec<AnyAlgorithm>) -> Self {
        Self {
            algorithms,
            finalists: Vec::new(),
            per_function: BTreeMap::new(),
            rules: Rules { seed: 1, quick: false },
        }
    }

    /// Adds `algorithm` under a `name` of its own, such as a second setting of one that takes part.
    pub fn with_entry(mut self, name: &str, algorithm: impl Algorithm) -> Self {
        self.algorithms.push(AnyAlgorithm::new(Renamed { name: name.to_owned(), algorithm }));
        self
    }

    /// Sets some parameters of `algorithm` anew for each function, which `parameters` gets by its number.
    /// The bias audit keeps the algorithm's own.
    pub fn with_parameters(mut self, algorithm: &str, parameters: Parameters) -> Self {
        self.per_function.insert(algorithm.to_owned(), parameters);
        self
    }

    /// Runs at D = 30 too those `count` of the `candidates` that rank best at D = 10.
    pub fn with_finalists(mut self, count: usize, candidates: &[&str]) -> Self {
        self.finalists.push((
            count.min(candidates.len()),
            candidates.iter().map(|&name| name.to_owned()).collect(),
        ));
        self
    }

    /// Sets the master seed.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { rules: Rules { seed, ..self.rules }, ..self }
    }

    /// Makes the runs few and short: a check that everything works, and no ranking.
    pub fn quick(self) -> Self {
        Self { rules: Rules { quick: true, ..self.rules }, ..self }
    }

    /// How often [`run`](Self::run) reports a step: once per algorithm and function, and per audit.
    pub fn total_steps(&self) -> usize {
        self.algorithms.len() * (FUNCTIONS + 1)
            + FUNCTIONS * self.finalists.iter().map(|(count, _)| count).sum::<usize>()
    }

    /// Makes every run, and the bias audit of every algorithm, on the current rayon pool.
    pub fn run(&self, after_step: impl Fn() + Sync) -> Result<Leaderboard, Error> {
        self.check()?;
        let source = Source::Memory(&|| ());
        self.leaderboard(source, &after_step, |algorithm| self.audit().bias(algorithm, source))
    }

    /// Makes again the one run that `run` names, to check a stored result.
    pub fn repeat(&self, run: &ContestRun) -> Result<ContestRun, Error> {
        let (algorithm, problem) =
            (self.algorithm(&run.algorithm)?, Problem::new(run.function, run.dim)?);
        let algorithm = self.set_for(algorithm, run.function)?;
        Heat { rules: self.rules, algorithm, problem: Arc::new(problem) }.make(run.run)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        pso_text::check_names(self.algorithms.iter().map(|algorithm| algorithm.name().to_owned()))?;
        self.finalists
            .iter()
            .flat_map(|(_, names)| names)
            .chain(self.per_function.keys())
            .try_for_each(|name| self.algorithm(name).map(drop))
    }

    pub(crate) fn description(&self) -> Value {
        let entry = |algorithm: &AnyAlgorithm| {
            let (usual, mut entry) = (parameters(algorithm), json!({}));
            for function in 1..=FUNCTIONS {
                // A value that cannot be set is refused before the first run.
                let own = self.set_for(algorithm, function).map(|own| parameters(&own));
                if let Some(own) = own.ok().filter(|own| *own != usual) {
                    entry["exceptions"][format!("cec2005-f{function}")]["parameters"] = json!(own);
                }
            }
            entry["parameters"] = json!(usual);
            entry
        };
        let algorithms: BTreeMap<_, _> =
            self.algorithms.iter().map(|one| (one.name(), entry(one))).collect();
        let Rules { seed, quick } = self.rules;
        json!({ "format_version": FORMAT_VERSION, "paper": "leaderboard", "seed": seed, "quick": quick, "algorithms": algorithms })
    }

    pub(crate) fn audit(&self) -> BiasAudit {
        let audit = BiasAudit::default().with_seed(self.rules.seed);
        if self.rules.quick { audit.with_evaluations(QUICK_EVALUATIONS / 4) } else { audit }
    }

    pub(crate) fn has_finalists(&self) -> bool {
        self.finalists.iter().any(|&(count, _)| count > 0)
    }

    pub(crate) fn first_heats(&self) -> Result<Vec<Heat>, Error> {
        self.heats(self.algorithms.iter(), DIMENSIONS[0])
    }

    /// `runs` are those of the first heats.
    pub(crate) fn finals(&self, runs: &[ContestRun]) -> Result<Vec<Heat>, Error> {
        let ranking = Ranking::new(runs, DIMENSIONS[0]);
        let is_finalist = |algorithm: &&AnyAlgorithm| {
            self.finalists.iter().any(|(count, candidates)| {
                let ranked =
                    ranking.places.iter().filter(|place| candidates.contains(&place.algorithm));
                ranked.take(*count).any(|place| place.algorithm == algorithm.name())
            })
        };
        self.heats(self.algorithms.iter().filter(is_finalist), DIMENSIONS[1])
    }

    pub(crate) fn leaderboard(
        &self,
        source: Source<'_>,
        after_step: &(dyn Fn() + Sync),
        bias: impl Fn(&AnyAlgorithm) -> Result<Bias, Error>,
    ) -> Result<Leaderboard, Error> {
        let mut runs = runs_of(&self.first_heats()?, source, after_step)?;
        runs.extend(runs_of(&self.finals(&runs)?, source, after_step)?);
        let bias = self.algorithms.iter().map(|algorithm| {
            Ok((algorithm.name().to_owned(), bias(algorithm).inspect(|_| after_step())?))
        });
        Ok(Leaderboard { runs, bias: bias.collect::<Result<_, Error>>()?, quick: self.rules.quick })
    }

    pub(super) fn algorithm(&self, name: &str) -> Result<&AnyAlgorithm, Error> {
        let found = self.algorithms.iter().find(|algorithm| algorithm.name() == name);
        found.ok_or_else(|| {
            Error::Declaration(format!(
                "the contest has no algorithm `{name}`: add it or mend the name"
            ))
        })
    }

    fn set_for(&self, algorithm: &AnyAlgorithm, function: usize) -> Result<AnyAlgorithm, Error> {
        let (changes, mut algorithm) = (self.per_function.get(algorithm.name()), algorithm.clone());
        for (key, value) in changes.map(|changes| changes(function)).unwrap_or_default() {
            algorithm.set(key, &value)?;
        }
        Ok(algorithm)
    }

    fn heats<'a>(
        &self,
        algorithms: impl Iterator<Item = &'a AnyAlgorithm>,
        dim: usize,
    ) -> Result<Vec<Heat>, Error> {
        let problems = (1..=FUNCTIONS).map(|number| Problem::new(number, dim).map(Arc::new));
        let problems = problems.collect::<Result<Vec<_>, _>>()?;
        let heats = |algorithm| {
            problems.iter().map(move |problem| {
                let algorithm = self.set_for(algorithm, problem.number())?;
                Ok(Heat { rules: self.rules, algorithm, problem: problem.clone() })
            })
        };
        algorithms.flat_map(heats).collect()
    }
}

pub(crate) fn runs_of(
    heats: &[Heat],
    source: Source<'_>,
    after_heat: &(dyn Fn() + Sync),
) -> Result<Vec<ContestRun>, Error> {
    let collect = |_: &Heat, runs: Runs<'_, ContestRun>| {
        runs.map(|run| Ok(run?.run)).collect::<Result<Vec<_>, Error>>().inspect(|_| after_heat())
    };
    Ok(source.fold(heats, collect)?.into_iter().flatten().collect())
}
