//! Standard PSO 2007 and 2011 (Clerc and others), as their C programs have them.

use std::f64::consts::LN_2;

use pso_core::{Algorithm, Error, Feature, Halt, Motion, Parameter, Pull, Run, Swarm, Walls};
use serde::{Deserialize, Serialize};

use crate::norm::norm;
use crate::topology::{Informants, Topology};
use crate::update::Update;

const W: f64 = 0.5 / LN_2;
const C: f64 = 0.5 + LN_2;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    swarm: Swarm,
    informants: Informants,
    order: Vec<usize>,
    to_centre: Vec<f64>,
    direction: Vec<f64>,
    /// Each range over the widest, or empty where the ball is round.
    scales: Vec<f64>,
}

/// Velocities start at `reach` times the way to a second uniform point.
fn start(run: &mut Run<'_>, particles: usize, walls: Walls, reach: f64) -> Result<State, Halt> {
    let (bounds, informants) =
        (run.bounds(), Informants::new(Topology::AdaptiveRandom, particles)?);
    let mut swarm = Swarm::scatter(
        run,
        particles,
        Motion::default().without_velocity_limit().with_walls(walls),
    )?;
    for i in 0..particles {
        // The swarm drew v within half a range either way, so the box's centre plus v is that point.
        for (d, width) in bounds.widths().enumerate() {
            swarm.velocity_mut(i)[d] = reach
                * (bounds.lower()[d] + 0.5 * width + swarm.velocity(i)[d] - swarm.position(i)[d]);
        }
    }
    Ok(State {
        swarm,
        informants,
        order: vec![0; particles],
        to_centre: vec![0.0; bounds.dim()],
        direction: vec![0.0; bounds.dim()],
        scales: Vec::new(),
    })
}

/// `spso-2007`: adaptive random links, a fresh order in each iteration, and no velocity limit.
///
/// Parameters: `particles` (`auto`: ⌊10 + 2√D⌋) and `update`.
#[derive(Clone, Debug, Default)]
pub struct Spso2007 {
    particles: Option<usize>,
    update: Update,
}

impl Algorithm for Spso2007 {
    type State = State;

    fn name(&self) -> &str {
        "spso-2007"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        start(
            run,
            self.particles.unwrap_or(10 + (4 * run.bounds().dim()).isqrt()),
            Walls::Stop,
            0.5,
        )
    }

    fn iterate(
        &self,
        State { swarm, informants, order, .. }: &mut State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        informants.advance(swarm, run.random());
        order.iter_mut().enumerate().for_each(|(k, place)| *place = k);
        (1..order.len()).rev().for_each(|k| order.swap(k, run.random().index(k + 1)));
        self.update.sweep(swarm, order.iter().copied(), run, |swarm, i, run| {
            match informants.best(i, swarm) {
                local if local == i => swarm.fly(i, W, [Pull::own_best(C)], run),
                local => swarm.fly(i, W, [Pull::own_best(C), Pull::best_of(C, local)], run),
            }
        })
    }

    fn supports(&self, feature: Feature) -> bool {
        self.update.supports(feature)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::count_or_auto("particles", &mut self.particles, 1), self.update.parameter()]
    }
}

impl Spso2007 {
    /// Sets the size of the swarm.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles: Some(particles), ..self }.checked()
    }

    /// Sets when particles are evaluated. Default: each after its move.
    #[must_use]
    pub fn with_update(self, update: Update) -> Self {
        Self { update, ..self }
    }
}

/// `spso-2011`: adaptive random links, and a step into a ball, which no rotation of the problem changes.
///
/// Parameters: `particles` (40), `update` and `scaled` (ours; off by default).
#[derive(Clone, Debug)]
pub struct Spso2011 {
    particles: usize,
    update: Update,
    scaled: bool,
}

impl Default for Spso2011 {
    fn default() -> Self {
        Self { particles: 40, update: Update::Particle, scaled: false }
    }
}

impl Algorithm for Spso2011 {
    type State = State;

    fn name(&self) -> &str {
        "spso-2011"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<State, Halt> {
        let mut state = start(run, self.particles, Walls::Rebound, 1.0)?;
        let widest = run.bounds().widths().fold(0.0, f64::max);
        if self.scaled && run.bounds().widths().any(|width| width != widest) {
            state
                .scales
                .extend(run.bounds().widths().map(|width| (width / widest).max(f64::MIN_POSITIVE)));
        }
        Ok(state)
    }

    fn iterate(
        &self,
        State { swarm, informants, to_centre, direction, scales, .. }: &mut State,
        run: &mut Run<'_>,
    ) -> Result<(), Halt> {
        informants.advance(swarm, run.random());
        self.update.sweep(swarm, 0..self.particles, run, |swarm, i, run| {
            // G − x
            let local = informants.best(i, swarm);
            for (step, ((x, p), l)) in to_centre
                .iter_mut()
                .zip(swarm.position(i).iter().zip(swarm.best(i)).zip(swarm.best(local)))
            {
                *step = if local == i { C / 2.0 * (p - x) } else { C / 3.0 * ((p - x) + (l - x)) };
            }
            // x' is uniform in its distance from G, not in the ball's volume.
            run.random().fill_normal(direction);
            let length = norm(direction.iter().copied()).max(f64::MIN_POSITIVE);
            let reach = if scales.is_empty() {
                norm(to_centre.iter().copied())
            } else {
                direction.iter_mut().zip(&*scales).for_each(|(z, scale)| *z *= scale);
                norm(to_centre.iter().zip(&*scales).map(|(step, scale)| step / scale))
            };
            let radius = run.random().uniform() * reach / length;
            for (v, (step, z)) in
                swarm.velocity_mut(i).iter_mut().zip(to_centre.iter().zip(&*direction))
            {
                *v = W * *v + step + radius * z;
            }
            swarm.fly(i, 1.0, [], run);
        })
    }

    fn supports(&self, feature: Feature) -> bool {
        self.update.supports(feature)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("particles", &mut self.particles, 1..),
            self.update.parameter(),
            Parameter::switch("scaled", &mut self.scaled),
        ]
    }
}

impl Spso2011 {
    /// Sets the size of the swarm.
    pub fn with_particles(self, particles: usize) -> Result<Self, Error> {
        Self { particles, ..self }.checked()
    }

    /// Sets when particles are evaluated. Default: each after its move.
    #[must_use]
    pub fn with_update(self, update: Update) -> Self {
        Self { update, ..self }
    }

    /// Stretches the ball as the box is stretched, so that the units of the coordinates do not matter.
    /// In a cube that changes no bit.
    #[must_use]
    pub fn scaled(self) -> Self {
        Self { scaled: true, ..self }
    }
}
