//! Four functions as a user would write them.

#![allow(clippy::disallowed_methods, reason = "a user's closure calls the platform's maths")]

use std::f64::consts::{E, TAU};

pub fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum()
}

pub fn rastrigin(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x - 10.0 * (TAU * x).cos() + 10.0).sum()
}

pub fn ackley(x: &[f64]) -> f64 {
    let dim = x.len() as f64;
    let cosines: f64 = x.iter().map(|x| (TAU * x).cos()).sum();
    20.0 + E - 20.0 * (-0.2 * (sphere(x) / dim).sqrt()).exp() - (cosines / dim).exp()
}

pub fn rosenbrock(x: &[f64]) -> f64 {
    x.windows(2).map(|x| 100.0 * (x[0] * x[0] - x[1]).powi(2) + (x[0] - 1.0).powi(2)).sum()
}
