//! Watching a search.

/// Is told how a search goes. Every hook does nothing by default.
pub trait Observer {
    /// Called after the first population (iteration 0) and after every iteration, also one cut short.
    fn after_iteration(&mut self, progress: &Progress<'_>) {
        let _ = progress;
    }

    /// Called after every evaluation that beats all before it.
    fn after_improvement(&mut self, progress: &Progress<'_>) {
        let _ = progress;
    }
}

impl<O: Observer + ?Sized> Observer for &mut O {
    fn after_iteration(&mut self, progress: &Progress<'_>) {
        (**self).after_iteration(progress);
    }

    fn after_improvement(&mut self, progress: &Progress<'_>) {
        (**self).after_improvement(progress);
    }
}

/// The state of a search at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    pub(crate) iteration: u64,
    pub(crate) evaluations: u64,
    pub(crate) best_value: f64,
    pub(crate) violation: f64,
    pub(crate) best_position: &'a [f64],
}

impl Progress<'_> {
    /// The iteration under way or just ended.
    pub fn iteration(&self) -> u64 {
        self.iteration
    }

    /// Calls of the objective so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The best point's value; NaN while the objective has returned nothing else.
    pub fn best_value(&self) -> f64 {
        self.best_value
    }

    /// The sum of its violations: 0 if it is feasible.
    pub fn violation(&self) -> f64 {
        self.violation
    }

    /// Where that value was seen.
    pub fn best_position(&self) -> &[f64] {
        self.best_position
    }
}
