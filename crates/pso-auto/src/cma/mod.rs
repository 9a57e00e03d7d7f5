//! Active CMA-ES, as in Hansen, "The CMA Evolution Strategy: A Tutorial", 2016, whose equations are cited.
//!
//! `g-cma-es` has the rules of 2005 and plans by its budget, so the two share only their eigenvectors.

mod generation;
mod history;
mod rates;
mod shape;

use generation::Generation;
use history::History;
use pso_core::linalg::{dot, norm};
use pso_core::simd::InstructionSet;
use pso_core::{Cost, Error, Halt};
use rates::Rates;
use serde::{Deserialize, Serialize};
pub(crate) use shape::Shape;
use shape::Update;

use crate::gate::{Gate, has_value, value};
use crate::status::Status;

/// Above so many coordinates, C is diagonal.
const MOST_FULL: usize = 100;
/// The most numbers that a population may hold.
const MOST_NUMBERS: usize = 1 << 21;
const WIDEST: f64 = 0.5;
const NARROWEST: f64 = 1e-15;
const WORST_CONDITION: f64 = 1e14;

/// λ₀
pub(crate) fn usual_size(dim: usize) -> usize {
    4 + (3.0 * libm::log(dim as f64)) as usize
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cma {
    mean: Vec<f64>,
    sigma: f64,
    /// A factor on each coordinate: its length at first. It keeps the deviation inside the box and above an integer's step.
    scales: Vec<f64>,
    lengths: Vec<f64>,
    shape: Shape,
    sigma_path: Vec<f64>,
    shape_path: Vec<f64>,
    rates: Rates,
    history: History,
    generation: u64,
    /// The best value from before this run, which it has to have a hope of beating.
    rival: f64,
    /// The last generation, as room for the next.
    #[serde(skip)]
    room: Option<Box<Generation>>,
}

impl Cma {
    pub(crate) fn new(
        mean: Vec<f64>,
        lengths: Vec<f64>,
        sigma: f64,
        size: usize,
        rival: f64,
    ) -> Result<Self, Error> {
        let dim = mean.len();
        let (size, is_diagonal) = (size.min(MOST_NUMBERS / dim).max(4), dim > MOST_FULL);
        Ok(Self {
            mean,
            // In many dimensions, wide samples are all far worse than their mean.
            sigma: sigma * (MOST_FULL as f64 / dim as f64).min(1.0).sqrt(),
            scales: lengths.clone(),
            lengths,
            shape: Shape::identity(dim, is_diagonal)?,
            sigma_path: vec![0.0; dim],
            shape_path: vec![0.0; dim],
            rates: Rates::new(dim, size, is_diagonal),
            history: History::new(dim, size),
            generation: 0,
            rival,
            room: None,
        })
    }

    pub(crate) fn step(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        let (size, dim, instructions) =
            (self.rates.weights.len(), self.mean.len(), gate.instructions());
        let mut room = match self.room.take() {
            Some(room) => room,
            None => Box::new(Generation::new(size, dim, dim > MOST_FULL)?),
        };
        room.draw_normals(gate.random(), instructions); // Eq. 38.
        self.shape.stretch_all(&room.normals, &mut room.steps, instructions); // Eq. 39.
        let factors: Vec<f64> = self.scales.iter().map(|scale| self.sigma * scale).collect();
        let deviations: Vec<f64> = (0..dim).map(|d| self.deviation(d)).collect();
        room.place_points(&self.mean, &factors, &deviations, &gate.known.space.walls, instructions); // Eq. 40.
        let costs = gate.costs_inside(&room.points)?;
        let is_flat = costs.iter().all(|cost| cost.rank(costs[0]).is_eq());
        let is_lost = is_flat && self.rival.is_infinite() && gate.known.record_cost.beats(costs[0]);
        if is_lost && self.generation == 0 || !costs.iter().copied().any(has_value) {
            // There is nothing to learn. Only a start from the record is known to have better values near it.
            self.sigma *= 0.5;
            return Ok(Status::done_if(
                self.rival.is_finite() && self.generation == 0 || self.sigma < NARROWEST,
            ));
        }
        let ranking = self.ranking(&costs, &room.excesses);
        self.learn(&ranking, &mut room, instructions);
        let best = costs[ranking[0]];
        self.room = Some(room);
        self.keep_deviations_in_range(gate);

        let reals = &gate.known.space.reals;
        let is_within = |share: f64| {
            let size =
                |d: usize| self.mean[d].abs().max(self.lengths[d].min(1.0)).min(self.lengths[d]);
            !reals.is_empty() && reals.iter().all(|&d| self.deviation(d) < share * size(d))
        };
        let is_broken = self.shape.condition() > WORST_CONDITION
            || !self.mean.iter().all(|m| (m + self.sigma).is_finite());
        let is_level = self.history.is_level();
        if is_level || is_within(NARROWEST) {
            let has_converged = !is_flat
                && is_within(1e-4)
                && !gate.known.is_constrained
                && self.shape.condition() < 1e7;
            return Ok(match best.violation() {
                0.0 => Status::ended_at(
                    &self.mean,
                    best.value(),
                    has_converged.then(|| self.history.range()),
                ),
                _ => Status::Done(None),
            });
        }
        Ok(Status::done_if(is_broken || self.history.is_hopeless(self.rival)))
    }

    fn deviation(&self, d: usize) -> f64 {
        self.sigma * self.scales[d] * self.shape.variance(d).sqrt()
    }

    /// The samples, best first. One outside the box was evaluated on its wall, and pays for the rest.
    fn ranking(&mut self, costs: &[Cost], excesses: &[f64]) -> Vec<usize> {
        let mut ranking = best_first(costs);
        let merit = |k: usize| {
            if costs[k].violation() > 0.0 { costs[k].violation() } else { value(costs[k]) }
        };
        self.history.add(merit(ranking[0]), merit(ranking[costs.len() / 2]));

        // Without a penalty, the keys below give the same order, unless the spread overflows or zeros differ in sign.
        let is_plain = |(cost, &excess): (&Cost, &f64)| {
            excess == 0.0 && cost.value().abs() < 1e300 && cost.value() != 0.0
        };
        if costs.iter().zip(excesses).all(is_plain) {
            return ranking;
        }
        let finite: Vec<f64> = ranking
            .iter()
            .filter(|&&k| costs[k].violation() == 0.0)
            .map(|&k| value(costs[k]))
            .filter(|f| f.is_finite())
            .collect();
        let spread =
            finite.get(3 * finite.len() / 4).map_or(0.0, |upper| upper - finite[finite.len() / 4]);
        let key = |(cost, excess): (&Cost, &f64)| {
            let penalty = 10.0 * excess / self.mean.len() as f64;
            [cost.violation() * (1.0 + penalty), value(*cost) + spread * penalty, penalty]
        };
        let keys: Vec<[f64; 3]> = costs.iter().zip(excesses).map(key).collect();
        ranking.sort_by(|&a, &b| {
            (0..3).fold(std::cmp::Ordering::Equal, |order, n| {
                order.then(keys[a][n].total_cmp(&keys[b][n]))
            })
        });
        ranking
    }

    fn learn(
        &mut self,
        ranking: &[usize],
        generation: &mut Generation,
        instructions: InstructionSet,
    ) {
        let Generation { normals, steps, points, sum, .. } = generation;
        let (normals, steps) = (&*normals, &*steps);
        let Rates { ref weights, effective, c_c, c_sigma, c_one, c_mu, damping, chi } = self.rates;
        let (n, mut own) = (self.mean.len() as f64, vec![0.0; ranking.len()]);
        ranking.iter().zip(weights).for_each(|(&k, &weight)| own[k] = weight);
        let positive: Vec<f64> = own.iter().map(|weight| weight.max(0.0)).collect();
        let [normal, step] = [normals, steps].map(|rows| {
            let mut mean = vec![0.0; rows.dim()];
            rows.combine_with(instructions, &positive, &mut mean); // Eq. 41.
            mean
        });
        self.generation += 1;

        self.mean
            .iter_mut()
            .zip(&self.scales)
            .zip(&step)
            .for_each(|((m, scale), y)| *m += self.sigma * scale * y); // Eq. 42.
        let whitened = self.shape.turned(&normal, instructions);
        cumulate(&mut self.sigma_path, c_sigma, effective, &whitened); // Eq. 43.
        let length = norm(&self.sigma_path);
        self.sigma *= libm::exp((c_sigma / damping * (length / chi - 1.0)).min(1.0)); // Eq. 44.

        let grown = (1.0 - libm::pow(1.0 - c_sigma, 2.0 * self.generation as f64)).sqrt();
        let steady = f64::from(length / grown < (1.4 + 2.0 / (n + 1.0)) * chi);
        cumulate(&mut self.shape_path, c_c, steady * effective, &step); // Eq. 45.
        let kept = 1.0 + c_one * (1.0 - steady) * c_c * (2.0 - c_c)
            - c_one
            - c_mu * weights.iter().sum::<f64>();
        for (weight, z) in own.iter_mut().zip(normals.iter()) {
            *weight *=
                c_mu * if *weight < 0.0 { n / dot(z, z).max(f64::MIN_POSITIVE) } else { 1.0 }; // Eq. 46.
        }
        self.shape.learn(
            Update {
                kept,
                one: c_one,
                path: &self.shape_path,
                weights: &own,
                steps,
                rate: c_one + c_mu,
                weighted: points,
                sum,
            },
            instructions,
        ); // Eq. 47.
    }

    /// An integer must go on changing now and then (Marty, Hansen, Auger, Semet and Héron, 2024).
    fn keep_deviations_in_range(&mut self, gate: &Gate<'_, '_>) {
        let (space, share) =
            (&gate.known.space, (self.rates.effective / self.mean.len() as f64).min(0.2));
        for &d in &space.integers {
            let [here, up, down] =
                [0.0, 1.0, -1.0].map(|change| space.stepped(self.mean[d], d, change, gate.run));
            let grain = here.zip(up.or(down)).map_or(0.0, |(here, next)| (next - here).abs());
            self.scales[d] *= (share * grain / self.deviation(d)).max(1.0);
        }
        for d in 0..self.mean.len() {
            self.scales[d] *= (WIDEST * space.walls.width(d) / self.deviation(d)).min(1.0);
        }
    }
}

/// The places of the `costs` in the order of [`Cost::rank`]. Equal ones keep their order.
fn best_first(costs: &[Cost]) -> Vec<usize> {
    // Whole numbers are sorted several times as fast, and leave the exact sort little to do.
    let low = costs.len().next_power_of_two() as u64 - 1;
    let key = |(k, cost): (usize, &Cost)| {
        let bits = value(*cost).to_bits();
        (if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }) & !low | k as u64
    };
    let mut keys: Vec<u64> = costs.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    let mut places: Vec<usize> = keys.into_iter().map(|key| (key & low) as usize).collect();
    places.sort_by(|&a, &b| costs[a].rank(costs[b]).then(a.cmp(&b)));
    places
}

/// path ← (1 − rate) path + √(rate (2 − rate) mass) step
fn cumulate(path: &mut [f64], rate: f64, mass: f64, step: &[f64]) {
    let share = (rate * (2.0 - rate) * mass).sqrt();
    path.iter_mut().zip(step).for_each(|(path, step)| *path = (1.0 - rate) * *path + share * step);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::{assert_near, lists, reference};

    #[test]
    fn a_generation_is_that_of_the_cmaes_package() {
        let (case, instructions) = (reference("cma"), InstructionSet::active().unwrap());
        let samples = lists(&case["normals"]);
        let mut generation = Generation::new(samples.len(), 4, false).unwrap();
        samples.iter().enumerate().for_each(|(k, z)| generation.normals[k].copy_from_slice(z));
        generation.steps = generation.normals.clone();
        let mut cma = Cma::new(vec![0.5; 4], vec![1.0; 4], 0.2, samples.len(), 0.0).unwrap();
        cma.learn(&Vec::from_iter(0..samples.len()), &mut generation, instructions);
        let Shape::Full(full) = &mut cma.shape else { panic!("four dimensions are few") };
        pso_core::linalg::mirror_lower_triangle(&mut full.covariance);
        assert_near(&cma.rates.weights, &case["weights"], 1e-12);
        assert_near(&[cma.mean, vec![cma.sigma]].concat(), &case["mean_and_sigma"], 1e-7);
        assert_near(
            &full.covariance.iter().flatten().copied().collect::<Vec<_>>(),
            &case["covariance"],
            1e-7,
        );
    }
}
