//! The baseline: the same PSO as one would write it first, with scalar draws.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{DIM, EVALUATIONS, PARTICLES};

const W: f64 = 0.7298;
const C: f64 = 1.49618;

/// Returns the best value. The dimension is hidden from the optimiser, as it is in a library.
pub fn minimize(objective: impl Fn(&[f64]) -> f64, (lower, upper): (f64, f64), seed: u64) -> f64 {
    let dim = std::hint::black_box(DIM);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let limit = 0.2 * (upper - lower);
    let mut positions: Vec<f64> =
        (0..PARTICLES * dim).map(|_| rng.random_range(lower..upper)).collect();
    let mut velocities: Vec<f64> =
        (0..PARTICLES * dim).map(|_| rng.random_range(-limit..limit)).collect();
    let (mut bests, mut best_costs) = (positions.clone(), [f64::INFINITY; PARTICLES]);
    let (mut leader, mut leader_cost) = (vec![0.0; dim], f64::INFINITY);
    for iteration in 0..EVALUATIONS as usize / PARTICLES {
        for (i, best_cost) in best_costs.iter_mut().enumerate() {
            let [x, v, p] =
                [&mut positions, &mut velocities, &mut bests].map(|all| &mut all[i * dim..][..dim]);
            if iteration > 0 {
                for d in 0..dim {
                    let (r1, r2): (f64, f64) = (rng.random(), rng.random());
                    v[d] = (W * v[d] + C * r1 * (p[d] - x[d]) + C * r2 * (leader[d] - x[d]))
                        .clamp(-limit, limit);
                    x[d] += v[d];
                    if x[d] < lower || x[d] > upper {
                        (x[d], v[d]) = (x[d].clamp(lower, upper), 0.0);
                    }
                }
            }
            let cost = objective(x);
            if cost < *best_cost {
                *best_cost = cost;
                p.copy_from_slice(x);
            }
            if cost < leader_cost {
                leader_cost = cost;
                leader.copy_from_slice(x);
            }
        }
    }
    leader_cost
}
