//! The files that a study file names, and how they are stored with its runs.

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use pso_text::MOST_BYTES;
use serde_json::{Map, Value, json};

/// Gives the bytes of the file of this name.
pub(crate) type Reader<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>>;

/// Keeps each file that is read through it.
pub(super) struct Files<'a> {
    reader: Reader<'a>,
    kept: RefCell<Map<String, Value>>,
}

impl<'a> Files<'a> {
    pub(super) fn new(reader: Reader<'a>) -> Self {
        Self { reader, kept: RefCell::default() }
    }

    /// What `parse` makes of the file. An error names it.
    pub(super) fn read<T>(&self, name: &str, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let read = || {
            let bytes = (self.reader)(name)?;
            self.kept.borrow_mut().insert(name.to_owned(), json!(BASE64_STANDARD.encode(&bytes)));
            parse(&bytes)
        };
        read().context(name.to_owned())
    }

    /// All that it takes to declare the study again.
    pub(super) fn source(self, study: &str) -> String {
        let files = self.kept.into_inner();
        if files.is_empty() {
            json!({ "study": study })
        } else {
            json!({ "study": study, "files": files })
        }
        .to_string()
    }
}

/// From a stored `source`. Releases up to 0.1.1 kept their only file as text, under `published`.
pub(super) fn stored(source: &Value, name: &str) -> Result<Vec<u8>> {
    match source["files"][name].as_str() {
        Some(encoded) => Ok(BASE64_STANDARD.decode(encoded)?),
        None => Ok(source["published"].as_str().context("a part is missing")?.into()),
    }
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if let Err(cause) =
        File::open(path).and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
    {
        bail!("cannot read it ({cause}): check the path");
    }
    ensure!(
        bytes.len() <= MOST_BYTES,
        "it is larger than {} MiB: check the path",
        MOST_BYTES >> 20
    );
    Ok(bytes)
}
