//! The workspace's linear algebra. It is our own, because the usual crates give other bits on other
//! processors.
//!
//! Seeded results rest on the order of rounding, so each routine states its own. Two routines that
//! round differently cannot stand in for each other.

mod eigen;
mod matrix;
mod norm;
mod orthogonal;
mod product;
mod triangular;
mod vector;

pub use eigen::Eigen;
pub use matrix::{from_fn, mirror_lower_triangle, set_scaled_identity, square_matrix};
pub use norm::{norm, robust_distance, robust_norm, robust_norm_from};
pub use orthogonal::{Orthogonal, Qr};
pub use product::{Entries, multiply, multiply_transposed};
pub use triangular::{Cholesky, back_substitute, cholesky, forward_substitute};
pub use vector::{add_scaled, difference, dot, dot_in_fours, scale, set_mean, subtract};
