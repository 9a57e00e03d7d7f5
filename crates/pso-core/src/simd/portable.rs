//! Plain Rust for any processor, and the definition of what the other backends must compute.

use super::LANES;
use super::backend::{Backend, inlined};

type Floats = [f64; LANES];
type Words = [u64; LANES];

#[derive(Clone, Copy)]
pub(super) struct Portable;

/// Evaluates an expression for each lane `i`, spelt out so that no loop is left to the optimiser.
macro_rules! lanes {
    (|$i:ident| $value:expr) => { lanes!(@ $i, $value, 0 1 2 3 4 5 6 7) };
    (@ $i:ident, $value:expr, $($lane:literal)*) => { [$({ let $i: usize = $lane; $value }),*] };
}

/// `f64::round_ties_even` is a library call on baseline x86-64. From 2^52 up every number is whole,
/// so adding it rounds.
#[inline(always)]
fn round_ties_even(x: f64) -> f64 {
    const WHOLE: f64 = (1_u64 << 52) as f64;
    let shift = if x.abs() < WHOLE { WHOLE } else { 0.0 };
    ((x.abs() + shift) - shift).copysign(x)
}

impl Backend for Portable {
    type Floats = Floats;
    type Words = Words;
    const WIDE: bool = false;

    inlined! {
        fn pack(self, values: Floats) -> Floats { values }
        fn pack_partial(self, values: &[f64]) -> Floats { lanes!(|i| values.get(i).copied().unwrap_or(0.0)) }
        fn unpack(self, a: Floats) -> Floats { a }

        fn add(self, a: Floats, b: Floats) -> Floats { lanes!(|i| a[i] + b[i]) }
        fn sub(self, a: Floats, b: Floats) -> Floats { lanes!(|i| a[i] - b[i]) }
        fn mul(self, a: Floats, b: Floats) -> Floats { lanes!(|i| a[i] * b[i]) }
        fn div(self, a: Floats, b: Floats) -> Floats { lanes!(|i| a[i] / b[i]) }
        fn min(self, a: Floats, b: Floats) -> Floats { self.select_less(a, b, a, b) }
        fn max(self, a: Floats, b: Floats) -> Floats { self.select_less(b, a, a, b) }
        fn abs(self, a: Floats) -> Floats { lanes!(|i| a[i].abs()) }
        fn sqrt(self, a: Floats) -> Floats { lanes!(|i| a[i].sqrt()) }
        fn round_ties_even(self, a: Floats) -> Floats { lanes!(|i| round_ties_even(a[i])) }
        fn select_less(self, a: Floats, b: Floats, then: Floats, otherwise: Floats) -> Floats {
            lanes!(|i| if a[i] < b[i] { then[i] } else { otherwise[i] })
        }
        fn keep_where_equal(self, a: Floats, b: Floats, then: Floats) -> Floats {
            lanes!(|i| if a[i] == b[i] { then[i] } else { 0.0 })
        }
        fn prefix_sums(self, a: Floats) -> Floats {
            let pairs = lanes!(|i| if i & 1 == 0 { a[i] } else { a[i] + a[i & 6] });
            let fours = lanes!(|i| if i & 2 == 0 { pairs[i] } else { pairs[i] + pairs[(i & 4) + 1] });
            lanes!(|i| if i & 4 == 0 { fours[i] } else { fours[i] + fours[3] })
        }

        fn pack_words(self, words: Words) -> Words { words }
        fn unpack_words(self, a: Words) -> Words { a }
        fn add_words(self, a: Words, b: Words) -> Words { lanes!(|i| a[i].wrapping_add(b[i])) }
        fn xor(self, a: Words, b: Words) -> Words { lanes!(|i| a[i] ^ b[i]) }
        fn or(self, a: Words, b: Words) -> Words { lanes!(|i| a[i] | b[i]) }
        fn shift_left(self, a: Words, bits: u64) -> Words { lanes!(|i| a[i] << bits) }
        fn shift_right(self, a: Words, bits: u64) -> Words { lanes!(|i| a[i] >> bits) }
        fn to_bits(self, a: Floats) -> Words { lanes!(|i| a[i].to_bits()) }
        fn floats_from_bits(self, a: Words) -> Floats { lanes!(|i| f64::from_bits(a[i])) }
        fn convert(self, integers: [i32; LANES]) -> Floats { lanes!(|i| f64::from(integers[i])) }
    }
}
