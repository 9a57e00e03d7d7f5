//! The formulas that all three suites have. Where one takes `next`, that is `z` from its second number on.

use std::f64::consts::{E, FRAC_1_PI, TAU};
use std::ops::Mul;

use pso_core::simd::{F64x8, LANES, Simd};

pub fn elliptic_weights(dim: usize) -> Vec<f64> {
    (0..dim).map(|d| libm::pow(1e6, d as f64 / (dim - 1) as f64)).collect()
}

pub fn griewank_weights(dim: usize) -> Vec<f64> {
    (1..=dim).map(|i| 1.0 / (TAU * (i as f64).sqrt())).collect()
}

#[inline(always)]
pub fn weighted_squares<S: Simd>(simd: S, z: &[f64], weights: &[f64]) -> f64 {
    simd.sum(
        z,
        #[inline(always)]
        |z, at| simd.load(&weights[at..]) * z.squared(),
    )
}

#[inline(always)]
pub fn rosenbrock<S: Simd>(simd: S, z: &[f64], next: &[f64]) -> f64 {
    simd.sum(
        &z[..z.len() - 1],
        #[inline(always)]
        |u, at| valley(u, simd.load(&next[at..])),
    )
}

#[inline(always)]
pub fn rastrigin<S: Simd>(simd: S, z: &[f64]) -> f64 {
    simd.sum(
        z,
        #[inline(always)]
        |z, _| z.squared() + 10.0 * (1.0 - z.cos_turns()),
    )
}

#[inline(always)]
pub fn griewank<S: Simd>(simd: S, z: &[f64], weights: &[f64]) -> f64 {
    let [squares, product] = simd.fold(
        z,
        [0.0, 1.0],
        #[inline(always)]
        |[squares, product], z, at| {
            [squares + z.squared(), product * (z * simd.load(&weights[at..])).cos_turns()]
        },
    );
    squares.sum() / 4000.0 + (1.0 - product.reduce(Mul::mul))
}

#[inline(always)]
pub fn ackley<S: Simd>(simd: S, z: &[f64]) -> f64 {
    let [squares, cosines] = simd.fold(
        z,
        [0.0; 2],
        #[inline(always)]
        |[squares, cosines], z, _| [squares + z.squared(), cosines + z.cos_turns()],
    );
    let (radius, ripple) =
        ((squares.sum() / z.len() as f64).sqrt(), cosines.sum() / z.len() as f64);
    20.0 * (1.0 - libm::exp(-0.2 * radius)) + E * (1.0 - libm::exp(ripple - 1.0))
}

/// `next` ends with the first number of `z`.
#[inline(always)]
pub fn griewank_of_rosenbrock<S: Simd>(simd: S, z: &[f64], next: &[f64]) -> f64 {
    simd.sum(
        z,
        #[inline(always)]
        |u, at| {
            let t = valley(u, simd.load(&next[at..]));
            t.squared() * (1.0 / 4000.0) + (1.0 - (t * (1.0 / TAU)).cos_turns())
        },
    )
}

/// `next` ends with the first number of `z`. It uses sin² a − 1/2 = −cos(2a) / 2.
#[inline(always)]
pub fn schaffer_f6<S: Simd>(simd: S, z: &[f64], next: &[f64]) -> f64 {
    simd.sum(
        z,
        #[inline(always)]
        |u, at| {
            let q = u.squared() + simd.load(&next[at..]).squared();
            0.5 - 0.5 * (q.sqrt() * FRAC_1_PI).cos_turns() / (1.0 + 0.001 * q).squared()
        },
    )
}

/// Of the first `dim` numbers of `room`, which it overwrites up to a whole vector.
#[inline(always)]
pub fn weierstrass<S: Simd>(simd: S, room: &mut [f64], dim: usize) -> f64 {
    let (pairs, odd) = room.as_chunks_mut().0[..dim.div_ceil(LANES)].as_chunks_mut();
    for pair in pairs {
        weierstrass_terms::<S, 2>(simd, pair);
    }
    if let Some(last) = odd.first_chunk_mut() {
        weierstrass_terms::<S, 1>(simd, last);
    }
    simd.sum(
        &room[..dim],
        #[inline(always)]
        |terms, _| terms,
    )
}

#[inline(always)]
fn valley<S: Simd>(u: F64x8<S>, v: F64x8<S>) -> F64x8<S> {
    100.0 * (u.squared() - v).squared() + (u - 1.0).squared()
}

/// W(z + 1/2) − W(1/2) = Σ 2^(1−k) sin²(π 3^k z) for k = 0..=20, since every 3^k is odd.
///
/// Cubing cos + i sin triples the angle, so one sine and one cosine give all 21 terms. Each step waits
/// for the last, so `N` vectors go side by side.
#[inline(always)]
fn weierstrass_terms<S: Simd, const N: usize>(simd: S, vectors: &mut [[f64; LANES]; N]) {
    let mut states = [[simd.splat(0.0); 3]; N];
    for (state, &z) in states.iter_mut().zip(&*vectors) {
        let (sine, cosine) = (simd.vector(z) * 0.5).sin_cos_turns();
        *state = [sine, cosine, simd.splat(0.0)];
    }
    for _ in 0..20 {
        for [sine, cosine, sum] in &mut states {
            let (s2, c2) = (sine.squared(), cosine.squared());
            *sum = *sum + *sum + s2;
            (*sine, *cosine) = (*sine * (3.0 * c2 - s2), *cosine * (c2 - 3.0 * s2));
        }
    }
    for (z, [sine, _, sum]) in vectors.iter_mut().zip(states) {
        *z = ((sum + sum + sine.squared()) * (2.0 / f64::from(1 << 20))).to_array();
    }
}
