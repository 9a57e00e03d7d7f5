//! `--slurm`, against stand-ins for sbatch and squeue. `scripts/slurm-check.sh` uses the real ones.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::{Ended, SMALL, files, pso, run_in, study};

/// Numbers the jobs from 1, and has Slurm's default `MaxArraySize`.
const SBATCH: &str = r#"case "$*" in *--array=*-1999*) echo 'Invalid job array specification' >&2; exit 1 ;; esac
echo "$*" >> submitted; wc -l < submitted"#;
const SQUEUE: &str = "cat queue 2> /dev/null || { echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1; }";

fn cluster(text: &str) -> TempDir {
    let folder = study(text);
    for (name, script) in [("sbatch", SBATCH), ("squeue", SQUEUE)] {
        // Another test's child could inherit an open file of ours, which then cannot be run.
        let path = folder.path().join(name);
        let write = ["-c", r#"printf '#!/bin/sh\n%s\n' "$1" > "$0""#];
        assert!(Command::new("sh").args(write).arg(&path).arg(script).status().unwrap().success());
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    folder
}

fn submit(here: &Path, flags: &str) -> Ended {
    let path = format!("{}:{}", here.display(), std::env::var("PATH").unwrap());
    pso(here, &format!("study study.toml --out out {flags}"))
        .env("PATH", path)
        .output()
        .unwrap()
        .into()
}

fn submitted(here: &Path) -> Vec<String> {
    fs::read_to_string(here.join("submitted")).unwrap().lines().map(String::from).collect()
}

#[test]
fn nothing_is_submitted_while_earlier_jobs_are_queued() {
    let folder = cluster(SMALL);
    let here = folder.path();
    submit(here, "--slurm 3").says("Job 1 runs 3 of 3 shards");
    run_in(here, "study study.toml --out out --shard 0/3").assert(0, "");
    let before = files(&here.join("out"));
    fs::write(here.join("queue"), "1_[1-2] PENDING\n2 PENDING\n").unwrap();
    submit(here, "--slurm 3").says("already queued").says("1_[1-2] PENDING").says("scancel 1 2");
    for flags in ["--slurm 3 --overwrite", "--slurm 3 --runs 7", "--slurm 3 --audit"] {
        submit(here, flags).assert(1, "the plan cannot change while");
    }
    assert!(submitted(here).len() == 2 && files(&here.join("out")) == before);

    fs::remove_file(here.join("queue")).unwrap();
    submit(here, "--slurm 3").says("Job 3 runs 2 of 3 shards: 1-2");
    assert!(submitted(here)[3].contains("--dependency=afterany:3"));
}

#[test]
fn an_array_can_be_throttled_and_one_that_is_too_large_gets_a_hint() {
    let folder = cluster(SMALL);
    let here = folder.path();
    submit(here, "--slurm 2000 --runs 1000").assert(1, "MaxArraySize is 1001");
    submit(here, "--slurm 4 -- --array=%2").assert(2, "--slurm N%M");
    submit(here, "--slurm 4%0").assert(2, "40%5");
    submit(here, "--slurm 4%2").assert(0, "");
    assert!(submitted(here)[0].contains("--array=0-3%2 "));
}

#[test]
fn a_task_uses_its_own_processors_or_else_those_of_its_node() {
    let folder = cluster(
        "algorithms = 'pso'\nruns = 2\nevaluations = 1\n\
        functions = { name = 'f', bounds = [[0, 1]], per-point = true, command = 'echo $RAYON_NUM_THREADS >> threads; echo' }",
    );
    let here = folder.path();
    submit(here, "--slurm 2").assert(0, "");
    for (task, own) in [("0", None), ("1", Some(("SLURM_CPUS_PER_TASK", "3")))] {
        let mut script = Command::new("sh");
        script.arg(here.join("out/slurm/shard.sh")).env_remove("SLURM_CPUS_PER_TASK");
        script.envs([("SLURM_ARRAY_TASK_ID", task), ("SLURM_CPUS_ON_NODE", "5")]).envs(own);
        Ended::from(script.output().unwrap()).says("1 runs were made");
    }
    assert_eq!(fs::read_to_string(here.join("threads")).unwrap(), "5\n3\n");
}

/// The stored plan is given other parameters, so its runs look like those of older code.
#[test]
fn only_the_job_that_reports_checks_stored_runs() {
    let folder = cluster("");
    let (here, fixture) =
        (folder.path(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/format-1"));
    crate::copy_files(&fixture, here);
    fs::rename(here.join("results"), here.join("out")).unwrap();
    for file in ["study.toml", "out/stored-runs/plan.json"] {
        let text = fs::read_to_string(here.join(file)).unwrap();
        let changed = text
            .replace("particles = 5", "particles = 6")
            .replace(r#""particles": "5""#, r#""particles": "6""#);
        fs::write(here.join(file), changed).unwrap();
    }
    submit(here, "--slurm 2").assert(0, "");
    submit(here, "--shard 0/2").assert(0, "");
    for flags in ["--report-only", ""] {
        submit(here, flags).assert(1, "of ring on cec2005-f1 now comes out differently");
    }
}
