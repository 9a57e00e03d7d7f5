//! The random stream.

pub(crate) mod stored;
mod xoshiro;

use crate::error::Error;
use crate::rows::Rows;
use crate::simd::{F64x8, InstructionSet, Kernel, LANES, Simd};
use xoshiro::{Generators, STEP};

/// The fewest draws made per refill: enough to pay for the call, and few enough to stay in the cache.
const BATCH: usize = 512;
const TWO_TO_31: f64 = (1_u64 << 31) as f64;
const GRAIN: f64 = 0.5 / TWO_TO_31;

/// A seeded stream of random numbers, the same on every platform.
///
/// Eight xoshiro256++ generators take turns, and each 64-bit word gives two draws, its low half
/// first. A half, read as a signed integer s, is the uniform number 1/2 + s / 2^32. Vector kernels
/// and the methods here read this one sequence and skip nothing, so a plain scalar program can replay
/// a run.
#[derive(Clone, Debug)]
pub struct Random {
    generators: Generators,
    /// `draws[next..end]` are made but not taken yet. At least `LANES` more follow as padding.
    draws: Vec<i32>,
    next: usize,
    end: usize,
    instructions: InstructionSet,
}

impl Random {
    /// The stream of `seed`, made with the [active](InstructionSet::active) instruction set.
    pub fn new(seed: u64) -> Result<Self, Error> {
        Ok(Self::with_script(seed, InstructionSet::active()?, &[]))
    }

    /// The draws of `script`, which lie in [0, 1), and then the stream of `seed`.
    pub(crate) fn with_script(seed: u64, instructions: InstructionSet, script: &[f64]) -> Self {
        let draws = script.iter().map(|draw| ((draw / GRAIN).floor() - TWO_TO_31) as i32).collect();
        let mut random = Self {
            generators: Generators::new(seed),
            draws,
            next: 0,
            end: script.len(),
            instructions,
        };
        random.reserve(script.len());
        random
    }

    pub(crate) fn use_instructions(&mut self, instructions: InstructionSet) {
        self.instructions = instructions;
    }

    /// A uniform number in [0, 1), with 32 random bits. One draw.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        unit_interval(self.take(1)[0])
    }

    /// Fills `values` with uniform numbers in [0, 1). One draw each.
    #[inline]
    pub fn fill(&mut self, values: &mut [f64]) {
        for part in values.chunks_mut(BATCH) {
            let draws = self.take(part.len());
            for (value, &draw) in part.iter_mut().zip(draws) {
                *value = unit_interval(draw);
            }
        }
    }

    /// An index below `count`, ⌊r · count⌋; 0 if `count` is 0. One draw.
    #[inline]
    pub fn index(&mut self, count: usize) -> usize {
        let draw = self.take(1)[0];
        // The product is exact for a small count, and quicker in whole numbers.
        if count < 1 << 21 {
            return ((u64::from(unsigned(draw)) * count as u64) >> 32) as usize;
        }
        (unit_interval(draw) * count as f64) as usize
    }

    /// An index below `count` other than `except`. One draw. `count` has to be at least 2.
    #[inline]
    pub fn other_index(&mut self, count: usize, except: usize) -> usize {
        let index = self.index(count.saturating_sub(1));
        index + usize::from(index >= except)
    }

    /// A standard normal number, by the cosine half of the Box-Muller transform. Two draws.
    pub fn normal(&mut self) -> f64 {
        box_muller(self.uniform(), self.uniform())
    }

    /// Fills `values` with standard normal numbers, √(−2 ln(1 − a)) cos(2πb). It draws every a and
    /// then every b, and is several times as fast as [`normal`](Self::normal).
    pub fn fill_normal(&mut self, values: &mut [f64]) {
        let instructions = self.instructions;
        instructions.run(BoxMuller {
            draws: self.take(2 * values.len()),
            count: values.len(),
            values,
        });
    }

    /// Makes room, so that taking up to `count` draws at a time never allocates.
    pub(crate) fn reserve(&mut self, count: usize) {
        let needed = count + BATCH + 3 * STEP;
        if self.draws.len() < needed {
            self.draws.resize(needed, 0);
        }
    }

    /// Takes `count` draws. `LANES` more follow them, so that a kernel can load whole vectors.
    #[inline(always)]
    pub(crate) fn take(&mut self, count: usize) -> &[i32] {
        if self.end - self.next < count {
            self.refill(count);
        }
        let first = self.next;
        self.next += count;
        &self.draws[first..self.next + LANES]
    }

    #[inline(never)]
    fn refill(&mut self, count: usize) {
        self.reserve(count);
        let left = self.end - self.next;
        // New draws start on a cache line; those left over go just before them.
        let first_new = left + self.draws[left..].as_ptr().align_offset(64) % STEP;
        self.draws.copy_within(self.next..self.end, first_new - left);
        self.next = first_new - left;
        self.end = first_new + (count - left).max(BATCH).next_multiple_of(STEP);
        self.instructions
            .run(self.generators.filling(self.draws[first_new..self.end].as_chunks_mut().0));
    }
}

/// Samplers for the kernels of this workspace's algorithms.
#[doc(hidden)]
impl Random {
    /// Puts `items` in a random order, by Fisher and Yates's swaps from the last place down.
    #[inline]
    pub fn shuffle(&mut self, items: &mut [usize]) {
        (1..items.len()).rev().for_each(|k| items.swap(k, self.index(k + 1)));
    }

    /// Makes each of the `events` true if its uniform number is below `chance`. One draw each.
    #[inline]
    pub fn fill_chances(&mut self, events: &mut [bool], chance: f64) {
        let below = (chance / GRAIN).ceil();
        let (is_possible, last) = (below > 0.0, (below - 1.0) as u32);
        for part in events.chunks_mut(BATCH) {
            let draws = self.take(part.len());
            part.iter_mut()
                .zip(draws)
                .for_each(|(event, &draw)| *event = is_possible & (unsigned(draw) <= last));
        }
    }

    /// The numbers of [`fill`](Self::fill) for `count` values, as vectors. Lanes past the count hold other draws.
    #[inline(always)]
    pub fn uniform_vectors<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
    ) -> impl Fn(usize) -> F64x8<S> {
        let draws = self.take(count).as_chunks().0;
        #[inline(always)]
        move |block| scaled_uniforms(simd, draws[block], 1.0)
    }

    /// [`fill_normal`](Self::fill_normal) for `count` values, inside a kernel. `values` may go on to a whole vector.
    #[inline(always)]
    pub fn normal_vectors<S: Simd>(&mut self, simd: S, count: usize, values: &mut [f64]) {
        BoxMuller { draws: self.take(2 * count), count, values }.run(simd);
    }

    /// [`fill_normal`](Self::fill_normal) for each of the `rows`, inside a kernel. `angles` is room of the same size.
    #[inline(always)]
    pub fn normal_rows<S: Simd>(&mut self, simd: S, rows: &mut Rows, angles: &mut Rows) {
        let dim = rows.dim();
        for (radii, angles) in rows.rows_mut(0).zip(angles.rows_mut(0)) {
            for row in [radii, angles] {
                let uniforms = self.uniform_vectors(simd, dim);
                for (block, lanes) in row.iter_mut().enumerate() {
                    *lanes = uniforms(block).to_array();
                }
                // A draw of 0 gives a radius of 0, so the padding stays zero.
                let last = row.len() - 1;
                let own = simd.vector(row[last]);
                row[last] = simd
                    .ramp(last * LANES)
                    .if_less(simd.splat(dim as f64), own, simd.splat(0.0))
                    .to_array();
            }
        }
        for a in rows.all_blocks_mut().chunks_mut(16) {
            let mut parts = [[simd.splat(0.0); 2]; 16];
            for (part, a) in parts.iter_mut().zip(&*a) {
                *part = (1.0 - simd.vector(*a)).ln_parts();
                simd.end_round();
            }
            for (&part, a) in parts.iter().zip(a) {
                *a = F64x8::ln_from_parts(part).to_array();
                simd.end_round();
            }
            simd.end_round();
        }
        for (logarithm, b) in rows.all_blocks_mut().iter_mut().zip(angles.all_blocks_mut()) {
            *logarithm = normal_from(simd.vector(*logarithm), simd.vector(*b)).to_array();
            simd.end_round();
        }
    }
}

/// The normal numbers for ln(1 − a) and b.
#[inline(always)]
fn normal_from<S: Simd>(logarithm: F64x8<S>, b: F64x8<S>) -> F64x8<S> {
    (-2.0 * logarithm).sqrt() * b.cos_turns()
}

/// The uniform number times 2^32.
#[inline]
fn unsigned(draw: i32) -> u32 {
    draw as u32 ^ 1 << 31
}

#[inline]
fn unit_interval(draw: i32) -> f64 {
    (f64::from(draw) + TWO_TO_31) * GRAIN
}

pub(crate) fn box_muller(a: f64, b: f64) -> f64 {
    (-2.0 * libm::log(1.0 - a)).sqrt() * libm::cos(std::f64::consts::TAU * b)
}

/// `scale` times the uniform number of each draw.
#[inline(always)]
pub(crate) fn scaled_uniforms<S: Simd>(simd: S, draws: [i32; LANES], scale: f64) -> F64x8<S> {
    (F64x8::new(simd, simd.convert(draws)) + TWO_TO_31) * (scale * GRAIN)
}

struct BoxMuller<'a> {
    draws: &'a [i32],
    count: usize,
    values: &'a mut [f64],
}

impl Kernel for BoxMuller<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let (radii, angles) = (self.draws.as_chunks().0, self.draws[self.count..].as_chunks().0);
        // The processor overlaps the rounds of two short loops better than those of a long one.
        for (part, &a) in self.values.chunks_mut(LANES).zip(radii) {
            (1.0 - scaled_uniforms(simd, a, 1.0)).ln().store(part);
            simd.end_round();
        }
        for (part, &b) in self.values.chunks_mut(LANES).zip(angles) {
            normal_from(simd.load(part), scaled_uniforms(simd, b, 1.0)).store(part);
            simd.end_round();
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngCore, SeedableRng};
    use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

    use super::*;

    #[test]
    fn every_lane_is_rand_xoshiro_however_the_stream_is_cut() {
        for instructions in InstructionSet::available() {
            for seed in [0, 1, u64::MAX] {
                let mut seeder = SplitMix64::seed_from_u64(seed);
                let mut lanes = [(); LANES].map(|()| Xoshiro256PlusPlus::from_rng(&mut seeder));
                let mut expected = (0..)
                    .map(|n| lanes[n % LANES].next_u64())
                    .flat_map(|word| [word as i32, (word >> 32) as i32]);
                let mut random = Random::with_script(seed, instructions, &[]);
                for count in [1, 60, 7, 511, 512, 513, 0, 5000, 3, 8].repeat(5) {
                    let wanted: Vec<i32> = expected.by_ref().take(count).collect();
                    assert_eq!(random.take(count)[..count], wanted, "{instructions}");
                }
            }
        }
    }

    #[test]
    fn samplers_follow_their_formulas() {
        let script = [0.25, 0.99, 0.5, 0.25, 0.75, 0.5, 0.125, 0.375, 0.5, 0.625];
        let mut random = Random::with_script(0, InstructionSet::active().unwrap(), &script);
        assert_eq!(random.uniform(), 0.25);
        assert_eq!(random.index(10), 9);
        assert_eq!(random.other_index(5, 2), 3);
        assert_eq!(random.other_index(5, 2), 1);
        // sqrt(-2 ln 0.25) cos(pi)
        assert!((random.normal() + 1.6651092223153954).abs() < 1e-15);
        assert_eq!([(); 4].map(|()| random.uniform()), [0.125, 0.375, 0.5, 0.625]);
        assert_eq!(random.uniform(), Random::new(0).unwrap().uniform());
    }

    #[test]
    fn vector_normals_follow_their_formula_with_the_same_bits_everywhere() {
        let script = [0.0, 0.5, 1.0 - GRAIN];
        let mut uniforms = vec![0.0; 2 * 5003];
        Random::with_script(1, InstructionSet::active().unwrap(), &script).fill(&mut uniforms);
        let normals = InstructionSet::available().into_iter().map(|instructions| {
            let mut values = vec![f64::NAN; 5003];
            Random::with_script(1, instructions, &script).fill_normal(&mut values);
            values
        });
        let normals: Vec<_> = normals.collect();
        assert!(normals.iter().all(|values| *values == normals[0]));
        for ((z, a), b) in normals[0].iter().zip(&uniforms).zip(&uniforms[5003..]) {
            let expected =
                (-2.0 * libm::log(1.0 - a)).sqrt() * libm::cos(std::f64::consts::TAU * b);
            assert!((z - expected).abs() < 1e-14, "{z} against {expected}");
        }
    }

    #[test]
    fn the_quick_samplers_agree_with_their_uniform_numbers() {
        let mut uniforms = vec![0.0; 700];
        let fresh = || {
            Random::with_script(
                1,
                InstructionSet::active().unwrap(),
                &[0.0, 0.25, 0.25 - GRAIN, 1.0 - GRAIN],
            )
        };
        fresh().fill(&mut uniforms);
        for chance in [0.0, 0.25, 0.3, 1.0] {
            let mut events = vec![false; 700];
            fresh().fill_chances(&mut events, chance);
            assert!(events.iter().zip(&uniforms).all(|(&event, &r)| event == (r < chance)));
        }
        for count in [0, 3, 40, (1 << 21) - 1, 1 << 30] {
            let mut random = fresh();
            assert!(uniforms.iter().all(|r| random.index(count) == (r * count as f64) as usize));
        }
    }

    #[test]
    fn the_largest_draw_stays_below_one_and_below_the_count() {
        let largest = unit_interval(i32::MAX);
        assert_eq!((unit_interval(i32::MIN), largest), (0.0, 1.0 - 1.0 / 4_294_967_296.0));
        for count in 1..5000 {
            let mut random = Random::with_script(0, InstructionSet::active().unwrap(), &[largest]);
            assert_eq!(random.index(count), count - 1);
        }
    }
}
