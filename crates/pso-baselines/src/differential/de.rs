//! Rönkkönen, Kukkonen and Price, "Real-parameter optimization with differential evolution", CEC 2005.

use pso_core::{Algorithm, Error, Feature, Halt, Parameter, Run};

use super::{cross, three_others};
use crate::population::Population;

/// `de`: rand/1/bin, generational, with reflection at the walls.
///
/// Parameters: `population` (30), `f` (0.9) and `cr` (0.9).
#[derive(Clone, Debug)]
pub struct De {
    population: usize,
    f: f64,
    cr: f64,
}

impl Default for De {
    fn default() -> Self {
        Self { population: 30, f: 0.9, cr: 0.9 }
    }
}

impl Algorithm for De {
    type State = [Population; 2];

    fn name(&self) -> &str {
        "de"
    }

    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt> {
        let members = Population::scatter(run, self.population)?;
        Ok([members.clone(), members])
    }

    fn iterate(&self, [members, trials]: &mut Self::State, run: &mut Run<'_>) -> Result<(), Halt> {
        let bounds = run.bounds();
        for i in 0..members.size() {
            let [a, b, c] =
                three_others(run.random(), members.size(), i).map(|other| &members[other]);
            cross(run.random(), self.cr, &members[i], &mut trials[i], |d| {
                a[d] + self.f * (b[d] - c[d])
            });
            if bounds.is_confining() {
                for (x, (&lower, &upper)) in
                    trials[i].iter_mut().zip(bounds.lower().iter().zip(bounds.upper()))
                {
                    *x = reflect(reflect(*x, lower, upper), lower, upper);
                }
            }
        }
        trials.evaluate_all(0..members.size(), run)?;
        (0..members.size()).for_each(|i| _ = members.select(i, trials));
        Ok(())
    }

    fn supports(&self, feature: Feature) -> bool {
        matches!(feature, Feature::Constraints | Feature::Batches)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::count("population", &mut self.population, 4..),
            Parameter::number("f", &mut self.f, 0.0..=2.0),
            Parameter::number("cr", &mut self.cr, 0.0..=1.0),
        ]
    }
}

/// With F at most 2, two reflections always reach the box.
fn reflect(x: f64, lower: f64, upper: f64) -> f64 {
    if x < lower {
        2.0 * lower - x
    } else if x > upper {
        2.0 * upper - x
    } else {
        x
    }
}

impl De {
    /// Sets the size of the population, at least 4.
    pub fn with_population(self, population: usize) -> Result<Self, Error> {
        Self { population, ..self }.checked()
    }

    /// Sets the scale F, from 0 to 2, and the crossover rate CR.
    pub fn with_rates(self, f: f64, cr: f64) -> Result<Self, Error> {
        Self { f, cr, ..self }.checked()
    }
}
