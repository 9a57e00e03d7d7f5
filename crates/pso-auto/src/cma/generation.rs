//! The samples of one generation.

use pso_core::simd::{InstructionSet, Kernel, LANES, Simd};
use pso_core::{Error, Random, Rows};

use crate::region::Region;

#[derive(Clone, Debug)]
pub(super) struct Generation {
    pub(super) normals: Rows,
    pub(super) steps: Rows,
    /// They are moved inside the walls.
    pub(super) points: Rows,
    /// For each point, the square of its distance from the walls before that, with each coordinate in its deviation.
    pub(super) excesses: Vec<f64>,
    /// Room for the rank-μ update.
    pub(super) sum: Rows,
}

impl Generation {
    pub(super) fn new(size: usize, dim: usize, is_diagonal: bool) -> Result<Self, Error> {
        Ok(Self {
            normals: Rows::zeros(size, dim)?,
            steps: Rows::zeros(size, dim)?,
            points: Rows::zeros(size, dim)?,
            excesses: vec![0.0; size],
            sum: Rows::zeros(if is_diagonal { 0 } else { dim }, dim)?,
        })
    }

    pub(super) fn draw_normals(&mut self, random: &mut Random, instructions: InstructionSet) {
        instructions.run(Normals { rows: &mut self.normals, room: &mut self.steps, random });
    }

    /// Each point ← mean + factors · its step.
    pub(super) fn place_points(
        &mut self,
        mean: &[f64],
        factors: &[f64],
        deviations: &[f64],
        walls: &Region,
        instructions: InstructionSet,
    ) {
        instructions.run(Points { generation: self, mean, factors, deviations, walls });
    }
}

struct Normals<'a> {
    rows: &'a mut Rows,
    room: &'a mut Rows,
    random: &'a mut Random,
}

impl Kernel for Normals<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.random.normal_rows(simd, self.rows, self.room);
    }
}

struct Points<'a> {
    generation: &'a mut Generation,
    mean: &'a [f64],
    factors: &'a [f64],
    deviations: &'a [f64],
    walls: &'a Region,
}

impl Kernel for Points<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self {
            generation: Generation { steps, points, excesses, .. },
            mean,
            factors,
            deviations,
            walls,
        } = self;
        for (k, excess) in excesses.iter_mut().enumerate() {
            let mut outside = simd.splat(0.0);
            for (block, (x, &y)) in points.blocks_mut(k).iter_mut().zip(steps.blocks(k)).enumerate()
            {
                let at = block * LANES;
                let free = simd.load(&mean[at..]) + simd.load(&factors[at..]) * simd.vector(y);
                let inside =
                    free.max(simd.load(&walls.lower[at..])).min(simd.load(&walls.upper[at..]));
                (*x, outside) = (inside.to_array(), outside + (free - inside).abs());
            }
            *excess = 0.0;
            if outside.sum() != 0.0 {
                for (d, (&inside, y)) in points[k].iter().zip(&steps[k]).enumerate() {
                    let free = mean[d] + factors[d] * y;
                    if (free - inside).abs() > 0.0 {
                        let share = (free - inside) / deviations[d];
                        *excess += share * share;
                    }
                }
            }
        }
    }
}

/// Each row of `weighted` ← its weight · its step.
pub(super) struct Weighing<'a> {
    pub(super) weights: &'a [f64],
    pub(super) steps: &'a Rows,
    pub(super) weighted: &'a mut Rows,
}

impl Kernel for Weighing<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        for (k, &weight) in self.weights.iter().enumerate() {
            for (own, &y) in self.weighted.blocks_mut(k).iter_mut().zip(self.steps.blocks(k)) {
                *own = (weight * simd.vector(y)).to_array();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_normals_are_those_of_one_row_after_another() {
        for instructions in InstructionSet::available() {
            for (size, dim) in [(4, 1), (5, 8), (14, 30), (70, 9)] {
                let [mut random, mut plain] = [(); 2].map(|()| Random::new(3).unwrap());
                let mut generation = Generation::new(size, dim, false).unwrap();
                generation.draw_normals(&mut random, instructions);
                for (k, row) in generation.normals.iter().enumerate() {
                    let mut expected = vec![0.0; dim.next_multiple_of(LANES)];
                    plain.fill_normal(&mut expected[..dim]);
                    assert_eq!(generation.normals.blocks(k).as_flattened(), expected, "{row:?}");
                }
                assert_eq!(random.uniform(), plain.uniform());
            }
        }
    }

    /// Worked independently: the second point is (−2, 4), which is 1 and 3 outside, or 2 and 1.5 deviations.
    #[test]
    fn a_point_outside_goes_to_the_wall_and_has_an_excess() {
        let walls = [(-1.0, 1.0); 2].into_iter().collect();
        for instructions in InstructionSet::available() {
            let mut generation = Generation::new(2, 2, true).unwrap();
            generation.steps[0].copy_from_slice(&[0.25, -1.0]);
            generation.steps[1].copy_from_slice(&[-1.0, 7.0]);
            generation.place_points(&[0.0, 0.5], &[2.0, 0.5], &[0.5, 2.0], &walls, instructions);
            assert_eq!(Vec::from_iter(generation.points.iter()), [[0.5, 0.0], [-1.0, 1.0]]);
            assert_eq!(generation.excesses, [0.0, 6.25]);
        }
    }
}
