//! Monson and Seppi, "The Kalman swarm" (2004), as their group's library has it. The article itself
//! was not available to us.

use pso_core::{Algorithm, Error, Feature, Halt, Motion, Parameter, Rows, Run, Swarm};
use serde::{Deserialize, Serialize};

/// `kalman`: each particle tracks, with a Kalman filter, observations that lie towards the swarm's
/// best, and moves to a point drawn from its prediction. That noise never shrinks.
///
/// The source has no walls; here a point is clipped if the box confines.
///
/// Parameters: `particles` and `theta`, the noise variance as a share of each range (0.01).
#[derive(Clone, Debug)]
pub struct Kalman {
    particles: usize,
    theta: f64,
}

impl Default for Kalman {
    fn default() -> Self {
        Self { particles: 30, theta: 0.01 }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    /// Its velocities are the filters' mean velocities.
    swarm: Swarm,
    /// The filters' mean positions.
    means: Rows,
    /// P₁₁, P₁₂ and P₂₂ in units of q = θR. No observation enters them, so all filters share them.
    covariance: [f64; 3],
    /// √q for each coordinate.
    noise: Vec<f64>,
    landing: Vec<f64>,
}

impl Algorithm for Kalman {
    type State = State;

    fn name(&self) -> &str {
        "kalman"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let (bounds, swarm) =
            (run.bounds(), Swarm::scatter(run, self.particles, Motion::default())?);
        let mut means = Rows::zeros(swarm.size(), bounds.dim())?;
        (0..swarm.size()).for_each(|i| means[i].copy_from_slice(swarm.position(i)));
        let noise = bounds.widths().map(|width| (self.theta * width).sqrt()).collect();
        Ok(State {
            swarm,
            means,
            covariance: [1.0, 0.0, 1.0],
            noise,
            landing: vec![0.0; bounds.dim()],
        })
    }

    fn iterate(
        &self,
        State { swarm, means, covariance, noise, landing }: &mut State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        // P⁻ = F P Fᵀ + I with F = [[1, 1], [0, 1]]; the gain K; P = (I − K [1 0]) P⁻.
        let [xx, xv, vv] = *covariance;
        let [xx, xv, vv] = [xx + 2.0 * xv + vv + 1.0, xv + vv, vv + 1.0];
        let (position_gain, velocity_gain) = (xx / (xx + 1.0), xv / (xx + 1.0));
        *covariance =
            [(1.0 - position_gain) * xx, (1.0 - position_gain) * xv, vv - velocity_gain * xv];
        let spread = covariance[0].sqrt();

        for i in 0..swarm.size() {
            let phi = 2.0 * run.random().uniform();
            for (z, (x, g)) in landing.iter_mut().zip(swarm.position(i).iter().zip(swarm.leader()))
            {
                *z = x + phi * (g - x);
            }
            for ((mean, velocity), z) in
                means[i].iter_mut().zip(swarm.velocity_mut(i)).zip(&*landing)
            {
                let surprise = z - (*mean + *velocity);
                *mean += *velocity + position_gain * surprise;
                *velocity += velocity_gain * surprise;
            }
            // The source also draws a velocity, which no later step reads.
            run.random().fill_normal(landing);
            for ((x, noise), (mean, velocity)) in
                landing.iter_mut().zip(&*noise).zip(means[i].iter().zip(swarm.velocity(i)))
            {
                *x = mean + velocity + spread * noise * *x;
            }
            swarm.place(i, landing, run);
            swarm.evaluate(i, run)?;
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("particles", &mut self.particles, 1..),
            Parameter::number("theta", &mut self.theta, 0.0..=1.0),
        ]
    }
}

impl Kalman {
    /// Sets the size of the swarm. Default: 30.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles, ..self }.checked()
    }
}
