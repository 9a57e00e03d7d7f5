//! The scripts that Slurm runs.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, ensure};
use pso_text::shell_quoted;

const HEAD: &str = "#!/bin/sh\n# Written by --slurm, and replaced by it each time.\n";

pub(super) fn write(folder: &Path, shards: usize) -> Result<()> {
    let command = own_command()?;
    write_script(
        &folder.join("shard.sh"),
        &format!("{command} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\""),
    )?;
    write_script(&folder.join("report.sh"), &format!("{command} --report-only"))
}

static STARTED_AS: OnceLock<(Vec<OsString>, Vec<OsString>)> = OnceLock::new();

/// Names the words that start this `program` again, where an interpreter runs it.
pub fn started_as(program: Vec<OsString>, arguments: Vec<OsString>) {
    _ = STARTED_AS.set((program, arguments));
}

/// This process's command, without the flags that are for the submission.
fn own_command() -> Result<String> {
    let text = |word: OsString| {
        word.into_string()
            .map_err(|word| anyhow!("--slurm needs paths in UTF-8, which {word:?} is not"))
    };
    let (program, arguments) = match STARTED_AS.get() {
        Some(command) => command.clone(),
        None => (vec![std::env::current_exe()?.into()], std::env::args_os().skip(1).collect()),
    };
    let mut words = program.into_iter().map(text).collect::<Result<Vec<_>>>()?;
    let mut arguments = arguments.into_iter().take_while(|word| word != "--");
    while let Some(word) = arguments.next().map(text).transpose()? {
        match word.as_str() {
            "--slurm" => _ = arguments.next(),
            _ if word == "--overwrite" || word.starts_with("--slurm=") => {}
            _ => words.push(word),
        }
    }
    let words: Vec<String> = words.iter().map(|word| shell_quoted(word)).collect();
    let here = shell_quoted(&text(std::env::current_dir()?.into())?);
    // Under --exclusive a task has its whole node, and no number of its own.
    Ok(format!(
        "cd {here} || exit\nexport RAYON_NUM_THREADS=\"${{SLURM_CPUS_PER_TASK:-${{SLURM_CPUS_ON_NODE:-1}}}}\"\nexec {}",
        words.join(" ")
    ))
}

fn write_script(path: &Path, body: &str) -> Result<()> {
    let is_foreign =
        fs::read(path).is_ok_and(|old| !old.is_empty() && !old.starts_with(HEAD.as_bytes()));
    ensure!(
        !is_foreign,
        "cannot replace {}: it was not written by this program; move it away",
        path.display()
    );
    let written = path
        .parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, format!("{HEAD}{body}\n")));
    written.with_context(|| format!("cannot write {}", path.display()))
}
