//! The engine under every algorithm of this workspace.
//!
//! A [`Search`] runs an [`Algorithm`] on a closure or a [`Benchmark`], inside [`Bounds`] and within
//! a [`Budget`], and returns an [`Outcome`]. The same seed gives the same bits on every instruction
//! set. Ready-made algorithms are in `pso-variants`; [`Algorithm`] shows how to write another.

mod algorithm;
mod benchmark;
mod bounds;
mod budget;
mod context;
mod cost;
mod error;
mod observer;
mod outcome;
mod parameter;
mod random;
mod rows;
mod run;
mod search;
mod seed;
pub mod simd;
mod swarm;
mod xoshiro;

pub use algorithm::{Algorithm, AnyAlgorithm};
pub use benchmark::Benchmark;
pub use bounds::Bounds;
pub use budget::Budget;
pub use context::Context;
pub use cost::Cost;
pub use error::Error;
pub use observer::{Observer, Progress};
pub use outcome::{Outcome, StopReason};
pub use parameter::Parameter;
pub use random::Random;
pub use rows::Rows;
pub use run::{Halt, Run};
pub use search::Search;
pub use seed::derive_seed;
pub use swarm::{Draws, Motion, Pull, Swarm, Walls};

/// This crate's version, for citing.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
