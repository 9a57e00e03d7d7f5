//! Vectors and matrices.

use pso_core::{Error, Rows};

#[doc(hidden)]
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// A D × D matrix of zeros. Algorithms that keep one take D² memory and more time, hence the limit.
pub(crate) fn square_matrix(algorithm: &str, dim: usize) -> Result<Rows, Error> {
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
