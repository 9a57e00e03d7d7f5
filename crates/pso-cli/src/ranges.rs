//! A box from the ranges that a user gives.

use anyhow::{Context, Result, bail};
use pso_core::Bounds;

use crate::point::number;

/// `L:U,L:U,...`
pub(crate) fn parse(text: &str) -> Result<Vec<[f64; 2]>> {
    let range = |part: &str| {
        let (lower, upper) = part.split_once(':').with_context(|| {
            format!("`{part}` is no range: write LOWER:UPPER, such as -5:5, with decimal points")
        })?;
        Ok([number(lower.trim())?, number(upper.trim())?])
    };
    text.trim().trim_end_matches(',').split(',').map(range).collect()
}

/// One range stands for all `dim` coordinates.
pub(crate) fn bounds(ranges: &[[f64; 2]], dim: Option<usize>) -> Result<Bounds> {
    match (ranges, dim) {
        (&[[lower, upper]], Some(dim)) => Ok(Bounds::cube(lower, upper, dim)?),
        (_, Some(dim)) if dim != ranges.len() => bail!(
            "there are {} ranges for {dim} coordinates: give one for each, or one for all",
            ranges.len()
        ),
        _ => {
            let (lower, upper): (Vec<_>, Vec<_>) =
                ranges.iter().map(|&[lower, upper]| (lower, upper)).unzip();
            Ok(Bounds::new(lower, upper)?)
        }
    }
}
