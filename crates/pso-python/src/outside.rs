//! `points-outside.csv`: a row for each run in which an optimiser in Python left the box. It has no heading, so that
//! several processes can add to it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use pso_text::{guarded, unguarded};
use pyo3::prelude::*;

const FILE: &str = "points-outside.csv";
const FORMAT_VERSION: u64 = 1;

/// The format's version, the optimiser, the run's seed, and its points outside.
type Row = (u64, String, u32, u64);

pub(crate) fn add(out: &Path, algorithm: &str, seed: u32, outside: u64) -> anyhow::Result<()> {
    let mut row = csv::Writer::from_writer(Vec::new());
    row.serialize((FORMAT_VERSION, guarded(algorithm), seed, outside))?;
    Ok(File::options()
        .create(true)
        .append(true)
        .open(out.join(FILE))?
        .write_all(&row.into_inner()?)?)
}

pub(crate) fn forget(out: &Path) {
    _ = std::fs::remove_file(out.join(FILE));
}

/// For each optimiser. A run that was made twice counts once.
#[pyfunction]
pub(crate) fn points_outside(out: PathBuf) -> BTreeMap<String, u64> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_path(out.join(FILE));
    let rows = reader.into_iter().flat_map(csv::Reader::into_deserialize::<Row>).flatten();
    let runs: BTreeMap<_, _> =
        rows.map(|(_, algorithm, seed, outside)| ((algorithm, seed), outside)).collect();
    runs.into_iter().fold(BTreeMap::new(), |mut sums, ((algorithm, _), outside)| {
        *sums.entry(unguarded(&algorithm).to_owned()).or_default() += outside;
        sums
    })
}
