//! The vector type and its arithmetic.

use std::ops::{Add, Div, Mul, Sub};

use super::{LANES, Simd};

/// Eight `f64`. `+`, `-`, `*` and `/` work lane by lane, with a vector or a number on either side.
#[derive(Clone, Copy)]
pub struct F64x8<S: Simd> {
    pub(super) simd: S,
    pub(super) raw: S::Floats,
}

impl<S: Simd> F64x8<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, raw: S::Floats) -> Self {
        Self { simd, raw }
    }

    /// The lanes.
    #[inline(always)]
    pub fn to_array(self) -> [f64; LANES] {
        self.simd.unpack(self.raw)
    }

    /// Writes the lanes to the start of `values`, as far as it has room.
    #[inline(always)]
    pub fn store(self, values: &mut [f64]) {
        match values.first_chunk_mut() {
            Some(whole) => *whole = self.to_array(),
            None => {
                // In pieces of known sizes, since a loop would become a call of memcpy.
                let (lanes, count) = (self.to_array(), values.len());
                for (size, first) in [(4, 0), (2, count & 4), (1, count & 6)] {
                    if count & size != 0 {
                        values[first..first + size].copy_from_slice(&lanes[first..first + size]);
                    }
                }
            }
        }
    }

    /// Each lane times itself.
    #[inline(always)]
    pub fn squared(self) -> Self {
        self * self
    }

    /// Square roots.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self::new(self.simd, self.simd.sqrt(self.raw))
    }

    /// Absolute values.
    #[inline(always)]
    pub fn abs(self) -> Self {
        Self::new(self.simd, self.simd.abs(self.raw))
    }

    /// The smaller of each pair; `other` where either is NaN.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self::new(self.simd, self.simd.min(self.raw, other.raw))
    }

    /// The larger of each pair; `other` where either is NaN.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self::new(self.simd, self.simd.max(self.raw, other.raw))
    }

    /// The nearest whole numbers, with halves going to the even one.
    #[inline(always)]
    pub fn round_ties_even(self) -> Self {
        Self::new(self.simd, self.simd.round_ties_even(self.raw))
    }

    /// The largest whole numbers that are not above the lanes.
    #[inline(always)]
    pub fn floor(self) -> Self {
        let nearest = self.round_ties_even();
        self.if_less(nearest, nearest - 1.0, nearest)
    }

    /// `then` in the lanes where `self < other`, and `otherwise` in the rest.
    #[inline(always)]
    pub fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        Self::new(self.simd, self.simd.select_less(self.raw, other.raw, then.raw, otherwise.raw))
    }

    /// `self` in the lanes where `a == b`, and zero in the rest.
    #[inline(always)]
    pub(crate) fn where_equal(self, a: Self, b: Self) -> Self {
        Self::new(self.simd, self.simd.keep_where_equal(a.raw, b.raw, self.raw))
    }

    /// Each lane plus all before it.
    #[inline(always)]
    pub fn prefix_sums(self) -> Self {
        Self::new(self.simd, self.simd.prefix_sums(self.raw))
    }

    /// Combines the lanes, halving their number three times: lane `i` meets `i + 4`, `i + 2`, `i + 1`.
    #[inline(always)]
    pub fn reduce(self, combine: impl Fn(f64, f64) -> f64) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.to_array();
        let [a, b, c, d] = [combine(a, e), combine(b, f), combine(c, g), combine(d, h)];
        combine(combine(a, c), combine(b, d))
    }

    /// The sum of the lanes, in the order of [`reduce`](Self::reduce).
    #[inline(always)]
    pub fn sum(self) -> f64 {
        self.reduce(Add::add)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<S: Simd> $name for F64x8<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::new(self.simd, self.simd.$method(self.raw, other.raw))
            }
        }

        impl<S: Simd> $name<f64> for F64x8<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.simd.splat(other))
            }
        }

        impl<S: Simd> $name<F64x8<S>> for f64 {
            type Output = F64x8<S>;
            #[inline(always)]
            fn $method(self, other: F64x8<S>) -> F64x8<S> {
                other.simd.splat(self).$method(other)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);
