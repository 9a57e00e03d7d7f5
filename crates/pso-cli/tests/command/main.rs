//! The `pso` command, as a user runs it.

mod built_in;
#[cfg(unix)]
mod program;

use std::process::Output;
use std::time::{Duration, Instant};

#[derive(Debug)]
struct Ended {
    status: Option<i32>,
    out: String,
    error: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let [out, error] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, error }
    }
}

impl Ended {
    #[track_caller]
    fn assert(&self, status: i32, in_error: &str) -> &Self {
        assert!(
            self.status == Some(status) && self.error.contains(in_error),
            "{status} and `{in_error}` expected of {self:?}"
        );
        self
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.assert(0, "").out).unwrap()
    }
}

#[track_caller]
fn eventually(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never came about");
        std::thread::sleep(Duration::from_millis(5));
    }
}
