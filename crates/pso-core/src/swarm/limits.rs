//! The box and the velocity limit, laid out for the kernel.

use super::{Motion, Walls};
use crate::Bounds;
use crate::simd::LANES;

/// The limits of eight coordinates. All are zero in padding lanes.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Limits {
    pub(super) lower: [f64; LANES],
    pub(super) upper: [f64; LANES],
    pub(super) least_velocity: [f64; LANES],
    pub(super) most_velocity: [f64; LANES],
}

impl Limits {
    pub(super) fn of(bounds: &Bounds, motion: Motion) -> Vec<Self> {
        let mut blocks = vec![Self::default(); bounds.dim().div_ceil(LANES)];
        for (d, (width, walls)) in bounds.widths().zip(bounds.walls()).enumerate() {
            // Finite even without a limit, so that a diverging swarm never reaches ∞ or NaN.
            let speed =
                motion.velocity_limit.map_or(f64::MAX, |share| (share * width).min(f64::MAX));
            let walls = if motion.walls == Walls::Skip { (f64::MIN, f64::MAX) } else { walls };
            let (block, lane) = (&mut blocks[d / LANES], d % LANES);
            (block.lower[lane], block.upper[lane]) = walls;
            (block.least_velocity[lane], block.most_velocity[lane]) = (-speed, speed);
        }
        blocks
    }
}
