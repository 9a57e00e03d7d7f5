//! Square matrices as [`Rows`].

use crate::error::Error;
use crate::rows::Rows;
use crate::simd::LANES;

/// A D × D matrix of zeros. Algorithms that keep one take D² memory and more time, hence the limit.
pub fn square_matrix(algorithm: &str, dim: usize) -> Result<Rows, Error> {
    const MOST: usize = 2000;
    if dim > MOST {
        return Err(Error::invalid_value(
            &format!("the dimension for {algorithm}"),
            dim,
            format!("at most {MOST}, or a swarm"),
        ));
    }
    Rows::zeros(dim, dim)
}

/// The D × D matrix with `entry(i, j)` in row i and column j.
pub fn from_fn(dim: usize, entry: impl Fn(usize, usize) -> f64) -> Result<Rows, Error> {
    let mut matrix = Rows::zeros(dim, dim)?;
    for i in 0..dim {
        matrix[i].iter_mut().enumerate().for_each(|(j, x)| *x = entry(i, j));
    }
    Ok(matrix)
}

/// matrix ← factor · I
#[inline]
pub fn set_scaled_identity(matrix: &mut Rows, factor: f64) {
    for d in 0..matrix.dim() {
        matrix[d].fill(0.0);
        matrix[d][d] = factor;
    }
}

/// Makes `matrix` symmetric, by copying its lower triangle over the upper one.
pub fn mirror_lower_triangle(matrix: &mut Rows) {
    let (dim, stride) = (matrix.dim(), matrix.dim().next_multiple_of(LANES));
    let numbers = matrix.all_blocks_mut().as_flattened_mut();
    for j in 0..dim {
        let (above, below) = numbers.split_at_mut((j + 1) * stride);
        let upper = above[j * stride..][j + 1..dim].iter_mut();
        upper.zip(below.chunks_exact(stride)).for_each(|(entry, row)| *entry = row[j]);
    }
}
