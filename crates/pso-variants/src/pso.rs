//! Plain inertia-weight PSO (Kennedy and Eberhart, 1995; Shi and Eberhart, 1998).

use pso_core::{Algorithm, Error, Halt, Motion, Parameter, Pull, Run, Swarm, Walls};

use crate::inertia::{Inertia, Rule};
use crate::topology::{Informants, Topology};
use crate::weights::Weights;

/// `pso`: a swarm, global-best by default, whose bests are updated after each particle.
///
/// v ← w v + c1 r1 (p − x) + c2 r2 (g − x), then x ← x + v.
///
/// Parameters: `particles`, `w`, `c1`, `c2`, `topology` and those of [`Motion`].
#[derive(Clone, Debug)]
pub struct Pso {
    pub(crate) particles: usize,
    pub(crate) inertia: Inertia,
    pub(crate) c1: f64,
    pub(crate) c2: f64,
    pub(crate) motion: Motion,
    pub(crate) topology: Topology,
}

impl Default for Pso {
    fn default() -> Self {
        Self {
            particles: 40,
            inertia: Inertia(Rule::Constant(0.7298)),
            c1: 1.49618,
            c2: 1.49618,
            motion: Motion::default(),
            topology: Topology::Global,
        }
    }
}

impl Pso {
    /// The setting that papers assume when they say nothing: w from 0.9 to 0.4, c = 2, clipping.
    pub(crate) fn conventional(particles: usize) -> Self {
        let motion = Motion::default().with_walls(Walls::Clip);
        Self {
            particles,
            inertia: Inertia(Rule::Linear(0.9, 0.4)),
            c1: 2.0,
            c2: 2.0,
            motion,
            ..Self::default()
        }
    }

    pub(crate) fn limited_to_a_tenth(self) -> Self {
        Self { motion: self.motion.with_velocity_limit(0.1).expect("0.1 is above 0"), ..self }
    }

    /// Sets the size of the swarm. Default: 40.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles, ..self }.checked()
    }

    /// Sets the rule for w. Default: a constant 0.7298.
    #[must_use]
    pub fn with_inertia(self, inertia: Inertia) -> Self {
        Self { inertia, ..self }
    }

    /// Sets the pulls towards the particle's own best and the swarm's. Default: 1.49618 each.
    pub fn with_accelerations(self, c1: f64, c2: f64) -> Result<Self, Error> {
        Self { c1, c2, ..self }.checked()
    }

    /// Sets the velocity limit, the walls and the kind of random factors. Default: that of [`Motion`].
    #[must_use]
    pub fn with_motion(self, motion: Motion) -> Self {
        Self { motion, ..self }
    }

    /// Sets who informs whom; g is then the best among a particle's informants. Default: everybody.
    ///
    /// The variants that are built on a `Pso` refuse any other topology.
    #[must_use]
    pub fn with_topology(self, topology: Topology) -> Self {
        Self { topology, ..self }
    }

    /// The parameters that a variant built on it can honour.
    pub(crate) fn shared_parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = self.parameters();
        parameters.pop();
        parameters
    }

    /// Scatters a swarm for a global-best variant that makes `evaluations_each` evaluations an iteration.
    pub(crate) fn scatter(
        &self,
        run: &mut Run<'_>,
        evaluations_each: usize,
    ) -> Result<Flock, Halt> {
        if self.topology != Topology::Global {
            return Err(Error::invalid_value(
                "this algorithm's topology",
                format!("{:?}", self.topology),
                "the global one",
            )
            .into());
        }
        let swarm = Swarm::scatter(run, self.particles, self.motion)?;
        Ok(self.flock(swarm, run.last_iteration(evaluations_each)))
    }

    pub(crate) fn flock(&self, swarm: Swarm, last: u64) -> Flock {
        Flock { weights: Weights::new(self.inertia, swarm.size(), last), swarm, last }
    }

    pub(crate) fn pulls(&self) -> [Pull<'static>; 2] {
        [Pull::own_best(self.c1), Pull::leader(self.c2)]
    }
}

/// A swarm, its inertia weights and the number T of its last iteration.
#[derive(Clone, Debug)]
pub struct Flock {
    pub(crate) swarm: Swarm,
    pub(crate) weights: Weights,
    pub(crate) last: u64,
}

impl Flock {
    /// One iteration: each particle moves and is evaluated in turn.
    pub(crate) fn sweep<const N: usize>(
        &mut self,
        pulls: [Pull<'_>; N],
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        if let Some(w) = self.weights.advance(run) {
            return self.swarm.sweep(w, pulls, run);
        }
        for i in 0..self.swarm.size() {
            self.swarm.fly(i, self.weights.of(i, &self.swarm), pulls, run);
            self.swarm.evaluate(i, run)?;
        }
        Ok(())
    }
}

impl Algorithm for Pso {
    type State = (Flock, Informants);

    fn name(&self) -> &str {
        "pso"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        let (informants, swarm) = (
            Informants::new(self.topology, self.particles)?,
            Swarm::scatter(run, self.particles, self.motion)?,
        );
        Ok((self.flock(swarm, run.last_iteration(self.particles)), informants))
    }

    fn iterate(
        &self,
        (flock, informants): &mut Self::State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        if self.topology == Topology::Global {
            return flock.sweep(self.pulls(), run);
        }
        let Flock { swarm, weights, .. } = flock;
        weights.advance(run);
        informants.advance(swarm, run.random());
        for i in 0..swarm.size() {
            let pulls =
                [Pull::own_best(self.c1), Pull::best_of(self.c2, informants.best(i, swarm))];
            swarm.fly(i, weights.of(i, swarm), pulls, run);
            swarm.evaluate(i, run)?;
        }
        Ok(())
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = vec![
            Parameter::count("particles", &mut self.particles, 1..),
            self.inertia.parameter(),
            Parameter::number("c1", &mut self.c1, 0.0..=f64::INFINITY),
            Parameter::number("c2", &mut self.c2, 0.0..=f64::INFINITY),
        ];
        parameters.extend(self.motion.parameters());
        parameters.push(self.topology.parameter());
        parameters
    }
}
