//! An example of each option. `cargo run --example NAME` runs one.
//!
//! # One call: `minimize`
//!
//! ```
#![doc = include_str!("../examples/minimize.rs")]
//! ```
//!
//! # An objective that can fail: `fallible`
//!
//! ```
#![doc = include_str!("../examples/fallible.rs")]
//! ```
//!
//! # Constraints and integers: `constrained`
//!
//! ```
#![doc = include_str!("../examples/constrained.rs")]
//! ```
//!
//! # Start points, schedules, walls, stop rules and an observer: `tuned`
//!
//! ```
#![doc = include_str!("../examples/tuned.rs")]
//! ```
//!
//! # Parallel evaluation: `parallel`
//!
//! ```
#![doc = include_str!("../examples/parallel.rs")]
//! ```
//!
//! # Ask and tell: `ask_tell`
//!
//! ```
#![doc = include_str!("../examples/ask_tell.rs")]
//! ```
//!
//! # Checkpoints: `checkpoint`
//!
//! ```
#![doc = include_str!("../examples/checkpoint.rs")]
//! ```
