//! Aydilek, "A hybrid firefly and particle swarm optimization algorithm for computationally
//! expensive numerical problems", Applied Soft Computing 66 (2018).
//!
//! The steps are those of the author's MATLAB program; the article itself was not available to us.

use pso_core::{Algorithm, Cost, Error, Feature, Halt, Parameter, Rows, Run};
use serde::{Deserialize, Serialize};

use crate::acceleration::Acceleration;
use crate::inertia::{Inertia, Rule};
use crate::pso::{Flock, Pso};

const ATTRACTION: f64 = 2.0;
const NOISE: f64 = 0.2;

/// `hfpso`: a particle that is at least as good as the swarm's best of two iterations ago makes a
/// firefly move, and the others a PSO move. All move before any is evaluated.
///
/// Parameters: those of [`Pso`] without `topology` and `update`. The defaults are the author's: w from 0.9 to 0.5, c = 1.49445, a
/// velocity limit of 0.1 of the range, and clipping.
#[derive(Clone, Debug)]
pub struct Hfpso {
    base: Pso,
}

impl Default for Hfpso {
    fn default() -> Self {
        let inertia = Inertia(Rule::Linear(0.9, 0.5));
        Self {
            base: Pso {
                inertia,
                accelerations: [Acceleration::fixed(1.49445); 2],
                ..Pso::conventional(50)
            }
            .limited_to_a_tenth(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    flock: Flock,
    /// The swarm's best at the end of iteration t is in row t mod 2.
    leaders: Rows,
    leader_costs: [Cost; 2],
    /// The squared diagonal of the box, kept above 0.
    diagonal_squared: f64,
    landing: Vec<f64>,
}

impl Algorithm for Hfpso {
    type State = State;

    fn name(&self) -> &str {
        "hfpso"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let bounds = run.bounds();
        Ok(State {
            flock: self.base.scatter(run, self.base.particles)?,
            leaders: Rows::zeros(2, bounds.dim())?,
            leader_costs: [Cost::WORST; 2],
            diagonal_squared: bounds
                .widths()
                .map(|width| width * width)
                .sum::<f64>()
                .max(f64::MIN_POSITIVE),
            landing: vec![0.0; bounds.dim()],
        })
    }

    fn iterate(&self, state: &mut State, run: &mut Run<'_>) -> Result<(), Halt> {
        let State {
            flock: Flock { swarm, weights, last },
            leaders,
            leader_costs,
            diagonal_squared,
            landing,
        } = state;
        let (t, pulls) = (run.iteration(), self.base.pulls(*last, run));
        weights.advance(run);
        let slot = (t % 2) as usize;
        for i in 0..swarm.size() {
            if t > 2 && !leader_costs[slot].beats(swarm.cost(i)) {
                // The step points away from the older best, and its noise is not scaled by the range.
                let pairs = swarm.position(i).iter().zip(&leaders[slot]);
                let distance_squared: f64 = pairs.clone().map(|(x, g)| (x - g) * (x - g)).sum();
                let attraction = ATTRACTION * libm::exp(-distance_squared / *diagonal_squared);
                run.random().fill(landing);
                for (r, (x, g)) in landing.iter_mut().zip(pairs) {
                    *r = x + attraction * (x - g) + NOISE * (*r - 0.5);
                }
                swarm.jump(i, landing, run);
            } else {
                swarm.fly(i, weights.of(i, swarm), pulls, run);
            }
        }
        swarm.evaluate_all(run)?;
        leaders[slot].copy_from_slice(swarm.leader());
        leader_costs[slot] = swarm.leader_cost();
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Batches
            || (self.base.inertia.only_compares() && feature == Feature::Constraints)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        self.base.shared_parameters()
    }
}

impl Hfpso {
    /// Sets the size of the swarm. Default: 50.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Ok(Self { base: self.base.with_particles(particles)? })
    }
}
