//! Eight xoshiro256++ generators (Blackman and Vigna, 2021), stepped together.

use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use serde::{Deserialize, Serialize};

use crate::simd::{Kernel, LANES, Simd};

/// One step's output: the low and the high half of generator 0's word, then of generator 1's, ...
pub(crate) type Step = [i32; STEP];
pub(crate) const STEP: usize = 2 * LANES;

/// Word w of generator i is `self.0[w][i]`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Generators([[u64; LANES]; 4]);

impl Generators {
    /// SplitMix64 seeds one generator after another, as xoshiro's authors advise.
    pub(crate) fn new(seed: u64) -> Self {
        let mut seeder = SplitMix64::seed_from_u64(seed);
        let mut state = [[0; LANES]; 4];
        for lane in 0..LANES {
            for word in &mut state {
                word[lane] = seeder.next_u64();
            }
        }
        Self(state)
    }

    /// Undoes one step.
    pub(crate) fn step_back(&mut self) {
        for lane in 0..LANES {
            let [a, b, c, d] = self.0.each_ref().map(|word| word[lane]);
            let (b_d, shifted) = (d.rotate_right(45), b ^ c);
            let (old_a, old_b) =
                (a ^ b_d, shifted ^ (shifted << 17) ^ (shifted << 34) ^ (shifted << 51));
            for (word, value) in
                self.0.iter_mut().zip([old_a, old_b, b ^ old_a ^ old_b, b_d ^ old_b])
            {
                word[lane] = value;
            }
        }
    }

    /// The kernel that fills `steps`.
    #[inline(always)]
    pub(crate) fn filling<'a>(&'a mut self, steps: &'a mut [Step]) -> impl Kernel<Output = ()> {
        Filling { state: &mut self.0, steps }
    }
}

struct Filling<'a> {
    state: &'a mut [[u64; LANES]; 4],
    steps: &'a mut [Step],
}

impl Filling<'_> {
    fn run_lane_by_lane(self) {
        for lane in 0..LANES {
            let [mut a, mut b, mut c, mut d] = self.state.each_ref().map(|word| word[lane]);
            for step in &mut *self.steps {
                let output = a.wrapping_add(d).rotate_left(23).wrapping_add(a);
                (step[2 * lane], step[2 * lane + 1]) = (output as i32, (output >> 32) as i32);
                (a, b, c, d) = (a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45));
            }
            for (word, value) in self.state.iter_mut().zip([a, b, c, d]) {
                word[lane] = value;
            }
        }
    }
}

impl Kernel for Filling<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        if !S::WIDE {
            return self.run_lane_by_lane();
        }
        let [a, b, c, d] = *self.state;
        let [mut a, mut b, mut c, mut d] =
            [simd.pack_words(a), simd.pack_words(b), simd.pack_words(c), simd.pack_words(d)];
        for step in self.steps {
            let output = simd.add_words(simd.rotate_left(simd.add_words(a, d), 23), a);
            // The wide instruction sets are little-endian, so low halves come first.
            *step = bytemuck::cast(simd.unpack_words(output));
            let (ac, bd) = (simd.xor(a, c), simd.xor(b, d));
            (a, b, c, d) = (
                simd.xor(a, bd),
                simd.xor(b, ac),
                simd.xor(ac, simd.shift_left(b, 17)),
                simd.rotate_left(bd, 45),
            );
        }
        *self.state = [
            simd.unpack_words(a),
            simd.unpack_words(b),
            simd.unpack_words(c),
            simd.unpack_words(d),
        ];
    }
}
