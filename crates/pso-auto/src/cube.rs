//! The coordinates in which the parts work: those that are not fixed, each scaled to the range from 0 to 1.

use pso_core::{Bounds, Random, Run};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cube {
    /// For each of its coordinates, that of the box.
    free: Vec<usize>,
    /// Those of its coordinates that take any number, and those that take whole ones.
    pub(crate) reals: Vec<usize>,
    pub(crate) integers: Vec<usize>,
    pub(crate) is_confining: bool,
}

impl Cube {
    /// A box of one point keeps a coordinate, so that no part needs a case for none.
    pub(crate) fn new(bounds: &Bounds) -> Self {
        let mut free: Vec<usize> =
            bounds.widths().enumerate().filter(|&(_, width)| width > 0.0).map(|(d, _)| d).collect();
        free.extend(free.is_empty().then_some(0));
        let (integers, reals) =
            (0..free.len()).partition(|&i| bounds.integers().binary_search(&free[i]).is_ok());
        Self { free, reals, integers, is_confining: bounds.is_confining() }
    }

    pub(crate) fn dim(&self) -> usize {
        self.free.len()
    }

    /// The nearest point that may be evaluated.
    pub(crate) fn to_box(&self, unit: &[f64], bounds: &Bounds, point: &mut [f64]) {
        let (lower, upper) = (bounds.lower(), bounds.upper());
        let scaled = |u: f64, lower: f64, upper: f64| {
            if u == 1.0 { upper } else { lower + u * (upper - lower) }
        };
        if self.free.len() == point.len() {
            let terms = unit.iter().zip(lower).zip(upper);
            point
                .iter_mut()
                .zip(terms)
                .for_each(|(x, ((&u, &lower), &upper))| *x = scaled(u, lower, upper));
        } else {
            point.copy_from_slice(lower);
            self.free
                .iter()
                .zip(unit)
                .for_each(|(&d, &u)| point[d] = scaled(u, lower[d], upper[d]));
        }
        bounds.clip(point);
    }

    pub(crate) fn to_unit(&self, point: &[f64], bounds: &Bounds) -> Vec<f64> {
        let unit =
            |&d: &usize| (point[d] - bounds.lower()[d]) / (bounds.upper()[d] - bounds.lower()[d]);
        self.free.iter().map(unit).map(|u| if u.is_nan() { 0.0 } else { u }).collect()
    }

    pub(crate) fn clipped(&self, u: f64) -> f64 {
        if self.is_confining { u.clamp(0.0, 1.0) } else { u }
    }

    /// In the range to start in.
    pub(crate) fn uniform(&self, bounds: &Bounds, random: &mut Random) -> Vec<f64> {
        let mut point = vec![0.0; bounds.dim()];
        random.fill(&mut point);
        bounds.start().scale_from_unit(&mut point);
        self.to_unit(&point, bounds)
    }

    /// Coordinate `i` of `unit` after its integer has grown by `change`; `None` past a wall.
    pub(crate) fn stepped(&self, unit: f64, i: usize, change: f64, run: &Run<'_>) -> Option<f64> {
        let (bounds, own, d) = (run.bounds(), run.own_bounds(), self.free[i]);
        let (lower, width) = (bounds.lower()[d], bounds.upper()[d] - bounds.lower()[d]);
        let whole = own.decoded(d, lower + self.clipped(unit) * width) + change;
        let is_inside = !self.is_confining || (own.lower()[d]..=own.upper()[d]).contains(&whole);
        Some((own.encoded(d, whole) - lower) / width).filter(|unit| is_inside && unit.is_finite())
    }

    /// The changes that lead an integer to its neighbours. Those of a choice are all the others.
    pub(crate) fn changes(&self, i: usize, bounds: &Bounds) -> Vec<f64> {
        const MOST_CHOICES: f64 = 100.0;
        let (d, is_choice) = (self.free[i], bounds.choices().binary_search(&self.free[i]).is_ok());
        let reach = if is_choice {
            (bounds.upper()[d] - bounds.lower()[d]).min(MOST_CHOICES) as i32
        } else {
            1
        };
        (1..=reach).flat_map(|change| [change, -change]).map(f64::from).collect()
    }
}
