//! Mendes, Kennedy and Neves, "The fully informed particle swarm: simpler, maybe better" (2004).

use pso_core::{Algorithm, Error, Feature, Halt, Parameter, Run, Swarm};

use crate::constriction::Constriction;
use crate::topology::{Informants, Topology};
use crate::update::Update;

/// `fips`: v ← χ (v + Σ (φ / K) r (p_k − x)), over a particle's K neighbours without itself.
///
/// Parameters: those of [`Constriction`] without `draws`; the topology is a ring.
#[derive(Clone, Debug)]
pub struct Fips {
    base: Constriction,
}

impl Default for Fips {
    fn default() -> Self {
        Self { base: Constriction { topology: Topology::Ring, ..Constriction::default() } }
    }
}

impl Algorithm for Fips {
    type State = (Swarm, Informants, Vec<f64>);

    fn name(&self) -> &str {
        "fips"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        let Constriction { particles, topology, motion, .. } = self.base;
        let informants = Informants::new(topology, particles)?;
        Ok((Swarm::scatter(run, particles, motion)?, informants, vec![0.0; run.bounds().dim()]))
    }

    fn iterate(
        &self,
        (swarm, informants, pull): &mut Self::State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        informants.advance(swarm, run.random());
        let chi = self.base.chi();
        self.base.update.sweep(swarm, 0..self.base.particles, run, |swarm, i, run| {
            let neighbours = informants.others(i);
            for &k in neighbours {
                run.random().fill(pull);
                pull.iter_mut()
                    .zip(swarm.best(k).iter().zip(swarm.position(i)))
                    .for_each(|(r, (p, x))| *r *= p - x);
                let share = self.base.phi / neighbours.len() as f64;
                swarm
                    .velocity_mut(i)
                    .iter_mut()
                    .zip(&*pull)
                    .for_each(|(v, pull)| *v += share * pull);
            }
            swarm.fly(i, chi, [], run);
        })
    }

    fn supports(&self, feature: Feature) -> bool {
        self.base.supports(feature)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = self.base.parameters();
        parameters.pop();
        parameters
    }
}

impl Fips {
    /// Sets the size of the swarm and who informs whom.
    pub fn with_swarm(self, particles: usize, topology: Topology) -> Result<Self, Error> {
        Ok(Self { base: self.base.with_swarm(particles, topology)? })
    }

    /// Sets when particles are evaluated. Default: each after its move.
    #[must_use]
    pub fn with_update(self, update: Update) -> Self {
        Self { base: self.base.with_update(update) }
    }
}
