//! Products of matrices. Each entry has the bits of [`Rows::combine`], since its terms are added in their order.
//!
//! Four rows of the product are made together, so that each vector of the right matrix is loaded a quarter as often.

use crate::rows::Rows;
use crate::simd::{InstructionSet, Kernel, LANES, Simd};

const ROWS: usize = 4;
/// The terms that are added in one pass. So many rows stay in the first-level cache.
const TERMS: usize = 64;

/// Which entries of a product are wanted. Others may be written too.
#[derive(Clone, Copy, PartialEq)]
pub enum Entries {
    All,
    LowerTriangle,
}

/// product ← left · right
pub fn multiply(left: &Rows, right: &Rows, product: &mut Rows, instructions: InstructionSet) {
    instructions.run(Plain { left, right, product });
}

/// product ← leftᵀ · right
pub fn multiply_transposed(
    left: &Rows,
    right: &Rows,
    product: &mut Rows,
    entries: Entries,
    instructions: InstructionSet,
) {
    instructions.run(Transposed { left, right, product, entries });
}

struct Plain<'a> {
    left: &'a Rows,
    right: &'a Rows,
    product: &'a mut Rows,
}

impl Kernel for Plain<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { left, right, product } = self;
        for first in (0..left.count()).step_by(ROWS) {
            let rows = four_rows(first, left.count());
            let [a, b, c, d] = [&left[rows[0]], &left[rows[1]], &left[rows[2]], &left[rows[3]]];
            for block in 0..right.dim().div_ceil(LANES) {
                let mut sums = [simd.splat(0.0); ROWS];
                let factors = a.iter().zip(b).zip(c).zip(d);
                for (term, (((&a, &b), &c), &d)) in right.rows_from(0).zip(factors) {
                    let term = simd.vector(term[block]);
                    for (sum, factor) in sums.iter_mut().zip([a, b, c, d]) {
                        *sum = *sum + factor * term;
                    }
                }
                for (sum, row) in sums.iter().zip(rows) {
                    product.blocks_mut(row)[block] = sum.to_array();
                }
            }
        }
    }
}

struct Transposed<'a> {
    left: &'a Rows,
    right: &'a Rows,
    product: &'a mut Rows,
    entries: Entries,
}

impl Kernel for Transposed<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { left, right, product, entries } = self;
        product.all_blocks_mut().fill([0.0; LANES]);
        for start in (0..left.count()).step_by(TERMS) {
            for first in (0..left.dim()).step_by(ROWS) {
                let rows = four_rows(first, left.dim());
                let columns = if entries == Entries::All { right.dim() } else { first + 1 };
                for block in 0..columns.div_ceil(LANES) {
                    let mut sums = [simd.splat(0.0); ROWS];
                    for (sum, row) in sums.iter_mut().zip(rows) {
                        *sum = simd.vector(product.blocks(row)[block]);
                    }
                    for (factors, term) in
                        left.rows_from(start).zip(right.rows_from(start)).take(TERMS)
                    {
                        let factors = &factors.as_flattened()[first..first + ROWS];
                        let term = simd.vector(term[block]);
                        for (sum, &factor) in sums.iter_mut().zip(factors) {
                            *sum = *sum + factor * term;
                        }
                    }
                    for (sum, row) in sums.iter().zip(first..left.dim()) {
                        product.blocks_mut(row)[block] = sum.to_array();
                    }
                }
            }
        }
    }
}

/// Past the `count`, the last row stands in.
#[inline(always)]
fn four_rows(first: usize, count: usize) -> [usize; ROWS] {
    std::array::from_fn(|n| (first + n).min(count - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn each_entry_is_the_plain_sum_of_its_terms() {
        let mut random = Random::new(1).unwrap();
        let mut drawn = |count, dim| {
            let mut rows = Rows::zeros(count, dim).unwrap();
            (0..count).for_each(|i| random.fill_normal(&mut rows[i]));
            rows
        };
        for (size, terms) in [(1, 1), (3, 2), (8, 64), (9, 65), (30, 7), (33, 150)] {
            let (left, right) = (drawn(size, terms), drawn(terms, size));
            let mut turned = drawn(terms, size);
            (0..size).for_each(|i| (0..terms).for_each(|k| turned[k][i] = left[i][k]));
            for instructions in InstructionSet::available() {
                let [mut plain, mut all, mut lower] = [(); 3].map(|()| drawn(size, size));
                multiply(&left, &right, &mut plain, instructions);
                multiply_transposed(&turned, &right, &mut all, Entries::All, instructions);
                multiply_transposed(
                    &turned,
                    &right,
                    &mut lower,
                    Entries::LowerTriangle,
                    instructions,
                );
                for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
                    let sum = (0..terms).fold(0.0, |sum, k| sum + left[i][k] * right[k][j]);
                    assert_eq!([plain[i][j], all[i][j]], [sum; 2]);
                    assert!(j > i || lower[i][j] == sum);
                }
            }
        }
    }
}
