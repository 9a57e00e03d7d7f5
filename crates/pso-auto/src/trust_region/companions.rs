//! The points that fill the round of a step: twice the step, a shorter one, and points around its end that improve the models.

use pso_core::Halt;
use pso_core::linalg::{add_scaled, difference, dot, norm, scale};

use super::TrustRegion;
use super::quadratics::Quadratics;
use crate::gate::{Gate, Sample};

/// How far from the end of a step its companions lie, as a share of its length. Far ones see past small valleys.
const NEAR: f64 = 0.4;
const FAR: f64 = 1.75;
/// They are far down to this resolution, unless there are constraints.
const COARSE: f64 = 0.005;
/// Along a curved constraint, the best step within this share of the length often succeeds where the whole one fails.
const SHORTER: f64 = 0.4;

/// The further points that the set holds at this `width`.
pub(super) fn room(width: usize) -> usize {
    (6 * (width - 1)).min(64)
}

impl TrustRegion {
    /// The sample at `point`, which ends the `step`, and the others of its round.
    pub(super) fn sample_with_companions(
        &self,
        point: Vec<f64>,
        step: &[f64],
        models: &Quadratics,
        gate: &mut Gate<'_, '_>,
    ) -> Result<(Option<Sample>, Vec<Sample>), Halt> {
        let (mut points, mut steps) = (vec![point], self.companion_steps(step, gate));
        if gate.width() > 3 && self.centre.numbers.len() > 1 {
            let mut narrower = Self { radius: SHORTER * norm(step), ..self.clone() };
            steps[1] = narrower.best_step(models, gate)?.0.step;
        }
        for own in steps {
            points
                .push(gate.known.space.moved(&self.centre.point, self.metric.to_coordinates(&own)));
        }
        let answers = gate.answers(points.len(), |k, own| own.copy_from_slice(&points[k]))?;
        // An iteration and an allowance are counted in steps.
        gate.asked -= points.len() as u64 - 1;
        let mut samples = points.into_iter().zip(answers).map(|(point, (_, numbers))| {
            Some(Sample {
                point,
                numbers: numbers.filter(|own| own.len() == self.centre.numbers.len())?,
            })
        });
        Ok((samples.next().flatten(), samples.flatten().collect()))
    }

    fn companion_steps(&self, step: &[f64], gate: &mut Gate<'_, '_>) -> Vec<Vec<f64>> {
        let width = gate.width();
        let is_coarse = self.resolution >= COARSE && self.centre.numbers.len() == 1;
        let (distance, mut directions) =
            (norm(step) * if is_coarse { FAR } else { NEAR }, Vec::<Vec<f64>>::new());
        let companion = |k: usize| {
            let mut own = step.to_vec();
            if k == 1 && width > 3 {
                scale(&mut own, 2.0);
                return own;
            } else if directions.len() == step.len() {
                directions.clear();
            }
            // Directions at right angles tell most.
            let mut direction = vec![0.0; step.len()];
            gate.random().fill_normal(&mut direction);
            for earlier in &directions {
                let along = dot(&direction, earlier);
                add_scaled(&mut direction, -along, earlier);
            }
            let size = norm(&direction).max(f64::MIN_POSITIVE);
            scale(&mut direction, size.recip());
            add_scaled(&mut own, distance, &direction);
            directions.push(direction);
            own
        };
        (1..width).map(companion).collect()
    }

    /// They join the set, unless they rise by more than the `cliff` above the numbers `from` which the step began.
    /// One that beats the step's `gain` becomes the centre.
    pub(super) fn take_companions(
        &mut self,
        companions: Vec<Sample>,
        cliff: f64,
        models: &Quadratics,
        from: &[f64],
        mut gain: f64,
    ) {
        for mut own in companions {
            let changes = difference(&own.numbers, from);
            if changes[0] > cliff || own.point == self.centre.point {
                continue;
            }
            let own_gain = self.gain(&changes, models);
            if own_gain > gain.max(0.0) {
                gain = own_gain;
                std::mem::swap(&mut own, &mut self.centre);
            }
            self.others.push(own);
        }
    }
}
