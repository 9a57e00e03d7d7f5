//! Arithmetic on eight numbers at once, with the same bits on every instruction set.
//!
//! Write a [`Kernel`] once and run it with [`InstructionSet::run`]. Each operation rounds as IEEE 754
//! says, nothing is fused, and reductions have one fixed order.
//!
//! Mark a kernel's `run`, and every function and closure that it hands vectors to,
//! `#[inline(always)]`. Otherwise the result is the same but slow, because only inlined code is
//! compiled for the chosen instruction set.
//!
//! ```
//! use pso_core::simd::{InstructionSet, Kernel, Simd};
//!
//! struct SumOfCubes<'a>(&'a [f64]);
//!
//! impl Kernel for SumOfCubes<'_> {
//!     type Output = f64;
//!     #[inline(always)]
//!     fn run<S: Simd>(self, simd: S) -> f64 {
//!         simd.sum(self.0, #[inline(always)] |x, _| x * x * x)
//!     }
//! }
//!
//! assert_eq!(InstructionSet::active()?.run(SumOfCubes(&[1.0, 2.0, 3.0])), 36.0);
//! # Ok::<(), pso_core::Error>(())
//! ```

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod instruction_set;
mod logarithm;
#[cfg(target_arch = "x86_64")]
mod masked_load;
mod portable;
mod trigonometry;
mod vector;

pub use instruction_set::InstructionSet;
pub use vector::F64x8;

/// The numbers in one vector, on every instruction set.
pub const LANES: usize = 8;

/// A computation written once for all instruction sets.
pub trait Kernel {
    /// What it computes.
    type Output;

    /// Computes it with the vectors of `simd`.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// An instruction set inside a [`Kernel`]: the maker of its vectors. Sealed.
pub trait Simd: backend::Backend {
    /// `value` in every lane.
    #[inline(always)]
    fn splat(self, value: f64) -> F64x8<Self> {
        self.vector([value; LANES])
    }

    /// These eight numbers.
    #[inline(always)]
    fn vector(self, values: [f64; LANES]) -> F64x8<Self> {
        F64x8::new(self, self.pack(values))
    }

    /// The first eight numbers of `values`, with zeros where it has fewer.
    #[inline(always)]
    fn load(self, values: &[f64]) -> F64x8<Self> {
        match values.first_chunk() {
            Some(&whole) => self.vector(whole),
            None => F64x8::new(self, self.pack_partial(values)),
        }
    }

    /// `first`, `first + 1`, ..., `first + 7`.
    #[inline(always)]
    fn ramp(self, first: usize) -> F64x8<Self> {
        self.vector([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) + first as f64
    }

    /// Folds `values` into `N` accumulators, eight at a time.
    ///
    /// `step` gets the accumulators, a vector and the index of its first number. Lanes past the end
    /// of `values` hold zero and leave the accumulators as they were.
    #[inline(always)]
    fn fold<const N: usize>(
        self,
        values: &[f64],
        start: [f64; N],
        mut step: impl FnMut([F64x8<Self>; N], F64x8<Self>, usize) -> [F64x8<Self>; N],
    ) -> [F64x8<Self>; N] {
        let mut totals = [self.splat(0.0); N];
        for (total, first) in totals.iter_mut().zip(start) {
            *total = self.splat(first);
        }
        let (whole, rest) = values.as_chunks::<LANES>();
        for (block, &lanes) in whole.iter().enumerate() {
            totals = step(totals, self.vector(lanes), block * LANES);
            self.end_round();
        }
        if !rest.is_empty() {
            let stepped = step(totals, self.load(rest), whole.len() * LANES);
            let used = self.splat(rest.len() as f64);
            for (total, new) in totals.iter_mut().zip(stepped) {
                *total = self.ramp(0).if_less(used, new, *total);
            }
        }
        totals
    }

    /// The sum of `term` over `values`. `term` gets a vector and the index of its first number.
    #[inline(always)]
    fn sum(self, values: &[f64], mut term: impl FnMut(F64x8<Self>, usize) -> F64x8<Self>) -> f64 {
        let [total] = self.fold(
            values,
            [0.0],
            #[inline(always)]
            |[total], x, at| [total + term(x, at)],
        );
        total.sum()
    }

    /// The sum of `term` over the prefix sums of `values`.
    #[inline(always)]
    fn sum_of_prefixes(self, values: &[f64], term: impl Fn(F64x8<Self>) -> F64x8<Self>) -> f64 {
        let mut carry = 0.0;
        self.sum(
            values,
            #[inline(always)]
            |x, _| {
                let sums = x.prefix_sums() + carry;
                [.., carry] = sums.to_array();
                term(sums)
            },
        )
    }
}

impl<B: backend::Backend> Simd for B {}
