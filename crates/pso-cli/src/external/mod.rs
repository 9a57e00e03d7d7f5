//! An objective that another program computes.

mod answer;
mod child;
mod fault;
mod protocol;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use answer::Layout;
use child::Child;
pub(crate) use child::kill_all_and_exit;
pub(crate) use fault::Fault;
pub(crate) use protocol::Protocol;
use pso_core::Evaluation;

/// Starts a child for each thread that asks at the same time. Dropping it kills them.
pub(crate) struct Program {
    protocol: Protocol,
    idle: Mutex<Vec<Child>>,
}

impl Program {
    pub(crate) fn new(protocol: Protocol) -> Self {
        Self { protocol, idle: Mutex::default() }
    }

    pub(crate) fn evaluate(&self, point: &[f64]) -> Result<Evaluation, Fault> {
        let Protocol { per_point, timeout, layout, integers, .. } = &self.protocol;
        let word = |(d, x): (usize, &f64)| {
            if integers.binary_search(&d).is_ok() { x.to_string() } else { format!("{x:?}") }
        };
        let words: Vec<String> = point.iter().enumerate().map(word).collect();
        if *per_point {
            return Child::start(&self.protocol, &words)?.only_answer(*timeout, layout);
        }
        let waiting = self.idle().pop();
        let mut child = waiting.map_or_else(|| Child::start(&self.protocol, &[]), Ok)?;
        let evaluation = child.ask(words.join(" ") + "\n", *timeout, layout)?;
        self.idle().push(child);
        Ok(evaluation)
    }

    /// Lets each child end by itself, and fails if one had more answers than points.
    pub(crate) fn finish(&self) -> Result<(), Fault> {
        let mut children = std::mem::take(&mut *self.idle());
        let deadline = Child::close_inputs(&mut children);
        children
            .iter_mut()
            .try_for_each(|child| child.check_last_words(deadline, &self.protocol.layout))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Child>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
