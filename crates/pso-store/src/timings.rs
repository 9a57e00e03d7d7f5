//! The clock times of merged runs. They are kept apart, since all else has the same bytes every time.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use crate::atomic::Staged;
use crate::error::Error;
use crate::name::Name;

pub(crate) const FILE: &str = "timings.csv";

type Timing = (Name, usize, f64);

/// What cannot be read is a time that is not known.
pub(crate) fn read(folder: &Path) -> impl Iterator<Item = Timing> + use<> {
    let file = File::open(folder.join(FILE)).into_iter();
    file.flat_map(|file| BufReader::new(file).lines().map_while(Result::ok)).filter_map(|line| {
        let mut cells = line.split(',');
        Some((
            Name::parse(cells.next()?)?,
            cells.next()?.parse().ok()?,
            cells.next()?.parse().ok()?,
        ))
    })
}

pub(crate) fn write(folder: &Path, mut timings: impl Iterator<Item = Timing>) -> Result<(), Error> {
    let staged = Staged::new(&folder.join(FILE), |file| {
        writeln!(file, "name,run,seconds")?;
        timings.try_for_each(|(name, run, seconds)| writeln!(file, "{name},{run},{seconds}"))
    });
    staged?.commit()
}
