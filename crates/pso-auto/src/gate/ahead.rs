//! Points that are evaluated before a part asks for them.

use pso_core::{Constraints, Cost, Halt};

use super::Gate;

impl Gate<'_, '_> {
    pub(crate) fn width(&self) -> usize {
        self.known.rounds.width
    }

    /// Evaluates a trial `point` with as much of its gradient as fits the round, so that asking for those later takes
    /// no round. `probe` gives a coordinate's number in its own probe.
    pub(crate) fn look_ahead_around(
        &mut self,
        point: &[f64],
        probe: impl Fn(usize, &Self) -> f64,
    ) -> Result<(), Halt> {
        if self.width() == 1 {
            return Ok(());
        }
        let mut points = vec![point.to_vec(); self.width().min(1 + self.known.space.reals.len())];
        points[1..]
            .iter_mut()
            .zip(&self.known.space.reals)
            .for_each(|(own, &i)| own[i] = probe(i, self));
        self.look_ahead(points)
    }

    /// Evaluates `points` as one batch, and keeps their answers. What was evaluated ahead before is forgotten.
    pub(crate) fn look_ahead(&mut self, mut points: Vec<Vec<f64>>) -> Result<(), Halt> {
        let (asked, mut constraints) = (self.asked, Vec::new());
        points.iter_mut().for_each(|point| self.known.space.walls.clip(point));
        let write = |k: usize, point: &mut [f64]| point.copy_from_slice(&points[k]);
        let costs = self.evaluate(points.len(), &write, Some(&mut constraints))?;
        let answers = points.into_iter().zip(costs).zip(constraints);
        self.known.rounds.ahead = answers.map(|((point, cost), own)| (point, cost, own)).collect();
        self.asked = asked;
        Ok(())
    }

    /// Like `evaluate`, for points of which some may have been evaluated ahead.
    pub(super) fn evaluate_the_rest(
        &mut self,
        count: usize,
        write: &dyn Fn(usize, &mut [f64]),
        wanted: Option<&mut Vec<Constraints>>,
    ) -> Result<Vec<Cost>, Halt> {
        let (mut point, mut constraints) = (vec![0.0; self.dim()], Vec::new());
        let known = |k: usize| {
            write(k, &mut point);
            self.known.space.walls.clip(&mut point);
            self.known.rounds.take(&point)
        };
        let known: Vec<_> = (0..count).map(known).collect();
        let open: Vec<usize> = (0..count).filter(|&k| known[k].is_none()).collect();
        self.asked += (count - open.len()) as u64;
        let write_open = |n: usize, point: &mut [f64]| write(open[n], point);
        let costs = self.evaluate_anew(open.len(), &write_open, Some(&mut constraints))?;
        let mut new = costs.into_iter().zip(constraints);
        let (costs, constraints): (Vec<_>, Vec<_>) =
            known.into_iter().filter_map(|own| own.or_else(|| new.next())).unzip();
        if let Some(wanted) = wanted {
            wanted.extend(constraints);
        }
        Ok(costs)
    }
}
