//! Rules for the pulls c1 and c2.

use std::fmt;
use std::str::FromStr;

use pso_core::{Error, Parameter};

const FORMS: &str = "a finite number, or linear:START:END with two such";

/// How c1 or c2 changes over the iterations t = 1, ..., T. As text: `1.49618` or `linear:2.5:0.5`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Acceleration {
    start: f64,
    end: f64,
}

impl Acceleration {
    /// The same pull throughout.
    pub fn constant(pull: f64) -> Result<Self, Error> {
        Self::linear(pull, pull)
    }

    /// c = start − (start − end) t / T (Ratnaweera, Halgamuge and Watson, 2004).
    pub fn linear(start: f64, end: f64) -> Result<Self, Error> {
        match [start, end].into_iter().find(|pull| !pull.is_finite()) {
            Some(pull) => Err(Error::invalid_value("an acceleration", pull, "a finite number")),
            None => Ok(Self { start, end }),
        }
    }

    pub(crate) const fn fixed(pull: f64) -> Self {
        Self { start: pull, end: pull }
    }

    pub(crate) fn is_constant(self) -> bool {
        self.start == self.end
    }

    /// `progress` is t / T.
    pub(crate) fn at(self, progress: f64) -> f64 {
        self.start - (self.start - self.end) * progress
    }

    pub(crate) fn parameter(&mut self, key: &'static str) -> Parameter<'_> {
        Parameter::parsed(key, self, FORMS)
    }
}

impl fmt::Display for Acceleration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_constant() {
            write!(f, "{}", self.start)
        } else {
            write!(f, "linear:{}:{}", self.start, self.end)
        }
    }
}

impl FromStr for Acceleration {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let invalid = || Error::invalid_value("an acceleration", text, FORMS);
        let number = |part: &str| part.parse().map_err(|_| invalid());
        match text.to_ascii_lowercase().split(':').collect::<Vec<_>>()[..] {
            ["linear", start, end] => Self::linear(number(start)?, number(end)?),
            [pull] => Self::constant(number(pull)?),
            _ => Err(invalid()),
        }
    }
}
