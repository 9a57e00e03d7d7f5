//! What is known along one coordinate, and the number to try next.

use std::ops::Range;

use pso_core::Random;
use pso_core::simd::{InstructionSet, Kernel, Simd};
use serde::{Deserialize, Serialize};

use crate::step_length::vertex;

/// STEP's own rule gets at least every such round.
const STEP_EVERY: usize = 10;
const NARROWEST: f64 = 1e-11;
/// 2 − φ
const GOLDEN: f64 = 0.381_966_011_250_105_1;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "Vec<(f64, f64)>", into = "Vec<(f64, f64)>")]
pub(crate) struct Line {
    /// The numbers that the coordinate has had, as shares of its range and in their order.
    shares: Vec<f64>,
    /// For each, its height above the best of them.
    heights: Vec<f64>,
    // A line has hundreds of points and gains one in a round, so these two are kept up to date and not made anew.
    sorted_heights: Vec<f64>,
    /// The points in a dip whose parabola goes below 0, in no order.
    dips: Vec<Dip>,
}

#[derive(Clone, Debug, PartialEq)]
struct Dip {
    point: usize,
    /// The vertex of the parabola through that point and its neighbours.
    share: f64,
    height: f64,
}

impl From<Vec<(f64, f64)>> for Line {
    fn from(points: Vec<(f64, f64)>) -> Self {
        let (shares, heights): (Vec<f64>, Vec<f64>) = points.into_iter().unzip();
        let mut sorted_heights = heights.clone();
        sorted_heights.sort_by(f64::total_cmp);
        let mut line = Self { shares, heights, sorted_heights, dips: Vec::new() };
        line.find_dips(0..line.shares.len());
        line
    }
}

impl From<Line> for Vec<(f64, f64)> {
    fn from(line: Line) -> Self {
        line.shares.into_iter().zip(line.heights).collect()
    }
}

impl Line {
    pub(crate) fn through(share: f64) -> Self {
        vec![(share, 0.0)].into()
    }

    pub(crate) fn is_new(&self, share: f64) -> bool {
        self.shares.get(self.place(share)) != Some(&share)
    }

    fn place(&self, share: f64) -> usize {
        self.shares.partition_point(|&known| known < share)
    }

    pub(super) fn highest_finite(&self) -> f64 {
        let finite = self.sorted_heights.partition_point(|&height| height < f64::INFINITY);
        self.sorted_heights[..finite].last().copied().unwrap_or(0.0)
    }

    pub(super) fn add(&mut self, share: f64, height: f64) {
        let (place, height) = (self.place(share), height.min(f64::INFINITY));
        let rank = self.sorted_heights.partition_point(|known| known.total_cmp(&height).is_lt());
        self.shares.insert(place, share);
        self.heights.insert(place, height);
        self.sorted_heights.insert(rank, height);
        if height < 0.0 {
            self.heights.iter_mut().for_each(|known| *known -= height);
            self.sorted_heights.iter_mut().for_each(|known| *known -= height);
            self.dips.clear();
            self.find_dips(0..self.shares.len());
        } else {
            self.dips.iter_mut().for_each(|dip| dip.point += usize::from(dip.point >= place));
            self.dips.retain(|dip| dip.point.abs_diff(place) > 1);
            self.find_dips(place.saturating_sub(1)..place + 2);
        }
    }

    fn find_dips(&mut self, points: Range<usize>) {
        for point in points.start.max(1)..points.end.min(self.shares.len().saturating_sub(1)) {
            let three = [point - 1, point, point + 1].map(|k| (self.shares[k], self.heights[k]));
            if three[1].1 <= three[0].1.min(three[2].1)
                && let Some((share, height)) = vertex(three)
                && height < 0.0
            {
                self.dips.push(Dip { point, share, height });
            }
        }
    }

    /// The thirds come before the walls, whose midpoint would favour the centre of the box.
    /// Roots are taken of heights in this `unit`, so that a factor on the objective need change no bit of them.
    pub(crate) fn next(
        &self,
        round: usize,
        least_gain: f64,
        unit: f64,
        instructions: InstructionSet,
        random: &mut Random,
    ) -> Option<f64> {
        match round {
            0..3 => Some((round as f64 + random.uniform()) / 3.0),
            3..5 => Some((round - 3) as f64),
            _ => {
                self.brent(least_gain).filter(|_| !round.is_multiple_of(STEP_EVERY)).or_else(|| {
                    // To ask for a large gain looks for other dips, and for a small one refines the best.
                    let median = *self.sorted_heights.get(self.shares.len() / 2)?;
                    let large = if round % 3 == 1 { 0.0 } else { 0.01 * median };
                    let wanted = large.clamp(least_gain, f64::MAX);
                    instructions.run(Easiest { line: self, wanted, unit })
                })
            }
        }
    }

    /// In the dip whose parabola promises most.
    fn brent(&self, least_gain: f64) -> Option<f64> {
        let promising = self.dips.iter().filter(|dip| dip.height < -least_gain);
        let &Dip { point: k, share: x, .. } =
            promising.min_by(|a, b| a.height.total_cmp(&b.height).then(a.point.cmp(&b.point)))?;
        let share = self.shares[k];
        let (left, right) = (share - self.shares[k - 1], self.shares[k + 1] - share);
        let golden = share + GOLDEN * if right > left { right } else { -left };
        let distance = (x - share).abs();
        Some(if distance > NARROWEST && distance < 0.5 * left.min(right) { x } else { golden })
    }
}

/// The middle of the interval in which the least curvature would gain `wanted`.
struct Easiest<'a> {
    line: &'a Line,
    wanted: f64,
    unit: f64,
}

impl Kernel for Easiest<'_> {
    type Output = Option<f64>;

    /// The loops are plain, and the compiler gives them the vectors of the instruction set.
    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Option<f64> {
        let Line { shares, heights, .. } = self.line;
        let mut depths = heights.clone();
        for depth in &mut depths {
            *depth = ((*depth + self.wanted) / self.unit).sqrt();
        }
        // No difficulty is negative, so their bits are in their order.
        let mut difficulties = vec![0; shares.len().checked_sub(1)?];
        let (lefts, rights) = (shares.iter().zip(&depths), shares[1..].iter().zip(&depths[1..]));
        for (own, (left, right)) in difficulties.iter_mut().zip(lefts.zip(rights)) {
            let width = right.0 - left.0;
            let difficulty = ((left.1 + right.1) / width).abs().to_bits();
            *own = if width > NARROWEST { difficulty } else { u64::MAX };
        }
        let mut least = u64::MAX;
        for &own in &difficulties {
            least = least.min(own);
        }
        let k = difficulties.iter().position(|&own| own == least).filter(|_| least < u64::MAX)?;
        Some(0.5 * (shares[k] + shares[k + 1]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Worked independently: the difficulties are (3 + 0)/0.25, (0 + 1)/0.25 and (1 + 2)/0.5. The parabola through
    /// the first three points is lowest at 0.35, and through (0.25, 4), (0.5, 0) and (1, 1) at 0.708.
    #[test]
    fn the_next_number_by_each_rule() {
        let line = Line::from(vec![(0.0, 9.0), (0.25, 0.0), (0.5, 1.0), (1.0, 4.0)]);
        for instructions in InstructionSet::available() {
            assert_eq!(
                instructions.run(Easiest { line: &line, wanted: 0.0, unit: 1.0 }),
                Some(0.375)
            );
        }
        assert!((line.brent(0.0).unwrap() - 0.35).abs() < 1e-15);
        let far = Line::from(vec![(0.25, 4.0), (0.5, 0.0), (1.0, 1.0)]);
        assert!((far.brent(0.0).unwrap() - (0.5 + 0.25 * (3.0 - 5.0_f64.sqrt()))).abs() < 1e-15);
    }

    /// A checkpoint holds the points alone.
    #[test]
    fn a_line_that_has_grown_is_that_made_from_its_points() {
        let mut random = Random::new(1).unwrap();
        let mut line = Line::through(0.5);
        for n in 0..300 {
            let height = if n % 17 == 0 { f64::NAN } else { random.uniform() - 0.1 };
            line.add(random.uniform(), height);
            let anew = Line::from(Vec::from(line.clone()));
            line.dips.sort_by_key(|dip| dip.point);
            assert_eq!((&line.sorted_heights, &line.dips), (&anew.sorted_heights, &anew.dips));
        }
    }
}
