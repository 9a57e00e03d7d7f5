//! A global search along each coordinate, for a separable objective: STEP (Swarzberg, Seront and Bersini, 1994) with
//! Brent's parabolic steps (Baudiš and Pošík, 2015).
//!
//! A round tries one number for each coordinate, as one batch, and then takes all that were better at once.

mod line;

pub(crate) use line::Line;
use pso_core::Halt;
use serde::{Deserialize, Serialize};

use crate::gate::{Gate, value};
use crate::region::Region;
use crate::status::Status;

const MOST_ROUNDS: usize = 1000;
const MOST_IDLE_ROUNDS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct LineSearch {
    point: Vec<f64>,
    value: f64,
    region: Region,
    lines: Vec<Line>,
    round: usize,
    last_gain: usize,
    /// The value is only the sum of some gains, and the point is evaluated with the next round.
    #[serde(default)]
    is_value_guessed: bool,
}

impl LineSearch {
    pub(crate) fn new(region: Region, gate: &Gate<'_, '_>) -> Self {
        let point = gate.known.record.clone();
        Self {
            lines: point
                .iter()
                .enumerate()
                .map(|(i, &x)| Line::through(region.share(i, x)))
                .collect(),
            point,
            region,
            value: gate.record(),
            round: 0,
            last_gain: 0,
            is_value_guessed: false,
        }
    }

    pub(crate) fn step(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        let least_gain =
            (1e-13 * self.value.abs()).max(gate.known.blur().min(1e-6 * self.value.abs()));
        let (mut shares, mut changes) = (Vec::new(), Vec::new());
        for (i, line) in self.lines.iter().enumerate() {
            let is_new = |share: &f64| line.is_new(*share);
            let unit = line.highest_finite().max(least_gain).max(f64::MIN_POSITIVE);
            let next = line.next(self.round, least_gain, unit, gate.instructions(), gate.random());
            let Some(share) = next.filter(is_new) else {
                continue;
            };
            let (space, x) = (&gate.known.space, self.region.at(i, share));
            let whole = space
                .integers
                .binary_search(&i)
                .ok()
                .and_then(|_| space.stepped(x, i, 0.0, gate.run));
            shares.push(whole.map(|x| self.region.share(i, x)).filter(is_new).unwrap_or(share));
            changes.push((i, x));
        }
        let is_guessed = std::mem::take(&mut self.is_value_guessed);
        changes.extend(is_guessed.then_some((0, self.point[0])));
        let mut costs = gate.costs_near(&self.point, &changes)?;
        let found = costs.pop_if(|_| is_guessed).map(value).filter(|own| own.is_finite());
        self.value = found.unwrap_or(self.value);
        let (start, mut gains, mut gained) = (self.value, 0, 0.0);
        for ((&(i, x), share), cost) in changes.iter().zip(shares).zip(costs) {
            self.lines[i].add(share, value(cost) - start);
            if value(cost) < start {
                (self.point[i], self.value, gains) = (x, value(cost), gains + 1);
                gained += start - value(cost);
            }
        }
        if gains > 1 && gate.width() > 1 {
            (self.value, self.is_value_guessed) = (start - gained, true);
        } else if gains > 1 {
            // If that point crashes, the sum of the gains stands in for its value.
            let together = value(gate.cost(&self.point)?);
            self.value = if together.is_finite() { together } else { start - gained };
        }
        self.round += 1;
        if start - self.value > least_gain {
            self.last_gain = self.round;
        }
        Ok(Status::done_if(
            self.round == MOST_ROUNDS
                || self.round - self.last_gain == MOST_IDLE_ROUNDS
                || !self.value.is_finite(),
        ))
    }
}
