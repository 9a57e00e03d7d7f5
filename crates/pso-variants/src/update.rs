//! When a swarm is evaluated.

use pso_core::{Feature, Halt, Parameter, Run, Swarm};

/// When particles are evaluated and their bests updated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Update {
    /// `particle`: each right after its move, so the next one already follows what it found.
    #[default]
    Particle,
    /// `swarm`: all together after all have moved. Parallel evaluation and ask and tell need this.
    Swarm,
}

impl Update {
    pub(crate) fn parameter(&mut self) -> Parameter<'_> {
        Parameter::choice("update", self, &[("particle", Self::Particle), ("swarm", Self::Swarm)])
    }

    /// For a swarm that only compares costs.
    pub(crate) fn supports(self, feature: Feature) -> bool {
        feature == Feature::Constraints || (feature == Feature::Batches && self == Self::Swarm)
    }

    /// Moves the particles in this `order`, and evaluates them as the rule says.
    #[inline]
    pub(crate) fn sweep(
        self,
        swarm: &mut Swarm,
        order: impl IntoIterator<Item = usize>,
        run: &mut Run<'_>,
        mut step: impl FnMut(&mut Swarm, usize, &mut Run<'_>),
    ) -> Result<(), Halt> {
        for i in order {
            step(swarm, i, run);
            if self == Self::Particle {
                swarm.evaluate(i, run)?;
            }
        }
        if self == Self::Swarm { swarm.evaluate_all(run) } else { Ok(()) }
    }
}
