//! The value of `--slurm`.

use std::str::FromStr;

const MOST: usize = 10_000;
/// Slurm's default `MaxArraySize`: the tasks are numbered below it.
const USUAL_LIMIT: usize = 1001;

/// So many shards, of which perhaps only some may run at once. As text: `40` or `40%5`.
#[derive(Clone, Copy)]
pub(crate) struct Array {
    pub(crate) shards: usize,
    at_once: Option<usize>,
}

impl FromStr for Array {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let count = |text: &str| {
            let count = text.parse().ok().filter(|count| (1..=MOST).contains(count));
            count.ok_or_else(|| {
                format!("use 1 to {MOST} shards, such as 40, or 40%5 for five at a time")
            })
        };
        let (shards, at_once) =
            text.split_once('%').map_or((text, None), |(shards, at_once)| (shards, Some(at_once)));
        Ok(Self { shards: count(shards)?, at_once: at_once.map(count).transpose()? })
    }
}

impl Array {
    /// The option of sbatch for these of its shards.
    pub(super) fn option(self, shards: &[usize]) -> String {
        format!(
            "--array={}{}",
            ranges(shards),
            self.at_once.map_or(String::new(), |most| format!("%{most}"))
        )
    }

    /// What an error adds if sbatch refuses the array.
    pub(super) fn hint(self) -> String {
        if self.shards <= USUAL_LIMIT {
            return String::new();
        }
        format!(
            " (Slurm's MaxArraySize is {USUAL_LIMIT} by default, and `scontrol show config` gives yours: ask for fewer shards, such as --slurm 1000)"
        )
    }
}

/// Ascending numbers as `0-2,5`.
pub(super) fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| {
        if let [first, .., last] = run { format!("{first}-{last}") } else { run[0].to_string() }
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}
