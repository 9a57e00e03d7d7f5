//! Eight lanes as one 512-bit register.

use std::arch::x86_64::{
    __m512d as Floats, __m512i as Words, _CMP_EQ_OQ, _CMP_LT_OQ, _MM_FROUND_NO_EXC,
};

use pulp::{cast, x86::V4};

use super::backend::{Backend, inlined};
use super::{LANES, masked_load};

#[derive(Clone, Copy)]
pub(super) struct Avx512(pub(super) V4);

impl Avx512 {
    /// Each lane in `mask` adds the lane that `sources` names for it.
    #[inline(always)]
    fn add_lanes(self, a: Floats, mask: u8, sources: [u64; LANES]) -> Floats {
        let avx = self.0.avx512f;
        avx._mm512_mask_add_pd(a, mask, a, avx._mm512_permutexvar_pd(cast(sources), a))
    }
}

impl Backend for Avx512 {
    type Floats = Floats;
    type Words = Words;

    inlined! {
        fn pack(self, values: [f64; LANES]) -> Floats { cast(values) }
        fn pack_partial(self, values: &[f64]) -> Floats { masked_load::up_to_eight(self.0, values) }
        fn unpack(self, a: Floats) -> [f64; LANES] { cast(a) }

        fn add(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_add_pd(a, b) }
        fn sub(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_sub_pd(a, b) }
        fn mul(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_mul_pd(a, b) }
        fn div(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_div_pd(a, b) }
        fn min(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_min_pd(a, b) }
        fn max(self, a: Floats, b: Floats) -> Floats { self.0.avx512f._mm512_max_pd(a, b) }
        fn abs(self, a: Floats) -> Floats { self.0.avx512f._mm512_abs_pd(a) }
        fn sqrt(self, a: Floats) -> Floats { self.0.avx512f._mm512_sqrt_pd(a) }
        fn round_ties_even(self, a: Floats) -> Floats {
            self.0.avx512f._mm512_roundscale_pd::<_MM_FROUND_NO_EXC>(a)
        }
        fn select_less(self, a: Floats, b: Floats, then: Floats, otherwise: Floats) -> Floats {
            let avx = self.0.avx512f;
            avx._mm512_mask_blend_pd(avx._mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b), otherwise, then)
        }
        fn keep_where_equal(self, a: Floats, b: Floats, then: Floats) -> Floats {
            let avx = self.0.avx512f;
            avx._mm512_maskz_mov_pd(avx._mm512_cmp_pd_mask::<_CMP_EQ_OQ>(a, b), then)
        }
        fn prefix_sums(self, a: Floats) -> Floats {
            let pairs = self.add_lanes(a, 0b1010_1010, [0, 0, 2, 2, 4, 4, 6, 6]);
            let fours = self.add_lanes(pairs, 0b1100_1100, [1, 1, 1, 1, 5, 5, 5, 5]);
            self.add_lanes(fours, 0b1111_0000, [3; LANES])
        }

        fn pack_words(self, words: [u64; LANES]) -> Words { cast(words) }
        fn unpack_words(self, a: Words) -> [u64; LANES] { cast(a) }
        fn add_words(self, a: Words, b: Words) -> Words { self.0.avx512f._mm512_add_epi64(a, b) }
        fn xor(self, a: Words, b: Words) -> Words { self.0.avx512f._mm512_xor_si512(a, b) }
        fn or(self, a: Words, b: Words) -> Words { self.0.avx512f._mm512_or_si512(a, b) }
        fn shift_left(self, a: Words, bits: u64) -> Words { self.0.avx512f._mm512_sll_epi64(a, cast([bits, 0])) }
        fn shift_right(self, a: Words, bits: u64) -> Words { self.0.avx512f._mm512_srl_epi64(a, cast([bits, 0])) }
        fn to_bits(self, a: Floats) -> Words { cast(a) }
        fn floats_from_bits(self, a: Words) -> Floats { cast(a) }
        fn convert(self, integers: [i32; LANES]) -> Floats { self.0.avx512f._mm512_cvtepi32_pd(cast(integers)) }
    }
}
