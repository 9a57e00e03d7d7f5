//! After Zaharis et al., "Exponential log-periodic antenna design using improved particle swarm
//! optimization with velocity mutation" (2017).
//!
//! Only the idea is confirmed. The constants come from an unverified recollection of that article.

use pso_core::{Algorithm, Error, Feature, Halt, Motion, Parameter, Pull, Run, Swarm, Walls};
use serde::{Deserialize, Serialize};

const CONSTRICTION: f64 = 0.73;
const ACCELERATION: f64 = CONSTRICTION * 2.05;
const MOST_FAILURES: u8 = 6;

/// `velocity-mutation`: constriction PSO in which a particle whose last m moves did not improve on
/// the one before has each velocity multiplied by (0.1 m + 0.6) (2r − 1).
///
/// Parameter: `particles`.
#[derive(Clone, Debug)]
pub struct VelocityMutation {
    particles: usize,
}

impl Default for VelocityMutation {
    fn default() -> Self {
        Self { particles: 30 }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    swarm: Swarm,
    failures: Vec<u8>,
    draws: Vec<f64>,
}

impl Algorithm for VelocityMutation {
    type State = State;

    fn name(&self) -> &str {
        "velocity-mutation"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let swarm = Swarm::scatter(run, self.particles, Motion::default().with_walls(Walls::Clip))?;
        Ok(State { swarm, failures: vec![0; self.particles], draws: vec![0.0; run.bounds().dim()] })
    }

    fn iterate(
        &self,
        State { swarm, failures, draws }: &mut State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        for (i, m) in failures.iter_mut().enumerate() {
            if *m > 0 {
                let reach = 0.1 * f64::from(*m) + 0.6;
                run.random().fill(draws);
                swarm
                    .velocity_mut(i)
                    .iter_mut()
                    .zip(&*draws)
                    .for_each(|(v, r)| *v *= reach * (2.0 * r - 1.0));
            }
            let before = swarm.cost(i);
            swarm.fly(
                i,
                CONSTRICTION,
                [Pull::own_best(ACCELERATION), Pull::leader(ACCELERATION)],
                run,
            );
            swarm.evaluate(i, run)?;
            *m = if *m == MOST_FAILURES || swarm.cost(i).beats(before) { 0 } else { *m + 1 };
        }
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Constraints
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::count("particles", &mut self.particles, 1..)]
    }
}

impl VelocityMutation {
    /// Sets the size of the swarm. Default: 30.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles }.checked()
    }
}
