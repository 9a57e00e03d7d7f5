//! Seeded rotation matrices and their products with points.

use pso_core::simd::InstructionSet;
use pso_core::{Error, Random, Rows, derive_seed};

/// Making a matrix takes D³ steps: a few seconds here.
const MOST_COORDINATES: usize = 1000;

/// An orthogonal matrix M.
#[derive(Clone, Debug)]
pub(crate) struct Orthogonal {
    columns: Rows,
}

impl Orthogonal {
    /// Uniform among the orthogonal matrices: Gram-Schmidt on columns of normal numbers.
    pub(crate) fn seeded(dim: usize, seed: u64) -> Result<Self, Error> {
        if dim > MOST_COORDINATES {
            return Err(Error::invalid_value(
                "the dimension of a rotation",
                dim,
                format!("at most {MOST_COORDINATES}"),
            ));
        }
        let mut random = Random::new(derive_seed(seed, &["rotation"]))?;
        let mut columns = Rows::zeros(dim, dim)?;
        for j in 0..dim {
            let mut column: Vec<f64> = (0..dim).map(|_| random.normal()).collect();
            // The second pass removes what rounding left of the first.
            for earlier in (0..j).chain(0..j) {
                let overlap = dot(&column, &columns[earlier]);
                column.iter_mut().zip(&columns[earlier]).for_each(|(x, e)| *x -= overlap * e);
            }
            let length = dot(&column, &column).sqrt();
            columns[j].iter_mut().zip(column).for_each(|(unit, x)| *unit = x / length);
        }
        Ok(Self { columns })
    }

    /// product ← M x
    pub(crate) fn multiply(&self, x: &[f64], product: &mut [f64], instructions: InstructionSet) {
        self.columns.combine_with(instructions, x, product);
    }

    /// Mᵀ z, which undoes M.
    pub(crate) fn undo(&self, z: &[f64]) -> Vec<f64> {
        (0..z.len()).map(|j| dot(&self.columns[j], z)).collect()
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_product_is_the_plain_sum_and_the_matrix_is_orthogonal() {
        for dim in [1, 2, 8, 9, 24, 30, 33, 70] {
            let matrix = Orthogonal::seeded(dim, 3).unwrap();
            let x: Vec<f64> = (0..dim).map(|j| j as f64 * 0.37 - 2.0).collect();
            let plain: Vec<f64> = (0..dim)
                .map(|i| (0..dim).fold(0.0, |sum, j| sum + x[j] * matrix.columns[j][i]))
                .collect();
            for instructions in InstructionSet::available() {
                let mut product = vec![0.0; dim];
                matrix.multiply(&x, &mut product, instructions);
                assert_eq!(product, plain);
            }
            for (i, j) in (0..dim).flat_map(|i| (0..dim).map(move |j| (i, j))) {
                assert!(
                    (dot(&matrix.columns[i], &matrix.columns[j]) - f64::from(i == j)).abs() < 2e-15
                );
            }
        }
    }
}
