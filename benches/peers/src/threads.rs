//! What a second core gains in the `pso` command.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::median;

const ROUNDS: usize = 3;
const STUDY: &str = r#"
algorithms = [{ name = "pso", parameters = { particles = 50 } }, "spso-2007"]
functions = ["sphere", "rastrigin", "ackley", "rosenbrock"]
dimensions = 30
runs = 30
evaluations = 150000
"#;
const SLOW_PROGRAM: &str = "while read -r x; do sleep 0.01; echo \"$x\"; done";

pub fn report(pso: &Path) -> Result<()> {
    let (folder, pso) = (tempfile::tempdir()?, std::path::absolute(pso)?);
    fs::write(folder.path().join("study.toml"), STUDY)?;
    let seconds = |arguments: &[&str], count: &str| {
        let start = Instant::now();
        let status = Command::new(&pso)
            .args(arguments)
            .arg(count)
            .current_dir(&folder)
            .stdout(Stdio::null())
            .status()?;
        ensure!(status.success(), "pso {} failed", arguments[0]);
        Ok(start.elapsed().as_secs_f64())
    };
    let study = ["study", "study.toml", "--overwrite", "--threads"];
    let program = ["run", "--command", SLOW_PROGRAM, "--bounds=0:1", "--evals", "240", "--jobs"];
    println!("\nSeconds with one and two threads or jobs; medians of {ROUNDS} rounds");
    for (name, arguments) in
        [("A study of 240 runs, with its report", &study[..]), ("240 answers of 10 ms", &program)]
    {
        let round = |_| Ok([seconds(arguments, "1")?, seconds(arguments, "2")?]);
        let rounds = (0..ROUNDS).map(round).collect::<Result<Vec<_>>>()?;
        let [one, two] = [0, 1].map(|n| median(rounds.iter().map(|round| round[n])));
        println!(
            "{name}: {one:.2} and {two:.2} ({:.2}x)",
            median(rounds.iter().map(|[one, two]| one / two))
        );
    }
    Ok(())
}
