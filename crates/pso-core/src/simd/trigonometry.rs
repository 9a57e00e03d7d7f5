//! Sines and cosines from one polynomial, since the platform's differ in their last bit.

use std::f64::consts::{FRAC_1_PI, PI};

use super::Simd;
use super::vector::F64x8;

/// sin(πr) / r as a polynomial in r², for |r| ≤ 1/2: a Chebyshev fit with an error below 1e-18.
const SIN_PI: [f64; 9] = [
    PI,
    -5.167712780049969,
    2.5501640398773007,
    -0.5992645293189447,
    0.0821458865731029,
    -0.007370430505916944,
    0.0004662998161898394,
    -2.1903497074626018e-5,
    7.697826768224191e-7,
];

/// π in three parts. The first two have 30 bits, so their products with a count below 2^23 are exact.
const PI_PARTS: [f64; 3] = [3.141592651605606, 1.9841871583270443e-9, 1.034036596358821e-18];

/// Up to here the count of half turns stays below 2^23.
const LARGEST_REDUCIBLE: f64 = 1e7;

impl<S: Simd> F64x8<S> {
    /// cos(2πx), within 2e-15 for every finite x.
    #[inline(always)]
    pub fn cos_turns(self) -> Self {
        let sine = (self - self.round_ties_even()).sin_pi_near_zero();
        1.0 - 2.0 * sine.squared()
    }

    /// sin(2πx) and cos(2πx), each within 1e-15 for every finite x.
    #[inline(always)]
    pub fn sin_cos_turns(self) -> (Self, Self) {
        let (zero, half_turns) = (self.simd.splat(0.0), 2.0 * (self - self.round_ties_even()));
        let size = half_turns.abs();
        let sine = size.min(1.0 - size).sin_pi_near_zero();
        (half_turns.if_less(zero, zero - sine, sine), (0.5 - size).sin_pi_near_zero())
    }

    /// sin(x), within 1e-15 for every finite x, and to 15 digits near zero.
    #[inline(always)]
    pub fn sin(self) -> Self {
        let half_turns = (self * FRAC_1_PI).round_ties_even();
        let rest =
            self - half_turns * PI_PARTS[0] - half_turns * PI_PARTS[1] - half_turns * PI_PARTS[2];
        let turns = half_turns * 0.5;
        let sign = 1.0 - 4.0 * (turns - turns.round_ties_even()).abs();
        let sine = sign * (rest * FRAC_1_PI).sin_pi_near_zero();
        if self.abs().sum() <= LARGEST_REDUCIBLE {
            return sine;
        }
        let slow = self.simd.vector(self.to_array().map(libm::sin));
        self.simd.splat(LARGEST_REDUCIBLE).if_less(self.abs(), slow, sine)
    }

    /// Estrin's scheme: its chain of dependent steps is half as long as Horner's.
    #[inline(always)]
    fn sin_pi_near_zero(self) -> Self {
        let c = SIN_PI;
        let r2 = self.squared();
        let r4 = r2.squared();
        let r8 = r4.squared();
        let low = (c[0] + c[1] * r2) + (c[2] + c[3] * r2) * r4;
        let high = (c[4] + c[5] * r2) + (c[6] + c[7] * r2) * r4 + c[8] * r8;
        self * (low + high * r8)
    }
}
