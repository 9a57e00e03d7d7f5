//! Points stored so that vector kernels can read them whole.

use std::ops::{Index, IndexMut};

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use ndarray::Array1;
use serde::{Deserialize, Serialize};

use crate::bounds::check_dimension;
use crate::error::Error;
use crate::simd::{InstructionSet, Kernel, LANES, Simd};

/// 512 MiB of numbers. A swarm holds three such tables.
const MOST_NUMBERS: usize = 1 << 26;

/// One vector, on a cache line of its own.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
struct Block([f64; LANES]);

/// A table of points. `rows[i]` is point i as a slice, and panics past the end as a slice does.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Rows {
    /// Each row is padded with zeros to whole vectors. With a second axis, finding a row would take as long as reading it.
    blocks: Array1<Block>,
    count: usize,
    /// The vectors in a row.
    width: usize,
    dim: usize,
}

impl Rows {
    /// `count` points at the origin. More than 2^26 numbers in all are refused.
    pub fn zeros(count: usize, dim: usize) -> Result<Self, Error> {
        check_dimension(dim)?;
        let most = MOST_NUMBERS / dim.next_multiple_of(LANES);
        if count > most {
            return Err(Error::TooLarge { rows: count, dim, most });
        }
        let width = dim.div_ceil(LANES);
        Ok(Self {
            blocks: Array1::from_vec(vec![Block::zeroed(); count * width]),
            count,
            width,
            dim,
        })
    }

    /// The number of points.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of coordinates in each.
    #[inline(always)]
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// The points, in order.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = &[f64]> + Clone {
        let blocks: &[f64] = cast_slice(self.flat());
        blocks.chunks_exact(self.width * LANES).map(|point| &point[..self.dim])
    }

    /// Point `i` as whole vectors, padded with zeros.
    #[inline(always)]
    pub fn blocks(&self, i: usize) -> &[[f64; LANES]] {
        cast_slice(&self.flat()[i * self.width..][..self.width])
    }

    /// sum ← Σ factors\[i\] · point i, added in the order of i: a row vector times this matrix.
    ///
    /// If `sum` has room past the dimension, zeros may be written there, up to a whole vector.
    #[inline(always)]
    pub fn combine<S: Simd>(&self, simd: S, factors: &[f64], sum: &mut [f64]) {
        self.combine_from(simd, 0, 0, factors, sum);
    }

    /// [`combine`](Self::combine) for the points from `start` on, and their vectors from `block` on.
    #[inline(always)]
    pub(crate) fn combine_from<S: Simd>(
        &self,
        simd: S,
        start: usize,
        block: usize,
        factors: &[f64],
        sum: &mut [f64],
    ) {
        let width = self.width;
        // Four vectors at a time keep the adder busy.
        for first in (block..width).step_by(4) {
            let part = &mut sum[first * LANES..];
            match width - first {
                1 => self.combine_part::<S, 1>(simd, start, factors, first, part),
                2 => self.combine_part::<S, 2>(simd, start, factors, first, part),
                3 => self.combine_part::<S, 3>(simd, start, factors, first, part),
                _ => self.combine_part::<S, 4>(simd, start, factors, first, part),
            }
        }
    }

    #[inline(always)]
    fn combine_part<S: Simd, const N: usize>(
        &self,
        simd: S,
        start: usize,
        factors: &[f64],
        first: usize,
        part: &mut [f64],
    ) {
        let points = self.flat()[start * self.width..].chunks_exact(self.width);
        let mut sums = [simd.splat(0.0); N];
        for (point, &factor) in points.zip(factors) {
            for (sum, block) in sums.iter_mut().zip(&point[first..first + N]) {
                *sum = *sum + factor * simd.vector(block.0);
            }
        }
        for (k, sum) in sums.iter().enumerate() {
            sum.store(&mut part[k * LANES..]);
        }
    }

    /// [`combine`](Self::combine), from outside a kernel.
    #[inline]
    pub fn combine_with(&self, instructions: InstructionSet, factors: &[f64], sum: &mut [f64]) {
        instructions.run(Combination { rows: self, factors, sum });
    }

    /// Two different points as whole vectors, to change. Leave their padding zero.
    #[inline(always)]
    pub fn pair_mut(&mut self, i: usize, j: usize) -> [&mut [[f64; LANES]]; 2] {
        let width = self.width;
        let rows = self
            .all_blocks_mut()
            .get_disjoint_mut([i * width..(i + 1) * width, j * width..(j + 1) * width]);
        rows.expect("two different rows of the table")
    }

    /// Point `i` as whole vectors, to change. Leave its padding zero.
    #[inline(always)]
    pub fn blocks_mut(&mut self, i: usize) -> &mut [[f64; LANES]] {
        let width = self.width;
        &mut self.all_blocks_mut()[i * width..][..width]
    }

    /// The points from `start` on as whole vectors.
    #[inline(always)]
    pub(crate) fn rows_from(&self, start: usize) -> std::slice::ChunksExact<'_, [f64; LANES]> {
        cast_slice(&self.flat()[start * self.width..]).chunks_exact(self.width)
    }

    /// The points from `start` on as whole vectors, to change. Leave their padding zero.
    #[inline(always)]
    pub(crate) fn rows_mut(&mut self, start: usize) -> impl Iterator<Item = &mut [[f64; LANES]]> {
        let width = self.width;
        self.all_blocks_mut()[start * width..].chunks_exact_mut(width)
    }

    /// Sets each coordinate d of `point` to coordinate d of row `rows[d]`.
    #[inline(always)]
    pub(crate) fn gather(&self, rows: &[usize], point: &mut [f64]) {
        let (numbers, stride): (&[f64], _) = (cast_slice(self.flat()), self.width * LANES);
        for (d, (x, row)) in point.iter_mut().zip(rows).enumerate() {
            *x = numbers[row.wrapping_mul(stride).wrapping_add(d)];
        }
    }

    #[inline(always)]
    fn flat(&self) -> &[Block] {
        self.blocks.as_slice().expect("rows are contiguous")
    }

    /// All points, one after another.
    #[inline(always)]
    pub(crate) fn all_blocks_mut(&mut self) -> &mut [[f64; LANES]] {
        cast_slice_mut(self.blocks.as_slice_mut().expect("rows are contiguous"))
    }
}

/// The numbers row by row, little-endian and without padding.
#[derive(Serialize, Deserialize)]
struct Stored {
    dim: usize,
    #[serde(with = "serde_bytes")]
    numbers: Vec<u8>,
}

impl From<Rows> for Stored {
    fn from(rows: Rows) -> Self {
        Self {
            dim: rows.dim,
            numbers: rows.iter().flatten().flat_map(|x| x.to_le_bytes()).collect(),
        }
    }
}

impl TryFrom<Stored> for Rows {
    type Error = Error;

    fn try_from(Stored { dim, numbers }: Stored) -> Result<Self, Error> {
        let numbers = numbers.as_chunks().0;
        let mut rows = Self::zeros(numbers.len() / dim.max(1), dim)?;
        for (i, point) in numbers.chunks_exact(dim).enumerate() {
            rows[i].iter_mut().zip(point).for_each(|(x, &bytes)| *x = f64::from_le_bytes(bytes));
        }
        Ok(rows)
    }
}

struct Combination<'a> {
    rows: &'a Rows,
    factors: &'a [f64],
    sum: &'a mut [f64],
}

impl Kernel for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.rows.combine(simd, self.factors, self.sum);
    }
}

impl Index<usize> for Rows {
    type Output = [f64];

    #[inline(always)]
    fn index(&self, i: usize) -> &[f64] {
        &self.blocks(i).as_flattened()[..self.dim]
    }
}

impl IndexMut<usize> for Rows {
    #[inline(always)]
    fn index_mut(&mut self, i: usize) -> &mut [f64] {
        let dim = self.dim;
        &mut self.blocks_mut(i).as_flattened_mut()[..dim]
    }
}
