//! The box and the velocity limit, laid out for the kernel.

use serde::{Deserialize, Serialize};

use super::motion::Motion;
use crate::bounds::Bounds;
use crate::simd::LANES;

/// The limits of eight coordinates. All are zero in padding lanes.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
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
            let walls = if motion.walls.clips() { walls } else { (f64::MIN, f64::MAX) };
            let (block, lane) = (&mut blocks[d / LANES], d % LANES);
            (block.lower[lane], block.upper[lane]) = walls;
            (block.least_velocity[lane], block.most_velocity[lane]) = (-speed, speed);
        }
        blocks
    }
}
