//! Who informs whom in a swarm.

use pso_core::{Cost, Error, Parameter, Random, Swarm};
use serde::{Deserialize, Serialize};

/// Random links take N² memory and draws.
const MOST_LINKED: usize = 4096;

/// Which particles' bests a particle hears of. It always hears of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Topology {
    /// `global`: everybody's.
    Global,
    /// `ring`: those of particles i − 1 and i + 1.
    Ring,
    /// `von-neumann`: those of i ± 1 and i ± ⌊√N⌋, a grid that closes for every N.
    VonNeumann,
    /// `adaptive-random`: about three others', drawn anew after each iteration in which the swarm's
    /// best did not improve (Clerc). Up to 4096 particles.
    AdaptiveRandom,
}

impl Topology {
    pub(crate) fn parameter(&mut self) -> Parameter<'_> {
        let options = &[
            ("global", Self::Global),
            ("ring", Self::Ring),
            ("von-neumann", Self::VonNeumann),
            ("adaptive-random", Self::AdaptiveRandom),
        ];
        Parameter::choice("topology", self, options)
    }
}

/// A topology at work in one run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Informants {
    topology: Topology,
    size: usize,
    /// Whether s informs m is entry s · size + m.
    links: Vec<bool>,
    /// The swarm's best at the beginning of the last iteration.
    earlier_best: Option<Cost>,
    found: Vec<usize>,
}

impl Informants {
    pub(crate) fn new(topology: Topology, size: usize) -> Result<Self, Error> {
        let linked = if topology == Topology::AdaptiveRandom { size } else { 0 };
        if linked > MOST_LINKED {
            return Err(Error::invalid_value(
                "particles",
                size,
                format!("at most {MOST_LINKED} with random links"),
            ));
        }
        Ok(Self {
            topology,
            size,
            links: vec![false; linked * linked],
            earlier_best: None,
            found: Vec::with_capacity(size.min(MOST_LINKED)),
        })
    }

    /// Begins an iteration.
    pub(crate) fn advance(&mut self, swarm: &Swarm, random: &mut Random) {
        let improved = self
            .earlier_best
            .replace(swarm.leader_cost())
            .is_some_and(|earlier| swarm.leader_cost().beats(earlier));
        if self.topology == Topology::AdaptiveRandom && !improved {
            let missed = 1.0 - 1.0 / self.size as f64;
            let (chance, mut buffer) = (1.0 - missed * missed * missed, [0.0; 64]);
            for links in self.links.chunks_mut(buffer.len()) {
                let draws = &mut buffer[..links.len()];
                random.fill(draws);
                links.iter_mut().zip(draws).for_each(|(link, draw)| *link = *draw < chance);
            }
        }
    }

    /// The informants of particle `i` other than itself, in ascending order.
    pub(crate) fn others(&mut self, i: usize) -> &[usize] {
        let (size, found) = (self.size, &mut self.found);
        let at_distance = |step: usize| [(i + step) % size, (i + size - step) % size];
        found.clear();
        match self.topology {
            Topology::Global => found.extend(0..size),
            Topology::Ring => found.extend(at_distance(1)),
            Topology::VonNeumann => {
                found.extend([at_distance(1), at_distance(size.isqrt())].as_flattened())
            }
            Topology::AdaptiveRandom => {
                // Without a branch, which would be mispredicted at every link.
                found.resize(size, 0);
                let mut count = 0;
                for (informer, links) in self.links.chunks_exact(size).enumerate() {
                    found[count] = informer;
                    count += usize::from(links[i] & (informer != i));
                }
                return &found[..count];
            }
        }
        found.sort_unstable();
        found.dedup();
        found.retain(|&other| other != i);
        found
    }

    /// The informant of particle `i` with the best memory: itself among equals, else the first.
    pub(crate) fn best(&mut self, i: usize, swarm: &Swarm) -> usize {
        self.others(i).iter().fold(i, |best, &other| {
            if swarm.best_cost(other).beats(swarm.best_cost(best)) { other } else { best }
        })
    }
}
