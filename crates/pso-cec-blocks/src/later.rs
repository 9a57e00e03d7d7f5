//! The formulas that only 2017 and 2022 have, as the organisers' programs compute them.

use std::f64::consts::FRAC_1_PI;
use std::ops::Mul;

use pso_core::simd::{F64x8, Simd};

/// |zᵢ|^i, by squaring: seven bits hold every i.
#[inline(always)]
pub(crate) fn powers<S: Simd>(simd: S, z: &[f64]) -> f64 {
    simd.sum(
        z,
        #[inline(always)]
        |z, at| {
            let (mut power, mut base, mut exponent) = (simd.splat(1.0), z.abs(), simd.ramp(at + 1));
            for _ in 0..7 {
                let half = (0.5 * exponent).floor();
                power = (half + half).if_less(exponent, power * base, power);
                (base, exponent) = (base.squared(), half);
            }
            power
        },
    )
}

#[inline(always)]
pub(crate) fn zakharov<S: Simd>(simd: S, z: &[f64]) -> f64 {
    let [squares, weighted] = simd.fold(
        z,
        [0.0; 2],
        #[inline(always)]
        |[squares, weighted], z, at| [squares + z.squared(), weighted + simd.ramp(at + 1) * z],
    );
    let t = 0.5 * weighted.sum();
    squares.sum() + t * t + (t * t) * (t * t)
}

/// The product has at most 30 factors below 16, so one power of it replaces a power of each.
#[inline(always)]
pub(crate) fn katsuura<S: Simd>(simd: S, z: &[f64], exponent: f64) -> f64 {
    let [product] = simd.fold(
        z,
        [1.0],
        #[inline(always)]
        |[product], z, at| {
            let (mut sum, mut scaled, mut weight) = (simd.splat(0.0), z, 1.0);
            for _ in 0..32 {
                (scaled, weight) = (scaled + scaled, 0.5 * weight);
                sum = sum + (scaled - scaled.round_ties_even()).abs() * weight;
            }
            [product * (1.0 + simd.ramp(at + 1) * sum)]
        },
    );
    10.0 / (z.len() * z.len()) as f64 * (libm::pow(product.reduce(Mul::mul), exponent) - 1.0)
}

/// HappyCat and HGBat, which differ in the `groove` that they make of Σz² and Σz.
#[inline(always)]
pub(crate) fn grooved<S: Simd>(simd: S, z: &[f64], groove: impl Fn(f64, f64) -> f64) -> f64 {
    let [squares, sum] = simd.fold(
        z,
        [0.0; 2],
        #[inline(always)]
        |[squares, sum], z, _| [squares + z.squared(), sum + z],
    );
    let (q, t) = (squares.sum(), sum.sum());
    groove(q, t) + ((0.5 * q + t) / z.len() as f64 + 0.5)
}

#[inline(always)]
pub(crate) fn schaffer_f7<S: Simd>(simd: S, z: &[f64], next: &[f64]) -> f64 {
    let pairs = z.len() - 1;
    let sum = simd.sum(
        &z[..pairs],
        #[inline(always)]
        |u, at| {
            let q = u.squared() + simd.load(&next[at..]).squared();
            let tenth_root = (0.1 * q.max(simd.splat(1e-300)).min(simd.splat(1e300)).ln()).exp();
            q.sqrt().sqrt() * (1.0 + sin_squared(tenth_root * (50.0 * FRAC_1_PI)))
        },
    );
    sum * sum / (pairs * pairs) as f64
}

#[inline(always)]
pub(crate) fn schwefel<S: Simd>(simd: S, z: &[f64]) -> f64 {
    let (zero, wall, share) = (simd.splat(0.0), simd.splat(500.0), 1e-4 / z.len() as f64);
    simd.sum(
        z,
        #[inline(always)]
        |z, _| {
            let u = z + 420.968_746_227_503_6;
            let size = u.abs();
            // |u| mod 500. The count of walls can be one too high, which the sign of the rest shows.
            let rest = size - 500.0 * (size * 0.002).round_ties_even();
            let rest = rest.if_less(zero, rest + 500.0, rest);
            let folded = wall.if_less(size, (500.0 - rest).max(zero).min(wall), size);
            let wave = folded * folded.sqrt().sin();
            let penalty = zero.max(size - 500.0).squared() * share;
            // Rounding must not take a term below its least value.
            zero.max(418.982_887_272_433_8 + u.if_less(zero, wave, zero - wave)) + penalty
        },
    )
}

#[inline(always)]
pub(crate) fn levy<S: Simd>(simd: S, w: &[f64]) -> f64 {
    let last = w.len() - 1;
    let inner = simd.sum(
        &w[..last],
        #[inline(always)]
        |w, _| (w - 1.0).squared() * (1.0 + 10.0 * sin_squared(w + FRAC_1_PI)),
    );
    let [first, end, ..] = sin_squared(simd.load(&[w[0], 2.0 * w[last]])).to_array();
    first + inner + (w[last] - 1.0) * (w[last] - 1.0) * (1.0 + end)
}

/// The two bowls are those of `a`, and the ripples those of `turned`.
#[inline(always)]
pub(crate) fn lunacek<S: Simd>(simd: S, a: &[f64], turned: &[f64]) -> f64 {
    let n = a.len() as f64;
    let kappa = 1.0 - 1.0 / (2.0 * (n + 20.0).sqrt() - 8.2);
    let gap = 2.5 + (5.25 / kappa).sqrt();
    let [near, far, ripples] = simd.fold(
        a,
        [0.0; 3],
        #[inline(always)]
        |[near, far, ripples], a, at| {
            [
                near + a.squared(),
                far + (a + gap).squared(),
                ripples + (1.0 - simd.load(&turned[at..]).cos_turns()),
            ]
        },
    );
    near.sum().min(n + kappa * far.sum()) + 10.0 * ripples.sum()
}

/// sin²(πx)
#[inline(always)]
fn sin_squared<S: Simd>(x: F64x8<S>) -> F64x8<S> {
    0.5 - 0.5 * x.cos_turns()
}
