//! `pso run --command`, with shell scripts for programs.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::{Ended, eventually};

/// It logs each point, does `TROUBLE` at the 31st if the file `armed` exists, and answers x² + y².
const MODEL: &str = r#"
echo $$ >> pids
n=0
while read -r x y; do
    n=$((n + 1))
    if [ $n = 31 ] && [ -e armed ]; then rm armed; echo "$x $y" > troubled; TROUBLE; fi
    awk -v x="$x" -v y="$y" 'BEGIN { v = sprintf("%.17g", x * x + y * y); print v >> "answers"; close("answers"); print v }'
done
"#;

fn model(trouble: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("model.sh"), MODEL.replace("TROUBLE", trouble)).unwrap();
    fs::write(folder.path().join("armed"), "").unwrap();
    folder
}

fn command(folder: &Path, program: &str, flags: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pso"));
    command
        .current_dir(folder)
        .args(["run", "--json", "--command", program])
        .args(flags.split(' '));
    command
}

fn run(folder: &Path, program: &str, flags: &str) -> Ended {
    command(folder, program, flags).output().unwrap().into()
}

fn run_model(folder: &TempDir, flags: &str) -> Ended {
    run(folder.path(), "sh model.sh", format!("--bounds -5:5 --dim 2 --evals 90 {flags}").trim())
}

fn numbers(folder: &TempDir, name: &str) -> Vec<f64> {
    fs::read_to_string(folder.path().join(name))
        .unwrap()
        .split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

fn assert_no_process_is_left(folder: &TempDir) {
    for pid in numbers(folder, "pids") {
        // A killed orphan stays a zombie where nothing reaps it.
        eventually(|| {
            let state = Command::new("ps")
                .args(["-o", "stat=", "-p", &pid.to_string()])
                .output()
                .unwrap()
                .stdout;
            matches!(state.trim_ascii(), [] | [b'Z', ..])
        });
    }
}

#[test]
fn jobs_and_a_process_per_point_change_nothing() {
    let folder = model(":");
    let one = run_model(&folder, "").json();
    assert_eq!(
        one["best_value"].as_f64(),
        numbers(&folder, "answers").into_iter().reduce(f64::min)
    );
    assert_eq!((numbers(&folder, "answers").len(), numbers(&folder, "pids").len()), (90, 1));
    assert_eq!(run_model(&folder, "--jobs 3").json(), one);
    let each = run(
        folder.path(),
        r#"f() { echo "$@" | sh model.sh; }; f"#,
        "--bounds=-5:5,-5:5 --evals 90 --per-point --jobs 2",
    )
    .json();
    assert_eq!(
        (&each["best_value"], &each["best_position"]),
        (&one["best_value"], &one["best_position"])
    );
}

#[test]
fn a_program_that_fails_is_named_and_nothing_is_lost() {
    let unbroken = run_model(&model(":"), "").json();
    let cases = [
        ("exit 3", "ended (exit status: 3) at line 31"),
        ("sleep 999 & echo $! >> pids; exit 0", "ended (exit status: 0) at line 31"),
        ("printf 1.5; kill -9 $$", "after printing `1.5`"),
        ("sleep 999 & echo $! >> pids; wait", "flush"),
        ("echo Segmentation fault; read -r _", "line 31, `Segmentation fault`"),
        ("echo 0 0; read -r _", "it has 2 numbers, not 1"),
        ("yes 0", "more lines than it was given points, at line 32"),
        ("yes ''", "floods"),
        ("cat /dev/zero", "floods"),
    ];
    for (trouble, expected) in cases {
        let (folder, flags) = (model(trouble), "--timeout 3 --checkpoint state");
        let failed = run_model(&folder, flags);
        let point = numbers(&folder, "troubled");
        failed.assert(1, expected).assert(1, &format!("[{:?}, {:?}]", point[0], point[1]));
        let report: Value = serde_json::from_str(&failed.out).unwrap();
        assert_eq!(
            report["best_value"].as_f64(),
            numbers(&folder, "answers").into_iter().reduce(f64::min),
            "{trouble}"
        );
        assert_no_process_is_left(&folder);
        assert_eq!(
            (run_model(&folder, flags).json(), numbers(&folder, "answers").len()),
            (unbroken.clone(), 90),
            "{trouble}"
        );
    }
}

#[test]
fn ctrl_c_reports_saves_and_leaves_no_process() {
    let folder = model("sleep 999 & echo $! >> pids; touch hanging; wait");
    let mut pso = command(
        folder.path(),
        "sh model.sh",
        "--bounds=-5:5 --dim 2 --evals 90 --checkpoint state --plot plot.svg",
    );
    let child = pso.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    eventually(|| folder.path().join("hanging").exists());
    Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap();
    let ended = Ended::from(child.wait_with_output().unwrap());
    assert!(
        ended.assert(130, "carries on from state").out.contains(r#""stop_reason":"interrupted""#)
    );
    assert!(fs::read_to_string(folder.path().join("plot.svg")).unwrap().contains("best value"));
    assert_no_process_is_left(&folder);
    assert_eq!(run_model(&folder, "--checkpoint state").json(), run_model(&model(":"), "").json());
}

#[test]
fn a_bad_checkpoint_is_refused_by_name_and_left_alone() {
    let folder = model(":");
    run_model(&folder, "--checkpoint good").json();
    let good = fs::read(folder.path().join("good")).unwrap();
    let cases: [(&[u8], _, _); 6] = [
        (&good[..good.len() / 2], "", "truncated"),
        (b"", "", "truncated"),
        (b"my notes", "", "no PSO checkpoint"),
        (b"{}", "", "no PSO checkpoint"),
        (&good, "--seed 4", "its seed is `0`, not `4`"),
        (&good, "--maximize", "its goal"),
    ];
    for (bytes, flags, expected) in cases {
        fs::write(folder.path().join("state"), bytes).unwrap();
        run_model(&folder, &format!("--checkpoint state {flags}"))
            .assert(1, "cannot carry on from state")
            .assert(1, expected);
        assert_eq!(fs::read(folder.path().join("state")).unwrap(), bytes);
    }
    assert_eq!(numbers(&folder, "answers").len(), 90);
}

/// The shell's arithmetic fails on a decimal point.
#[test]
fn whole_numbers_constraints_and_maximising() {
    let program = r#"while read -r a b; do printf ' %sD0\t%s %s\r\n\n' $((3 * a + b)) $((a - 6)) $((a + b - 10)); done"#;
    let flags =
        "--bounds 0:9 --dim 2 --integer all --maximize --constraints 1 --equalities 1 --evals 1500";
    let report = run(tempdir().unwrap().path(), program, flags).json();
    assert_eq!(
        (report["best_position"].to_string().as_str(), report["best_value"].as_f64()),
        ("[6,4]", Some(22.0))
    );
    let impossible = run(
        tempdir().unwrap().path(),
        "while read -r a; do echo $a $((9 - a)); done",
        "--bounds 0:5 --integer 0 --constraints 1",
    );
    assert!(impossible.assert(0, "no feasible point").json()["violation"] == 4.0);
}

#[test]
fn wrong_usage_starts_no_program() {
    let cases = [
        ("--bounds 5:1", "[5.0, 1.0]"),
        ("--bounds 0,5:1,5", "`0` is no range"),
        ("--bounds 0:1,0:1 --dim 3", "2 ranges for 3 coordinates"),
        ("--bounds 0:1 --dim 99999999999", "1 to 1000000"),
        ("--bounds 0:1 --integer 1", "use 0 to 0"),
        ("--bounds 0:1 --start 2", "inside the bounds"),
        ("--bounds 0:1 --timeout nan", "seconds above 0"),
        ("--bounds 0:1 --plot a.pdf", ".svg or .png"),
        ("--bounds 0:1 --algorithm pso --jobs 2", "set update=swarm"),
        ("--bounds 0:1 --algorithm g-cma-es --constraints 1", "cannot honour constraints"),
        ("--bounds 0:1 --algorithm pso --set particles=999999999", "at most"),
    ];
    let folder = tempdir().unwrap();
    for (flags, expected) in cases {
        run(folder.path(), "touch started", &format!("{flags} --checkpoint state"))
            .assert(2, expected);
    }
    run(folder.path(), "touch started", "--bounds 0:1 --checkpoint no/state")
        .assert(1, "cannot write no/state");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
