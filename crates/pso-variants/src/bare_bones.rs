//! Kennedy, "Bare bones particle swarms" (2003).

use pso_core::{Algorithm, Error, Feature, Halt, Motion, Parameter, Run, Swarm};

use crate::topology::{Informants, Topology};
use crate::update::Update;

/// `bare-bones`: no velocities. Each coordinate is drawn from N((p + g) / 2, |p − g|) and clipped.
///
/// Parameters: `particles` (40), `topology` (global) and `update`.
#[derive(Clone, Debug)]
pub struct BareBones {
    particles: usize,
    topology: Topology,
    update: Update,
}

impl Default for BareBones {
    fn default() -> Self {
        Self { particles: 40, topology: Topology::Global, update: Update::Particle }
    }
}

impl Algorithm for BareBones {
    type State = (Swarm, Informants, Vec<f64>);

    fn name(&self) -> &str {
        "bare-bones"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        let informants = Informants::new(self.topology, self.particles)?;
        Ok((
            Swarm::scatter(run, self.particles, Motion::default())?,
            informants,
            vec![0.0; run.bounds().dim()],
        ))
    }

    fn iterate(
        &self,
        (swarm, informants, point): &mut Self::State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        informants.advance(swarm, run.random());
        self.update.sweep(swarm, 0..self.particles, run, |swarm, i, run| {
            let social = if self.topology == Topology::Global {
                swarm.leader()
            } else {
                swarm.best(informants.best(i, swarm))
            };
            run.random().fill_normal(point);
            point
                .iter_mut()
                .zip(swarm.best(i).iter().zip(social))
                .for_each(|(z, (p, g))| *z = 0.5 * (p + g) + (p - g).abs() * *z);
            swarm.place(i, point, run);
        })
    }

    fn supports(&self, feature: Feature) -> bool {
        self.update.supports(feature)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("particles", &mut self.particles, 1..),
            self.topology.parameter(),
            self.update.parameter(),
        ]
    }
}

impl BareBones {
    /// Sets the size of the swarm and who informs whom.
    pub fn with_swarm(self, particles: usize, topology: Topology) -> Result<Self, Error> {
        Self { particles, topology, ..self }.checked()
    }

    /// Sets when particles are evaluated. Default: each after its move.
    #[must_use]
    pub fn with_update(self, update: Update) -> Self {
        Self { update, ..self }
    }
}
