//! Why a method wins or loses: ablation, moved optima, equal budgets and other readings.

mod bias;
mod findings;
mod placement;
mod trials;

pub use bias::{Bias, BiasAudit, Ratio};
pub use findings::{AuditCell, AuditDuel, AuditFindings, AuditPart, ReadingEffect};
pub use trials::AuditPlan;
