//! A stand-in, built on the outline of Chen, Li et al., "Particle swarm optimizer with crossover
//! operation" (2018). That paper's operators could not be had, so this is not their algorithm.

use pso_core::{
    Algorithm, Cost, Error, Feature, Halt, Motion, Parameter, Pull, Rows, Run, Swarm, Walls,
};
use serde::{Deserialize, Serialize};

const INERTIA: f64 = 0.7298;
const ACCELERATION: f64 = 1.49618;

/// `crossover-exemplar`: each particle follows one exemplar, bred from its own best and another's.
/// Two evaluations per particle and iteration.
///
/// Parameters: `particles`, `crossover-rate` (0.05) and `stall-limit` (7).
#[derive(Clone, Debug)]
pub struct CrossoverExemplar {
    particles: usize,
    crossover_rate: f64,
    stall_limit: usize,
}

impl Default for CrossoverExemplar {
    fn default() -> Self {
        Self { particles: 50, crossover_rate: 0.05, stall_limit: 7 }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    swarm: Swarm,
    exemplars: Rows,
    exemplar_costs: Vec<Cost>,
    /// Iterations since each particle's best improved.
    stalls: Vec<usize>,
    trial: Vec<f64>,
}

impl Algorithm for CrossoverExemplar {
    type State = State;

    fn name(&self) -> &str {
        "crossover-exemplar"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let (size, dim) = (self.particles, run.bounds().dim());
        let swarm = Swarm::scatter(run, size, Motion::default().with_walls(Walls::Clip))?;
        let mut exemplars = Rows::zeros(size, dim)?;
        (0..size).for_each(|i| exemplars[i].copy_from_slice(swarm.best(i)));
        let exemplar_costs = (0..size).map(|i| swarm.best_cost(i)).collect();
        Ok(State { swarm, exemplars, exemplar_costs, stalls: vec![0; size], trial: vec![0.0; dim] })
    }

    fn iterate(&self, state: &mut State, run: &mut Run<'_>) -> Result<(), Halt> {
        let State { swarm, exemplars, exemplar_costs, stalls, trial } = state;
        for i in 0..swarm.size() {
            // Breed a trial with another particle's best, or with the leader after a stall.
            let random = run.random();
            let (other, forced) = (random.other_index(swarm.size(), i), random.index(trial.len()));
            let partner =
                if stalls[i] >= self.stall_limit { swarm.leader() } else { swarm.best(other) };
            trial.copy_from_slice(swarm.best(i));
            for (d, own) in trial.iter_mut().enumerate() {
                if random.uniform() < self.crossover_rate || d == forced {
                    let r = random.uniform();
                    *own = r * *own + (1.0 - r) * partner[d];
                }
            }
            run.bounds().clip(trial);
            let trial_cost = run.evaluate(trial)?;
            swarm.offer_leader(trial, trial_cost);

            for (point, cost) in [(&trial[..], trial_cost), (swarm.best(i), swarm.best_cost(i))] {
                if cost.beats(exemplar_costs[i]) {
                    exemplars[i].copy_from_slice(point);
                    exemplar_costs[i] = cost;
                }
            }

            swarm.fly(i, INERTIA, [Pull::towards(ACCELERATION, exemplars, i)], run);
            stalls[i] = if swarm.evaluate(i, run)? { 0 } else { stalls[i] + 1 };
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("particles", &mut self.particles, 2..),
            Parameter::number("crossover-rate", &mut self.crossover_rate, 0.0..=1.0),
            Parameter::count("stall-limit", &mut self.stall_limit, 1..),
        ]
    }
}

impl CrossoverExemplar {
    /// Sets the size of the swarm, at least 2. Default: 50.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles, ..self }.checked()
    }
}
