//! The recent points of a problem in whole numbers, where the parts would ask for the same ones again and again.

use std::collections::BTreeMap;

use pso_core::{Cost, Halt, Run};
use serde::{Deserialize, Serialize};

const MOST_NUMBERS: usize = 10_000;
/// After so many batches in a row without a new point it forgets, so that a budget is still used up.
const MOST_IDLE: usize = 500;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Memory {
    costs: BTreeMap<Vec<u64>, Cost>,
    idle: usize,
}

impl Memory {
    /// Evaluates those of the `points` that are new.
    pub(crate) fn evaluate(
        &mut self,
        points: &[f64],
        costs: &mut [Cost],
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        let (bounds, dim) = (run.own_bounds(), run.bounds().dim());
        if self.costs.len() * dim > MOST_NUMBERS || self.idle >= MOST_IDLE {
            self.costs.clear();
        }
        let key = |point: &[f64]| -> Vec<u64> {
            let mut whole = point.to_vec();
            bounds.decode(&mut whole);
            whole.iter().map(|x| (x + 0.0).to_bits()).collect()
        };
        let keys: Vec<Vec<u64>> = points.chunks(dim).map(key).collect();
        let new: Vec<usize> = (0..keys.len())
            .filter(|&k| {
                !self.costs.contains_key(&keys[k])
                    && self.costs.insert(keys[k].clone(), Cost::WORST).is_none()
            })
            .collect();
        run.evaluate_all(new.iter().map(|k| &points[k * dim..][..dim]).zip(&mut *costs))?;
        self.costs.extend(new.iter().map(|&k| keys[k].clone()).zip(costs.iter().copied()));
        costs.iter_mut().zip(&keys).for_each(|(cost, key)| *cost = self.costs[key]);
        self.idle = if new.is_empty() { self.idle + 1 } else { 0 };
        Ok(())
    }
}
