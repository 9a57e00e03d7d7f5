//! Writes, under `PSO_BLESS`, or else checks, what the docs quote from the golden results.

use std::fs;

use pso_report::Report;
use pso_study::{AuditPart, HeadlineVerdict, Ratio};

use crate::{LEADERBOARD, PAPERS, Pinned, STALE, YARDSTICKS, in_checkout};

pub(crate) fn assert_current(path: &str, current: &str) {
    if std::env::var_os("PSO_BLESS").is_some() {
        fs::write(in_checkout(path), current).unwrap();
    }
    assert!(fs::read_to_string(in_checkout(path)).unwrap() == current, "{path} is {STALE}");
}

/// The text between `<!-- marker -->` and `<!-- end -->`.
pub(crate) fn assert_quoted(page: &str, marker: &str, current: &str) {
    let (text, marker) =
        (fs::read_to_string(in_checkout(page)).unwrap(), format!("<!-- {marker} -->\n"));
    let (before, rest) = text.split_once(&marker).unwrap();
    assert_current(
        page,
        &format!("{before}{marker}{current}{}", &rest[rest.find("<!-- end -->").unwrap()..]),
    );
}

#[test]
fn each_papers_page() {
    for Pinned { plan, findings, audit, .. } in PAPERS.iter() {
        let (report, page) = (
            Report::new(plan, findings).with_audit(audit),
            format!("docs/papers/{}.md", plan.paper().name()),
        );
        assert_quoted(&page, "findings", &report.findings_markdown());
        assert_quoted(&page, "audit", &report.audit_markdown());
        assert_quoted(&page, "readings", &report.readings_markdown());
    }
    assert_quoted(
        "docs/algorithms.md",
        "yardsticks",
        &Report::new(&YARDSTICKS.plan, &YARDSTICKS.findings).findings_markdown(),
    );
}

impl Pinned {
    fn name(&self) -> &str {
        self.plan.paper().name()
    }

    fn claims(&self, keep: impl Fn(HeadlineVerdict) -> bool) -> String {
        let line = |headline: &pso_study::HeadlineFinding| {
            let mark = if self.audit.changes_of(&headline.name).is_empty() { "" } else { " †" };
            format!("**{}**{mark}: {}", headline.verdict.name(), headline.claim)
        };
        self.findings
            .headlines
            .iter()
            .filter(|headline| keep(headline.verdict))
            .map(line)
            .collect::<Vec<_>>()
            .join("<br>")
    }

    fn numbers(&self) -> String {
        let own = self.findings.tally(|claim| claim.algorithm == self.name());
        format!("**The method's column**: {own}<br>All columns: {}", self.findings.tally(|_| true))
    }

    fn duels(&self, part: AuditPart) -> String {
        let duels = self
            .audit
            .duels
            .iter()
            .filter(|duel| duel.part == part && !duel.rival.starts_with("itself"));
        duels
            .map(|duel| {
                format!("{}: +{} −{} ={}", duel.variant, duel.better, duel.worse, duel.level)
                    + &duel
                        .open
                        .filter(|&open| open > 0)
                        .map_or(String::new(), |open| format!(" ?{open}"))
            })
            .collect::<Vec<_>>()
            .join("<br>")
    }

    fn bias(&self) -> String {
        let bias = &LEADERBOARD.bias.iter().find(|(name, _)| name == self.name()).unwrap().1;
        let show = |kind, ratio: &Ratio| {
            let text = if ratio.value < 100.0 {
                format!("{kind} {:.2}", ratio.value)
            } else {
                format!("{kind} {:.1e}", ratio.value)
            };
            if ratio.flagged { format!("**{text}**") } else { text }
        };
        let single = bias
            .functions
            .iter()
            .filter(|(_, centre, diagonal)| centre.flagged || diagonal.flagged)
            .count();
        format!(
            "{}<br>{}<br>{single} of {} functions flagged",
            show("centre", &bias.centre),
            show("diagonal", &bias.diagonal),
            bias.functions.len()
        )
    }

    fn places(&self) -> String {
        let place = |ranking: pso_study::Ranking| {
            let place =
                1 + ranking.places.iter().position(|place| place.algorithm == self.name()).unwrap();
            format!("{place} of {} at D = {}", ranking.places.len(), ranking.dim)
        };
        LEADERBOARD.rankings().into_iter().map(place).collect::<Vec<_>>().join("<br>")
    }
}

fn table(header: &[&str], row: impl Fn(&Pinned) -> Vec<String>) -> String {
    let rows: String =
        PAPERS.iter().map(|paper| format!("| {} |\n", row(paper).join(" | "))).collect();
    format!("| {} |\n|{}\n{rows}", header.join(" | "), "---|".repeat(header.len()))
}

#[test]
fn the_findings_page_and_the_readme() {
    let holds = |verdict| matches!(verdict, HeadlineVerdict::Holds | HeadlineVerdict::Partly);
    let header = [
        "Paper",
        "What reproduces",
        "What does not, or is open",
        "Published numbers",
        "Ingredients",
        "Lead, by place of the optimum",
        "Bias",
        "Place",
    ];
    let findings = table(&header, |paper| {
        let link = format!("[{0}](papers/{0}.md)", paper.name());
        let (ingredients, lead) =
            (paper.duels(AuditPart::Ablation), paper.duels(AuditPart::Placement));
        vec![
            link,
            paper.claims(holds),
            paper.claims(|verdict| !holds(verdict)),
            paper.numbers(),
            ingredients,
            lead,
            paper.bias(),
            paper.places(),
        ]
    });
    assert_quoted("docs/findings.md", "papers", &findings);
    assert_quoted("docs/findings.md", "places", &pso_report::places_markdown(&LEADERBOARD));
    let headlines = table(&["Paper", "Headline claims", "Bias", "CEC 2005 place"], |paper| {
        vec![
            format!("[{0}](docs/papers/{0}.md)", paper.name()),
            paper.claims(|_| true),
            paper.bias(),
            paper.places(),
        ]
    });
    assert_quoted("README.md", "findings", &headlines);

    let files = pso_report::leaderboard_files(&LEADERBOARD, &[], &[]).unwrap();
    for figure in ["figures/ranks-d10.svg", "figures/bias.svg"] {
        let (_, svg) = files.iter().find(|(name, _)| name == figure).unwrap();
        assert_current(&format!("docs/{figure}"), str::from_utf8(svg).unwrap());
    }
}

#[test]
fn the_calibration() {
    let table = fs::read_to_string(in_checkout("golden/calibration.md")).unwrap();
    assert_quoted("docs/results.md", "calibration", &table);
}

#[test]
fn the_readmes_example_is_the_one_that_is_compiled() {
    let example =
        fs::read_to_string(in_checkout("crates/pso-variants/examples/minimize.rs")).unwrap();
    assert!(
        fs::read_to_string(in_checkout("README.md"))
            .unwrap()
            .contains(example.split_once("\n\n").unwrap().1)
    );
}

#[test]
fn the_walkthroughs_code_is_the_one_that_is_compiled() {
    let page = fs::read_to_string(in_checkout("docs/add-a-paper.md")).unwrap();
    let listings: Vec<&str> =
        page.split("```").filter_map(|part| part.strip_prefix("rust\n")).collect();
    let example =
        fs::read_to_string(in_checkout("crates/pso-harness/examples/my-study.rs")).unwrap();
    assert_eq!(listings.join("\n"), example.split_once("\n\n").unwrap().1);
}

#[test]
fn the_citation_file_has_the_crates_version() {
    let citation = fs::read_to_string(in_checkout("CITATION.cff")).unwrap();
    assert!(citation.contains(&format!("\nversion: {}\n", pso_core::VERSION)));
}
