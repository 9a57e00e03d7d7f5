//! What the test functions refuse, and why.

/// Bad input. The message quotes the value and names the mend.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum Error {
    #[error("there is no function `{name}`: use one of {}", known.join(", "))]
    #[non_exhaustive]
    UnknownFunction { name: String, known: Vec<&'static str> },

    #[error(
        "this {change} puts coordinate {coordinate} (from 0) of the optimum at {value:?}, outside the box: {mend}"
    )]
    #[non_exhaustive]
    OptimumOutsideBox { change: &'static str, coordinate: usize, value: f64, mend: &'static str },

    #[error(
        "{change} could expose values of {name} below its known minimum: keep nearer to its own box, or use `Relocated`"
    )]
    #[non_exhaustive]
    ExposesLowerValues { name: &'static str, change: &'static str },

    #[error(transparent)]
    Core(#[from] pso_core::Error),
}
