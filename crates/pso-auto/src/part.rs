//! One run of any of the methods.

use pso_core::Halt;
use serde::{Deserialize, Serialize};

use crate::cma::Cma;
use crate::evolution::Evolution;
use crate::gate::{Gate, Status};
use crate::line_search::LineSearch;
use crate::neighbours::Neighbours;
use crate::quasi_newton::QuasiNewton;
use crate::sqp::Sqp;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Part {
    QuasiNewton(QuasiNewton),
    LineSearch(LineSearch),
    Cma(Cma),
    Evolution(Evolution),
    Sqp(Sqp),
    Neighbours(Neighbours),
}

impl Part {
    /// One iteration, under the name that the outcome gives.
    pub(crate) fn step(&mut self, gate: &mut Gate<'_, '_>) -> Result<Status, Halt> {
        gate.run.credit(match self {
            Self::QuasiNewton(_) => "quasi-newton",
            Self::LineSearch(_) => "line-search",
            Self::Cma(_) => "cma-es",
            Self::Evolution(_) => "l-shade",
            Self::Sqp(_) => "sqp",
            Self::Neighbours(_) => "integer-steps",
        });
        match self {
            Self::QuasiNewton(part) => part.step(gate),
            Self::LineSearch(part) => part.step(gate),
            Self::Cma(part) => part.step(gate),
            Self::Evolution(part) => part.step(gate),
            Self::Sqp(part) => part.step(gate),
            Self::Neighbours(part) => part.step(gate),
        }
    }
}
