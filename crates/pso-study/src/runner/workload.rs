//! What every kind of study tells the runner.

use std::path::Path;

use serde_json::Value;

use super::archive::Archive;
use super::series::Listed;
use super::wanted::Wanted;
use crate::error::Error;

/// A study as the runs that it wants.
pub trait Workload: Sync {
    /// Its manifest, as far as that is known before any run.
    fn description(&self) -> Value;

    /// The runs that it wants whatever they give.
    fn first_round(&self, archive: &Archive) -> Result<Vec<Listed<'_>>, Error>;

    /// Whether it wants more runs, depending on what the first round gives.
    fn has_second_round(&self) -> bool {
        false
    }

    /// Those runs. `archive` holds the whole first round.
    fn second_round(&self, _archive: &Archive) -> Result<Vec<Listed<'_>>, Error> {
        Ok(Vec::new())
    }

    /// Whether nothing is lost if it replaces results that have this manifest and no stored runs.
    /// `ours` is its description, with the crates.
    fn can_succeed(&self, manifest: &Value, ours: &Value) -> bool;

    /// Stores what the files of such results still hold of their runs.
    fn inherit(&self, _out: &Path, _archive: &mut Archive) -> Result<(), Error> {
        Ok(())
    }

    /// Its runs, as far as they can be known from what is stored.
    fn wanted(&self, archive: &mut Archive) -> Result<Wanted<'_>, Error> {
        let mut wanted = Wanted {
            series: archive.name_all(self.first_round(archive)?)?,
            is_whole: !self.has_second_round(),
        };
        if !wanted.is_whole && archive.require(&wanted).is_ok() {
            wanted.series.extend(archive.name_all(self.second_round(archive)?)?);
            wanted.is_whole = true;
        }
        Ok(wanted)
    }
}
