//! Lines that show when they are torn or damaged: a checksum, a blank, and the content.

use sha2::{Digest, Sha256};

const DIGITS: usize = 16;

/// SHA-256, in hexadecimal.
pub fn checksum(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

fn of_line(content: &str) -> String {
    let mut sum = format!("{:x}", Sha256::new_with_prefix(content).chain_update("\n").finalize());
    sum.truncate(DIGITS);
    sum
}

pub(crate) fn sealed(content: &str) -> String {
    format!("{} {content}\n", of_line(content))
}

/// The content of a whole and unchanged line.
pub fn unsealed(line: &[u8]) -> Option<&str> {
    // A checkout or a copy on Windows may have added a carriage return.
    let line = str::from_utf8(line).ok()?.strip_suffix('\n')?.trim_end_matches('\r');
    let (sum, content) = line.split_once(' ')?;
    (sum == of_line(content)).then_some(content)
}
