//! The logarithm behind normal numbers.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::vector::F64x8;
use super::{LANES, Simd};

impl<S: Simd> F64x8<S> {
    /// ln x to 15 digits, for x from 1e-300 to 1e300 only.
    #[inline(always)]
    pub(crate) fn ln(self) -> Self {
        const TWO_TO_52: f64 = (1_u64 << 52) as f64;
        let simd = self.simd;
        // x = m 2^k with m in [1/√2, √2). `biased` is k + 1023.
        let to_one = simd.pack_words([1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits(); LANES]);
        let biased = simd.shift_right(simd.add_words(simd.to_bits(self.raw), to_one), 52);
        let offset = simd.or(biased, simd.pack_words([TWO_TO_52.to_bits(); LANES]));
        let k = Self::new(simd, simd.floats_from_bits(offset)) - (TWO_TO_52 + 1023.0);
        let m = self / Self::new(simd, simd.floats_from_bits(simd.shift_left(biased, 52)));
        // ln m = 2 artanh s, by its series. With s² below 0.03, eleven terms suffice.
        let s = (m - 1.0) / (m + 1.0);
        let (s2, s4) = (s.squared(), s.squared().squared());
        let even = 1.0
            + s4 * (1.0 / 5.0
                + s4 * (1.0 / 9.0 + s4 * (1.0 / 13.0 + s4 * (1.0 / 17.0 + s4 * (1.0 / 21.0)))));
        let odd = 1.0 / 3.0
            + s4 * (1.0 / 7.0 + s4 * (1.0 / 11.0 + s4 * (1.0 / 15.0 + s4 * (1.0 / 19.0))));
        k * LN_2 + 2.0 * s * (even + s2 * odd)
    }
}
