//! A command as a function of a study.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use pso_core::{Benchmark, Bounds, Context};

use super::document::Item;
use super::entry::Entry;
use crate::external::{Program, Protocol};
use crate::ranges;

pub(super) const KEYS: [&str; 4] = ["minimum", "integers", "per-point", "timeout"];

pub(super) struct Simulator {
    name: String,
    bounds: Bounds,
    minimum: f64,
    pub(super) description: String,
    pub(super) program: Arc<Program>,
}

impl Simulator {
    pub(super) fn new(entry: &Entry<'_>, dim: usize, folder: &Path) -> Result<Self> {
        let Entry { item, own, .. } = entry;
        let missing = |key| item.error(format!("a command needs the key `{key}` too"));
        let ranges = entry.ranges()?.ok_or_else(|| missing("bounds"))?;
        let coordinates = |item: Item<'_>| {
            item.list()?
                .into_iter()
                .map(|d| Ok(d.count(0, dim as u64 - 1)? as usize))
                .collect::<Result<Vec<_>>>()
        };
        let integers = own.read("integers", coordinates)?.unwrap_or_default();
        let bounds = ranges::bounds(&ranges, Some(dim))
            .and_then(|bounds| Ok(bounds.with_integers(integers)?))
            .map_err(|error| item.error(error))?;
        let command = own.read("command", Item::text)?.unwrap_or_default().to_owned();
        let protocol = Protocol {
            command: command.clone(),
            folder: Some(folder.to_owned()),
            per_point: own.read("per-point", Item::switch)?.unwrap_or(false),
            timeout: own
                .read("timeout", Item::positive)?
                .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
            integers: bounds.integers().to_vec(),
            ..Protocol::default()
        };
        Ok(Self {
            name: own.read("name", Item::text)?.ok_or_else(|| missing("name"))?.to_owned(),
            bounds,
            minimum: own.read("minimum", Item::number)?.unwrap_or(f64::NEG_INFINITY),
            description: format!("command: {command}"),
            program: Arc::new(Program::new(protocol)),
        })
    }
}

impl Benchmark for Simulator {
    fn name(&self) -> &str {
        &self.name
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn minimum(&self) -> f64 {
        self.minimum
    }

    fn evaluate(&self, point: &[f64], context: &mut Context) -> f64 {
        match self.program.evaluate(point).map(|evaluation| evaluation.value()) {
            Ok(value) if value < self.minimum - 1e-9 * self.minimum.abs().max(1.0) => {
                context.fail(format!("its value {value:?} is below the declared minimum {:?}: mend that, or leave it out", self.minimum))
            }
            Ok(value) => value,
            Err(fault) => context.fail(fault),
        }
    }
}
