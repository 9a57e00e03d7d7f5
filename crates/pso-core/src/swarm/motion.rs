//! The rules of a move that papers often leave unsaid.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::parameter::Parameter;

/// What happens to a coordinate that leaves the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Walls {
    /// It is put on the bound and keeps its velocity.
    Clip,
    /// It is put on the bound and its velocity becomes zero.
    Stop,
    /// It is put on the bound and its velocity is multiplied by −0.5.
    Rebound,
    /// It flies on, and its particle is not evaluated until it is back.
    Skip,
    /// It is mirrored into the box and its velocity is reversed.
    Reflect,
    /// It comes back in from the opposite side.
    Wrap,
    /// It is drawn anew, uniformly in its range.
    Redraw,
    /// It flies on and is evaluated outside the box, which is then only the range to start in.
    None,
}

impl Walls {
    /// Whether the vector kernel stops a coordinate at the bound.
    pub(super) fn clips(self) -> bool {
        matches!(self, Self::Clip | Self::Stop | Self::Rebound)
    }

    /// Whether a coordinate is brought back after the kernel has let it out.
    #[inline(always)]
    pub(super) fn relocates(self) -> bool {
        matches!(self, Self::Reflect | Self::Wrap | Self::Redraw)
    }
}

/// How many random factors each pull on a particle gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Draws {
    /// One for each coordinate.
    PerCoordinate,
    /// One, shared by all coordinates.
    PerParticle,
}

impl Draws {
    /// `draws`, for an algorithm to list among its parameters.
    pub fn parameter(&mut self) -> Parameter<'_> {
        Parameter::choice(
            "draws",
            self,
            &[("per-coordinate", Self::PerCoordinate), ("per-particle", Self::PerParticle)],
        )
    }
}

/// The velocity limit, the wall rule and the kind of random factors.
///
/// The default is a limit of 0.2 of each range, [`Walls::Stop`] and [`Draws::PerCoordinate`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[must_use]
pub struct Motion {
    pub(super) velocity_limit: Option<f64>,
    pub(super) walls: Walls,
    pub(super) draws: Draws,
}

impl Default for Motion {
    fn default() -> Self {
        Self { velocity_limit: Some(0.2), walls: Walls::Stop, draws: Draws::PerCoordinate }
    }
}

impl Motion {
    /// Limits each velocity to this share of its coordinate's range. Velocities start uniform
    /// within the limit.
    pub fn with_velocity_limit(mut self, share: f64) -> Result<Self, Error> {
        self.velocity_limit = Some(share);
        self.parameters().iter().try_for_each(Parameter::check)?;
        Ok(self)
    }

    /// Lifts the limit. Velocities start uniform within half of the range, either way.
    pub fn without_velocity_limit(self) -> Self {
        Self { velocity_limit: None, ..self }
    }

    /// Sets the wall rule.
    pub fn with_walls(self, walls: Walls) -> Self {
        Self { walls, ..self }
    }

    /// Sets the kind of random factors.
    pub fn with_draws(self, draws: Draws) -> Self {
        Self { draws, ..self }
    }

    /// `velocity-limit`, `walls` and `draws`, for an algorithm to list among its own.
    pub fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let show = |limit: &Option<f64>| limit.map_or("none".to_owned(), |share| share.to_string());
        let parse = |text: &str| match text.parse::<f64>() {
            Ok(share) => (share > 0.0 && share.is_finite()).then_some(Some(share)),
            Err(_) => text.eq_ignore_ascii_case("none").then_some(None),
        };
        let expected = "a share of the range above 0, such as 0.2, or none".to_owned();
        vec![
            Parameter::new("velocity-limit", &mut self.velocity_limit, expected, show, parse),
            Parameter::choice(
                "walls",
                &mut self.walls,
                &[
                    ("clip", Walls::Clip),
                    ("stop", Walls::Stop),
                    ("rebound", Walls::Rebound),
                    ("skip", Walls::Skip),
                    ("reflect", Walls::Reflect),
                    ("wrap", Walls::Wrap),
                    ("redraw", Walls::Redraw),
                    ("none", Walls::None),
                ],
            ),
            self.draws.parameter(),
        ]
    }
}
