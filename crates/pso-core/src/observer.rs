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

/// The state of a search at one moment.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    pub(crate) iteration: u64,
    pub(crate) evaluations: u64,
    pub(crate) best_value: f64,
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

    /// The least value so far; NaN while the objective has returned nothing else.
    pub fn best_value(&self) -> f64 {
        self.best_value
    }

    /// Where that value was seen.
    pub fn best_position(&self) -> &[f64] {
        self.best_position
    }
}

/// The observer of a search that nobody watches.
pub(crate) struct Nobody;

impl Observer for Nobody {}
