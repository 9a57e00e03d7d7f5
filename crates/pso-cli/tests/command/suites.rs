//! CEC 2017 and 2022 in a study, and runs that were made elsewhere.

use std::fs;
use std::path::Path;

use crate::{assert_same_files, copy_files, run_in, study};

fn text(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join("out").join(name)).unwrap()
}

#[test]
fn a_suite_brings_its_protocol() {
    let folder = study("algorithms = 'de'\nfunctions = 'CEC 2017'\ndimensions = [10, 100]");
    run_in(folder.path(), "study study.toml --out out --quick --runs 1").assert(0, "");
    let functions =
        &serde_json::from_str::<serde_json::Value>(&text(folder.path(), "manifest.json")).unwrap()
            ["functions"];
    assert_eq!(functions.as_object().unwrap().len(), 2 * 29);
    assert_eq!(functions["cec2017-f30-d100"]["budget"]["evaluations"], 1_000_000);
    assert!(functions["cec2017-f2-d10"].is_null());

    let folder = study("algorithms = 'l-shade'\nfunctions = 'cec2017-f1'\ndimensions = 10");
    run_in(folder.path(), "study study.toml --out out").says("51 runs");
    assert!(
        text(folder.path(), "tables/results-l-shade-cec2017-d10.tex")
            .contains(&format!("F1{} \\\\", " & 0.0000e+00".repeat(5)))
    );
    let noted = text(folder.path(), "noted-errors.csv");
    let marks: Vec<&str> =
        noted.lines().skip(1).take(5).map(|line| line.split(',').nth(4).unwrap()).collect();
    assert_eq!(
        (noted.lines().count(), marks),
        (1 + 51 * 14, vec!["1000", "2000", "3000", "5000", "10000"])
    );
}

/// A run that is cut at a checkpoint ends with the error that the whole run notes there.
#[test]
fn the_noted_errors_are_exact() {
    let toml = "algorithms = 'de'\nfunctions = 'cec2022-f4'\ndimensions = 10\nruns = 1\n";
    let [whole, cut] = [study(toml), study(format!("{toml}evaluations = 1261"))];
    [&whole, &cut]
        .into_iter()
        .for_each(|folder| _ = run_in(folder.path(), "study study.toml --out out").assert(0, ""));
    let error =
        text(cut.path(), "runs.csv").lines().nth(1).unwrap().split(',').nth(8).unwrap().to_owned();
    assert!(text(whole.path(), "noted-errors.csv").contains(&format!(",0,1261,{error}\n")));
    assert!(text(cut.path(), "report.md").contains("The budget is not that of the protocol."));
}

const IMPORTING: &str = "algorithms = [{ name = 'mine', runs = 'mine.csv' }, 'pso']\nfunctions = ['cec2022-f1', 'cec2022-f2']\ndimensions = 10\nevaluations = 200";

/// 25 runs on each function, with the errors 1 to 25.
fn runs(row: impl Fn(usize, usize, usize) -> String) -> String {
    [(1, 300), (2, 400)]
        .into_iter()
        .flat_map(|(function, minimum)| (1..=25).map(move |run| (function, run, minimum + run)))
        .map(|(function, run, value)| row(function, run, value) + "\n")
        .collect()
}

fn imported(toml: &str, csv: &str) -> (tempfile::TempDir, crate::Ended) {
    let folder = study(toml);
    fs::write(folder.path().join("mine.csv"), csv).unwrap();
    let ended = run_in(folder.path(), "study study.toml --out out");
    (folder, ended)
}

#[test]
fn runs_from_elsewhere_are_tested_ranked_and_tabulated() {
    let pandas = ",algorithm,function,dimension,run,best_value\n".to_owned()
        + &runs(|f, run, value| format!("{run},MyPSO,cec2022-f{f},10,{run},{value}.0"));
    let (folder, ended) = imported(IMPORTING, &pandas);
    ended.says("mine does best here").says("25 to 30 runs").says("made elsewhere");
    // 1 to 25 have the mean 13 and the variance 25 · 26 / 12.
    assert!(
        text(folder.path(), "tables/results-mine-cec2022-d10.tex")
            .contains("F2 & 1.0000e+00 & 2.5000e+01 & 1.3000e+01 & 1.3000e+01 & 7.3598e+00")
    );
    assert!(
        text(folder.path(), "headlines.csv").contains("pso,holds,")
            && !text(folder.path(), "runs.csv").contains("mine")
    );

    let others = [
        "Algorithm,Function,Dimension,Run,BestValue\r\n".to_owned()
            + &runs(|f, run, value| format!("MyPSO,{f},10,{run},{value}\r")),
        runs(|f, run, value| format!("mine,F{f},10,{run},{value}")) + "other,F1,10,1,0\n",
        "Func;Error\n".to_owned() + &runs(|f, run, _| format!("f{f};{run},0")),
    ];
    for csv in others {
        let (other, ended) = imported(IMPORTING, &csv);
        ended.assert(0, "");
        assert_eq!(
            text(other.path(), "imported-runs.csv"),
            text(folder.path(), "imported-runs.csv")
        );
    }

    copy_files(&folder.path().join("out"), &folder.path().join("copy"));
    fs::remove_file(folder.path().join("mine.csv")).unwrap();
    run_in(folder.path(), "report copy").assert(0, "");
    assert_same_files(&folder.path().join("out"), &folder.path().join("copy"));
}

#[test]
fn a_study_may_have_only_runs_from_elsewhere_and_be_audited_beside_them() {
    let csv = runs(|f, run, value| {
        format!("mine,F{f},10,{run},{value}\nother,F{f},10,{run},{}", value + 99)
    });
    let (folder, ended) =
        imported(&IMPORTING.replace("'pso'", "{ name = 'other', runs = 'mine.csv' }"), &csv);
    ended.says("mine does best here");
    run_in(folder.path(), "report out").says("mine does best here");
    let (folder, _) = imported(IMPORTING, &csv);
    run_in(folder.path(), "study study.toml --out out --audit").assert(0, "");
}

#[test]
fn a_stored_study_with_such_files_opens() {
    let (fixture, folder) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/format-2-files"), study(""));
    copy_files(&fixture.join("stored-runs"), &folder.path().join("out/stored-runs"));
    run_in(folder.path(), "report out").assert(0, "");
    for name in ["imported-runs.csv", "noted-errors.csv", "runs.csv"] {
        assert_eq!(text(folder.path(), name), fs::read_to_string(fixture.join(name)).unwrap());
    }
    assert!(text(folder.path(), "claims.csv").contains("cec2022-f1,10,de,mean-error,1.5,"));
}

#[test]
fn runs_that_would_mislead_are_refused() {
    let good = runs(|f, run, value| format!("mine,F{f},10,{run},{value}"));
    let cases = [
        (good.replace("F2,10,", "F3,10,"), "no run on cec2022-f2, D = 10"),
        (good.replace(",305\n", ",NaN\n"), "line 5: `NaN` is no best value"),
        (good.replace(",305\n", ",5\n"), "if the numbers are errors, head their column `error`"),
        (good.replace("F1,10,5,", "F1,10,4,"), "line 5: line 4 already has run 4"),
        (good.replace("mine,F1", "a,F1").replace("mine,", "b,"), "choose one of `a`, `b`"),
        ("x,y\n1,2".to_owned(), "give it the columns"),
        ("function,best,evaluations\nF1,301,9000".to_owned(), "give the study the same budget"),
        ("suite,function,best\ncec2017,F1,301".to_owned(), "no run on cec2022-f1"),
    ];
    cases.into_iter().for_each(|(csv, mend)| _ = imported(IMPORTING, &csv).1.assert(2, mend));
    imported(&format!("{IMPORTING}\nstop-at-success = true"), &good)
        .1
        .assert(2, "leave stop-at-success out");
    imported(IMPORTING, "mine,F1,10,1,301\nmine,F2,10,1,401").1.says("needs 10 imported runs");
}
