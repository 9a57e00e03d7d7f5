//! Auger and Hansen, "A restart CMA evolution strategy with increasing population size", CEC 2005,
//! with the details of Hansen's `cmaes.m` 2.34.
//!
//! It works in coordinates in which the box is the unit cube. It samples with the symmetric root of
//! C, which gives the same distribution as B S and does not depend on the signs of eigenvectors.

mod constants;
mod covariance;
mod distribution;
mod penalty;
mod restart;

use constants::Constants;
use distribution::Distribution;
use penalty::Penalty;
use pso_core::{Algorithm, Cost, Error, Feature, Halt, Parameter, Rows, Run};
use restart::Progress;
use serde::{Deserialize, Serialize};

/// λ stops doubling here, so that memory stays bounded. CEC 2005's budget ends sooner.
const MOST_DOUBLINGS: u32 = 10;

/// `g-cma-es`: CMA-ES that restarts with a doubled population (IPOP). An iteration is a generation.
///
/// It takes up to 2000 dimensions, and allocates at each restart. The best start point is its first mean.
///
/// Parameter: `wall-penalty` (1), a factor on the first weight of the penalty for leaving the box. With 1,
/// coordinates can stick to the walls; 100 comes close to the results of its paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GCmaEs {
    wall_penalty: f64,
}

impl Default for GCmaEs {
    fn default() -> Self {
        Self { wall_penalty: 1.0 }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    restarts: u32,
    constants: Constants,
    distribution: Distribution,
    penalty: Penalty,
    progress: Progress,
    /// Each sample's z and y = C^½ z.
    normals: Rows,
    steps: Rows,
    /// Each sample's cost, with +∞ for NaN, and its row.
    ranking: Vec<(f64, usize)>,
    points: Rows,
    costs: Vec<Cost>,
}

impl State {
    fn new(restarts: u32, run: &mut Run<'_>) -> Result<Self, Halt> {
        let dim = run.bounds().dim();
        let size = (4 + (3.0 * libm::log(dim as f64)) as usize) << restarts.min(MOST_DOUBLINGS);
        Ok(Self {
            restarts,
            distribution: Distribution::new(run)?,
            constants: Constants::new(dim, size, run.budget().max_evaluations()),
            penalty: Penalty::new(dim, size),
            progress: Progress::new(dim, size),
            normals: Rows::zeros(size, dim)?,
            steps: Rows::zeros(size, dim)?,
            ranking: vec![(0.0, 0); size],
            points: Rows::zeros(size, dim)?,
            costs: vec![Cost::WORST; size],
        })
    }

    fn sample(&mut self, run: &mut Run<'_>) -> Result<(), Halt> {
        let bounds = run.bounds();
        for k in 0..self.ranking.len() {
            run.random().fill_normal(&mut self.normals[k]);
        }
        self.distribution.shape(&self.normals, &mut self.steps, run.instruction_set());
        for k in 0..self.ranking.len() {
            let unit = self.distribution.point(&self.steps[k]);
            for (x, (u, (lower, width))) in
                self.points[k].iter_mut().zip(unit.zip(bounds.lower().iter().zip(bounds.widths())))
            {
                *x = lower + u * width;
            }
            bounds.clip(&mut self.points[k]);
        }
        run.evaluate_all(self.points.iter().zip(&mut self.costs))?;
        for (k, (entry, cost)) in self.ranking.iter_mut().zip(&self.costs).enumerate() {
            *entry = (cost.value().min(f64::INFINITY), k);
        }
        Ok(())
    }

    fn sort(&mut self) {
        self.ranking.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    }
}

impl Algorithm for GCmaEs {
    type State = State;

    fn name(&self) -> &str {
        "g-cma-es"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let mut state = State::new(0, run)?;
        if let Some((best, _)) = run.start_points()?.first() {
            state.distribution.centre_on(best, run.bounds());
        }
        self.iterate(&mut state, run)?;
        Ok(state)
    }

    fn iterate(&self, state: &mut State, run: &mut Run<'_>) -> Result<(), Halt> {
        let confined = run.bounds().is_confining();
        state.sample(run)?;
        state.sort();
        state.progress.record(&state.ranking);
        if confined {
            state.penalty.adapt(
                &state.ranking,
                &state.distribution,
                &state.constants,
                self.wall_penalty,
            );
            state.penalty.apply(&mut state.ranking, &state.steps, &state.distribution);
            state.sort();
        }
        state.distribution.learn(
            &state.constants,
            &state.ranking,
            &state.normals,
            &state.steps,
            confined,
            run.instruction_set(),
        );
        if state.progress.has_stalled() || state.distribution.has_collapsed() {
            *state = State::new(state.restarts.saturating_add(1), run)?;
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Batches
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::number("wall-penalty", &mut self.wall_penalty, 0.0..=1e100).formerly("1")]
    }
}

impl GCmaEs {
    /// Multiplies the first weight of the penalty for leaving the box by `factor`. Default: 1.
    pub fn with_wall_penalty(self, factor: f64) -> Result<Self, Error> {
        Self { wall_penalty: factor }.checked()
    }
}
