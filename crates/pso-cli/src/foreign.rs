//! An optimiser with a loop of its own in another language, as an algorithm.
//!
//! It stays on its own thread and sends its points here, so the run is counted, stopped and traced like any other.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use pso_core::{Algorithm, Error, Feature, Halt, Run};

/// The way to the optimisers.
pub type Door = Arc<dyn Doorway>;

pub trait Doorway: Send + Sync {
    /// Has the optimiser make a run.
    fn send(&self, visit: Visit);

    /// A run has had points outside the box. It is told before the run is stored.
    fn note_outside(&self, algorithm: &str, seed: u32, outside: u64) -> Result<(), String>;
}

/// One run, for the optimiser's side.
pub struct Visit {
    pub algorithm: String,
    pub bounds: Vec<(f64, f64)>,
    pub max_evaluations: u64,
    /// From 1 to 2³⁰, which every library takes.
    pub seed: u32,
    /// Points one after another, or `None` when it has returned. To hang up spoils the run.
    pub points: Sender<Option<Vec<f64>>>,
    /// Fewer than the points once the run is over.
    pub values: Receiver<Vec<f64>>,
}

#[derive(Clone)]
pub struct Foreign {
    pub name: String,
    /// Stored runs are reported without one.
    pub door: Option<Door>,
}

fn failed(message: &str) -> Halt {
    Error::invalid_value("the optimiser", "one in Python", message).into()
}

impl Algorithm for Foreign {
    type State = ();

    fn name(&self) -> &str {
        &self.name
    }

    fn start(&self, run: &mut Run<'_>) -> Result<(), Halt> {
        let door = self.door.as_ref().ok_or_else(|| failed("pso_lab.study to make its runs"))?;
        let max_evaluations =
            run.budget().max_evaluations().ok_or_else(|| failed("a budget of evaluations"))?;
        let (bounds, seed) = (run.bounds(), 1 + run.random().index(1 << 30) as u32);
        let ranges =
            bounds.start().lower().iter().copied().zip(bounds.start().upper().iter().copied());
        let ((points, asked), (told, values)) = (channel(), channel());
        door.send(Visit {
            algorithm: self.name.clone(),
            bounds: ranges.collect(),
            max_evaluations,
            seed,
            points,
            values,
        });

        let (mut outside, mut end) = (0, Ok(()));
        while end.is_ok() {
            let Some(points) = asked.recv().map_err(|_| failed("one that ends its run"))? else {
                break;
            };
            let mut values = Vec::new();
            end = points.chunks(bounds.dim()).try_for_each(|point| {
                let is_inside = bounds.contains(point);
                values.push(
                    if is_inside { run.evaluate(point) } else { run.evaluate_aside(point) }?
                        .value(),
                );
                outside += u64::from(!is_inside);
                Ok(())
            });
            _ = told.send(values);
        }
        if outside > 0 {
            door.note_outside(&self.name, seed, outside).map_err(|cause| {
                Error::invalid_value("the results folder", cause, "one that can be written to")
            })?;
        }
        end.and(Err(run.finish()))
    }

    fn iterate(&self, (): &mut (), run: &mut Run<'_>) -> Result<(), Halt> {
        Err(run.finish())
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Foreign
    }
}
