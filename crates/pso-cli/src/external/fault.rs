//! How a program can fail to answer.

use std::fmt;

pub(super) const FLUSH: &str = "check that it ends each answer with a newline and flushes its output (in Python, \
    print(value, flush=True)), and that it does not wait for the end of its input";
const ONE_LINE: &str = "print one line per point, and anything else to standard error";

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("cannot start the program: {0}")]
    Start(std::io::Error),

    #[error("the program ended ({status}) {moment}{partial}: {mend}")]
    Ended { status: String, moment: String, partial: Partial, mend: &'static str },

    #[error(
        "the program did not finish line {number} of its output within {seconds} s{partial}: {FLUSH}; or allow it more time"
    )]
    Hang { number: u64, seconds: f64, partial: Partial },

    #[error("the program floods its output, from {0} on: {ONE_LINE}")]
    Flood(Line),

    #[error(
        "the program printed more lines than it was given points, at {0}; so earlier values may belong to other points: {ONE_LINE}"
    )]
    Surplus(Line),

    #[error("the program answered with {line}: {cause}")]
    Unreadable { line: Line, cause: String },

    #[error("interrupted")]
    Interrupted,
}

/// A line of a child's output.
#[derive(Debug)]
pub(crate) struct Line {
    pub(super) number: u64,
    pub(super) text: String,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, `{}`", self.number, excerpt(&self.text))
    }
}

/// What a child had printed of a line that it never ended.
#[derive(Debug)]
pub(crate) struct Partial(pub(super) String);

impl fmt::Display for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            Ok(())
        } else {
            write!(f, ", after printing `{}`", excerpt(&self.0))
        }
    }
}

/// Short, and without codes that a terminal would obey.
pub(super) fn excerpt(text: &str) -> String {
    const MOST: usize = 120;
    let shown = text
        .chars()
        .take(MOST)
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() });
    shown.chain(text.chars().nth(MOST).map(|_| "...".to_owned())).collect()
}
