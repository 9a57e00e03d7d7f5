//! What tells one series of runs from every other.

use std::fmt;

use sha2::{Digest, Sha256};

/// The first 128 bits of the SHA-256 of a description of all that decides the runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(u128);

impl Name {
    pub fn of(description: &str) -> Self {
        Self(
            Sha256::digest(description)[..16]
                .iter()
                .fold(0, |bits, &byte| bits << 8 | u128::from(byte)),
        )
    }

    pub fn parse(text: &str) -> Option<Self> {
        u128::from_str_radix(text, 16).ok().filter(|_| text.len() == 32).map(Self)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}
