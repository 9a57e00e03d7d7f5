//! The plan that a folder's runs belong to.

use std::path::Path;

use serde_json::Value;

use super::{FOLDER, PLAN};
use crate::store::manifest;
use crate::{Error, Settings};

/// What a results folder says of the plan of its stored runs.
#[derive(Clone, Debug)]
pub struct StoredPlan(pub(crate) Value);

impl StoredPlan {
    /// Reads it from the results folder `out`.
    pub fn read(out: &Path) -> Result<Self, Error> {
        let path = out.join(FOLDER).join(PLAN);
        if !path.exists() {
            return Err(Error::file(
                "read",
                &path,
                "there is no such file",
                "name the --out folder of a study or a paper",
            ));
        }
        manifest::read(&path).map(Self)
    }

    /// The [name](crate::Paper::name) of its paper or study.
    pub fn name(&self) -> &str {
        self.0["paper"].as_str().unwrap_or_default()
    }

    /// The [source](crate::Paper::source) of its study.
    pub fn source(&self) -> Option<&str> {
        self.0["source"].as_str()
    }

    /// Whether its runs are few and short.
    pub fn is_quick(&self) -> bool {
        self.0["quick"] == true
    }

    /// The name and the version of each crate that made the runs.
    pub fn crates(&self) -> Vec<(&str, &str)> {
        self.texts("crates").collect()
    }

    /// The settings that give this plan.
    pub fn settings(&self) -> Settings {
        Settings {
            seed: self.0["seed"].as_u64().unwrap_or_default(),
            runs: self.0["runs"].as_u64().map(|runs| runs as usize),
            quick: self.is_quick(),
            full: self.0["full"] == true,
            cap: None,
            readings: self
                .texts("readings")
                .map(|(key, value)| (key.to_owned(), value.to_owned()))
                .collect(),
        }
    }

    fn texts(&self, key: &str) -> impl Iterator<Item = (&str, &str)> {
        self.0[key]
            .as_object()
            .into_iter()
            .flatten()
            .filter_map(|(key, value)| Some((key.as_str(), value.as_str()?)))
    }
}
