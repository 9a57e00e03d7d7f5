//! Nothing is lost, and nothing is mixed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use pso_core::Algorithm;

use crate::{Ended, assert_same_files, eventually, files, pso, run_in, study};

const SMALL: &str = r#"
algorithms = ["pso", "de"]
functions = ["sphere"]
dimensions = 2
runs = 6
evaluations = 300
"#;

fn journals(out: &Path) -> Vec<PathBuf> {
    let entries =
        out.join("stored-runs").read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    entries.filter(|path| path.to_string_lossy().contains("journal-")).collect()
}

/// One of the functions has noise, and the other ties.
#[test]
fn threads_shards_and_a_rebuilt_report_give_the_same_bytes_for_the_whole_catalogue() {
    let names: Vec<String> = pso_variants::catalogue()
        .iter()
        .chain(&pso_baselines::catalogue())
        .map(|one| one.name().to_owned())
        .collect();
    let folder = study(format!(
        "algorithms = {names:?}\nfunctions = ['cec2005-f4', 'step']\ndimensions = 2\nruns = 3\nevaluations = 400"
    ));
    let (here, command) = (folder.path(), "study study.toml --audit --out");
    for (out, threads) in [("one", 1), ("eight", 8)] {
        run_in(here, &format!("{command} {out} --threads {threads}")).assert(0, "");
    }
    assert_same_files(&here.join("one"), &here.join("eight"));

    let shards = [0, 1, 3].map(|index| {
        pso(here, &format!("{command} parts --shard {index}/4"))
            .stdout(Stdio::null())
            .spawn()
            .unwrap()
    });
    assert!(shards.into_iter().all(|mut shard| shard.wait().unwrap().success()));
    run_in(here, "report parts").assert(1, "lacks 34 of the 138 runs");
    run_in(here, &format!("{command} parts --threads 2")).assert(0, "");
    assert_same_files(&here.join("one"), &here.join("parts"));

    fs::create_dir(here.join("rebuilt"))
        .and(fs::rename(here.join("parts/stored-runs"), here.join("rebuilt/stored-runs")))
        .unwrap();
    fs::remove_file(here.join("study.toml")).unwrap();
    run_in(here, "report rebuilt").assert(0, "");
    assert_same_files(&here.join("one"), &here.join("rebuilt"));
}

#[test]
fn a_torn_or_damaged_record_is_made_again() {
    let folder = study(SMALL);
    let here = folder.path();
    run_in(here, "study study.toml --out whole").assert(0, "");
    for (out, cut) in [("a", 1), ("b", 2), ("c", 40)] {
        run_in(here, &format!("study study.toml --out {out} --shard 0/2")).assert(0, "");
        let journal = &journals(&here.join(out))[0];
        let mut bytes = fs::read(journal).unwrap();
        bytes[60] ^= 1;
        fs::write(journal, &bytes[..bytes.len() - cut]).unwrap();
        assert!(
            run_in(here, &format!("study study.toml --out {out}"))
                .out
                .contains("4 of the 12 runs were already stored")
        );
        assert_same_files(&here.join("whole"), &here.join(out));
    }
}

#[cfg(unix)]
#[test]
fn after_kill_9_only_the_run_under_way_is_made_again() {
    let program = "while read -r x; do echo >> calls; while [ -e stuck ] && [ $(wc -l < calls) -gt 25 ]; do touch waiting; sleep 0.02; done; echo $x; done";
    let folder = study(format!(
        "algorithms = 'pso'\nruns = 4\nevaluations = 10\nfunctions = {{ name = 'line', command = '{program}', bounds = [[-1, 1]] }}"
    ));
    let (here, command) = (folder.path(), "study study.toml --threads 1 --out");
    fs::write(here.join("stuck"), "").unwrap();
    let mut first = pso(here, &format!("{command} killed")).stderr(Stdio::null()).spawn().unwrap();
    eventually(|| here.join("waiting").exists());
    first.kill().and(first.wait().map(drop)).and(fs::remove_file(here.join("stuck"))).unwrap();

    run_in(here, &format!("{command} killed")).assert(0, "");
    assert_eq!(fs::read(here.join("calls")).unwrap().len(), 26 + 20);
    run_in(here, "report killed").assert(0, "");
    run_in(here, &format!("{command} whole")).assert(0, "");
    assert_eq!(fs::read(here.join("calls")).unwrap().len(), 26 + 20 + 40);
    assert_same_files(&here.join("whole"), &here.join("killed"));
}

/// A limit on the size of a file makes a write fail as a full disk does.
#[cfg(unix)]
#[test]
fn after_a_full_disk_the_same_command_carries_on() {
    let folder = study(SMALL);
    let here = folder.path();
    run_in(here, "study study.toml --out whole").assert(0, "");
    for (blocks, expected) in [(6, "make room"), (50, "has room")] {
        let script =
            format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" study study.toml --out full");
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_pso")])
            .current_dir(here)
            .output();
        Ended::from(output.unwrap()).assert(1, expected);
    }
    assert!(
        run_in(here, "study study.toml --out full")
            .out
            .contains("12 of the 12 runs were already stored")
    );
    assert_same_files(&here.join("whole"), &here.join("full"));
}

#[test]
fn another_plan_or_version_is_refused_until_overwrite_is_given() {
    let folder = study(SMALL);
    let (here, out) = (folder.path(), folder.path().join("out"));
    run_in(here, "study study.toml --out out").assert(0, "");
    let plan = out.join("stored-runs/plan.json");
    let (before, stored) = (files(&out), fs::read_to_string(&plan).unwrap());
    let cases = [
        (SMALL.replace("300", "301"), "", "budget.evaluations is 300 there and 301 here"),
        (
            SMALL.replace("\"de\"", "{ name = 'de', parameters = { f = 0.5 } }"),
            "",
            "algorithms.de.parameters.f",
        ),
        (
            SMALL.replace("\"sphere\"", "'sphere', 'step'"),
            "--shard 0/2",
            "functions.step-d2 is only here",
        ),
        (SMALL.to_owned(), "--seed 2", "seed is 1 there and 2 here"),
    ];
    for (text, flags, expected) in cases {
        fs::write(here.join("other.toml"), text).unwrap();
        run_in(here, &format!("study other.toml --out out {flags}"))
            .assert(1, expected)
            .assert(1, "--overwrite");
        assert!(files(&out) == before);
    }
    fs::write(
        &plan,
        stored.replace(
            &format!("\"pso-core\": \"{}\"", pso_core::VERSION),
            "\"pso-core\": \"0.0.1\"",
        ),
    )
    .unwrap();
    run_in(here, "study study.toml --out out").assert(1, "crates.pso-core is \"0.0.1\" there");
    fs::remove_dir_all(out.join("stored-runs")).unwrap();
    run_in(here, "study study.toml --out out --seed 2").assert(1, "seed is 1 there");

    fs::write(out.join("notes.txt"), "mine").unwrap();
    run_in(here, "study study.toml --out out --seed 2 --overwrite").assert(0, "");
    run_in(here, "study study.toml --out new --seed 2").assert(0, "");
    fs::remove_file(out.join("notes.txt")).unwrap();
    assert_same_files(&out, &here.join("new"));
}

#[test]
fn the_export_has_a_row_at_the_first_and_the_last_evaluation_of_each_run() {
    let folder = study(SMALL);
    let here = folder.path();
    run_in(here, "study study.toml --out out").assert(0, "");
    run_in(here, "export out --out ioh").assert(0, "");
    run_in(here, "export out --out ioh").assert(1, "not an empty folder");
    let (data, runs) = (
        fs::read_to_string(here.join("ioh/de/data_f101_sphere/IOHprofiler_f101_DIM2.dat")).unwrap(),
        pso_study::store::read_runs(&here.join("out")).unwrap(),
    );
    let blocks: Vec<&str> = data.split("evaluations raw_y\n").skip(1).collect();
    assert_eq!(blocks.len(), 6);
    for (block, run) in blocks.iter().zip(&runs[6..]) {
        assert!(
            block.starts_with("1 ") && block.ends_with(&format!("\n300 {:e}\n", run.error)),
            "{block}"
        );
    }
}

/// Never regenerate the fixture: what users have stored must open in every later release.
#[test]
fn a_study_and_its_stored_runs_of_format_1_open() {
    let (fixture, folder) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/format-1"),
        tempfile::tempdir().unwrap(),
    );
    for (name, bytes) in files(&fixture) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and(fs::write(path, bytes)).unwrap();
    }
    run_in(folder.path(), "report results").assert(0, "");
    let runs = |folder: &Path| {
        pso_study::store::read_runs(folder)
            .unwrap()
            .iter()
            .map(|run| (run.seed, run.best_value))
            .collect::<Vec<_>>()
    };
    assert_eq!(runs(&folder.path().join("results")), runs(&fixture.join("expected")));
    run_in(folder.path(), "export results --out ioh").assert(0, "");
    run_in(folder.path(), "study study.toml --out again --shard 0/1000 --runs 1").assert(0, "");
}
