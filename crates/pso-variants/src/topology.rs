//! Who informs whom in a swarm.

use std::hint::select_unpredictable;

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
    /// The links again: bit s % 8 of entry (s / 8) · size + m. It is made from them when it is empty.
    #[serde(skip)]
    packed: Vec<u8>,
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
            packed: Vec::with_capacity(linked.div_ceil(8) * linked),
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
            random.fill_chances(&mut self.links, 1.0 - missed * missed * missed);
            self.packed.clear();
        }
        if self.packed.is_empty() && !self.links.is_empty() {
            self.packed.resize(self.size.div_ceil(8) * self.size, 0);
            for (informer, links) in self.links.chunks_exact(self.size).enumerate() {
                let bytes = &mut self.packed[informer / 8 * self.size..];
                bytes
                    .iter_mut()
                    .zip(links)
                    .for_each(|(byte, &link)| *byte |= u8::from(link) << (informer % 8));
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
                each_linked(&self.packed, size, i, |other| {
                    found.extend((other != i).then_some(other))
                });
                return found;
            }
        }
        found.sort_unstable();
        found.dedup();
        found.retain(|&other| other != i);
        found
    }

    /// The informant of particle `i` with the best memory: itself among equals, else the first.
    pub(crate) fn best(&mut self, i: usize, swarm: &Swarm) -> usize {
        let mut best = i;
        let mut compare = |other: usize| {
            best = select_unpredictable(
                swarm.best_cost(other).beats(swarm.best_cost(best)),
                other,
                best,
            )
        };
        if self.topology == Topology::AdaptiveRandom {
            each_linked(&self.packed, self.size, i, compare);
        } else {
            self.others(i).iter().for_each(|&other| compare(other));
        }
        best
    }
}

/// Those that inform particle `i`, in ascending order.
#[inline(always)]
fn each_linked(packed: &[u8], size: usize, i: usize, mut visit: impl FnMut(usize)) {
    let (groups, mut first) = (size.div_ceil(8), 0);
    while first < groups {
        let mut links = (first..groups.min(first + 8))
            .rev()
            .fold(0, |links, group| links << 8 | u64::from(packed[group * size + i]));
        while links != 0 {
            visit(8 * first + links.trailing_zeros() as usize);
            links &= links - 1;
        }
        first += 8;
    }
}
