//! Cui and Zeng, "A Modified Particle Swarm Optimization Predicted by Velocity".

use pso_core::{Algorithm, Feature, Halt, Parameter, Run};

use crate::acceleration::Acceleration;
use crate::pso::{Flock, Pso};

/// `velocity-predictor`: PSO that also evaluates each velocity as if it were a point, and keeps it as
/// the particle's best if it is better. Up to two evaluations per particle and iteration: a velocity
/// outside a confining box is not evaluated.
///
/// Velocities shrink as a swarm gathers, so this samples the origin's surroundings.
///
/// Parameters: those of [`Pso`] without `topology` and `update`.
#[derive(Clone, Debug)]
pub struct VelocityPredictor {
    base: Pso,
}

impl Default for VelocityPredictor {
    fn default() -> Self {
        let base = Pso::conventional(20);
        Self {
            base: Pso {
                accelerations: [Acceleration::fixed(1.8); 2],
                motion: base.motion.without_velocity_limit(),
                ..base
            },
        }
    }
}

impl Algorithm for VelocityPredictor {
    type State = (Flock, Vec<f64>);

    fn name(&self) -> &str {
        "velocity-predictor"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        Ok((
            self.base.scatter(run, self.base.particles.saturating_mul(2))?,
            vec![0.0; run.bounds().dim()],
        ))
    }

    fn iterate(
        &self,
        (Flock { swarm, weights, last }, predictor): &mut Self::State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        let pulls = self.base.pulls(*last, run);
        weights.advance(run);
        for i in 0..swarm.size() {
            swarm.fly(i, weights.of(i, swarm), pulls, run); // Eqs. 6, 2.
            // Eq. 7, with min for the printed max: the best of x, v and p becomes p.
            swarm.evaluate(i, run)?;
            if run.bounds().contains(swarm.velocity(i)) {
                predictor.copy_from_slice(swarm.velocity(i));
                swarm.offer_best(i, predictor, run.evaluate(predictor)?);
            }
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        self.base.inertia.only_compares() && feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        self.base.shared_parameters()
    }
}

impl VelocityPredictor {
    /// The swarm underneath. Default: 20 particles, w from 0.9 to 0.4, c1 = c2 = 1.8, no velocity
    /// limit, and clipping.
    pub fn base(&self) -> &Pso {
        &self.base
    }

    /// Replaces the swarm underneath.
    #[must_use]
    pub fn with_base(self, base: Pso) -> Self {
        Self { base }
    }
}
