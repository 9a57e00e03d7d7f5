//! CMA-ES, DE and the later rivals beside those of other libraries, on Rosenbrock's function.
//!
//! CMA-ES and DE have the same population everywhere. The budget of CMA-ES ends before any would restart with a larger one.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use cmaes::{CMAESOptions, DVector};
use fcmaes_core::{Cmaes, CmaesParams, DeParams, Fitness};
use pso_auto::Auto;
use pso_baselines::{De, GCmaEs};
use pso_core::{Algorithm, Bounds, Budget, Goal, Search};
use pso_functions::TestFunction;

use crate::python_peers;
use crate::workload::{Contender, FUNCTIONS, Function, Measurement, Task};

pub const FUNCTION: Function = FUNCTIONS[3];

/// Each with its evaluations, and with ours last.
pub fn fields(python: &Path) -> Result<[(usize, Vec<Contender>); 2]> {
    let mut cma = python_peers::contenders(python, &["pygmo cmaes", "minionpy CMAES"])?;
    cma.extend([Contender::new("cmaes", cmaes), ours(GCmaEs::default())]);
    let mut de = python_peers::contenders(python, &["pygmo de", "minionpy DE"])?;
    de.push(ours(De::default()));
    Ok([(10_000, cma), (150_000, de)])
}

/// The same against the crate `fcmaes-core`, in any dimension. `auto` begins with the usual population in its small
/// CMA-ES, and with three times that in its large one.
pub fn fcmaes_fields(dim: usize) -> Vec<(usize, Vec<Contender>)> {
    let usual = 4 + (3.0 * libm::log(dim as f64)) as usize;
    let peer = |size| {
        Contender::new(&format!("fcmaes-core CMA, {size}"), move |task| fcmaes_cma(size, task))
    };
    let auto = |size| {
        Contender::new(&format!("auto's CMA-ES, {size}"), move |task| cma_of_auto(size, task))
    };
    let de = vec![Contender::new("fcmaes-core DE", fcmaes_de), ours(De::default())];
    let cma =
        [(usual, ours(GCmaEs::default())), (usual, auto(usual)), (3 * usual, auto(3 * usual))];
    let field = |(size, own)| ((300 * dim).min(10_000), vec![peer(size), own]);
    cma.into_iter().map(field).chain([(30_000, de)]).collect()
}

/// `auto` has no CMA-ES alone, so this times a longer search from each batch of that `size` to the next one.
/// Other parts have found its best value, which is therefore left out.
fn cma_of_auto(size: usize, task: &Task) -> Result<Option<Measurement>> {
    let mut auto = Auto::default();
    // Its shrinking population would pass through that size.
    auto.set("without", "l-shade")?;
    let bounds = Bounds::cube(task.function.range.0, task.function.range.1, task.dim)?;
    let (mut began, mut seconds, mut evaluations) = (None::<Instant>, 0.0, 0);
    let objective = |points: &[&[f64]]| {
        let now = (points.len() == size).then(Instant::now);
        if let Some((earlier, now)) = std::mem::replace(&mut began, now).zip(now) {
            seconds += (now - earlier).as_secs_f64();
            evaluations += size;
        }
        Ok::<Vec<f64>, std::convert::Infallible>(
            points.iter().map(|x| (task.function.formula)(x)).collect(),
        )
    };
    let search = Search::new(Budget::evaluations(2000 * task.dim as u64)).with_seed(task.seed);
    search.optimize_batches(Goal::Minimize, &auto, &bounds, objective)?;
    Ok((evaluations > 0)
        .then(|| Measurement { nanoseconds: 1e9 * seconds / evaluations as f64, best: f64::NAN }))
}

fn fcmaes_box(task: &Task) -> Fitness {
    let (lower, upper) = task.function.range;
    Fitness::bounded(task.dim, 1, &vec![lower; task.dim], &vec![upper; task.dim])
}

fn fcmaes_cma(size: usize, task: &Task) -> Result<Option<Measurement>> {
    let (popsize, max_evaluations) = (size as i32, task.evaluations as u64);
    let settings = CmaesParams { popsize, max_evaluations, seed: task.seed, ..Default::default() };
    let start = vec![0.5 * (task.function.range.0 + task.function.range.1); task.dim];
    Measurement::of(|| {
        let mut fitness = fcmaes_box(task);
        fitness.set_normalize(true);
        let found =
            Cmaes::new(fitness, &start, &[0.5], &settings).optimize(&task.function.formula, 1);
        Ok((found.evaluations, found.y))
    })
}

fn fcmaes_de(task: &Task) -> Result<Option<Measurement>> {
    let max_evaluations = task.evaluations as u64;
    let settings = DeParams { popsize: 30, max_evaluations, seed: task.seed, ..Default::default() };
    Measurement::of(|| {
        let found = fcmaes_core::De::new(fcmaes_box(task), &[], &[], None, &settings)
            .optimize(&task.function.formula);
        Ok((found.evaluations, found.y))
    })
}

/// Each later rival that another library has, with that library's name for it.
const LATER: [(&str, &str); 12] = [
    ("jade", "minionpy JADE"),
    ("jso", "minionpy jSO"),
    ("l-srtde", "minionpy LSRTDE"),
    ("dms-pso", "minionpy DMSPSO"),
    ("abc", "minionpy ABC"),
    ("jade", "mealpy JADE"),
    ("shade", "mealpy OriginalSHADE"),
    ("gwo", "mealpy OriginalGWO"),
    ("woa", "mealpy OriginalWOA"),
    ("hho", "mealpy OriginalHHO"),
    ("sca", "mealpy OriginalSCA"),
    ("abc", "mealpy OriginalABC"),
];

/// The same for those. minionpy has its default populations, and mealpy 30 points and the usual budget of its papers.
pub fn later_fields(python: &Path) -> Result<Vec<(usize, Vec<Contender>)>> {
    let peers = python_peers::contenders(python, &LATER.map(|(_, peer)| peer))?;
    let catalogue = [pso_baselines::catalogue(), pso_variants::catalogue()].concat();
    let field = |((name, _), peer): ((&str, &str), Contender)| {
        let algorithm = catalogue
            .iter()
            .find(|one| one.name() == name)
            .context("it is not in the catalogue")?;
        let evaluations = if peer.name.starts_with("mealpy") { 15_000 } else { 150_000 };
        Ok((evaluations, vec![peer, ours(algorithm.clone())]))
    };
    LATER.into_iter().zip(peers).map(field).collect()
}

fn ours(algorithm: impl Algorithm) -> Contender {
    Contender::new(&format!("our {}", algorithm.name()), move |task| {
        let (lower, upper) = task.function.range;
        let function = TestFunction::new(task.function.name, task.dim)?.with_range(lower, upper)?;
        let search = Search::new(Budget::evaluations(task.evaluations as u64)).with_seed(task.seed);
        Measurement::of(|| {
            let outcome = search.minimize_benchmark(&algorithm, &function)?;
            Ok((outcome.evaluations(), outcome.best_value()))
        })
    })
}

/// It knows no bounds.
fn cmaes(task: &Task) -> Result<Option<Measurement>> {
    let (lower, upper) = task.function.range;
    let options = CMAESOptions::new(vec![0.5 * (lower + upper); task.dim], 0.5 * (upper - lower));
    let options = options.max_function_evals(task.evaluations).seed(task.seed);
    Measurement::of(|| {
        let built = options.build(|x: &DVector<f64>| (task.function.formula)(x.as_slice()));
        let mut search = built.map_err(|error| anyhow::anyhow!("{error:?}"))?;
        let best = search.run().overall_best.map_or(f64::NAN, |best| best.value);
        Ok((search.function_evals() as u64, best))
    })
}
