//! Addo, Twumasi and Kwegyir, "Improvement of Particle Swarm Optimization Using Personal Best
//! Adaptive Weight".

use pso_core::{Algorithm, Feature, Halt, Parameter, Run};

use crate::inertia::Inertia;
use crate::pso::{Flock, Pso};

/// `adaptive-weight`: [`Pso`] (eqs. 1, 2) with the weight [`Inertia::PERSONAL_BEST`] (eq. 3).
///
/// Parameters: those of [`Pso`] without `topology` and `update`.
#[derive(Clone, Debug)]
pub struct AdaptiveWeight {
    base: Pso,
}

impl Default for AdaptiveWeight {
    fn default() -> Self {
        Self {
            base: Pso::conventional(100).with_inertia(Inertia::PERSONAL_BEST).limited_to_a_tenth(),
        }
    }
}

impl Algorithm for AdaptiveWeight {
    type State = Flock;

    fn name(&self) -> &str {
        "adaptive-weight"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Flock, Halt> {
        self.base.scatter(run, self.base.particles)
    }

    fn iterate(&self, flock: &mut Flock, run: &mut Run<'_>) -> Result<(), Halt> {
        flock.sweep(self.base.pulls(flock.last, run), run)
    }

    fn supports(&self, feature: Feature) -> bool {
        self.base.inertia.only_compares() && feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        self.base.shared_parameters()
    }
}

impl AdaptiveWeight {
    /// The same algorithm as a [`Pso`], whose setters apply. Default: 100 particles, c1 = c2 = 2, a
    /// velocity limit of 0.1 of the range, and clipping.
    pub fn base(&self) -> &Pso {
        &self.base
    }

    /// Replaces the swarm underneath.
    #[must_use]
    pub fn with_base(self, base: Pso) -> Self {
        Self { base }
    }
}
