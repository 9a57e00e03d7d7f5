//! A whole iteration of global-best PSO in one kernel.

use super::Swarm;
use super::flight::{Pull, Target};
use super::motion::{Draws, Walls};
use super::stride::Stride;
use super::view::View;
use crate::run::{Halt, Run};
use crate::simd::{Kernel, Simd};

/// The positions of a group of particles stay in the first-level cache.
const BLOCKS_IN_A_GROUP: usize = 256;

impl Swarm {
    /// [Moves](Self::fly) and then [evaluates](Self::evaluate) each particle in turn, so that each
    /// already follows what those before it found. Faster than that loop, with the same bits.
    #[inline]
    pub fn sweep<const N: usize>(
        &mut self,
        inertia: f64,
        pulls: [Pull<'_>; N],
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        let is_usual =
            pulls.iter().all(|pull| matches!(pull.target, Target::OwnBest | Target::Leader))
                && self.motion.draws == Draws::PerCoordinate
                && self.motion.walls.clips();
        if is_usual {
            return run.instruction_set().run(Sweep { view: self.view(), inertia, pulls, run });
        }
        (0..self.size()).try_for_each(|i| {
            self.fly(i, inertia, pulls, run);
            self.evaluate(i, run).map(drop)
        })
    }
}

/// No particle reads another's best here, so those are updated for a group at a time. That takes a
/// branch that cannot be predicted out of the wait for each value.
struct Sweep<'a, 'r, const N: usize> {
    view: View<'a>,
    inertia: f64,
    pulls: [Pull<'a>; N],
    run: &'a mut Run<'r>,
}

impl<const N: usize> Kernel for Sweep<'_, '_, N> {
    type Output = Result<(), Halt>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Result<(), Halt> {
        let group = (BLOCKS_IN_A_GROUP / self.view.limits.len()).clamp(1, u64::BITS as usize);
        for first in (0..self.view.costs.len()).step_by(group) {
            let mut improved = 0;
            // The default walls get a loop without a branch.
            let result = match self.view.motion.walls {
                Walls::Stop => self.advance(simd, Walls::Stop, first, group, &mut improved),
                walls => self.advance(simd, walls, first, group, &mut improved),
            };
            while improved != 0 {
                self.view.remember(first + improved.trailing_zeros() as usize);
                improved &= improved - 1;
            }
            result?;
        }
        Ok(())
    }
}

impl<const N: usize> Sweep<'_, '_, N> {
    /// Sets a bit of `improved` for each particle of the group that beats its best.
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        walls: Walls,
        first: usize,
        group: usize,
        improved: &mut u64,
    ) -> Result<(), Halt> {
        let Self { view, inertia, pulls, run } = self;
        let (count, dim) = (view.limits.len(), view.dim);
        let stride = Stride {
            inertia: *inertia,
            strengths: pulls.map(|pull| pull.strength),
            limits: view.limits,
            walls,
        };
        let leader = &mut view.leader[..count];
        let particles = view.positions[first * count..]
            .chunks_exact_mut(count)
            .zip(view.velocities[first * count..].chunks_exact_mut(count))
            .zip(view.bests[first * count..].chunks_exact(count))
            .zip(view.costs[first..].iter_mut().zip(&view.best_costs[first..]))
            .zip(0..group);
        for ((((position, velocity), best), (cost, best_cost)), bit) in particles {
            let targets = pulls.map(
                #[inline(always)]
                |pull| if matches!(pull.target, Target::OwnBest) { best } else { &*leader },
            );
            let draws = stride.split(run.random().take(N * dim), dim);
            stride.take::<S, true>(
                simd,
                [position, velocity],
                targets,
                #[inline(always)]
                |k, block| draws[k][block],
            );
            let found = run.evaluate(&position.as_flattened()[..dim])?;
            *cost = found;
            *improved |= u64::from(found.beats(*best_cost)) << bit;
            if found.beats(*view.leader_cost) {
                *view.leader_cost = found;
                leader.copy_from_slice(position);
            }
        }
        Ok(())
    }
}
