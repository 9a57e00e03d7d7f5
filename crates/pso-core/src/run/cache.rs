//! The answers of a search that asks no point twice.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::constraints::Known;

/// For the bits of each point, the evaluations before its own, and its answer.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Cache(BTreeMap<Vec<u64>, (u64, Known)>);

/// 0 and −0 are one point.
pub(super) fn key(point: &[f64]) -> Vec<u64> {
    point.iter().map(|x| (x + 0.0).to_bits()).collect()
}

impl Cache {
    pub(super) fn get(&self, point: &[f64]) -> Option<&Known> {
        self.0.get(&key(point)).map(|(_, known)| known)
    }

    pub(super) fn insert(&mut self, point: &[f64], number: u64, known: Known) {
        self.0.insert(key(point), (number, known));
    }

    pub(super) fn len(&self) -> u64 {
        self.0.len() as u64
    }

    /// An iteration that is replayed has to meet its points as new ones again.
    pub(crate) fn rewind(&mut self, evaluations: u64) {
        if self.len() > evaluations {
            self.0.retain(|_, (number, _)| *number < evaluations);
        }
    }
}
