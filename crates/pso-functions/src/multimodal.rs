//! Functions with many local minima.
//!
//! They keep the cancellation of their printed forms, so that a point within about 1e-9 of the
//! optimum gives exactly 0, as it does in the papers' tables.

use std::f64::consts::E;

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
