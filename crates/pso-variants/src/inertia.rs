//! Rules for the inertia weight w.

use std::fmt;
use std::str::FromStr;

use pso_core::{Error, Parameter};

const FORMS: &str = "a finite number, linear:START:END or exponential:START:END";

/// How the inertia weight changes over the iterations t = 1, ..., T.
///
/// As text: `0.7298`, `linear:0.9:0.4` or `exponential:0.9:0.4`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inertia(pub(crate) Rule);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Constant(f64),
    Linear(f64, f64),
    Exponential(f64, f64),
}

impl Inertia {
    /// The same weight throughout.
    pub fn constant(weight: f64) -> Result<Self, Error> {
        Self(Rule::Constant(weight)).to_string().parse()
    }

    /// w = start − (start − end) t / T
    pub fn linear(start: f64, end: f64) -> Result<Self, Error> {
        Self(Rule::Linear(start, end)).to_string().parse()
    }

    /// w = end + (start − end) exp(−0.6 (t − 1)): Guo and Zhang's eq. 3, counting finished iterations.
    pub fn exponential(start: f64, end: f64) -> Result<Self, Error> {
        Self(Rule::Exponential(start, end)).to_string().parse()
    }

    pub(crate) fn weight(self, iteration: u64, last: u64) -> f64 {
        let t = iteration as f64;
        match self.0 {
            Rule::Constant(weight) => weight,
            Rule::Linear(start, end) => start - (start - end) * t / last as f64,
            Rule::Exponential(start, end) => end + (start - end) * libm::exp(-0.6 * (t - 1.0)),
        }
    }

    pub(crate) fn parameter(&mut self) -> Parameter<'_> {
        Parameter::parsed("w", self, FORMS)
    }
}

impl fmt::Display for Inertia {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Rule::Constant(weight) => write!(f, "{weight}"),
            Rule::Linear(start, end) => write!(f, "linear:{start}:{end}"),
            Rule::Exponential(start, end) => write!(f, "exponential:{start}:{end}"),
        }
    }
}

impl FromStr for Inertia {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let invalid = || Error::invalid_value("w", text, FORMS);
        let number =
            |part: &str| part.parse().ok().filter(|x: &f64| x.is_finite()).ok_or_else(invalid);
        let rule = match text.to_ascii_lowercase().split(':').collect::<Vec<_>>()[..] {
            ["linear", start, end] => Rule::Linear(number(start)?, number(end)?),
            ["exponential", start, end] => Rule::Exponential(number(start)?, number(end)?),
            [weight] => Rule::Constant(number(weight)?),
            _ => return Err(invalid()),
        };
        Ok(Self(rule))
    }
}
