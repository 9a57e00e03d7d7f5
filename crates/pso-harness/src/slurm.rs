//! Hands the shards to Slurm as a job array, with a job that reports after it.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, bail, ensure};
use pso_text::{file_stem, shell_quoted};

use crate::execution::say;

const HEAD: &str = "#!/bin/sh\n# Written by --slurm, and replaced by it each time.\n";

pub(crate) fn check_options(options: &[String]) -> Result<()> {
    match options
        .iter()
        .find(|option| ["--array", "-a", "--wrap"].iter().any(|ours| option.starts_with(ours)))
    {
        Some(option) => {
            bail!("sbatch cannot be given `{option}`: --slurm N sets the array and the scripts")
        }
        None => Ok(()),
    }
}

/// `shards` are the unfinished ones of `count`.
pub(crate) fn submit(
    name: &str,
    out: &Path,
    shards: &[usize],
    count: usize,
    options: &[String],
) -> Result<()> {
    let folder = std::path::absolute(out.join("slurm"))?;
    let (command, name) = (own_command()?, file_stem(name));
    write_script(
        &folder.join("shard.sh"),
        &format!("{command} --shard \"$SLURM_ARRAY_TASK_ID/{count}\""),
    )?;
    write_script(&folder.join("report.sh"), &format!("{command} --report-only"))?;
    // The user's options may replace the job's name and its log, but not the last one.
    let sbatch = |job: &str, log: &str, last: Option<String>| {
        let mut sbatch = Command::new("sbatch");
        sbatch.args([
            "--parsable",
            "--open-mode=append",
            &format!("--job-name={name}-{job}"),
            &format!("--output={}", log_path(&folder, log)),
        ]);
        job_id(sbatch.args(options).args(last).arg(folder.join(format!("{job}.sh")))).with_context(
            || format!("cannot submit {}", folder.join(format!("{job}.sh")).display()),
        )
    };
    let array = (!shards.is_empty())
        .then(|| sbatch("shard", "shard-%a.log", Some(format!("--array={}", ranges(shards)))))
        .transpose()?;
    array.iter().for_each(|id| {
        say(format_args!("Job {id} runs {} of {count} shards: {}.", shards.len(), ranges(shards)))
    });
    // After any end, so that it says what is missing and does not wait for ever.
    let report =
        sbatch("report", "report.log", array.map(|id| format!("--dependency=afterany:{id}")))?;
    say(format_args!(
        "Job {report} then writes {}; the logs are in {}.",
        out.join(pso_report::MAIN_PAGE).display(),
        out.join("slurm").display()
    ));
    say("If a task is lost, the same command submits what is missing.");
    Ok(())
}

/// This process's command, without the flags that are for the submission.
fn own_command() -> Result<String> {
    let text = |word: std::ffi::OsString| {
        word.into_string()
            .map_err(|word| anyhow!("--slurm needs paths in UTF-8, which {word:?} is not"))
    };
    let mut words = vec![text(std::env::current_exe()?.into())?];
    let mut arguments = std::env::args_os().skip(1).take_while(|word| word != "--");
    while let Some(word) = arguments.next().map(text).transpose()? {
        match word.as_str() {
            "--slurm" => _ = arguments.next(),
            _ if word == "--overwrite" || word.starts_with("--slurm=") => {}
            _ => words.push(word),
        }
    }
    let words: Vec<String> = words.iter().map(|word| shell_quoted(word)).collect();
    let here = shell_quoted(&text(std::env::current_dir()?.into())?);
    Ok(format!(
        "cd {here} || exit\nexport RAYON_NUM_THREADS=\"${{SLURM_CPUS_PER_TASK:-1}}\"\nexec {}",
        words.join(" ")
    ))
}

/// Slurm expands `%` in the whole path.
fn log_path(folder: &Path, pattern: &str) -> String {
    format!("{}/{pattern}", folder.to_string_lossy().replace('%', "%%"))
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

fn job_id(sbatch: &mut Command) -> Result<String> {
    let output = sbatch
        .stdin(Stdio::null())
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run sbatch; use a machine that has Slurm, or --shard")?;
    ensure!(output.status.success(), "sbatch refused it ({})", output.status);
    let printed = String::from_utf8_lossy(&output.stdout);
    // `ID` or `ID;CLUSTER`, perhaps after a site's banner.
    let id = printed
        .split_whitespace()
        .rev()
        .filter_map(|word| word.split(';').next())
        .find(|id| id.parse::<u64>().is_ok());
    Ok(id
        .with_context(|| format!("sbatch printed no job number, but `{}`", printed.trim()))?
        .to_owned())
}

/// Ascending numbers as `0-2,5`.
fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| {
        if let [first, .., last] = run { format!("{first}-{last}") } else { run[0].to_string() }
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}
