//! What is measured of one run, and of a sample of runs.

use serde::Deserialize;

use crate::Record;
use crate::stats::{mean, quantile, sorted, standard_deviation};

/// One number per run, of which less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The best value found.
    BestValue,
    /// The best value less the function's minimum.
    Error,
    /// [`Record::mean_log_error`]: how fast the error falls.
    MeanLogError,
    /// The evaluations that the run made.
    Evaluations,
}

impl Measure {
    pub(crate) fn of(self, record: &Record) -> f64 {
        match self {
            Self::BestValue => record.best_value,
            Self::Error => record.error,
            Self::MeanLogError => record.mean_log_error,
            Self::Evaluations => record.evaluations as f64,
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::BestValue => "the final value",
            Self::Error => "the final error",
            Self::MeanLogError => "the area under the curve of log error (floored at 1e-8)",
            Self::Evaluations => "the evaluations used",
        }
    }
}

/// One number per sample of runs: what a cell of a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Statistic {
    /// The least best value.
    Min,
    /// The greatest best value.
    Max,
    /// The mean best value.
    Mean,
    /// The sample standard deviation of the best values.
    Sd,
    /// The median error.
    MedianError,
    /// The mean number of evaluations.
    MeanEvaluations,
}

/// How two values of a statistic are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    /// A value of the function: its error is the distance from the minimum.
    Value,
    /// Already an error or a spread.
    Error,
    Count,
}

type Aggregate = fn(&[f64]) -> f64;

impl Statistic {
    /// Its name in the files.
    pub fn name(self) -> &'static str {
        self.definition().0
    }

    pub(crate) fn scale(self) -> Scale {
        self.definition().1
    }

    /// What it takes from each run.
    pub(crate) fn inputs(self, records: &[&Record]) -> Vec<f64> {
        records.iter().map(|record| self.definition().2.of(record)).collect()
    }

    pub(crate) fn aggregate(self, inputs: &[f64]) -> f64 {
        self.definition().3(inputs)
    }

    fn definition(self) -> (&'static str, Scale, Measure, Aggregate) {
        match self {
            Self::Min => ("min", Scale::Value, Measure::BestValue, |all| {
                all.iter().copied().fold(f64::INFINITY, f64::min)
            }),
            Self::Max => ("max", Scale::Value, Measure::BestValue, |all| {
                all.iter().copied().fold(f64::NEG_INFINITY, f64::max)
            }),
            Self::Mean => ("mean", Scale::Value, Measure::BestValue, mean),
            Self::Sd => ("sd", Scale::Error, Measure::BestValue, standard_deviation),
            Self::MedianError => {
                ("median-error", Scale::Error, Measure::Error, |all| quantile(&sorted(all), 0.5))
            }
            Self::MeanEvaluations => ("mean-evaluations", Scale::Count, Measure::Evaluations, mean),
        }
    }
}
