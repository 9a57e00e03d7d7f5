//! Room for one point on the stack.

use pso_core::simd::{F64x8, LANES, Simd};

/// The `N` of a [`Scratch`] for up to `dim` coordinates.
pub const fn room(dim: usize) -> usize {
    (dim + 1).next_multiple_of(LANES) + LANES
}

/// A point, with room for whole vectors and for its first coordinate to be repeated at its end.
#[repr(align(64))]
pub struct Scratch<const N: usize>(pub [f64; N]);

impl<const N: usize> Default for Scratch<N> {
    #[inline(always)]
    fn default() -> Self {
        Self([0.0; N])
    }
}

impl<const N: usize> Scratch<N> {
    /// Stores `change` of each vector of `point`, given also the index of its first number.
    #[inline(always)]
    pub fn map<S: Simd>(
        &mut self,
        simd: S,
        point: &[f64],
        change: impl Fn(F64x8<S>, usize) -> F64x8<S>,
    ) {
        for at in (0..point.len()).step_by(LANES) {
            change(simd.load(&point[at..]), at).store(&mut self.0[at..]);
        }
    }
}
