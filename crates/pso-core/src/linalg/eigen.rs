//! Eigenvectors of a symmetric matrix: Householder reflections to a tridiagonal one, then implicit QR
//! steps with Wilkinson's shift (Golub and Van Loan, "Matrix Computations", section 8.3).

use serde::{Deserialize, Serialize};

use super::matrix::set_scaled_identity;
use super::product::{Entries, multiply_transposed};
use crate::rows::Rows;
use crate::simd::{InstructionSet, Kernel, LANES, Simd};

/// Two or three are usual. The limit only ends the work on a matrix that is not finite.
const MOST_STEPS_PER_VALUE: usize = 30;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Eigen {
    /// In no order.
    pub values: Vec<f64>,
    /// Row k belongs to value k.
    pub vectors: Rows,
    work: Rows,
    /// Entry k lies between rows k and k + 1 of the tridiagonal matrix. The spare last one
    /// lets `chase` read ahead without a branch.
    beside: Vec<f64>,
    /// A reflection's vector v, and its product with a matrix.
    pair: Rows,
}

impl Eigen {
    pub fn of_identity(identity: Rows) -> Self {
        let dim = identity.dim();
        let pair = Rows::zeros(2, dim).expect("two rows fit where the identity does");
        Self {
            values: vec![1.0; dim],
            work: identity.clone(),
            vectors: identity,
            beside: vec![0.0; dim],
            pair,
        }
    }

    pub fn decompose(&mut self, matrix: &Rows, instructions: InstructionSet) {
        for i in 0..matrix.dim() {
            self.work[i].copy_from_slice(&matrix[i]);
        }
        set_scaled_identity(&mut self.vectors, 1.0);
        instructions.run(self);
    }

    /// root ← the symmetric root of the matrix, with negative eigenvalues taken as 0.
    pub fn set_root(&mut self, root: &mut Rows, instructions: InstructionSet) {
        Self::scale_by_roots(&self.values, &self.vectors, &mut self.work);
        multiply_transposed(&self.work, &self.vectors, root, Entries::All, instructions);
    }

    /// axes ← each eigenvector times the root of its value, or times 0 for a negative one.
    pub fn set_axes(&self, axes: &mut Rows) {
        Self::scale_by_roots(&self.values, &self.vectors, axes);
    }

    fn scale_by_roots(values: &[f64], vectors: &Rows, axes: &mut Rows) {
        for (k, value) in values.iter().enumerate() {
            let root = value.max(0.0).sqrt();
            axes[k].iter_mut().zip(&vectors[k]).for_each(|(axis, b)| *axis = root * b);
        }
    }

    #[inline(always)]
    fn tridiagonalise<S: Simd>(&mut self, simd: S) {
        let dim = self.values.len();
        for k in 0..dim {
            self.values[k] = self.work[k][k];
            let tail = &self.work[k][k + 1..];
            let length = simd
                .sum(
                    tail,
                    #[inline(always)]
                    |x, _| x.squared(),
                )
                .sqrt();
            self.beside[k] = tail.first().map_or(0.0, |&first| -length.copysign(first));
            if length == 0.0 {
                continue;
            }
            // H = I − v vᵀ with |v|² = 2 maps the tail onto its first axis.
            let scale = 1.0 / (length * (length + tail[0].abs())).sqrt();
            let [v, p] = self.pair.pair_mut(0, 1).map(|row| row.as_flattened_mut());
            v[..=k].fill(0.0);
            v[k + 1..].iter_mut().zip(tail).for_each(|(v, x)| *v = x * scale);
            v[k + 1] -= self.beside[k] * scale;

            // H A H = A − v wᵀ − w vᵀ, with p = A v and w = p − (pᵀv / 2) v.
            let factors = &v[k + 1..dim];
            // Every later v is zero in the columns up to k, so they may go stale.
            let live = (k + 1) / LANES;
            self.work.combine_from(simd, k + 1, live, factors, p);
            let half = 0.5
                * simd.sum(
                    p,
                    #[inline(always)]
                    |p, at| p * simd.load(&v[at..]),
                );
            p.iter_mut().zip(&*v).for_each(|(p, v)| *p -= half * v);
            let (vs, ps) = (&v.as_chunks().0[live..], &p.as_chunks().0[live..]);
            for (row, (&v_i, &p_i)) in
                self.work.rows_mut(k + 1).zip(factors.iter().zip(&p[k + 1..]))
            {
                for (lanes, (&v, &p)) in row[live..].iter_mut().zip(vs.iter().zip(ps)) {
                    let change = v_i * simd.vector(p) + p_i * simd.vector(v);
                    *lanes = (simd.vector(*lanes) - change).to_array();
                }
            }
            // The row is done with, and keeps its reflection.
            self.work[k][k + 1..].copy_from_slice(factors);
        }
    }

    /// Applies each reflection to `N` vectors of each row, from `block` on. So many stay in the first-level cache.
    #[inline(always)]
    fn reflect<S: Simd, const N: usize>(&mut self, simd: S, block: usize) {
        for k in (0..self.values.len()).filter(|&k| self.beside[k] != 0.0) {
            let (v, mut products) = (&self.work[k][k + 1..], [simd.splat(0.0); N]);
            for (row, &v_i) in self.vectors.rows_from(k + 1).zip(v) {
                for (product, &lanes) in products.iter_mut().zip(&row[block..block + N]) {
                    *product = *product + v_i * simd.vector(lanes);
                }
            }
            for (row, &v_i) in self.vectors.rows_mut(k + 1).zip(v) {
                for (lanes, &product) in row[block..block + N].iter_mut().zip(&products) {
                    *lanes = (simd.vector(*lanes) - v_i * product).to_array();
                }
            }
        }
    }

    #[inline(always)]
    fn diagonalise<S: Simd>(&mut self, simd: S) {
        for last in (1..self.values.len()).rev() {
            for _ in 0..MOST_STEPS_PER_VALUE {
                let matters = |&k: &usize| {
                    self.beside[k].abs()
                        > f64::EPSILON * (self.values[k].abs() + self.values[k + 1].abs())
                };
                let Some(first) = (0..last).rev().take_while(matters).last() else { break };
                self.chase(simd, first, last);
            }
        }
    }

    /// One implicit QR step on the rows from `first` to `last`.
    #[inline(always)]
    fn chase<S: Simd>(&mut self, simd: S, first: usize, last: usize) {
        let (a, b) = (&mut self.values, &mut self.beside);
        let (gap, corner) = (0.5 * (a[last - 1] - a[last]), b[last - 1] * b[last - 1]);
        let shift = a[last] - corner / (gap + (gap * gap + corner).sqrt().copysign(gap));
        let (mut x, mut bulge) = (a[first] - shift, b[first]);
        // Each rotation needs the result of the one before, so these two are kept in registers.
        let (mut diagonal, mut beside) = (a[first], b[first]);
        let mut rows = self.vectors.rows_mut(first);
        let Some(mut upper) = rows.next() else { return };
        for (k, lower) in (first..last).zip(rows) {
            let length = (x * x + bulge * bulge).sqrt();
            let (cos, sin) =
                if length == 0.0 { no_rotation() } else { (x / length, bulge / length) };
            if k > first {
                b[k - 1] = length;
            }
            let turn = (a[k + 1] - diagonal) * sin + 2.0 * cos * beside;
            (a[k], diagonal) = (diagonal + sin * turn, a[k + 1] - sin * turn);
            (x, bulge, beside) = (cos * turn - beside, sin * b[k + 1], cos * b[k + 1]);
            for (upper, lower) in upper.iter_mut().zip(&mut *lower) {
                let (p, q) = (simd.vector(*upper), simd.vector(*lower));
                (*upper, *lower) = ((cos * p + sin * q).to_array(), (cos * q - sin * p).to_array());
            }
            upper = lower;
        }
        (a[last], b[last - 1]) = (diagonal, x);
    }
}

/// As a call it stays a branch. A selection would lengthen the chain on which each rotation waits.
#[cold]
#[inline(never)]
fn no_rotation() -> (f64, f64) {
    std::hint::black_box((1.0, 0.0))
}

impl Kernel for &mut Eigen {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.tridiagonalise(simd);
        let blocks = self.values.len().div_ceil(LANES);
        for block in (0..blocks).step_by(4) {
            match blocks - block {
                1 => self.reflect::<S, 1>(simd, block),
                2 => self.reflect::<S, 2>(simd, block),
                3 => self.reflect::<S, 3>(simd, block),
                _ => self.reflect::<S, 4>(simd, block),
            }
        }
        self.diagonalise(simd);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::{dot, from_fn};
    use crate::random::Random;

    fn matrix(dim: usize, entry: impl Fn(usize, usize) -> f64) -> Rows {
        from_fn(dim, entry).unwrap()
    }

    fn decomposed(matrix: &Rows) -> Eigen {
        let mut eigen = Eigen::of_identity(matrix.clone());
        eigen.decompose(matrix, InstructionSet::active().unwrap());
        eigen
    }

    /// Its eigenvalues are 2 − 2 cos(kπ / (n + 1)).
    #[test]
    fn the_second_difference_matrix() {
        let mut values =
            decomposed(&matrix(9, |i, j| [2.0, -1.0].get(i.abs_diff(j)).copied().unwrap_or(0.0)))
                .values;
        values.sort_by(f64::total_cmp);
        for (value, k) in values.into_iter().zip(1..) {
            assert!(
                (value - (2.0 - 2.0 * libm::cos(f64::from(k) * std::f64::consts::PI / 10.0))).abs()
                    < 1e-14
            );
        }
    }

    #[test]
    fn vectors_are_orthonormal_and_belong_to_their_values() {
        let mut random = Random::new(1).unwrap();
        for (dim, decades) in
            [(1, 0.0), (2, 0.0), (3, 6.0), (8, 0.0), (17, 6.0), (30, 0.0), (50, 6.0)]
        {
            let noise: Vec<f64> = (0..dim * dim).map(|_| random.normal()).collect();
            let factor = matrix(dim, |i, j| {
                noise[i * dim + j] * libm::pow(10.0, -decades * j as f64 / dim as f64)
            });
            for symmetric in [
                matrix(dim, |i, j| dot(&factor[i], &factor[j])),
                matrix(dim, |i, j| f64::from(i == j)),
                matrix(dim, |_, _| 1.0),
            ] {
                let Eigen { values, vectors, .. } = decomposed(&symmetric);
                for (k, i) in (0..dim * dim).map(|n| (n / dim, n % dim)) {
                    assert!((dot(&vectors[k], &vectors[i]) - f64::from(k == i)).abs() < 1e-13);
                    assert!(
                        (dot(&symmetric[i], &vectors[k]) - values[k] * vectors[k][i]).abs() < 1e-12
                    );
                }
            }
        }
    }
}
