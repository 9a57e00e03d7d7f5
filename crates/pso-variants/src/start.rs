//! Ways to start a swarm that depart from the usual one. Conjectures about published tables use them.

use pso_core::{Halt, Motion, Parameter, Rows, Run, Swarm};

use crate::departure::departure;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Start {
    pub(crate) on_diagonal: bool,
    pub(crate) at_rest: bool,
}

impl Start {
    pub(crate) fn swarm(
        self,
        run: &mut Run<'_>,
        particles: usize,
        motion: Motion,
    ) -> Result<Swarm, Halt> {
        let mut swarm = if self.on_diagonal {
            diagonal(run, particles, motion)?
        } else {
            Swarm::scatter(run, particles, motion)?
        };
        if self.at_rest {
            (0..swarm.size()).for_each(|i| swarm.velocity_mut(i).fill(0.0));
        }
        Ok(swarm)
    }

    pub(crate) fn parameters(&mut self) -> impl Iterator<Item = Parameter<'_>> {
        departure("diagonal-start", &mut self.on_diagonal)
            .into_iter()
            .chain(departure("start-at-rest", &mut self.at_rest))
    }
}

/// One draw for all coordinates of a position.
fn diagonal(run: &mut Run<'_>, particles: usize, motion: Motion) -> Result<Swarm, Halt> {
    let (mut points, mut costs) = (Rows::zeros(particles, run.bounds().dim())?, Vec::new());
    for i in 0..particles {
        points[i].fill(run.random().uniform());
        run.bounds().start().scale_from_unit(&mut points[i]);
        costs.push(run.evaluate(&points[i])?);
    }
    Swarm::settle(run, &(0..particles).map(|i| (&points[i], costs[i])).collect::<Vec<_>>(), motion)
}
