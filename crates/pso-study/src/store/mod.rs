//! The files of a results folder.

mod archive;
mod atomic;
mod audit;
mod folder;
mod golden;
mod iohprofiler;
mod leaderboard;
mod manifest;
mod tables;

use std::path::Path;

pub use audit::{audit_files, read_audit};
pub use iohprofiler::export_iohprofiler;
pub use leaderboard::{leaderboard_files, read_leaderboard};
use pso_text::unguarded;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

// Only for this workspace's own crates.
#[doc(hidden)]
pub use self::{
    archive::{Archive, StoredPlan, Workload},
    audit::AUDIT_FILES,
    folder::Folder,
    golden::Golden,
    leaderboard::{LEADERBOARD_FILES, check_same_contest},
};
use crate::{Error, Findings, Plan, Record, Results};

const RESTORE: &str = "restore the file or run the experiment again";
const RUNS: &str = "runs.csv";
const CLAIMS: &str = "claims.csv";
const HEADLINES: &str = "headlines.csv";
const MANIFEST: &str = "manifest.json";

/// The names of the [`data_files`]. The manifest is last: it vouches for the others.
#[doc(hidden)]
pub const DATA_FILES: &[&str] = &[RUNS, CLAIMS, HEADLINES, "curves.csv", "timings.csv", MANIFEST];

/// A file's path inside a results folder, with `/` between its parts, and its content.
pub type File = (String, Vec<u8>);

/// The data files of an execution. `crates` holds the name and version of each crate that made them.
pub fn data_files(
    plan: &Plan,
    results: &Results,
    findings: &Findings,
    crates: &[(&str, &str)],
) -> Vec<File> {
    let runs = tables::runs(&results.records);
    let manifest = manifest::write(manifest::of_plan(plan), crates, &checksum(&runs));
    let contents = [
        runs,
        tables::claims(&findings.claims),
        tables::headlines(&findings.headlines),
        tables::curves(&results.curves),
        tables::timings(results),
        manifest,
    ];
    DATA_FILES.iter().map(|&name| name.to_owned()).zip(contents).collect()
}

/// Reads the runs of a results folder, once its manifest's format and checksum are found in order.
pub fn read_runs(folder: &Path) -> Result<Vec<Record>, Error> {
    checked_manifest(folder)?;
    read_rows(&folder.join(RUNS))
}

fn checked_manifest(folder: &Path) -> Result<serde_json::Value, Error> {
    let (manifest, path) = (manifest::read(&folder.join(MANIFEST))?, folder.join(RUNS));
    if manifest["runs_sha256"] != checksum(read_text(&path)?.as_bytes()) {
        return Err(Error::file(
            "read",
            &path,
            "it has changed since its manifest was written",
            RESTORE,
        ));
    }
    Ok(manifest)
}

fn read_rows<Row: DeserializeOwned>(path: &Path) -> Result<Vec<Row>, Error> {
    let text = read_text(path)?;
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let rows = reader.headers().cloned().and_then(|header| {
        reader
            .records()
            .map(|row| {
                row?.iter().map(unguarded).collect::<csv::StringRecord>().deserialize(Some(&header))
            })
            .collect()
    });
    rows.map_err(|cause| Error::file("read", path, cause, RESTORE))
}

/// Undoes what a checkout or an editor on Windows may add: CRLF and a byte-order mark.
fn read_text(path: &Path) -> Result<String, Error> {
    let mend = "it should be a UTF-8 file as a paper's binary writes it";
    let text =
        std::fs::read_to_string(path).map_err(|cause| Error::file("read", path, cause, mend))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
