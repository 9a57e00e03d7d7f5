//! The wall rules that bring a coordinate back to the inside of the box.

use super::motion::Walls;
use crate::bounds::clip;
use crate::run::Run;

#[inline(never)]
pub(super) fn relocate(
    walls: Walls,
    position: &mut [f64],
    velocity: &mut [f64],
    run: &mut Run<'_>,
) {
    for ((x, v), (lower, upper)) in position.iter_mut().zip(velocity).zip(run.bounds().walls()) {
        if (lower..=upper).contains(x) {
            continue;
        }
        let width = upper - lower;
        let offset = match walls {
            Walls::Reflect => {
                *v = -*v;
                let folded = (*x - lower).abs() % (2.0 * width);
                folded.min(2.0 * width - folded)
            }
            Walls::Wrap => (*x - lower).rem_euclid(width),
            _ => run.random().uniform() * width,
        };
        // Clipping removes rounding, and the NaN of a fixed coordinate.
        *x = clip(lower + offset, lower, upper);
    }
}
