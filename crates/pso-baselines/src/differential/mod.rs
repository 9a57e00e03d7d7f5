//! Differential evolution and two of its descendants.

mod bfgs;
mod de;
mod l_sade;
mod l_shade;
mod trial;

pub use de::De;
pub use l_sade::LSade;
pub use l_shade::{LShade, State as LShadeState};
use pso_core::Random;

use crate::population::fresh_index;

/// Three members, distinct from each other and from the `target`.
#[inline]
fn three_others(random: &mut Random, size: usize, target: usize) -> [usize; 3] {
    let a = fresh_index(random, size, &[target]);
    let b = fresh_index(random, size, &[target, a]);
    [a, b, fresh_index(random, size, &[target, a, b])]
}

/// Binomial crossover: a coordinate comes from the mutant with probability `rate`, and one always does.
#[inline]
fn cross(
    random: &mut Random,
    rate: f64,
    target: &[f64],
    trial: &mut [f64],
    mutant: impl Fn(usize) -> f64,
) {
    let forced = random.index(trial.len());
    random.fill(trial);
    for (d, (x, &own)) in trial.iter_mut().zip(target).enumerate() {
        *x = std::hint::select_unpredictable(*x <= rate || d == forced, mutant(d), own);
    }
}

/// Draws until `accept` is content.
fn redrawn(mut draw: impl FnMut() -> f64, accept: impl Fn(f64) -> bool) -> f64 {
    loop {
        let value = draw();
        if accept(value) {
            return value;
        }
    }
}
