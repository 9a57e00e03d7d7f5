//! Eight lanes as two 256-bit registers.

use std::arch::x86_64::{__m128i, __m256d, __m256i, _CMP_EQ_OQ, _CMP_LT_OQ, _MM_FROUND_NO_EXC};

use pulp::{cast, x86::V3};

use super::backend::{Backend, inlined};
use super::{LANES, masked_load};

type Floats = [__m256d; 2];
type Words = [__m256i; 2];

#[derive(Clone, Copy)]
pub(super) struct Avx2(pub(super) V3);

/// Evaluates an expression for the lower and the upper half `h`.
macro_rules! halves {
    (|$h:ident| $value:expr) => {
        [
            {
                let $h = 0;
                $value
            },
            {
                let $h = 1;
                $value
            },
        ]
    };
}

impl Avx2 {
    #[inline(always)]
    fn prefix_sums_of_four(self, a: __m256d) -> __m256d {
        let V3 { avx, avx2, .. } = self.0;
        let pairs =
            avx._mm256_blend_pd::<0b1010>(a, avx._mm256_add_pd(a, avx._mm256_movedup_pd(a)));
        let second = avx2._mm256_permute4x64_pd::<0b01_01_01_01>(pairs);
        avx._mm256_blend_pd::<0b1100>(pairs, avx._mm256_add_pd(pairs, second))
    }
}

impl Backend for Avx2 {
    type Floats = Floats;
    type Words = Words;

    inlined! {
        fn pack(self, values: [f64; LANES]) -> Floats { cast(values) }
        fn pack_partial(self, values: &[f64]) -> Floats {
            match values.split_first_chunk::<4>() {
                Some((&lower, upper)) => [cast(lower), masked_load::up_to_four(self.0, upper)],
                None => [masked_load::up_to_four(self.0, values), self.0.avx._mm256_setzero_pd()],
            }
        }
        fn unpack(self, a: Floats) -> [f64; LANES] { cast(a) }

        fn add(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_add_pd(a[h], b[h])) }
        fn sub(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_sub_pd(a[h], b[h])) }
        fn mul(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_mul_pd(a[h], b[h])) }
        fn div(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_div_pd(a[h], b[h])) }
        fn min(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_min_pd(a[h], b[h])) }
        fn max(self, a: Floats, b: Floats) -> Floats { halves!(|h| self.0.avx._mm256_max_pd(a[h], b[h])) }
        fn abs(self, a: Floats) -> Floats {
            let avx = self.0.avx;
            halves!(|h| avx._mm256_andnot_pd(avx._mm256_set1_pd(-0.0), a[h]))
        }
        fn sqrt(self, a: Floats) -> Floats { halves!(|h| self.0.avx._mm256_sqrt_pd(a[h])) }
        fn round_ties_even(self, a: Floats) -> Floats {
            halves!(|h| self.0.avx._mm256_round_pd::<_MM_FROUND_NO_EXC>(a[h]))
        }
        fn select_less(self, a: Floats, b: Floats, then: Floats, otherwise: Floats) -> Floats {
            let avx = self.0.avx;
            halves!(|h| avx._mm256_blendv_pd(otherwise[h], then[h], avx._mm256_cmp_pd::<_CMP_LT_OQ>(a[h], b[h])))
        }
        fn keep_where_equal(self, a: Floats, b: Floats, then: Floats) -> Floats {
            let avx = self.0.avx;
            halves!(|h| avx._mm256_and_pd(avx._mm256_cmp_pd::<_CMP_EQ_OQ>(a[h], b[h]), then[h]))
        }
        fn prefix_sums(self, a: Floats) -> Floats {
            let [lower, upper] = halves!(|h| self.prefix_sums_of_four(a[h]));
            let carry = self.0.avx2._mm256_permute4x64_pd::<0b11_11_11_11>(lower);
            [lower, self.0.avx._mm256_add_pd(upper, carry)]
        }

        fn pack_words(self, words: [u64; LANES]) -> Words { cast(words) }
        fn unpack_words(self, a: Words) -> [u64; LANES] { cast(a) }
        fn add_words(self, a: Words, b: Words) -> Words { halves!(|h| self.0.avx2._mm256_add_epi64(a[h], b[h])) }
        fn xor(self, a: Words, b: Words) -> Words { halves!(|h| self.0.avx2._mm256_xor_si256(a[h], b[h])) }
        fn or(self, a: Words, b: Words) -> Words { halves!(|h| self.0.avx2._mm256_or_si256(a[h], b[h])) }
        fn shift_left(self, a: Words, bits: u64) -> Words {
            halves!(|h| self.0.avx2._mm256_sll_epi64(a[h], cast([bits, 0])))
        }
        fn shift_right(self, a: Words, bits: u64) -> Words {
            halves!(|h| self.0.avx2._mm256_srl_epi64(a[h], cast([bits, 0])))
        }
        fn to_bits(self, a: Floats) -> Words { cast(a) }
        fn floats_from_bits(self, a: Words) -> Floats { cast(a) }
        fn convert(self, integers: [i32; LANES]) -> Floats {
            let parts: [__m128i; 2] = cast(integers);
            halves!(|h| self.0.avx._mm256_cvtepi32_pd(parts[h]))
        }
    }
}
