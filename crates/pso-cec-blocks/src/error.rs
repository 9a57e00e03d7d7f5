//! What a suite refuses, and why.

/// Bad input. The message quotes the value and names the mend.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("CEC {year} has no function {number}: use 1 to {last}")]
    #[non_exhaustive]
    Function { year: u16, number: usize, last: usize },

    #[error("CEC {year} is not defined for dimension {dim}: use one of {known:?}")]
    #[non_exhaustive]
    Dimension { year: u16, dim: usize, known: &'static [usize] },

    #[error(transparent)]
    Core(#[from] pso_core::Error),
}
