//! The library prints nothing and writes nothing.

use std::process::Command;

use pso_core::{Budget, Search};

use crate::{small_ones, sphere, square};

const INSIDE: &str = "PSO_SILENCE_TEST";

#[test]
fn a_call_in_an_empty_folder_leaves_no_file_and_no_output() {
    if std::env::var_os(INSIDE).is_some() {
        print!("<");
        for algorithm in small_ones() {
            for objective in [sphere, |_: &[f64]| f64::NAN] {
                _ = Search::new(Budget::evaluations(500)).minimize(
                    &algorithm,
                    &square(),
                    objective,
                );
            }
        }
        return println!(">");
    }
    let folder = tempfile::tempdir().unwrap();
    let mut again = Command::new(std::env::current_exe().unwrap());
    let output = again
        .args(["silence", "--nocapture"])
        .env(INSIDE, "1")
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stdout).contains("<>") && output.stderr.is_empty(),
        "{output:?}"
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
