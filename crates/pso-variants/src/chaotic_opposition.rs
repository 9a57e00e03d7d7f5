//! A stand-in, built on the outline of Gao, Liu and Huang, "Particle swarm optimization with chaotic
//! opposition-based population initialization and stochastic search technique" (2012). That paper's
//! search equation could not be had, so this is not their algorithm.

use std::f64::consts::PI;

use pso_core::{Algorithm, Cost, Error, Feature, Halt, Parameter, Rows, Run, Swarm};

use crate::pso::{Flock, Pso};

/// `chaotic-opposition`: PSO that starts from the better half of chaotic points and their opposites,
/// and after each iteration tries to improve every particle's best in one coordinate. Two
/// evaluations per particle and iteration.
///
/// Parameters: `particles` and `warm-up`, the steps of the sine map (300).
#[derive(Clone, Debug)]
pub struct ChaoticOpposition {
    base: Pso,
    warm_up: usize,
}

impl Default for ChaoticOpposition {
    fn default() -> Self {
        Self { base: Pso::conventional(50), warm_up: 300 }
    }
}

impl Algorithm for ChaoticOpposition {
    type State = (Flock, Vec<f64>);

    fn name(&self) -> &str {
        "chaotic-opposition"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        let (bounds, size) = (run.bounds().start(), self.base.particles);
        let mut points = Rows::zeros(size.saturating_mul(2), bounds.dim())?;
        for i in 0..size {
            run.random().fill(&mut points[i]);
            for _ in 0..self.warm_up {
                points[i].iter_mut().for_each(|z| *z = libm::sin(PI * *z));
            }
            bounds.scale_from_unit(&mut points[i]);
            for d in 0..bounds.dim() {
                points[size + i][d] = bounds.lower()[d] + bounds.upper()[d] - points[i][d];
            }
            bounds.clip(&mut points[size + i]);
        }
        let mut evaluated = run.start_points()?;
        let starts = evaluated.len();
        evaluated.extend(points.iter().map(|point| (point, Cost::WORST)));
        run.evaluate_all(evaluated[starts..].iter_mut().map(|(point, cost)| (*point, cost)))?;
        evaluated.sort_by(|a, b| a.1.rank(b.1));
        let swarm = Swarm::settle(run, &evaluated[..size], self.base.motion)?;
        Ok((self.base.flock(swarm, run.last_iteration(2 * size)), vec![0.0; bounds.dim()]))
    }

    fn iterate(&self, (flock, trial): &mut Self::State, run: &mut Run<'_>) -> Result<(), Halt> {
        flock.sweep(self.base.pulls(flock.last, run), run)?;
        let swarm = &mut flock.swarm;
        for i in 0..swarm.size() {
            let random = run.random();
            let (d, other) = (random.index(trial.len()), random.other_index(swarm.size(), i));
            trial.copy_from_slice(swarm.best(i));
            trial[d] += (2.0 * random.uniform() - 1.0) * (trial[d] - swarm.best(other)[d]);
            run.bounds().clip(trial);
            swarm.offer_best(i, trial, run.evaluate(trial)?);
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("particles", &mut self.base.particles, 2..),
            Parameter::count("warm-up", &mut self.warm_up, 0..=1_000_000),
        ]
    }
}

impl ChaoticOpposition {
    /// Sets the size of the swarm, at least 2. Default: 50.
    pub fn with_particles(mut self, particles: usize) -> Result<Self, Error> {
        self.base.particles = particles;
        self.checked()
    }
}
