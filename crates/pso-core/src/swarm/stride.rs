//! One particle's move: velocity, limit, position and walls in a single vector pass.

use super::limits::Limits;
use super::motion::Walls;
use crate::random::scaled_uniforms;
use crate::simd::{LANES, Simd};

type Block = [f64; LANES];

/// What the moves of all particles share.
#[derive(Clone, Copy)]
pub(super) struct Stride<'a, const N: usize> {
    pub(super) inertia: f64,
    pub(super) strengths: [f64; N],
    pub(super) limits: &'a [Limits],
    pub(super) walls: Walls,
}

impl<const N: usize> Stride<'_, N> {
    /// Cuts `stream` into the draws of each pull. Padding lanes read the next draws without using them
    /// up; their limits of zero keep them zero.
    #[inline(always)]
    pub(super) fn split(self, stream: &[i32], dim: usize) -> [&[[i32; LANES]]; N] {
        let mut parts: [&[[i32; LANES]]; N] = [&[]; N];
        for (k, part) in parts.iter_mut().enumerate() {
            *part = &stream[k * dim..].as_chunks().0[..self.limits.len()];
        }
        parts
    }

    /// Each slice starts at its point. `draws` gives those of a pull for a block of coordinates.
    #[inline(always)]
    pub(super) fn take<S: Simd, const MOVES: bool>(
        self,
        simd: S,
        [position, velocity]: [&mut [Block]; 2],
        mut targets: [&[Block]; N],
        draws: impl Fn(usize, usize) -> [i32; LANES],
    ) {
        // Slices of one known length need no bounds checks in the loop.
        let count = self.limits.len();
        let (position, velocity) = (&mut position[..count], &mut velocity[..count]);
        for target in &mut targets {
            *target = &target[..count];
        }
        for block in 0..count {
            let (x, limits) = (simd.vector(position[block]), &self.limits[block]);
            let mut v = self.inertia * simd.vector(velocity[block]);
            for (k, target) in targets.iter().enumerate() {
                let factor = scaled_uniforms(simd, draws(k, block), self.strengths[k]);
                v = v + factor * (simd.vector(target[block]) - x);
            }
            v = v.max(simd.vector(limits.least_velocity)).min(simd.vector(limits.most_velocity));
            if MOVES {
                let moved = x + v;
                let inside = moved.max(simd.vector(limits.lower)).min(simd.vector(limits.upper));
                position[block] = inside.to_array();
                v = match self.walls {
                    Walls::Stop => v.where_equal(moved, inside),
                    Walls::Rebound => simd.splat(0.0).if_less((moved - inside).abs(), -0.5 * v, v),
                    _ => v,
                };
            }
            velocity[block] = v.to_array();
            simd.end_round();
        }
    }
}
