//! One run as one line: a checksum, a blank, and a row of CSV. A torn line fails its checksum.

use crate::Record;
use crate::execute::{FinishedRun, Improvement};
use crate::store::checksum;
use crate::store::tables::number;

const CHECKSUM_DIGITS: usize = 16;

/// The variation of the plan, the record, the best position, the trace and the seconds.
type Row = (String, Record, String, String, Option<f64>);

pub(super) fn encode(variant: &str, run: &FinishedRun) -> Vec<u8> {
    let position: Vec<String> = run.position.iter().copied().map(number).collect();
    let trace: Vec<String> = run
        .trace
        .iter()
        .map(|step| format!("{}:{}:{}", step.evaluations, step.iteration, number(step.value)))
        .collect();
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    let row = (
        variant,
        &run.record,
        position.join(" "),
        trace.join(" "),
        Some(run.seconds).filter(|seconds| !seconds.is_nan()),
    );
    writer.serialize(row).expect("a flat row can be written to memory");
    let row = writer.into_inner().expect("memory can be flushed");
    [&checksum(&row).as_bytes()[..CHECKSUM_DIGITS], b" ", &row].concat()
}

pub(super) fn decode(line: &[u8]) -> Option<(String, FinishedRun)> {
    // A checkout or a copy on Windows may have added a carriage return.
    let (sum, row) =
        line.strip_suffix(b"\n")?.trim_ascii_end().split_at_checked(CHECKSUM_DIGITS + 1)?;
    if !checksum(&[row, b"\n"].concat()).as_bytes().starts_with(&sum[..CHECKSUM_DIGITS]) {
        return None;
    }
    let (variant, record, position, trace, seconds): Row =
        csv::ReaderBuilder::new().has_headers(false).from_reader(row).deserialize().next()?.ok()?;
    let improvement = |step: &str| {
        let mut parts = step.split(':');
        Some(Improvement {
            evaluations: parts.next()?.parse().ok()?,
            iteration: parts.next()?.parse().ok()?,
            value: parts.next()?.parse().ok()?,
        })
    };
    let position = position.split_whitespace().map(|x| x.parse().ok()).collect::<Option<_>>()?;
    let trace = trace.split_whitespace().map(improvement).collect::<Option<_>>()?;
    Some((variant, FinishedRun { record, position, trace, seconds: seconds.unwrap_or(f64::NAN) }))
}
