//! Golden results and the pages that quote them must be what the code gives today.

use std::fs;
use std::path::{Path, PathBuf};

use paper_repro::papers;
use pso_study::store::{self, Golden};
use pso_study::{Findings, Paper, Plan, Record, Results, Settings};

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn golden(paper: &Paper) -> (PathBuf, Plan, Vec<Record>) {
    let folder = in_checkout(&format!("golden/{}", paper.name()));
    let records = store::read_runs(&folder).unwrap();
    (folder, Plan::new(paper, &Settings::default()).unwrap(), records)
}

#[test]
fn one_run_of_every_cell_comes_out_again() {
    for paper in papers::all() {
        let (_, plan, records) = golden(&paper);
        for (cell, runs) in records.chunks(plan.runs()).enumerate() {
            let pinned = &runs[cell % runs.len()];
            assert_eq!(&plan.repeat(pinned).unwrap(), pinned, "stale: see `just bless`");
        }
    }
}

#[test]
fn the_verdicts_follow_from_the_golden_runs() {
    for paper in papers::all() {
        let (folder, plan, records) = golden(&paper);
        let (findings, mut results) = (Findings::new(&plan, &records).unwrap(), Results::default());
        results.records = records;
        Golden::open(&folder, &plan)
            .unwrap()
            .compare(&store::data_files(&plan, &results, &findings, &[]))
            .unwrap();
    }
}

#[test]
fn every_cell_of_the_papers_tables_is_judged() {
    let counts: Vec<usize> = papers::all()
        .iter()
        .map(golden)
        .map(|(_, plan, records)| Findings::new(&plan, &records).unwrap().claims.len())
        .collect();
    assert_eq!(counts, [255, 30, 96, 240, 241]);
}

#[test]
fn every_alternative_reading_changes_the_runs() {
    for paper in papers::all() {
        let outcome = |settings: Settings| {
            let plan = Plan::new(&paper, &settings.quick().with_runs(1)).unwrap();
            let records = plan.run(|| ()).unwrap().records;
            let claims = Findings::new(&plan, &records).unwrap().claims;
            (records, claims.into_iter().map(|claim| claim.measured).collect::<Vec<_>>())
        };
        let default = outcome(Settings::default());
        for reading in paper.readings() {
            for value in reading.alternatives {
                assert!(
                    outcome(Settings::default().with_reading(reading.key, value)) != default,
                    "{}={value}",
                    reading.key
                );
            }
        }
    }
}

/// Checks the text between `<!-- marker -->` and `<!-- end -->`, or rewrites it under `PSO_BLESS`.
fn assert_quoted(page: &str, marker: &str, current: &str) {
    let (path, marker) = (in_checkout(page), format!("<!-- {marker} -->\n"));
    let text = fs::read_to_string(&path).unwrap();
    let (before, rest) = text.split_once(&marker).unwrap();
    let (quoted, after) = rest.split_once("<!-- end -->").unwrap();
    if std::env::var_os("PSO_BLESS").is_some() {
        fs::write(path, format!("{before}{marker}{current}<!-- end -->{after}")).unwrap();
    } else {
        assert_eq!(quoted, current, "{page} is stale: run `just bless`");
    }
}

#[test]
fn the_docs_quote_the_golden_findings() {
    let mut overview =
        "| Paper | Headline claims | Published numbers |\n|---|---|---|\n".to_owned();
    for paper in papers::all() {
        let (_, plan, records) = golden(&paper);
        let (findings, page) =
            (Findings::new(&plan, &records).unwrap(), format!("docs/papers/{}.md", paper.name()));
        assert_quoted(&page, "findings", &pso_report::findings_markdown(&plan, &findings));
        assert_quoted(&page, "readings", &pso_report::readings_markdown(&plan));
        let headlines: Vec<_> = findings
            .headlines
            .iter()
            .map(|one| format!("**{}**: {}", one.verdict.name(), one.claim))
            .collect();
        let counts: Vec<_> = findings
            .counts()
            .iter()
            .map(|(verdict, count)| format!("{count} {}", verdict.name()))
            .collect();
        overview += &format!(
            "| [{}]({page}) | {} | {} |\n",
            paper.name(),
            headlines.join("<br>"),
            counts.join(", ")
        );
    }
    assert_quoted("README.md", "findings", &overview);
}
