//! Comparison with pinned results.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::audit::AUDIT_FILES;
use super::bias::BIAS;
use super::folder::File;
use super::manifest::{RUNS, checked_manifest};
use super::study::{CLAIMS, HEADLINES};
use crate::csv_file::read_text;
use crate::description::{MANIFEST, difference, read_manifest};
use crate::error::Error;
use crate::leaderboard::Contest;
use crate::plan::{Plan, of_plan};

/// Pinned results that were made with the same protocol as a plan or a contest.
#[derive(Debug)]
pub struct Golden {
    folder: PathBuf,
}

impl Golden {
    /// The results in `folder`. Another protocol than `plan`'s is an [`Error::Difference`].
    pub fn open(folder: &Path, plan: &Plan) -> Result<Self, Error> {
        Self::with_protocol(folder, &of_plan(plan))
    }

    /// The same for a leaderboard.
    pub fn open_leaderboard(folder: &Path, contest: &Contest) -> Result<Self, Error> {
        Self::with_protocol(folder, &contest.description())
    }

    fn with_protocol(folder: &Path, ours: &Value) -> Result<Self, Error> {
        let path = folder.join(MANIFEST);
        let pinned = read_manifest(folder)?;
        if let Some(difference) = difference(&pinned, ours) {
            return Err(Error::Difference(format!(
                "{}: {difference}; compare runs of the same protocol",
                path.display()
            )));
        }
        Ok(Self { folder: folder.to_owned() })
    }

    /// Names the first cell in which the runs, verdicts or audits among `files` differ.
    pub fn compare(&self, files: &[File]) -> Result<(), Error> {
        for name in [RUNS, CLAIMS, HEADLINES, BIAS].iter().chain(AUDIT_FILES) {
            let path = self.folder.join(name);
            if let Some((_, ours)) = files.iter().find(|file| file.0 == *name)
                && let Some(difference) = csv_difference(read_text(&path)?.as_bytes(), ours)
            {
                return Err(Error::Difference(format!("{}, {difference}", path.display())));
            }
        }
        checked_manifest(&self.folder).map(drop)
    }
}

fn csv_difference(pinned: &[u8], ours: &[u8]) -> Option<String> {
    let rows = |bytes| -> Vec<csv::StringRecord> {
        csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(bytes)
            .into_records()
            .flatten()
            .collect()
    };
    let (pinned, ours) = (rows(pinned), rows(ours));
    let Some(line) = pinned.iter().zip(&ours).position(|(a, b)| a != b) else {
        return (pinned.len() != ours.len())
            .then(|| format!("length: {} lines there and {} here", pinned.len(), ours.len()));
    };
    let column = (0..).find(|&column| pinned[line].get(column) != ours[line].get(column))?;
    let cell = |row: &csv::StringRecord| row.get(column).unwrap_or("").to_owned();
    let row: Vec<&str> = ours[line].iter().take(column.min(5)).collect();
    Some(format!(
        "line {} ({}): {} is `{}` there and `{}` here",
        line + 1,
        row.join(","),
        cell(&ours[0]),
        cell(&pinned[line]),
        cell(&ours[line])
    ))
}
