//! From a study file to a study.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use pso_study::{Experiment, Paper, Settings};
use pso_text::decode;
use serde_json::{Value, json};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::{Item, mended};
use super::{algorithms, entry, functions};
use crate::external::Program;

const MOST_BYTES: u64 = 4 << 20;
const MOST_RUNS: u64 = 10_000;
const USUAL_RUNS: u64 = 30;
const FORMAT_VERSION: u64 = 1;
const KEYS: [&str; 8] = [
    "format-version",
    "name",
    "seed",
    "runs",
    "algorithms",
    "functions",
    "published",
    "published-runs",
];

pub(super) struct Declaration {
    pub(super) paper: Paper,
    pub(super) settings: Settings,
    pub(super) programs: Vec<Arc<Program>>,
}

impl Declaration {
    /// Paths and commands in the file start from its folder.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let read = || {
            let folder = std::path::absolute(path)?.parent().context("it is no file")?.to_owned();
            Self::parse(read_text(path)?, &folder, |name| read_text(&folder.join(name)))
        };
        read().with_context(|| path.display().to_string())
    }

    /// From the text that was stored with the runs.
    pub(super) fn from_source(source: &str) -> Result<Self> {
        let source: Value = serde_json::from_str(source)?;
        let text = |key: &str| source[key].as_str().map(String::from).context("a part is missing");
        Self::parse(text("study")?, Path::new("."), |_| text("published"))
    }

    fn parse(
        text: String,
        folder: &Path,
        read_published: impl Fn(&str) -> Result<String>,
    ) -> Result<Self> {
        let text = mended(text)?;
        let parsed = DeTable::parse(&text)?;
        let root = Spanned::new(parsed.span(), DeValue::Table(parsed.into_inner()));
        let root = Item::root(&text, &root);
        // First, since a later format may have keys that are unknown here.
        for (_, item) in root.entries()?.into_iter().filter(|(key, _)| *key == KEYS[0]) {
            if item.count(1, u64::MAX)? > FORMAT_VERSION {
                return Err(item.error(format!(
                    "this release reads format versions up to {FORMAT_VERSION}: use a later one"
                )));
            }
        }
        let study = root.table(&[&KEYS[..], &entry::SHARED_KEYS].concat())?;
        let required = |key: &str| {
            study.get(key).with_context(|| {
                format!("the key `{key}` is missing: `pso study --help` shows a whole file")
            })
        };

        let (arms, ablations) = algorithms::arms(required("algorithms")?)?;
        let (cases, programs) = functions::cases(required("functions")?, &study, folder)?;
        let mut experiment = Experiment::comparing(arms, cases);
        if let Some(audit) = experiment.audit().cloned() {
            let method = audit.method().to_owned();
            experiment =
                experiment.with_audit(ablations.iter().fold(audit, |audit, (ingredient, arm)| {
                    audit.with_ablation(ingredient, &method, arm)
                }));
        }
        let mut source = json!({ "study": text });
        if let Some(item) = study.get("published") {
            let name = item.text()?;
            let csv = read_published(name).context(name.to_owned())?;
            (experiment, source["published"]) =
                (experiment.with_published(&csv).context(name.to_owned())?, json!(csv));
        } else {
            study.refuse(&["published-runs"], "has no use without published")?;
        }

        let count = |key| study.read(key, |item| item.count(1, MOST_RUNS));
        let runs = count("runs")?.unwrap_or(USUAL_RUNS);
        let seed = study.read("seed", |item| item.count(0, u64::MAX))?;
        let name = study.read("name", Item::text)?.unwrap_or("study");
        let paper = Paper::study(name, runs as usize, experiment)
            .with_published_runs(count("published-runs")?.unwrap_or(runs) as usize)
            .with_source(source.to_string());
        Ok(Self {
            paper,
            settings: seed.into_iter().fold(Settings::default(), Settings::with_seed),
            programs,
        })
    }
}

fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    if let Err(cause) =
        File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
    {
        bail!("cannot read it ({cause}): check the path");
    }
    ensure!(
        bytes.len() as u64 <= MOST_BYTES,
        "it is larger than {} MiB: check the path",
        MOST_BYTES >> 20
    );
    Ok(decode(&bytes)?)
}
