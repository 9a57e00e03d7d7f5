//! argmin and turboswarm-core, each in its fastest setting.

use anyhow::Result;
use argmin::core::{CostFunction, Executor};
use argmin::solver::particleswarm::ParticleSwarm;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;
use turboswarm_core::prelude::{ContinuousSpace, GlobalBest, InertiaVelocity, Pso, PsoParams};

use crate::workload::{C, Contender, Function, Measurement, PARTICLES, Task, VELOCITY_LIMIT, W};

pub fn contenders() -> Vec<Contender> {
    vec![Contender::new("argmin", argmin), Contender::new("turboswarm-core", turboswarm)]
}

impl CostFunction for Function {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, point: &Vec<f64>) -> Result<f64> {
        Ok((self.formula)(point))
    }
}

/// It has no velocity limit. Its default generator is slower than this one.
fn argmin(task: &Task) -> Result<Option<Measurement>> {
    let (lower, upper) = task.function.range;
    let solver = ParticleSwarm::new((vec![lower; task.dim], vec![upper; task.dim]), PARTICLES)
        .with_rng_generator(Xoshiro256PlusPlus::seed_from_u64(task.seed))
        .with_inertia_factor(W)?
        .with_cognitive_factor(C)?
        .with_social_factor(C)?;
    Measurement::of(|| {
        let executor = Executor::new(task.function, solver);
        let result = executor.configure(|state| state.max_iters(task.iterations() as u64)).run()?;
        Ok((result.problem().counts["cost_count"], result.state().get_best_cost()))
    })
}

fn turboswarm(task: &Task) -> Result<Option<Measurement>> {
    let (lower, upper) = task.function.range;
    let parameters = PsoParams {
        n_particles: PARTICLES,
        max_iterations: task.iterations(),
        seed: Some(task.seed),
        record_history: false,
        v_max: Some(VELOCITY_LIMIT * (upper - lower)),
        ..PsoParams::default()
    };
    let space = ContinuousSpace::uniform(task.dim, lower, upper);
    let pso = Pso::new(space, InertiaVelocity::new(W, C, C), GlobalBest::new(), parameters);
    Measurement::of(|| {
        let result = pso.minimize(task.function.formula);
        Ok((result.evaluations as u64, result.best_value))
    })
}
