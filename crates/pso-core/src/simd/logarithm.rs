//! The logarithm and the exponential function.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::vector::F64x8;
use super::{LANES, Simd};

const TWO_TO_52: f64 = (1_u64 << 52) as f64;
/// ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact.
const LN_2_PARTS: [f64; 2] = [2_977_044_471.0 / 4_294_967_296.0, 1.908_214_929_270_587_7e-10];
/// Up to here, e^x and e^−x are normal numbers.
const LARGEST_EXPONENT: f64 = 700.0;

impl<S: Simd> F64x8<S> {
    /// ln x to 15 digits, for x from 1e-300 to 1e300 only.
    #[inline(always)]
    pub fn ln(self) -> Self {
        Self::ln_from_parts(self.ln_parts())
    }

    /// The k and s of ln x = k ln 2 + 2 artanh s. Over many vectors, a loop for each half is faster than one for both.
    #[inline(always)]
    pub(crate) fn ln_parts(self) -> [Self; 2] {
        let simd = self.simd;
        // x = m 2^k with m in [1/√2, √2). `biased` is k + 1023.
        let to_one = simd.pack_words([1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits(); LANES]);
        let bits = simd.add_words(simd.to_bits(self.raw), to_one);
        let (biased, fraction) =
            (simd.shift_right(bits, 52), simd.shift_right(simd.shift_left(bits, 12), 12));
        let offset = simd.or(biased, simd.pack_words([TWO_TO_52.to_bits(); LANES]));
        let k = Self::new(simd, simd.floats_from_bits(offset)) - (TWO_TO_52 + 1023.0);
        let least = simd.pack_words([FRAC_1_SQRT_2.to_bits(); LANES]);
        let m = Self::new(simd, simd.floats_from_bits(simd.add_words(fraction, least)));
        [k, (m - 1.0) / (m + 1.0)]
    }

    #[inline(always)]
    pub(crate) fn ln_from_parts([k, s]: [Self; 2]) -> Self {
        // With s² below 0.03, eleven terms of the series suffice.
        let (s2, s4) = (s.squared(), s.squared().squared());
        let even = 1.0
            + s4 * (1.0 / 5.0
                + s4 * (1.0 / 9.0 + s4 * (1.0 / 13.0 + s4 * (1.0 / 17.0 + s4 * (1.0 / 21.0)))));
        let odd = 1.0 / 3.0
            + s4 * (1.0 / 7.0 + s4 * (1.0 / 11.0 + s4 * (1.0 / 15.0 + s4 * (1.0 / 19.0))));
        k * LN_2 + 2.0 * s * (even + s2 * odd)
    }

    /// e^x to 15 digits.
    #[inline(always)]
    pub fn exp(self) -> Self {
        let (simd, k) = (self.simd, (self * LOG2_E).round_ties_even());
        // e^x = 2^k e^r with |r| below 0.35, where the series needs the powers up to 13.
        let r = self - k * LN_2_PARTS[0] - k * LN_2_PARTS[1];
        let (r2, r4) = (r.squared(), r.squared().squared());
        let low = (1.0 / 2.0 + r * (1.0 / 6.0)) + r2 * (1.0 / 24.0 + r * (1.0 / 120.0));
        let middle =
            (1.0 / 720.0 + r * (1.0 / 5_040.0)) + r2 * (1.0 / 40_320.0 + r * (1.0 / 362_880.0));
        let high = (1.0 / 3_628_800.0 + r * (1.0 / 39_916_800.0))
            + r2 * (1.0 / 479_001_600.0 + r * (1.0 / 6_227_020_800.0));
        let series = 1.0 + (r + r2 * (low + r4 * (middle + r4 * high)));
        let biased = simd.to_bits((k + (TWO_TO_52 + 1023.0)).raw);
        let power = series * Self::new(simd, simd.floats_from_bits(simd.shift_left(biased, 52)));
        let is_usual =
            self.abs().if_less(simd.splat(LARGEST_EXPONENT), simd.splat(1.0), simd.splat(0.0));
        if is_usual.sum() == LANES as f64 {
            return power;
        }
        simd.splat(0.0).if_less(is_usual, power, simd.vector(self.to_array().map(libm::exp)))
    }
}
