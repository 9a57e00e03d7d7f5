//! `pso check`, and printed tables in a study.

use std::fs;

use serde_json::json;

use crate::{run_in, study};

const TABLE: &str = r"\begin{table}\caption{Errors on CEC 2022 with $D = 10$, over 30 runs}
\begin{tabular}{llcc}
Function & & L-SHADE & NewPSO \\
\multirow{3}{*}{F1} & Best & 0.00E+00 & 4.10E+00 \\
 & Mean & 0.00E+00 & 3.20E+00 \\
 & Std & 0.00E+00 & 1.10E+00 \\
\multirow{3}{*}{F4} & Best & 1.99E+00 & 1.00E+00 \\
 & Mean & 2.50E+00 & 2.00E+00 \\
 & Std & 8.00E-01 & 5.00E-01 \\
\end{tabular}\end{table}";

fn folder(toml: &str) -> tempfile::TempDir {
    let folder = study(toml);
    fs::write(folder.path().join("table.tex"), TABLE).unwrap();
    folder
}

#[test]
fn it_needs_no_study_and_writes_nothing() {
    let folder = folder("");
    run_in(folder.path(), "check table.tex")
        .says("1 contradiction was found among the 12 numbers.")
        .says("F1, D = 10, NewPSO (line 4, column 4): the best 4.10E+00 and the mean 3.20E+00 are out of order.");
    let found = &run_in(folder.path(), "check table.tex --json").json()["findings"][0];
    assert_eq!((&found["rule"], &found["cells"][1]["line"]), (&json!("order"), &json!(5)));
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[test]
fn the_docs_show_what_the_example_gives() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("../../docs/check.md")).unwrap();
    let shown = page.split("```text\n").nth(2).unwrap().split("```").next().unwrap();
    run_in(root, "check examples/table.tex").says("3 contradictions").says(shown);
}

#[test]
fn wrong_usage_names_the_mend() {
    let folder = folder("");
    fs::write(folder.path().join("plain.csv"), "Function,PSO\nsphere,1.5").unwrap();
    let cases = [
        ("lost.csv", "lost.csv: cannot read it"),
        ("table.tex --suite cec2016", "use cec2005, cec2017, cec2022, classic23, cec2008"),
        ("table.tex --suite cec2022 --dim 30", "use one of [10, 20]"),
        ("plain.csv", "or with --statistic"),
        ("plain.csv --statistic maen", "did you mean `mean`?"),
        ("plain.csv --statistic mean --rerun --dim 2", "give --evals"),
        ("plain.csv --statistic mean --rerun --evals 100", "give --dim"),
    ];
    cases.into_iter().for_each(|(arguments, mend)| {
        _ = run_in(folder.path(), &format!("check {arguments}")).assert(2, mend)
    });
}

#[test]
fn a_rerun_judges_the_columns_that_we_have() {
    let folder = folder("");
    let ended = run_in(folder.path(), "check table.tex --rerun --evals 1e3 --json");
    assert_eq!(ended.assert(0, "Report: results/table/report.html").json()["numbers"], 12);
    let claims = || fs::read_to_string(folder.path().join("results/table/claims.csv")).unwrap();
    let first = claims();
    let verdict = |start: &str| {
        first.lines().find(|line| line.starts_with(start)).unwrap().split(',').nth(9).unwrap()
    };
    assert_eq!(verdict("1,cec2022-f1,10,l-shade,mean-error,0.00E+00,"), "worse");
    assert_eq!(verdict("1,cec2022-f1,10,NewPSO,min-error,"), "impossible");
    assert_eq!(verdict("1,cec2022-f4,10,NewPSO,mean-error,"), "not-testable");
    fs::remove_file(folder.path().join("table.tex")).unwrap();
    run_in(folder.path(), "report results/table").says("default parameters");
    assert_eq!(claims(), first);
}

#[test]
fn a_study_takes_a_printed_table() {
    let toml = "algorithms = 'de'\nfunctions = ['cec2022-f1', 'cec2022-f2']\ndimensions = 10\nruns = 2\nevaluations = 100\npublished = 'table.csv'\n";
    let claims = |more: &str, table: &str| {
        let folder = study(format!("{toml}{more}"));
        fs::write(folder.path().join("table.csv"), table).unwrap();
        let ended = run_in(folder.path(), "study study.toml --out out");
        let rows = fs::read_to_string(folder.path().join("out/claims.csv")).unwrap_or_default();
        let row = |line: &str| line.split(',').skip(1).take(5).collect::<Vec<_>>().join(" ");
        (rows.lines().skip(1).map(row).collect::<Vec<_>>(), ended.error)
    };
    let (rows, notes) =
        claims("", "Function,DE,GWO\nF1,3.1 × 10^2 ± 4.0*,1.0±1.0\nF3,600.5±0.1,1.0±1.0");
    assert_eq!(rows, ["cec2022-f1 10 de mean 3.1e2", "cec2022-f1 10 de sd 4.0"]);
    assert!(
        notes.contains("Algorithms that the study lacks: `GWO`")
            && notes.contains("Functions that the study lacks: `F3`"),
        "{notes}"
    );
    assert_eq!(
        claims("", "Function,Mean,SR\nF1,1.5,0.85").0,
        ["cec2022-f1 10 de mean-error 1.5", "cec2022-f1 10 de success-rate 85"]
    );
    let keys = "published-statistic = 'median'\npublished-as = 'errors'";
    assert_eq!(claims(keys, "Function,DE\nF2,512.5").0, ["cec2022-f2 10 de median-error 512.5"]);
    assert!(
        claims("", "Function,Best,Mean\nF1,301.5,302.5\nF2,4.5,412.5")
            .1
            .contains("could be values or errors")
    );
}

#[test]
fn the_page_marks_the_findings_and_keeps_text_as_text() {
    let folder = folder("");
    fs::write(folder.path().join("table.tex"), TABLE.replace("NewPSO", "<script>X")).unwrap();
    run_in(folder.path(), "check table.tex --html page.html").says("1 contradiction");
    let page = fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(
        page.contains(r#"<td class="number flaw">4.10E+00"#) && page.contains("Could the authors")
    );
    assert!(page.contains("&lt;script&gt;X") && !page.contains("<script>"));
    run_in(folder.path(), "check table.tex --html table.tex").assert(2, "give it another name");
}

#[test]
fn runs_at_milestones_and_in_a_contests_files_give_their_last_errors() {
    let toml = |file: &str| {
        format!(
            "algorithms = [{{ name = 'aaa', runs = '{file}' }}, 'pso']\nfunctions = 'cec2017-f5'\ndimensions = 10\nevaluations = 100\nruns = 2"
        )
    };
    let milestones: String =
        (9..12).map(|last| format!("5,10,1,90{last}\n5,10,100,{last}\n")).collect();
    let matrix: String =
        (0..14).rev().map(|row| format!("{} {} {}\n", 9 + row, 10 + row, 11 + row)).collect();
    let milestones = format!("funcid,dim,milestone,error\n{milestones}");
    for (named, file, text) in [
        ("m.csv", "m.csv", &milestones),
        ("A_5_10.txt", "A_5_10.txt", &matrix),
        ("all", "all/A_5_10.txt", &matrix),
    ] {
        let folder = study(toml(named));
        fs::create_dir(folder.path().join("all")).unwrap();
        fs::write(folder.path().join(file), text).unwrap();
        run_in(folder.path(), "study study.toml --out out")
            .assert(0, "3 runs that were made elsewhere");
        let runs = fs::read_to_string(folder.path().join("out/imported-runs.csv")).unwrap();
        let errors: Vec<f64> = runs
            .lines()
            .skip(1)
            .map(|line| line.rsplit(',').next().unwrap().parse().unwrap())
            .collect();
        assert_eq!(errors, [9.0, 10.0, 11.0], "{runs}");
    }
}

/// 0.1.2 wrote the fixture. Keys may be added, and sentences may change.
#[test]
fn the_json_keeps_all_of_format_1() {
    fn holds(new: &serde_json::Value, old: &serde_json::Value) -> bool {
        match old {
            serde_json::Value::Object(old) => old.iter().all(|(key, old)| {
                new.get(key).is_some_and(|new| {
                    ["understood", "reason"].contains(&key.as_str()) || holds(new, old)
                })
            }),
            serde_json::Value::Array(old) => new.as_array().is_some_and(|new| {
                new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
            }),
            _ => new == old,
        }
    }
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let old = serde_json::from_str(include_str!("../data/check-format-1.json")).unwrap();
    let new = run_in(root, "check examples/table.tex --json").json();
    assert!(holds(&new, &old), "{new:#}");
}
