//! How evaluated points are compared.

use std::cmp::Ordering;

/// The result of one evaluation. Lower is better, and NaN is worse than any number.
#[derive(Clone, Copy, Debug)]
pub struct Cost(f64);

impl Cost {
    /// Beaten by every number: the cost of a point that has not been evaluated.
    pub const WORST: Self = Self(f64::NAN);

    #[inline]
    pub(crate) fn new(value: f64) -> Self {
        Self(value)
    }

    /// What the objective returned.
    #[inline]
    pub fn value(self) -> f64 {
        self.0
    }

    /// Whether this is strictly better than `other`.
    #[inline]
    pub fn beats(self, other: Self) -> bool {
        self.0 < other.0 || (other.0.is_nan() && !self.0.is_nan())
    }

    /// A total order for sorting, best first.
    #[inline]
    pub fn rank(self, other: Self) -> Ordering {
        other.beats(self).cmp(&self.beats(other))
    }
}
