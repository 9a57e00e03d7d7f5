//! The normal distribution N(m, σ² C), and how it learns from a ranked generation.

use pso_core::linalg::{Eigen, add_scaled, multiply, norm, set_scaled_identity, square_matrix};
use pso_core::simd::InstructionSet;
use pso_core::{Bounds, Error, Rows, Run};
use serde::{Deserialize, Serialize};

use super::constants::Constants;
use super::covariance::CovarianceUpdate;

/// Half the range.
const FIRST_SIGMA: f64 = 0.5;
const LEAST_STEP: f64 = 1e-12 * FIRST_SIGMA;
const WORST_CONDITION: f64 = 1e14;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Distribution {
    pub(super) mean: Vec<f64>,
    pub(super) sigma: f64,
    /// Generations learnt from so far.
    pub(super) generation: u64,
    covariance: Rows,
    root: Rows,
    eigen: Eigen,
    /// The generation at which `root` and `eigen` were made.
    decomposed: u64,
    sigma_path: Vec<f64>,
    covariance_path: Vec<f64>,
    /// It is unused, but format 1 of a checkpoint has it.
    factors: Vec<f64>,
    sum: Vec<f64>,
}

impl Distribution {
    pub(super) fn new(run: &mut Run<'_>) -> Result<Self, Error> {
        let dim = run.bounds().dim();
        let mut identity = square_matrix("g-cma-es", dim)?;
        set_scaled_identity(&mut identity, 1.0);
        let [mut mean, sigma_path, covariance_path, factors, sum] =
            [(); 5].map(|()| vec![0.0; dim]);
        run.random().fill(&mut mean);
        let (bounds, start) = (run.bounds(), run.bounds().start());
        for (d, (width, start_width)) in
            bounds.widths().zip(start.widths()).enumerate().filter(|(_, (width, _))| *width > 0.0)
        {
            mean[d] =
                (start.lower()[d] - bounds.lower()[d]) / width + mean[d] * (start_width / width);
        }
        let (covariance, root, eigen) =
            (identity.clone(), identity.clone(), Eigen::of_identity(identity));
        Ok(Self {
            mean,
            sigma: FIRST_SIGMA,
            generation: 0,
            covariance,
            root,
            eigen,
            decomposed: 0,
            sigma_path,
            covariance_path,
            factors,
            sum,
        })
    }

    pub(super) fn centre_on(&mut self, point: &[f64], bounds: &Bounds) {
        for (d, width) in bounds.widths().enumerate().filter(|(_, width)| *width > 0.0) {
            self.mean[d] = (point[d] - bounds.lower()[d]) / width;
        }
    }

    /// y ← C^½ z, for each row.
    pub(super) fn shape(&self, normals: &Rows, steps: &mut Rows, instructions: InstructionSet) {
        multiply(normals, &self.root, steps, instructions);
    }

    /// m + σ y
    pub(super) fn point(&self, y: &[f64]) -> impl Iterator<Item = f64> {
        self.mean.iter().zip(y).map(|(m, y)| m + self.sigma * y)
    }

    /// The diagonal of C.
    pub(super) fn variances(&self) -> impl Iterator<Item = f64> + Clone {
        (0..self.mean.len()).map(|d| self.covariance[d][d])
    }

    pub(super) fn learn(
        &mut self,
        constants: &Constants,
        ranking: &[(f64, usize)],
        normals: &Rows,
        steps: &Rows,
        confined: bool,
        instructions: InstructionSet,
    ) {
        let &Constants { effective, c_c, c_sigma, c_cov, damping, chi, .. } = constants;
        let (dim, parents) = (self.mean.len(), || {
            constants.weights.iter().zip(ranking).map(|(&weight, &(_, k))| (weight, k))
        });
        self.generation += 1;

        // The path of σ. With the symmetric root, C^−½ ȳ is z̄.
        weighted_sum(parents(), normals, &mut self.sum);
        cumulate(&mut self.sigma_path, c_sigma, effective.sqrt(), &self.sum);
        let length = norm(&self.sigma_path);
        let grown = (1.0 - libm::pow(1.0 - c_sigma, 2.0 * self.generation as f64)).sqrt();
        let steady = f64::from(length / grown < chi * (1.5 + 1.0 / (dim as f64 - 0.5)));

        // The mean, and the path of C.
        weighted_sum(parents(), steps, &mut self.sum);
        add_scaled(&mut self.mean, self.sigma, &self.sum);
        cumulate(&mut self.covariance_path, c_c, steady * effective.sqrt(), &self.sum);

        // The rank-one and the rank-μ update.
        let kept = 1.0 - c_cov + (1.0 - steady) * c_cov * c_c * (2.0 - c_c) / effective;
        instructions.run(CovarianceUpdate {
            covariance: &mut self.covariance,
            kept,
            path: &self.covariance_path,
            constants,
            ranking,
            steps,
        });

        // σ grows further on a plateau, and in a box no coordinate's deviation passes half its range.
        self.sigma *= libm::exp(c_sigma / damping * (length / chi - 1.0));
        if ranking[0].0 == ranking[(0.1 + ranking.len() as f64 / 4.0).ceil() as usize].0 {
            self.sigma *= libm::exp(0.2 + c_sigma / damping);
        }
        if confined {
            self.sigma = self.sigma.min(FIRST_SIGMA / self.variances().fold(0.0, f64::max).sqrt());
        }

        // In the dimensions of CEC 2005 this is every generation.
        if (self.generation - self.decomposed) as f64 >= 1.0 / (10.0 * dim as f64 * c_cov) {
            self.decompose(instructions);
        }
    }

    fn decompose(&mut self, instructions: InstructionSet) {
        self.decomposed = self.generation;
        self.eigen.decompose(&self.covariance, instructions);
        self.eigen.set_root(&mut self.root, instructions);
    }

    /// The tests for a restart that look at the distribution. One that is not finite counts too.
    pub(super) fn has_collapsed(&self) -> bool {
        let Eigen { values, vectors, .. } = &self.eigen;
        let deviations = self.variances().map(|variance| self.sigma * variance.sqrt());
        let tiny = deviations
            .clone()
            .chain(self.covariance_path.iter().map(|p| self.sigma * p.abs()))
            .all(|step| step < LEAST_STEP);
        let axis = (self.generation % values.len() as u64) as usize;
        let along_axis = 0.1 * self.sigma * values[axis].sqrt();
        let axis_is_lost =
            self.mean.iter().zip(&vectors[axis]).all(|(&m, b)| m + along_axis * b == m);
        let coordinate_is_lost = self
            .mean
            .iter()
            .zip(deviations)
            .any(|(&m, step)| m + 0.2 * step == m || !(m + step).is_finite());
        let largest = values.iter().copied().fold(0.0, f64::max);
        tiny || axis_is_lost
            || coordinate_is_lost
            || !values.iter().all(|&value| value * WORST_CONDITION >= largest)
    }
}

fn weighted_sum(terms: impl Iterator<Item = (f64, usize)>, rows: &Rows, sum: &mut [f64]) {
    sum.fill(0.0);
    for (weight, k) in terms {
        add_scaled(sum, weight, &rows[k]);
    }
}

/// path ← (1 − rate) path + √(rate (2 − rate)) gain · step
fn cumulate(path: &mut [f64], rate: f64, gain: f64, step: &[f64]) {
    let share = (rate * (2.0 - rate)).sqrt() * gain;
    path.iter_mut().zip(step).for_each(|(path, step)| *path = (1.0 - rate) * *path + share * step);
}
