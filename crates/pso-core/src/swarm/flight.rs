//! One particle's move: velocity, limit, position and walls in a single vector pass.

use super::relocation::relocate;
use super::view::View;
use super::{Draws, Swarm, Walls};
use crate::random::scaled_uniforms;
use crate::simd::{Kernel, LANES, Simd};
use crate::{Halt, Rows, Run};

/// One term c · r · (target − x) of the velocity update.
#[derive(Clone, Copy, Debug)]
pub struct Pull<'a> {
    strength: f64,
    target: Target<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Target<'a> {
    OwnBest,
    BestOf(usize),
    Leader,
    Row(&'a Rows, usize),
}

impl<'a> Pull<'a> {
    /// Towards the particle's own best point.
    #[inline]
    pub fn own_best(strength: f64) -> Self {
        Self { strength, target: Target::OwnBest }
    }

    /// Towards the best point of particle `other`.
    #[inline]
    pub fn best_of(strength: f64, other: usize) -> Self {
        Self { strength, target: Target::BestOf(other) }
    }

    /// Towards the swarm's best point.
    #[inline]
    pub fn leader(strength: f64) -> Self {
        Self { strength, target: Target::Leader }
    }

    /// Towards `points[row]`, which must have the swarm's dimension.
    #[inline]
    pub fn towards(strength: f64, points: &'a Rows, row: usize) -> Self {
        Self { strength, target: Target::Row(points, row) }
    }
}

impl Swarm {
    /// Moves particle `i`: v ← w v + Σ c r (target − x), the velocity limit, x ← x + v, the walls.
    ///
    /// All random factors of the first pull are drawn first, then those of the second, and so on.
    /// Whatever the coefficients, position and velocity stay finite.
    #[inline]
    pub fn fly<const N: usize>(
        &mut self,
        i: usize,
        inertia: f64,
        pulls: [Pull<'_>; N],
        run: &mut Run<'_>,
    ) {
        run.instruction_set().run(Flight::<N, true> {
            swarm: self,
            i,
            inertia,
            pulls: &pulls,
            run,
        });
    }

    /// Like [`fly`](Self::fly), but only the velocity changes.
    #[inline]
    pub fn accelerate<const N: usize>(
        &mut self,
        i: usize,
        inertia: f64,
        pulls: [Pull<'_>; N],
        run: &mut Run<'_>,
    ) {
        run.instruction_set().run(Flight::<N, false> {
            swarm: self,
            i,
            inertia,
            pulls: &pulls,
            run,
        });
    }

    /// [Moves](Self::fly) and then [evaluates](Self::evaluate) each particle in turn, so that each
    /// already follows what those before it found. Faster than that loop, with the same bits.
    #[inline]
    pub fn sweep<const N: usize>(
        &mut self,
        inertia: f64,
        pulls: [Pull<'_>; N],
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        run.instruction_set().run(Sweep { swarm: self, inertia, pulls: &pulls, run })
    }
}

impl View<'_> {
    #[inline(always)]
    fn fly<S: Simd, const N: usize, const MOVES: bool>(
        &mut self,
        simd: S,
        i: usize,
        inertia: f64,
        pulls: &[Pull<'_>; N],
        run: &mut Run<'_>,
    ) {
        let (count, dim) = (self.limits.len(), self.dim);
        match self.motion.draws {
            Draws::PerCoordinate => {
                // Padding lanes read the next draws without using them up; their limits of zero keep them zero.
                let stream = run.random().take(N * dim);
                let mut draws: [&[[i32; LANES]]; N] = [&[]; N];
                for (k, draws) in draws.iter_mut().enumerate() {
                    *draws = &stream[k * dim..].as_chunks().0[..count];
                }
                self.pass::<S, N, MOVES>(
                    simd,
                    i,
                    inertia,
                    pulls,
                    #[inline(always)]
                    |k, block| draws[k][block],
                );
            }
            Draws::PerParticle => {
                let mut draws = [0; N];
                draws.copy_from_slice(&run.random().take(N)[..N]);
                self.pass::<S, N, MOVES>(
                    simd,
                    i,
                    inertia,
                    pulls,
                    #[inline(always)]
                    |k, _| [draws[k]; LANES],
                );
            }
        }
        if MOVES && self.motion.walls.relocates() {
            let position = self.positions[i * count..][..count].as_flattened_mut();
            let velocity = self.velocities[i * count..][..count].as_flattened_mut();
            relocate(self.motion.walls, position, velocity, run);
        }
    }

    /// `draws` gives those of a pull for a block of coordinates.
    #[inline(always)]
    fn pass<S: Simd, const N: usize, const MOVES: bool>(
        &mut self,
        simd: S,
        i: usize,
        inertia: f64,
        pulls: &[Pull<'_>; N],
        draws: impl Fn(usize, usize) -> [i32; LANES],
    ) {
        // Slices of one known length need no bounds checks in the loop.
        let count = self.limits.len();
        let position = &mut self.positions[i * count..][..count];
        let velocity = &mut self.velocities[i * count..][..count];
        let mut targets: [&[[f64; LANES]]; N] = [&[]; N];
        for k in 0..N {
            targets[k] = &match pulls[k].target {
                Target::OwnBest => &self.bests[i * count..],
                Target::BestOf(other) => &self.bests[other * count..],
                Target::Leader => &*self.leader,
                Target::Row(points, row) => points.blocks(row),
            }[..count];
        }
        for block in 0..count {
            let (x, limits) = (simd.vector(position[block]), &self.limits[block]);
            let mut v = inertia * simd.vector(velocity[block]);
            for k in 0..N {
                let factor = scaled_uniforms(simd, draws(k, block), pulls[k].strength);
                v = v + factor * (simd.vector(targets[k][block]) - x);
            }
            v = v.max(simd.vector(limits.least_velocity)).min(simd.vector(limits.most_velocity));
            if !MOVES {
                velocity[block] = v.to_array();
                continue;
            }
            let moved = x + v;
            let inside = moved.max(simd.vector(limits.lower)).min(simd.vector(limits.upper));
            position[block] = inside.to_array();
            velocity[block] = match self.motion.walls {
                Walls::Stop => v.where_equal(moved, inside),
                Walls::Rebound => simd.splat(0.0).if_less((moved - inside).abs(), -0.5 * v, v),
                _ => v,
            }
            .to_array();
        }
    }
}

struct Flight<'a, 'r, const N: usize, const MOVES: bool> {
    swarm: &'a mut Swarm,
    i: usize,
    inertia: f64,
    pulls: &'a [Pull<'a>; N],
    run: &'a mut Run<'r>,
}

impl<const N: usize, const MOVES: bool> Kernel for Flight<'_, '_, N, MOVES> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.swarm.view().fly::<S, N, MOVES>(simd, self.i, self.inertia, self.pulls, self.run);
    }
}

struct Sweep<'a, 'r, const N: usize> {
    swarm: &'a mut Swarm,
    inertia: f64,
    pulls: &'a [Pull<'a>; N],
    run: &'a mut Run<'r>,
}

impl<const N: usize> Kernel for Sweep<'_, '_, N> {
    type Output = Result<(), Halt>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Result<(), Halt> {
        let (size, pulls) = (self.swarm.size(), *self.pulls);
        let mut view = self.swarm.view();
        for i in 0..size {
            view.fly::<S, N, true>(simd, i, self.inertia, &pulls, self.run);
            self.run.random().prepare(simd, N * view.dim);
            view.evaluate(i, self.run)?;
        }
        Ok(())
    }
}
