//! Evaluations that need more than a call: rounding, a deadline, a journal, or threads.

use super::{End, Halt, Run};
use crate::cost::Cost;
use crate::error::Error;
use crate::objective::is_past;

impl Run<'_> {
    #[inline(never)]
    pub(super) fn evaluate_carefully(&mut self, point: &[f64]) -> Result<Cost, Halt> {
        self.check_open()?;
        self.check_length(point)?;
        let mut rounded = std::mem::take(&mut self.tally.scratch);
        rounded.clear();
        rounded.extend(point);
        self.bounds.round(&mut rounded);
        let number = self.tally.evaluations;
        self.context.begin_evaluation(number + 1);
        let answer = match self.recall(number) {
            None if !is_past(self.deadline) => {
                self.objective.one(&rounded, &mut self.context).cost()
            }
            known => known,
        };
        self.note(number, answer);
        answer.inspect(|&cost| self.admit(&rounded, cost));
        self.tally.scratch = rounded;
        answer.ok_or(Halt(End::Unanswered))
    }

    /// The whole batch counts, also past a target, so that the number of threads changes nothing.
    pub(super) fn evaluate_batch(&mut self, jobs: Vec<(&[f64], &mut Cost)>) -> Result<(), Halt> {
        if jobs.is_empty() {
            return Ok(());
        }
        self.check_open()?;
        let first = self.tally.evaluations;
        let room = self.budget.max_evaluations().map_or(u64::MAX, |most| most - first);
        let mut points = Vec::new();
        for (&(point, _), _) in jobs.iter().zip(0..room) {
            self.check_length(point)?;
            let mut rounded = point.to_vec();
            self.bounds.round(&mut rounded);
            points.push(rounded);
        }
        let mut answers: Vec<_> =
            (first..).take(points.len()).map(|number| self.recall(number)).collect();
        let open: Vec<usize> = (0..points.len()).filter(|&k| answers[k].is_none()).collect();
        if let Some(objective) = self.objective.batched().filter(|_| !open.is_empty()) {
            let asked: Vec<&[f64]> = open.iter().map(|&k| &points[k][..]).collect();
            open.iter()
                .zip(objective.many(&asked, self.deadline))
                .for_each(|(&k, answer)| answers[k] = answer);
        }
        // What was answered beside a failure still counts, and a resumed search does not ask it again.
        for (number, (point, &answer)) in (first..).zip(points.iter().zip(&answers)) {
            self.note(number, answer);
            answer.inspect(|&cost| self.admit(point, cost));
        }
        let all_fitted = jobs.len() == points.len();
        for ((_, cost), answer) in jobs.into_iter().zip(answers) {
            *cost = answer.ok_or(Halt(End::Unanswered))?;
        }
        if all_fitted { Ok(()) } else { self.check_open() }
    }

    fn check_open(&self) -> Result<(), Halt> {
        match self.stopped {
            Some(reason) => Err(Halt(End::Stop(reason))),
            None if self.starts.is_empty() => Ok(()),
            None => Err(Halt(End::StartsIgnored)),
        }
    }

    fn check_length(&self, point: &[f64]) -> Result<(), Error> {
        let (found, expected) = (point.len(), self.bounds.dim());
        if found == expected { Ok(()) } else { Err(Error::PointLength { found, expected }) }
    }

    /// The answer to the evaluation that follows `number` others, if the journal has it.
    fn recall(&self, number: u64) -> Option<Cost> {
        let journal = self.journal.as_ref()?;
        *journal.answers.get((number - journal.first) as usize)?
    }

    fn note(&mut self, number: u64, answer: Option<Cost>) {
        if let Some(journal) = &mut self.journal
            && answer.is_some()
        {
            let place = (number - journal.first) as usize;
            journal.answers.resize(journal.answers.len().max(place + 1), None);
            journal.answers[place] = answer;
        }
    }
}
