//! The lines that a command ends with.

use pso_study::{AuditFindings, Findings, Plan};

const LONGER_RUN: &str = "The golden results, from the longer run of --decide";

pub(crate) fn summary(
    plan: &Plan,
    findings: &Findings,
    audit: Option<&AuditFindings>,
) -> Vec<String> {
    let mut lines =
        vec![format!("{}: {} runs, seed {}", plan.paper().name(), plan.total_runs(), plan.seed())];
    lines.extend(plan.shortfall().map(|shortfall| format!("Nothing is judged, as {shortfall}.")));
    lines.extend(plan.readings().conjecture().map(|one| {
        format!("These verdicts are those of the conjecture {}. It is fitted, and no evidence of what the authors did.", one.name())
    }));
    lines.extend(plan.cap_in_words());
    for headline in &findings.headlines {
        lines.push(format!("  {:<12}  {}", headline.verdict.name(), headline.claim));
        lines.extend(
            headline.golden_verdict.map(|verdict| format!("{:16}{LONGER_RUN}: {verdict}", "")),
        );
        let changes = audit
            .map(|audit| audit.changes_of(&headline.name))
            .filter(|changes| !changes.is_empty());
        lines.extend(
            changes.map(|changes| format!("{:16}{}", "", pso_report::rests_on(plan, &changes))),
        );
    }
    lines.extend(counts(plan, findings));
    let quoted: Vec<_> =
        findings.claims.iter().filter_map(|claim| Some((claim, claim.golden_verdict?))).collect();
    if !quoted.is_empty() {
        lines.push(format!("{LONGER_RUN}, for the undecided numbers:"));
    }
    lines.extend(quoted.iter().map(|(claim, verdict)| {
        format!(
            "  {verdict:<12}  {} on {} at D = {}",
            claim.statistic.name(),
            claim.function,
            claim.dim
        )
    }));
    lines
}

/// The method's own column comes first.
fn counts(plan: &Plan, findings: &Findings) -> Vec<String> {
    let (method, all) = (plan.experiment().method(), findings.tally(|_| true));
    let own = method.map(|method| findings.tally(|claim| claim.algorithm == method.name()));
    let own = own
        .filter(|own| *own != all)
        .map(|own| format!("The method's own column, {} numbers: {own}", own.total()));
    own.into_iter()
        .chain((all.total() > 0).then(|| format!("{} published numbers: {all}", all.total())))
        .collect()
}
