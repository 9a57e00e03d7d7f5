//! Local search over the integers of the record: each goes up and down, twice as far while that helps.

use std::collections::VecDeque;

use pso_core::{Cost, Halt};
use serde::{Deserialize, Serialize};

use crate::gate::{Gate, Status};
use crate::sqp::Sqp;

/// An integer's coordinate, and by how much it grows.
type Move = (usize, f64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Neighbours {
    moves: VecDeque<Move>,
    /// The record when the moves were listed.
    listed_at: Cost,
    /// Under constraints, the other coordinates have to follow a move before it can be judged against that record.
    following: Option<(Box<Sqp>, Move, Cost)>,
    follows: bool,
}

impl Neighbours {
    pub(crate) fn new(follows: bool) -> Self {
        Self { moves: VecDeque::new(), listed_at: Cost::WORST, following: None, follows }
    }

    pub(crate) fn step(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        let (known, bounds) = (&*gate.known, gate.run.own_bounds());
        if self.moves.is_empty() && self.following.is_none() {
            if !is_a_gain(
                known.record_cost,
                std::mem::replace(&mut self.listed_at, known.record_cost),
            ) {
                return Ok(Status::Done);
            }
            self.moves = known
                .cube
                .integers
                .iter()
                .flat_map(|&i| {
                    known.cube.changes(i, bounds).into_iter().map(move |change| (i, change))
                })
                .collect();
        }
        if self.follows { self.follow_one(gate) } else { self.try_all(gate) }
            .map(|()| Status::Going)
    }

    fn follow_one(&mut self, gate: &mut Gate<'_, '_>) -> Result<(), Halt> {
        while self.following.is_none() {
            let (Some((i, change)), mut start) =
                (self.moves.pop_front(), gate.known.record.clone())
            else {
                return Ok(());
            };
            let Some(moved) = gate.known.cube.stepped(start[i], i, change, gate.run) else {
                continue;
            };
            start[i] = moved;
            self.following =
                Some((Box::new(Sqp::new(start, gate)), (i, change), gate.known.record_cost));
        }
        if let Some((sqp, (i, change), before)) = &mut self.following
            && sqp.step(gate)? == Status::Done
        {
            if is_a_gain(gate.known.record_cost, *before) {
                self.moves.push_front((*i, 2.0 * *change));
            }
            self.following = None;
        }
        Ok(())
    }

    /// As one batch, and then the best move of each integer together.
    fn try_all(&mut self, gate: &mut Gate<'_, '_>) -> Result<(), Halt> {
        let (mut point, before) = (gate.known.record.clone(), gate.known.record_cost);
        let reached = |(i, change): Move| {
            Some(((i, change), (i, gate.known.cube.stepped(point[i], i, change, gate.run)?)))
        };
        let (moves, changes): (Vec<Move>, Vec<_>) =
            std::mem::take(&mut self.moves).into_iter().filter_map(reached).unzip();
        let costs = gate.costs_near(&point, &changes)?;
        let mut better: Vec<usize> = (0..moves.len()).filter(|&k| costs[k].beats(before)).collect();
        better.sort_by(|&a, &b| costs[b].rank(costs[a]));
        for &k in &better {
            point[changes[k].0] = changes[k].1;
            self.moves.push_back((moves[k].0, 2.0 * moves[k].1));
        }
        if better.len() > 1 { gate.cost(&point).map(drop) } else { Ok(()) }
    }
}

/// By more than polishing gives.
pub(crate) fn is_a_gain(new: Cost, old: Cost) -> bool {
    let size = if new.violation() == old.violation() {
        new.value().abs().max(1.0)
    } else {
        new.violation()
    };
    new.beats(old) && (old.value().is_nan() || new.lead_over(old) > 1e-9 * size)
}
