//! Each particle's local best, l of eq. 3.

use pso_core::simd::{InstructionSet, Kernel, LANES, Simd};
use pso_core::{Error, Rows, Swarm};
use serde::{Deserialize, Serialize};

/// Who a particle's neighbours are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Neighbourhood {
    /// The particles nearest to it now. Equal distances go by index.
    Distance,
    /// Those around its index.
    Ring,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Neighbours {
    kind: Neighbourhood,
    count: usize,
    /// Row d holds coordinate d of every particle.
    coordinates: Rows,
    /// Squared, from one particle to all.
    distances: Vec<f64>,
    /// Particles by their own best, best first.
    ranking: Vec<usize>,
    local_bests: Vec<usize>,
}

impl Neighbours {
    pub(super) fn new(kind: Neighbourhood, count: usize, swarm: &Swarm) -> Result<Self, Error> {
        let size = swarm.size();
        Ok(Self {
            kind,
            count: count.min(size),
            coordinates: Rows::zeros(swarm.leader().len(), size)?,
            distances: vec![0.0; size],
            ranking: (0..size).collect(),
            local_bests: vec![0; size],
        })
    }

    /// For each particle, the neighbour whose own best is best; the first of equals.
    pub(super) fn local_bests(&mut self, swarm: &Swarm, instructions: InstructionSet) -> &[usize] {
        let (size, count) = (swarm.size(), self.count);
        let by_best =
            |&a: &usize, &b: &usize| swarm.best_cost(a).rank(swarm.best_cost(b)).then(a.cmp(&b));
        match self.kind {
            Neighbourhood::Ring => {
                for (i, local) in self.local_bests.iter_mut().enumerate() {
                    *local = (0..count)
                        .map(|step| (i + size - count / 2 + step) % size)
                        .min_by(by_best)
                        .unwrap_or(i);
                }
            }
            Neighbourhood::Distance => {
                self.ranking.sort_unstable_by(by_best);
                instructions.run(Nearest { neighbours: self, swarm });
            }
        }
        &self.local_bests
    }
}

struct Nearest<'a> {
    neighbours: &'a mut Neighbours,
    swarm: &'a Swarm,
}

impl Kernel for Nearest<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Neighbours { count, coordinates, distances, ranking, local_bests, .. } =
            self.neighbours;
        for i in 0..self.swarm.size() {
            self.swarm.position(i).iter().enumerate().for_each(|(d, &x)| coordinates[d][i] = x);
        }
        for (i, local) in local_bests.iter_mut().enumerate() {
            // Each sum waits for its last term, so four vectors go side by side.
            for (group, part) in distances.chunks_mut(4 * LANES).enumerate() {
                let (point, first) = (self.swarm.position(i), 4 * group);
                if part.len() > 3 * LANES {
                    measure::<S, 4>(simd, coordinates, point, first, part);
                    continue;
                }
                for (block, part) in (first..).zip(part.chunks_mut(LANES)) {
                    measure::<S, 1>(simd, coordinates, point, block, part);
                }
            }
            // A particle is its own nearest neighbour, also when another stands on the same point.
            distances[i] = -1.0;
            // Trying the best candidates first finds a neighbour without sorting by distance.
            for &candidate in ranking.iter() {
                let (own, yes, no) =
                    (simd.splat(distances[candidate]), simd.splat(1.0), simd.splat(0.0));
                let nearer = simd.sum(
                    distances,
                    #[inline(always)]
                    |distance, at| {
                        let earlier = simd.ramp(at).if_less(simd.splat(candidate as f64), yes, no);
                        distance.if_less(own, yes, own.if_less(distance, no, earlier))
                    },
                );
                if nearer < *count as f64 {
                    *local = candidate;
                    break;
                }
            }
        }
    }
}

/// The squared distances from `point` to the particles of `N` vectors, from vector `first` on.
#[inline(always)]
fn measure<S: Simd, const N: usize>(
    simd: S,
    coordinates: &Rows,
    point: &[f64],
    first: usize,
    distances: &mut [f64],
) {
    let mut sums = [simd.splat(0.0); N];
    for (d, &x) in point.iter().enumerate() {
        for (sum, &others) in sums.iter_mut().zip(&coordinates.blocks(d)[first..first + N]) {
            *sum = *sum + (simd.vector(others) - x).squared();
        }
    }
    for (k, sum) in sums.iter().enumerate() {
        sum.store(&mut distances[k * LANES..]);
    }
}
