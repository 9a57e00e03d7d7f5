//! A search that ended badly.

use std::fmt;

use crate::error::Error;
use crate::outcome::Outcome;

/// Why a search failed, and the best point that it had by then. `E` is the objective's own error.
#[derive(Debug)]
#[non_exhaustive]
pub struct Failure<E> {
    /// What went wrong.
    pub cause: Cause<E>,
    /// The best point so far, if any had a finite value.
    pub best: Option<Box<Outcome>>,
}

/// The cause of a [`Failure`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause<E> {
    /// The objective returned `error` at `point`.
    #[non_exhaustive]
    #[allow(missing_docs, reason = "the variant says what they are")]
    Objective { error: E, point: Vec<f64> },
    /// The search refused its input, or found nothing.
    Search(Error),
}

impl<E> From<Error> for Failure<E> {
    fn from(error: Error) -> Self {
        Self { cause: Cause::Search(error), best: None }
    }
}

impl<E: fmt::Display> Failure<E> {
    pub(crate) fn into_error(self) -> Error {
        match self.cause {
            Cause::Search(error) => error,
            Cause::Objective { .. } => Error::Objective { message: self.to_string() },
        }
    }
}

impl<E: fmt::Display> fmt::Display for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 30;
        match &self.cause {
            Cause::Objective { error, point } => {
                let more = if point.len() > SHOWN { ", ..." } else { "" };
                let shown: Vec<String> =
                    point.iter().take(SHOWN).map(|x| format!("{x:?}")).collect();
                write!(f, "the objective failed at [{}{more}]: {error}", shown.join(", "))
            }
            Cause::Search(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> std::error::Error for Failure<E> {}
