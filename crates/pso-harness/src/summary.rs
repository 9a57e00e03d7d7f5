//! The lines that a command ends with.

use pso_study::{AuditFindings, Findings, Plan};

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
    lines.extend(plan.cap().map(String::from));
    for headline in &findings.headlines {
        lines.push(format!("  {:<12}  {}", headline.verdict.name(), headline.claim));
        let changes = audit
            .map(|audit| audit.changes_of(&headline.name))
            .filter(|changes| !changes.is_empty());
        lines.extend(
            changes
                .map(|changes| format!("{:16}Rests on our readings: {}", "", changes.join(", "))),
        );
    }
    let counts: Vec<String> = findings
        .counts()
        .iter()
        .map(|(verdict, count)| format!("{count} {}", verdict.name()))
        .collect();
    if !counts.is_empty() {
        lines.push(format!("{} published numbers: {}", findings.claims.len(), counts.join(", ")));
    }
    lines
}
