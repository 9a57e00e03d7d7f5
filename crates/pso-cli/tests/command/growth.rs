//! A study grows, shrinks and changes in its folder, and no run is made twice.

use std::fs;

use crate::{SMALL, assert_same_files, files, run_in, study};

#[test]
fn a_grown_study_has_the_bytes_of_one_made_at_once() {
    let steps = [
        ("runs = 6", "runs = 8", 12, 16),
        ("\"de\"", "\"de\", \"fips\"", 16, 24),
        ("[\"sphere\"", "[\"cec2005-f4\", \"sphere\"", 24, 48),
        ("dimensions = 2", "dimensions = [10, 2]", 48, 96),
    ];
    let (folder, mut text) = (study(SMALL), SMALL.to_owned());
    let here = folder.path();
    run_in(here, "study study.toml --out grown").assert(0, "");
    for (from, to, stored, total) in steps {
        text = text.replace(from, to);
        fs::write(here.join("study.toml"), &text).unwrap();
        run_in(here, "study study.toml --out grown")
            .says(&format!("{stored} of the {total} runs were already stored"));
    }
    run_in(here, "study study.toml --out grown --audit --shard 0/2").assert(0, "");
    run_in(here, "study study.toml --out grown --audit").says("already stored");
    run_in(here, "study study.toml --out whole --audit").assert(0, "");
    assert_same_files(&here.join("grown"), &here.join("whole"));
}

#[cfg(unix)]
#[test]
fn only_the_missing_runs_call_the_program() {
    let text = "algorithms = ['pso']\nevaluations = 10\nfunctions = { name = 'line', bounds = [[-1, 1]], \
        command = 'while read -r x; do echo >> calls; echo $x; done' }";
    let folder = study(text);
    let calls_after = |algorithms: &str, runs: usize| {
        fs::write(folder.path().join("study.toml"), text.replace("'pso'", algorithms)).unwrap();
        run_in(folder.path(), &format!("study study.toml --out out --runs {runs}")).assert(0, "");
        fs::read(folder.path().join("calls")).unwrap().len()
    };
    let plans = [("'pso'", 2), ("'pso'", 4), ("'de', 'pso'", 4), ("'de'", 1), ("'pso', 'de'", 4)];
    assert_eq!(plans.map(|(algorithms, runs)| calls_after(algorithms, runs)), [20, 40, 80, 80, 80]);
    run_in(folder.path(), "study study.toml --out out --runs 5")
        .says("runs on line were not checked");
}

/// Each change keeps the names, so only the identity of a run can tell the two plans apart.
#[test]
fn a_run_serves_no_plan_that_would_make_it_differently() {
    let text = "algorithms = ['pso', { name = 'b', algorithm = 'de' }]\nruns = 2\ndimensions = 2\nevaluations = 200\n\
        functions = ['step', { name = 'f', function = 'sphere' }]";
    let changes = [
        ("'de'", "'fips'"),
        ("'de'", "'de', parameters = { f = 0.5 }"),
        ("'sphere'", "'quartic'"),
        ("'sphere'", "'sphere', bounds = [-100, 99]"),
        ("'sphere'", "'sphere', evaluations = 201"),
        ("'sphere'", "'sphere', success-error = 1e4"),
        ("'sphere'", "'sphere', stop-at-success = true"),
        ("'sphere'", "'sphere', every-improvement = true"),
    ];
    for (from, to) in changes {
        let folder = study(text);
        let here = folder.path();
        let reported = |out: &str| {
            let mut files = files(&here.join(out));
            files.retain(|path, _| !path.starts_with("stored-runs"));
            (files, fs::read(here.join(out).join("timings.csv")).unwrap())
        };
        fs::write(here.join("other.toml"), text.replace(from, to)).unwrap();
        run_in(here, "study study.toml --out out").assert(0, "");
        let first = reported("out");
        run_in(here, "study other.toml --out out").says("4 of the 8 runs").says("keeps 4 runs");
        run_in(here, "study other.toml --out alone").assert(0, "");
        assert!(reported("out").0 == reported("alone").0, "{to}");
        run_in(here, "study study.toml --out out").says("8 of the 8 runs");
        assert!(reported("out") == first, "{to}");
    }
}

#[test]
fn a_check_and_a_real_run_after_a_trial_delete_no_run() {
    let folder = study(SMALL.replace("300", "1001"));
    let here = folder.path();
    run_in(here, "study study.toml --quick").assert(0, "");
    run_in(here, "study study.toml").says("keeps 6 runs");
    run_in(here, "study study.toml --out golden/study --runs 2").assert(0, "");
    let checked = run_in(here, "study study.toml --runs 2 --check");
    assert!(!checked.says("Identical").says("keeps 14 runs").out.contains("already stored"));
    run_in(here, "study study.toml").says("12 of the 12 runs");
}

#[cfg(unix)]
#[test]
fn a_growth_that_fails_leaves_the_finished_study_whole() {
    let folder = study(SMALL);
    let (here, broken) =
        (folder.path(), "'sphere', { name = 'f', command = 'false', bounds = [0, 1] }");
    run_in(here, "study study.toml --out out").assert(0, "");
    let before = files(&here.join("out"));
    fs::write(here.join("study.toml"), SMALL.replace("\"sphere\"", broken)).unwrap();
    run_in(here, "study study.toml --out out").assert(1, "on f failed");
    run_in(here, "report out").assert(0, "");
    assert!(files(&here.join("out")) == before);
}
