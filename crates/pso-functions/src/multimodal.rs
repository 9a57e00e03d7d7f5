//! Functions with many local minima.
//!
//! They keep the cancellation of their printed forms, so that a point within about 1e-9 of the
//! optimum gives exactly 0, as it does in the papers' tables.

use std::f64::consts::{E, FRAC_1_PI, PI};
use std::ops::Mul;

use pso_core::Context;
use pso_core::simd::{F64x8, Simd};

use crate::formula::formula;

formula! {
    /// (1/D) Σ x⁴ − 16 x² + 5 x
    styblinski_tang(simd, point, _) {
        let sum = simd.sum(point, #[inline(always)] |x, _| x.squared().squared() - 16.0 * x.squared() + 5.0 * x);
        sum / point.len() as f64
    }
}

formula! {
    /// Σ |x sin x + 0.1 x|
    alpine(simd, point, _) {
        simd.sum(point, #[inline(always)] |x, _| (x * x.sin() + 0.1 * x).abs())
    }
}

formula! {
    /// Σ x² − 10 cos 2πx + 10
    rastrigin(simd, point, _) {
        simd.sum(point, #[inline(always)] |x, _| x.squared() - 10.0 * x.cos_turns() + 10.0)
    }
}

formula! {
    /// 20 − 20 exp(−0.2 √(Σ x² / D)) + e − exp(Σ cos 2πx / D), grouped so as never to round below 0.
    ackley(simd, point, _) {
        let [squares, cosines] = simd.fold(point, [0.0; 2], #[inline(always)] |[squares, cosines], x, _| {
            [squares + x.squared(), cosines + x.cos_turns()]
        });
        let dim = point.len() as f64;
        let funnel = 1.0 - libm::exp(-0.2 * (squares.sum() / dim).sqrt());
        let ripple = 1.0 - libm::exp(cosines.sum() / dim - 1.0);
        20.0 * funnel + E * ripple
    }
}

formula! {
    /// 0.5 + (sin² √q − 0.5) / (1 + 0.001 q)², with q = Σ x²
    schaffer_f6(simd, point, _) {
        let q = simd.sum(point, #[inline(always)] |x, _| x.squared());
        let (sine, damping) = (libm::sin(q.sqrt()), 1.0 + 0.001 * q);
        0.5 + (sine * sine - 0.5) / (damping * damping)
    }
}

formula! {
    /// Σ x² / 4000 − Π cos(x / √i) + 1, with the weights 1 / (2π √i)
    griewank(simd, point, weights) {
        let [squares, product] = simd.fold(point, [0.0, 1.0], #[inline(always)] |[squares, product], x, at| {
            [squares + x.squared(), product * (x * simd.load(&weights[at..])).cos_turns()]
        });
        squares.sum() / 4000.0 - product.reduce(Mul::mul) + 1.0
    }
}

formula! {
    /// −Σ sin x sin²⁰(i x² / π)
    michalewicz(simd, point, _) {
        -simd.sum(point, #[inline(always)] |x, at| {
            let fourth = (simd.ramp(at + 1) * x.squared() * FRAC_1_PI).sin().squared().squared();
            x.sin() * fourth * fourth.squared().squared()
        })
    }
}

/// Term i has its spikes near π √((k + 1/2) / i). The best is one of the two next to π/2, and is
/// found by bisection on the slope of the term's logarithm.
pub(crate) fn michalewicz_optimum(i: f64) -> f64 {
    let phase = |x: f64| i * x * x / PI;
    let spike = |k: f64| {
        let (mut left, mut right) = (PI * (k / i).sqrt(), PI * ((k + 1.0) / i).sqrt());
        for _ in 0..60 {
            let x = 0.5 * (left + right);
            let rising = 1.0 / libm::tan(x) + 40.0 * i * x / PI / libm::tan(phase(x)) > 0.0;
            *if rising { &mut left } else { &mut right } = x;
        }
        left
    };
    let height = |x: f64| libm::sin(x) * libm::pow(libm::sin(phase(x)), 20.0);
    let middle = i / 4.0 - 0.5;
    let (below, above) = (spike(middle.floor().max(0.0)), spike(middle.ceil().max(0.0)));
    if height(below) >= height(above) { below } else { above }
}

/// (1.5 − x + xy)² + (2.25 − x + xy²)² + (2.625 − x + xy³)²
pub(crate) fn beale(point: &[f64], _: &[f64], _: &mut Context) -> f64 {
    let (x, y) = (point[0], point[1]);
    let residuals = [1.5 - x + x * y, 2.25 - x + x * y * y, 2.625 - x + x * y * y * y];
    residuals.iter().map(|residual| residual * residual).sum()
}

/// 10⁵x² + y² − q² + q⁴ / 10⁵, with q = x² + y²
pub(crate) fn dekkers_aarts(point: &[f64], _: &[f64], _: &mut Context) -> f64 {
    let (xx, yy) = (point[0] * point[0], point[1] * point[1]);
    let qq = (xx + yy) * (xx + yy);
    1e5 * xx + yy - qq + 1e-5 * qq * qq
}

formula! {
    /// −Σ x sin √|x|
    schwefel_2_26(simd, point, _) {
        -simd.sum(point, #[inline(always)] |x, _| x * x.abs().sqrt().sin())
    }
}

/// sin² πx
#[inline(always)]
fn ripple<S: Simd>(x: F64x8<S>) -> F64x8<S> {
    0.5 - 0.5 * x.cos_turns()
}

/// Σ 100 (|x| − free)⁴, over the coordinates past ±free
#[inline(always)]
fn penalty<S: Simd>(simd: S, point: &[f64], free: f64) -> f64 {
    100.0
        * simd.sum(
            point,
            #[inline(always)]
            |x, _| (x.abs() - free).max(simd.splat(0.0)).squared().squared(),
        )
}

formula! {
    /// (π / D) (10 sin² πy_1 + Σ y_i² (1 + 10 sin² πy_{i+1}) + y_D²) + penalty, with y = (x + 1) / 4
    penalized_1(simd, point, _) {
        let last = point.len() - 1;
        let chain = simd.sum(&point[..last], #[inline(always)] |x, at| {
            ((x + 1.0) * 0.25).squared() * (1.0 + 10.0 * ripple((simd.load(&point[at + 1..]) + 1.0) * 0.25))
        });
        let ([first, ..], end) = (ripple(simd.splat((point[0] + 1.0) * 0.25)).to_array(), (point[last] + 1.0) * 0.25);
        PI / point.len() as f64 * (10.0 * first + chain + end * end) + penalty(simd, point, 10.0)
    }
}

formula! {
    /// 0.1 (sin² 3πx_1 + Σ (x_i − 1)² (1 + sin² 3πx_{i+1}) + (x_D − 1)² (1 + sin² 2πx_D)) + penalty
    penalized_2(simd, point, _) {
        let last = point.len() - 1;
        let chain = simd.sum(&point[..last], #[inline(always)] |x, at| (x - 1.0).squared() * (1.0 + ripple(3.0 * simd.load(&point[at + 1..]))));
        let ([first, end, ..], gap) = (ripple(simd.load(&[3.0 * point[0], 2.0 * point[last]])).to_array(), point[last] - 1.0);
        0.1 * (first + chain + gap * gap * (1.0 + end)) + penalty(simd, point, 5.0)
    }
}

formula! {
    /// Σ_i Σ_k 2^−k (1 − cos 2π 3^k x), for k = 0..=20
    ///
    /// CEC 2005 sums the same series by another recurrence, whose last bits differ. Seeded output rests on both.
    weierstrass(simd, point, _) {
        simd.sum(point, #[inline(always)] |x, _| {
            let (mut sum, mut turns, mut weight) = (simd.splat(0.0), x, 1.0);
            for _ in 0..=20 {
                sum = sum + weight * (1.0 - turns.cos_turns());
                (turns, weight) = (3.0 * (turns - turns.round_ties_even()), 0.5 * weight);
            }
            sum
        })
    }
}
