//! A search that is stopped, stored and resumed ends with the same bits as an unbroken one.

use std::time::Duration;

use pso_core::{Bounds, Budget, Checkpoint, Search};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (algorithm, bounds) = (pso_variants::recommended(), Bounds::cube(-5.0, 5.0, 3)?);
    let (budget, bowl) = (Budget::iterations(20), |x: &[f64]| x.iter().map(|x| x * x).sum());

    // For a file, write under another name and then rename, so that a crash leaves the old one whole.
    let mut stored = String::new();
    Search::new(budget)
        .with_checkpoints(Duration::from_secs(60), |checkpoint| {
            stored = serde_json::to_string(checkpoint)?;
            Ok(())
        })
        .stop_when(|progress| progress.iteration() == 10)
        .minimize(&algorithm, &bounds, bowl)?;

    let checkpoint: Checkpoint = serde_json::from_str(&stored)?;
    let resumed = Search::new(budget).resuming(&checkpoint).minimize(&algorithm, &bounds, bowl)?;

    assert_eq!(resumed, Search::new(budget).minimize(&algorithm, &bounds, bowl)?);
    println!("{:e} after {} iterations", resumed.best_value(), resumed.iterations());
    Ok(())
}
