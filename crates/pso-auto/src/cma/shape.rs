//! The covariance matrix C: whole, or in many dimensions its diagonal alone.

use pso_core::linalg::{
    self, Eigen, Entries, mirror_lower_triangle, multiply, multiply_transposed,
};
use pso_core::simd::InstructionSet;
use pso_core::{Error, Rows};
use serde::{Deserialize, Serialize};

use super::generation::Weighing;

/// Above so many coordinates, frequent eigenvectors would take most of the time. They are then made anew only once
/// the share `LAZY` of C is new, which needed about as many evaluations in trials at D = 30 and 50.
const MOST_EAGER: usize = 24;
const LAZY: f64 = 0.1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Shape {
    Full(Box<Full>),
    Diagonal(Vec<f64>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Full {
    /// Between two decompositions, only its lower triangle is up to date.
    pub(super) covariance: Rows,
    eigen: Eigen,
    /// Each eigenvector times its deviation.
    axes: Rows,
    /// The learning rates since `eigen` was made, summed.
    learnt: f64,
}

/// C ← kept · C + one · p pᵀ + Σ weights_k y_k y_kᵀ
pub(super) struct Update<'a> {
    pub(super) kept: f64,
    pub(super) one: f64,
    pub(super) path: &'a [f64],
    pub(super) weights: &'a [f64],
    pub(super) steps: &'a Rows,
    /// c₁ + c_μ
    pub(super) rate: f64,
    /// Room of the size of `steps`, and for a whole matrix.
    pub(super) weighted: &'a mut Rows,
    pub(super) sum: &'a mut Rows,
}

impl Shape {
    pub(super) fn identity(dim: usize, is_diagonal: bool) -> Result<Self, Error> {
        if is_diagonal {
            return Ok(Self::Diagonal(vec![1.0; dim]));
        }
        let identity = linalg::from_fn(dim, |i, j| f64::from(i == j))?;
        Ok(Self::Full(Box::new(Full {
            covariance: identity.clone(),
            axes: identity.clone(),
            eigen: Eigen::of_identity(identity),
            learnt: 0.0,
        })))
    }

    /// y ← B D z
    pub(crate) fn stretch(&self, z: &[f64], y: &mut [f64], instructions: InstructionSet) {
        match self {
            Self::Full(full) => full.axes.combine_with(instructions, z, y),
            Self::Diagonal(variances) => y
                .iter_mut()
                .zip(z)
                .zip(variances)
                .for_each(|((y, z), variance)| *y = z * variance.sqrt()),
        }
    }

    /// [`stretch`](Self::stretch) for each row.
    pub(super) fn stretch_all(
        &self,
        normals: &Rows,
        steps: &mut Rows,
        instructions: InstructionSet,
    ) {
        match self {
            Self::Full(full) => multiply(normals, &full.axes, steps, instructions),
            Self::Diagonal(variances) => {
                let deviations: Vec<f64> =
                    variances.iter().map(|variance| variance.sqrt()).collect();
                for (k, z) in normals.iter().enumerate() {
                    let terms = z.iter().zip(&deviations);
                    steps[k].iter_mut().zip(terms).for_each(|(y, (z, own))| *y = z * own);
                }
            }
        }
    }

    /// B z, which is C^−½ y.
    pub(super) fn turned(&self, z: &[f64], instructions: InstructionSet) -> Vec<f64> {
        let mut turned = z.to_vec();
        if let Self::Full(full) = self {
            full.eigen.vectors.combine_with(instructions, z, &mut turned);
        }
        turned
    }

    pub(super) fn variance(&self, d: usize) -> f64 {
        match self {
            Self::Full(full) => full.covariance[d][d],
            Self::Diagonal(variances) => variances[d],
        }
    }

    /// Infinite if C is no longer positive definite.
    pub(super) fn condition(&self) -> f64 {
        let values = match self {
            Self::Full(full) => &full.eigen.values,
            Self::Diagonal(variances) => variances,
        };
        let [least, most] =
            [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
        if least > 0.0 { most / least } else { f64::INFINITY }
    }

    pub(super) fn learn(
        &mut self,
        Update { kept, one, path, weights, steps, rate, weighted, sum }: Update<'_>,
        instructions: InstructionSet,
    ) {
        let dim = path.len();
        let full = match self {
            Self::Full(full) => full,
            Self::Diagonal(variances) => {
                let mut new: Vec<f64> = variances
                    .iter()
                    .zip(path)
                    .map(|(variance, p)| kept * variance + one * p * p)
                    .collect();
                for (weight, step) in weights.iter().zip(steps.iter()) {
                    new.iter_mut().zip(step).for_each(|(variance, y)| *variance += weight * y * y);
                }
                return variances
                    .iter_mut()
                    .zip(new)
                    .for_each(|(variance, new)| *variance = new.max(0.25 * *variance));
            }
        };
        instructions.run(Weighing { weights, steps, weighted });
        multiply_transposed(weighted, steps, sum, Entries::LowerTriangle, instructions);
        for i in 0..dim {
            let row = full.covariance[i][..=i].iter_mut().zip(path).zip(&sum[i]);
            row.for_each(|((entry, p), sum)| *entry = kept * *entry + one * path[i] * p + sum);
        }
        full.learnt += rate;
        let is_due =
            if dim > MOST_EAGER { full.learnt >= LAZY } else { full.learnt * dim as f64 >= 0.5 };
        if is_due {
            full.decompose(instructions);
        }
    }
}

impl Full {
    fn decompose(&mut self, instructions: InstructionSet) {
        mirror_lower_triangle(&mut self.covariance);
        self.eigen.decompose(&self.covariance, instructions);
        self.eigen.set_axes(&mut self.axes);
        self.learnt = 0.0;
    }
}
