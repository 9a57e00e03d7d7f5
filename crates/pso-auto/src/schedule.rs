//! Which method runs next. It never looks at the budget, so a longer search begins like a shorter one.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::arm::{Arm, Origin, Turn};
use crate::knowledge::Knowledge;

/// Up to so many real coordinates, a quadratic model pays for itself even on exact values.
const FEW_REALS: usize = 12;
/// After so many infeasible runs in a row SQP's share shrinks: a constraint then has steps that its gradients do not show.
const MOST_MISSES: u32 = 5;
/// The share of the arm that set the last record grows by this factor.
const FAVOUR: f64 = 4.0;
/// A record is refined at most so many times in a row, and while each time gains this share of its size.
const MOST_POLISHES: u32 = 4;
const LEAST_POLISH: f64 = 1e-3;

// These count evaluations for each dimension.
/// If the first descent has converged, local searches have so many before CMA-ES begins.
const LOCAL_OPENING: u64 = 100;
/// From here on the trust region's share fades, since its steps take the most time to compute.
const MODEL_FADING: f64 = 1000.0;
/// A population gives way to the other methods after so many.
const SLICE: u64 = 200;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Schedule {
    without: Option<Arm>,
    /// The turns that come before any restart.
    waiting: VecDeque<Turn>,
    /// For each arm.
    spent: [u64; Arm::COUNT],
    runs: [u32; Arm::COUNT],
    favourite: Option<Arm>,
    has_opened_cma: bool,
    /// The turns in a row that have refined the record.
    polishes: u32,
    /// Whether a local search converged before CMA-ES began.
    is_smooth: bool,
}

fn is_small(known: &Knowledge) -> bool {
    known.space.reals.len() <= FEW_REALS
}

impl Schedule {
    pub(crate) fn new(known: &Knowledge, without: Option<Arm>) -> Self {
        let mut this = Self { without, ..Self::default() };
        let first = this.local_arms(known).first().copied();
        this.waiting = first
            .into_iter()
            .chain([Arm::Neighbours])
            .map(|arm| Turn { arm, origin: Origin::Record })
            .collect();
        this
    }

    pub(crate) fn next(&mut self, known: &Knowledge) -> Turn {
        while let Some(turn) = self.waiting.pop_front() {
            if self.allows(turn.arm, known)
                && !(turn.origin == Origin::Polish && known.is_settled())
            {
                return turn;
            }
        }
        if !known.is_constrained && !self.has_opened_cma && self.allows(Arm::LargeCma, known) {
            let local = self.spent(Arm::QuasiNewton) + self.spent(Arm::TrustRegion);
            // A local search gains less from a width than a population does, so it gets more places.
            let opening = (LOCAL_OPENING * known.space.dim() as u64) as f64
                * (known.rounds.width as f64).sqrt();
            let is_early = self.is_smooth && is_small(known) && (local as f64) < opening;
            if is_early && let Some(&arm) = self.local_arms(known).first() {
                return Turn { arm, origin: Origin::Restart };
            }
            self.has_opened_cma = true;
            return Turn { arm: Arm::LargeCma, origin: Origin::Record };
        }
        let open = self.shares(known).into_iter().filter(|&(arm, _)| self.allows(arm, known));
        let loads = open.map(|(arm, share)| (arm, self.load(arm, share, known)));
        let arm = loads.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(Arm::LargeCma, |(arm, _)| arm);
        // A record at which nothing has converged gets another try now and then.
        let is_retry = arm.is_local()
            && !known.is_settled()
            && (self.runs(arm) + 1).is_power_of_two()
            && self.runs(arm) > 2;
        Turn { arm, origin: if is_retry { Origin::Polish } else { Origin::Restart } }
    }

    fn shares(&self, known: &Knowledge) -> Vec<(Arm, f64)> {
        let total = self.spent.iter().sum::<u64>() as f64;
        let model = if is_small(known) {
            (MODEL_FADING * known.space.dim() as f64 / total).min(1.0)
        } else {
            0.0
        };
        if known.is_constrained {
            let sqp = if known.sqp_misses < MOST_MISSES { 2.0 } else { 0.1 };
            return vec![
                (Arm::Sqp, sqp),
                (Arm::Evolution, 2.0),
                (Arm::LargeCma, 0.5),
                (Arm::TrustRegion, 1.5 * model),
            ];
        }
        let local = if known.is_noisy() { 0.1 } else { 1.0 };
        vec![
            (Arm::LargeCma, 4.0),
            (Arm::SmallCma, 1.0),
            (Arm::Evolution, 2.0),
            (Arm::QuasiNewton, 1.5 * local),
            // In a box that fits, one run has seen each whole line.
            (Arm::LineSearch, if known.is_box_too_wide { 2.0 } else { 0.02 }),
            (Arm::TrustRegion, 2.0 * model * local),
        ]
    }

    /// The evaluations of `arm` for its `share`.
    fn load(&self, arm: Arm, share: f64, known: &Knowledge) -> f64 {
        // These give their result only at the end, so half of a run counts in advance.
        let is_slow = arm == Arm::Evolution || known.is_constrained && arm == Arm::LargeCma;
        let advance = if is_slow { self.evolution_budget(known) / 2 } else { 0 };
        let is_favourite = self.favourite.unwrap_or(Arm::LargeCma) == arm;
        (self.spent(arm) + advance + 1) as f64 / if is_favourite { FAVOUR * share } else { share }
    }

    /// Lines up the searches that refine the record of a `turn` that has ended. `gain` is by how much of its size.
    pub(crate) fn note_end(
        &mut self,
        Turn { arm, origin }: Turn,
        gain: Option<f64>,
        is_cut_short: bool,
        known: &Knowledge,
    ) {
        self.is_smooth |= arm.is_local()
            && known.is_settled()
            && origin != Origin::Restart
            && self.runs(Arm::LargeCma) == 0;
        let is_first = arm.is_local() && origin == Origin::Record;
        if gain.is_none() && !is_first {
            return;
        }
        if origin == Origin::Restart || is_first && self.is_smooth || arm == Arm::LargeCma {
            self.favour(arm);
        }
        if is_cut_short && !is_small(known) {
            return;
        }
        self.polishes = if origin == Origin::Polish { self.polishes + 1 } else { 0 };
        if origin == Origin::Polish
            && (self.polishes > MOST_POLISHES || gain.is_some_and(|gain| gain < LEAST_POLISH))
        {
            return;
        }
        let mut arms = self.local_arms(known);
        // Where one local search has stalled, the other goes first.
        if arms.first() == Some(&arm) {
            arms.rotate_left(1);
        }
        arms.truncate(if arm.is_local() { 2 } else { 1 });
        let polishes = arms.into_iter().map(|arm| Turn { arm, origin: Origin::Polish });
        let steps = (arm != Arm::Neighbours)
            .then_some(Turn { arm: Arm::Neighbours, origin: Origin::Record });
        self.waiting.retain(|turn| turn.origin != Origin::Polish && turn.arm != Arm::Neighbours);
        polishes.chain(steps).rev().for_each(|turn| self.put_first(turn));
    }

    fn allows(&self, arm: Arm, known: &Knowledge) -> bool {
        arm.suits(known) && self.without != Some(arm)
    }

    /// The best suited first.
    fn local_arms(&self, known: &Knowledge) -> Vec<Arm> {
        let is_rough =
            known.roughness.as_ref().is_some_and(|roughness| roughness.largest_share() > 1e-10);
        let arms: &[Arm] = if is_small(known) {
            &[Arm::TrustRegion, Arm::QuasiNewton, Arm::Sqp]
        } else if is_rough {
            &[Arm::QuasiNewton, Arm::Sqp, Arm::TrustRegion]
        } else {
            &[Arm::QuasiNewton, Arm::Sqp]
        };
        arms.iter().copied().filter(|&arm| self.allows(arm, known)).collect()
    }

    /// Whether the first descent has had enough for a separable objective.
    pub(crate) fn has_descended(&self, known: &Knowledge, is_under_way: bool) -> bool {
        let (by_gradients, by_model) = (self.spent(Arm::QuasiNewton), self.spent(Arm::TrustRegion));
        let (dim, has_ended) =
            (known.space.dim() as u64, by_gradients + by_model > 0 && !is_under_way);
        by_gradients >= 10 * dim
            || by_model >= 25 * dim
            || has_ended
            || self.local_arms(known).is_empty()
    }

    pub(crate) fn may_pause(arm: Arm, evaluations: u64, known: &Knowledge) -> bool {
        matches!(arm, Arm::LargeCma | Arm::Evolution | Arm::SmallCma)
            && evaluations >= SLICE * known.space.dim() as u64
    }

    /// After so many evaluations a run is ended.
    pub(crate) fn allowance(arm: Arm, known: &Knowledge) -> u64 {
        let (dim, reals) = (known.space.dim() as u64, known.space.reals.len() as u64);
        match arm {
            Arm::QuasiNewton => 250 * dim,
            Arm::TrustRegion if !is_small(known) => 50 * dim,
            Arm::TrustRegion if known.is_constrained => 40 * reals,
            Arm::TrustRegion => 400 * reals,
            Arm::SmallCma => 1000 * dim,
            _ => u64::MAX,
        }
    }

    pub(crate) fn evolution_budget(&self, known: &Knowledge) -> u64 {
        (500 * known.space.dim() as u64) << self.runs(Arm::Evolution).min(20)
    }

    pub(crate) fn runs(&self, arm: Arm) -> u32 {
        self.runs[arm as usize]
    }

    fn spent(&self, arm: Arm) -> u64 {
        self.spent[arm as usize]
    }

    pub(crate) fn favour(&mut self, arm: Arm) {
        self.favourite = Some(arm);
    }

    pub(crate) fn put_first(&mut self, turn: Turn) {
        self.waiting.push_front(turn);
    }

    pub(crate) fn note_beginning(&mut self, arm: Arm) {
        self.runs[arm as usize] += 1;
    }

    pub(crate) fn charge(&mut self, arm: Arm, evaluations: u64) {
        self.spent[arm as usize] += evaluations;
    }
}
