//! A paper: how to cite it, what it leaves open, and how to build its experiment.

use super::{Experiment, Reading, Readings};

/// Builds the experiment under some readings.
type Design = fn(&Readings) -> Result<Experiment, Box<dyn std::error::Error>>;

/// A published experiment, declared once and run under any [`Readings`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Paper {
    name: &'static str,
    citation: Citation,
    runs: usize,
    readings: Vec<Reading>,
    cap: Option<&'static str>,
    pub(crate) design: Design,
}

impl Paper {
    /// A paper whose statistics are over `runs` runs. `name` names its binary and its folders.
    pub fn new(name: &'static str, citation: Citation, runs: usize, design: Design) -> Self {
        Self { name, citation, runs, readings: Vec::new(), cap: None, design }
    }

    /// Lists what the paper leaves open.
    pub fn with_readings(self, readings: impl Into<Vec<Reading>>) -> Self {
        Self { readings: readings.into(), ..self }
    }

    /// Says in a sentence how the default run falls short of the full protocol.
    pub fn with_cap(self, description: &'static str) -> Self {
        Self { cap: Some(description), ..self }
    }

    /// How the default run falls short of the full protocol, if it does.
    pub fn cap(&self) -> Option<&'static str> {
        self.cap
    }

    /// The name of its binary and its folders.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Who wrote it.
    pub fn citation(&self) -> &Citation {
        &self.citation
    }

    /// The paper's own number of runs.
    pub fn runs(&self) -> usize {
        self.runs
    }

    /// What it leaves open.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }
}

/// A paper's authors and title.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Citation {
    /// Full names; empty if the paper gives none.
    pub authors: &'static [&'static str],
    /// The title as printed.
    pub title: &'static str,
}

impl Citation {
    /// A citation of `title` by `authors`.
    pub fn new(authors: &'static [&'static str], title: &'static str) -> Self {
        Self { authors, title }
    }
}

impl std::fmt::Display for Citation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.authors {
            [] => {}
            [only] => write!(f, "{only}, ")?,
            [others @ .., last] => write!(f, "{} and {last}, ", others.join(", "))?,
        }
        write!(f, "“{}”", self.title)
    }
}
