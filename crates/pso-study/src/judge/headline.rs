//! The verdict on a claim of the prose.

use super::duel::{Comparison, describe, tally};
use super::evidence::Evidence;
use super::headline_verdict::HeadlineVerdict;
use crate::declare::{Case, Headline, Rule};
use crate::error::Error;
use crate::statistic::Statistic;

/// One row of `headlines.csv`, with the tests behind it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HeadlineFinding {
    /// A short name for scripts.
    pub name: String,
    /// The claim, in our words.
    pub claim: String,
    /// How it stands.
    pub verdict: HeadlineVerdict,
    /// What we saw, in a sentence.
    pub evidence: String,
    /// How the verdict follows; empty if no test was made.
    pub rule: String,
    /// The rank tests, by function and then by rival.
    pub comparisons: Vec<Comparison>,
}

impl Evidence<'_> {
    pub(super) fn headline(&self, headline: &Headline) -> Result<HeadlineFinding, Error> {
        let mut finding = HeadlineFinding {
            name: headline.name.clone(),
            claim: headline.claim.clone(),
            verdict: HeadlineVerdict::NotTestable,
            evidence: String::new(),
            rule: String::new(),
            comparisons: Vec::new(),
        };
        let cases = headline.cases(&self.plan.experiment().cases)?;
        let arms = headline
            .algorithms()
            .into_iter()
            .map(|name| self.plan.experiment().arm(name))
            .collect::<Result<Vec<_>, _>>()?;
        let capped =
            arms.iter().any(|arm| cases.iter().any(|case| self.runs_cut_short(arm, case) > 0));
        // Whether longer runs could change the verdict.
        let mut open = false;
        match &headline.rule {
            Rule::Succeeds { subject, percent, extent } => {
                let needed = extent.of(cases.len());
                (finding.verdict, finding.evidence) = Self::count(&cases, needed, |case| {
                    let rate = self.statistic(Statistic::SuccessRate, subject, case)?;
                    Ok((rate >= *percent, format!(" ({rate:.0}%)")))
                })?;
                finding.rule = format!(
                    "{subject} succeeds in at least {percent}% of its runs. {}",
                    counting_rule(needed, cases.len())
                );
                open = capped && finding.verdict != HeadlineVerdict::Holds;
            }
            Rule::Dominates { subject, rivals } => {
                (finding.verdict, finding.evidence) = Self::count(&cases, cases.len(), |case| {
                    let worst = self.statistic(Statistic::Max, subject, case)?;
                    let bests = rivals
                        .iter()
                        .map(|rival| self.statistic(Statistic::Min, rival, case))
                        .collect::<Result<Vec<_>, _>>()?;
                    Ok((bests.iter().all(|&best| worst <= best), String::new()))
                })?;
                let (rivals, counting) =
                    (rivals.join(", "), counting_rule(cases.len(), cases.len()));
                finding.rule =
                    format!("No run of {rivals} ends below the worst run of {subject}. {counting}");
                open = capped;
            }
            Rule::Untestable { reason } => finding.evidence.clone_from(reason),
            Rule::Beats { subject, rivals, measure, extent } => {
                let needed = extent.of(cases.len());
                let judged = |lucky| self.compare(subject, rivals, *measure, lucky, &cases);
                finding.comparisons = judged([false; 2])?;
                (finding.verdict, finding.evidence) =
                    tally(&finding.comparisons, rivals.len(), *measure, needed);
                finding.rule = describe(subject, rivals, *measure, needed, cases.len());
                for lucky in [[true, false], [false, true]] {
                    open |=
                        tally(&judged(lucky)?, rivals.len(), *measure, needed).0 != finding.verdict;
                }
            }
            Rule::Outperforms { subject, rivals, in_iterations, extent } => {
                let needed = extent.of(cases.len());
                let leads = cases
                    .iter()
                    .map(|case| self.leads(subject, rivals, *in_iterations, case))
                    .collect::<Result<Vec<_>, _>>()?;
                let [wins, unknown] = [Some(true), None]
                    .map(|kind| leads.iter().filter(|&&lead| lead == kind).count());
                finding.verdict = HeadlineVerdict::from_tally(wins, 0, needed);
                open = HeadlineVerdict::from_tally(wins + unknown, 0, needed) != finding.verdict;
                finding.evidence = format!(
                    "Ahead on {wins} of {} functions, with {unknown} left open by the cap; the claim needs {needed}.",
                    cases.len()
                );
                finding.rule = format!(
                    "The success performance of {subject}, in {}, is below that of each of {}, in evaluations. That is the \
                     paper's own criterion, with no rank test. {}",
                    if *in_iterations { "iterations" } else { "evaluations" },
                    rivals.join(", "),
                    counting_rule(needed, cases.len())
                );
            }
            Rule::NeverSucceeds { subject } => {
                let (verdict, evidence) = Self::count(&cases, cases.len(), |case| {
                    let rate = self.statistic(Statistic::SuccessRate, subject, case)?;
                    Ok((rate == 0.0, format!(" ({rate:.0}%)")))
                })?;
                let refuted = verdict != HeadlineVerdict::Holds;
                (finding.verdict, finding.evidence) =
                    (if refuted { HeadlineVerdict::Fails } else { verdict }, evidence);
                finding.rule =
                    format!("No run of {subject} succeeds. One success refutes the claim.");
                open = capped && !refuted;
            }
        }
        if open {
            finding.verdict = HeadlineVerdict::Undecided;
            finding.evidence += " Runs that the cap ended could change the verdict.";
        }
        if finding.verdict != HeadlineVerdict::NotTestable
            && let Some(shortfall) = self.plan.shortfall()
        {
            (finding.verdict, finding.evidence) =
                (HeadlineVerdict::Undecided, format!("Not judged, as {shortfall}."));
        }
        Ok(finding)
    }

    /// `test` says of each function whether the claim is so there, and what was seen.
    fn count(
        cases: &[&Case],
        needed: usize,
        test: impl Fn(&Case) -> Result<(bool, String), Error>,
    ) -> Result<(HeadlineVerdict, String), Error> {
        let mut exceptions = Vec::new();
        for case in cases {
            if let (false, seen) = test(case)? {
                exceptions.push(format!("{}{seen}", case.title()));
            }
        }
        let wins = cases.len() - exceptions.len();
        let mut evidence =
            format!("True on {wins} of {} functions; the claim needs {needed}.", cases.len());
        if !exceptions.is_empty() {
            evidence += &format!(" Not on {}.", exceptions.join(", "));
        }
        Ok((HeadlineVerdict::from_tally(wins, 0, needed), evidence))
    }
}

fn counting_rule(needed: usize, total: usize) -> String {
    format!(
        "The claim holds if that is so on {needed} of {total} functions, and partly on at least {}.",
        needed.div_ceil(2)
    )
}
