//! The single constraints of an evaluation, for algorithms that follow their edges.

use serde::{Deserialize, Serialize};

use crate::cost::Cost;

/// Any more are merged into the last, by their maximum.
const MOST: usize = 64;

/// Inequalities g ≤ 0, held without allocating. An equality is two of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inline {
    values: [f64; MOST],
    count: usize,
    pairs: u64,
}

impl Inline {
    pub(crate) const NONE: Self = Self { values: [0.0; MOST], count: 0, pairs: 0 };

    pub(crate) fn push(&mut self, g: f64) {
        match self.values.get_mut(self.count) {
            Some(slot) => (*slot, self.count) = (g, self.count + 1),
            None => self.values[MOST - 1] = self.values[MOST - 1].max(g),
        }
    }

    pub(crate) fn push_equality(&mut self, h: f64, tolerance: f64) {
        if self.count + 2 < MOST {
            self.pairs |= 1 << self.count;
        }
        self.push(h - tolerance);
        self.push(-h - tolerance);
    }

    pub(crate) fn to_constraints(self) -> Constraints {
        Constraints { values: self.values[..self.count].to_vec(), pairs: self.pairs }
    }
}

/// The values of the inequalities g ≤ 0 at one point.
#[doc(hidden)]
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Constraints {
    pub values: Vec<f64>,
    /// Bit k is set if values k and k + 1 are the two sides of one equality.
    pub pairs: u64,
}

/// All that the objective said of one point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Known {
    pub(crate) cost: Cost,
    pub(crate) constraints: Constraints,
}
