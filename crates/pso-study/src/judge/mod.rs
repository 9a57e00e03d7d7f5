//! From records to verdicts.

mod claim;
mod contradiction;
mod duel;
mod evidence;
mod findings;
mod headline;
mod headline_verdict;
mod performance;
mod summary;
mod verdict;

pub use claim::Claim;
pub(crate) use duel::duels;
pub use duel::{Comparison, Duel};
pub use findings::Findings;
pub(crate) use findings::headlines;
pub use headline::HeadlineFinding;
pub use headline_verdict::HeadlineVerdict;
pub use summary::{SummaryEntry, SummaryTable};
pub use verdict::Verdict;
