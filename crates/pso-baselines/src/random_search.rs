//! The yardstick that any optimiser should beat.

use pso_core::{Algorithm, Feature, Halt, Run};

/// `random-search`: one uniform point of the box per iteration. No parameters.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RandomSearch {}

impl Algorithm for RandomSearch {
    type State = Vec<f64>;

    fn name(&self) -> &str {
        "random-search"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Vec<f64>, Halt> {
        run.start_points()?;
        let mut point = vec![0.0; run.bounds().dim()];
        run.random().fill(&mut point);
        run.bounds().start().scale_from_unit(&mut point);
        run.evaluate(&point)?;
        Ok(point)
    }

    fn iterate(&self, point: &mut Vec<f64>, run: &mut Run<'_>) -> Result<(), Halt> {
        run.random().fill(point);
        run.bounds().scale_from_unit(point);
        run.evaluate(point).map(drop)
    }

    fn supports(&self, feature: Feature) -> bool {
        feature == Feature::Constraints
    }
}
