//! What an optimiser supplies, and a box that holds any of them.

use std::fmt;

use crate::{Error, Halt, Parameter, Run};

/// An optimiser: a start and one iteration. [`Search`](crate::Search) owns the loop.
///
/// The type holds the fixed parameters; what changes during a run is its `State`.
///
/// ```
/// use pso_core::{Algorithm, Bounds, Budget, Halt, Motion, Pull, Run, Search, Swarm};
///
/// /// Particles that follow only the swarm's best.
/// #[derive(Clone)]
/// struct SocialOnly;
///
/// impl Algorithm for SocialOnly {
///     type State = Swarm;
///
///     fn name(&self) -> &str {
///         "social-only"
///     }
///
///     fn start(&self, run: &mut Run<'_>) -> Result<Swarm, Halt> {
///         Swarm::scatter(run, 20, Motion::default())
///     }
///
///     fn iterate(&self, swarm: &mut Swarm, run: &mut Run<'_>) -> Result<(), Halt> {
///         for i in 0..swarm.size() {
///             swarm.fly(i, 0.7, [Pull::leader(2.0)], run);
///             swarm.evaluate(i, run)?;
///         }
///         Ok(())
///     }
/// }
///
/// let bounds = Bounds::cube(-5.0, 5.0, 1)?;
/// let outcome = Search::new(Budget::iterations(100)).minimize(&SocialOnly, &bounds, |x| x[0].abs())?;
/// assert!(outcome.best_value() < 1e-3);
/// # Ok::<(), pso_core::Error>(())
/// ```
pub trait Algorithm: Clone + Send + Sync + 'static {
    /// What changes during a run.
    type State: 'static;

    /// The name in the catalogue, such as `pso`.
    fn name(&self) -> &str;

    /// Makes and evaluates the first population.
    fn start(&self, run: &mut Run<'_>) -> Result<Self::State, Halt>;

    /// One iteration.
    fn iterate(&self, state: &mut Self::State, run: &mut Run<'_>) -> Result<(), Halt>;

    /// The parameters that can be listed and set by name. None by default.
    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        Vec::new()
    }

    /// Sets a parameter from text, as `--set KEY=VALUE` does. After an error nothing has changed.
    fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let algorithm = self.name().to_owned();
        let mut parameters = self.parameters();
        let known = parameters.iter().map(Parameter::key).collect();
        match parameters.iter_mut().find(|parameter| parameter.key() == key) {
            Some(parameter) => parameter.assign(value),
            None => Err(Error::UnknownParameter { algorithm, key: key.to_owned(), known }),
        }
    }

    /// Every parameter's key and value, in the form that [`set`](Self::set) takes.
    fn settings(&self) -> Vec<(&'static str, String)> {
        self.clone()
            .parameters()
            .iter()
            .map(|parameter| (parameter.key(), parameter.text()))
            .collect()
    }

    /// Returns `self` if every parameter is in its range: the last step of a typed setter.
    fn checked(mut self) -> Result<Self, Error> {
        self.parameters().iter().try_for_each(Parameter::check)?;
        Ok(self)
    }
}

/// An algorithm chosen at run time. It gives the same bits as the one inside it.
pub struct AnyAlgorithm(Box<dyn Erased>);

impl AnyAlgorithm {
    /// Hides the type of `algorithm`.
    pub fn new(algorithm: impl Algorithm) -> Self {
        Self(Box::new(algorithm))
    }
}

type NextIteration = Box<dyn FnMut(&mut Run<'_>) -> Result<(), Halt>>;

/// The state of an [`AnyAlgorithm`].
pub struct AnyState(NextIteration);

/// [`Algorithm`] without what keeps it from being a trait object.
trait Erased: Send + Sync {
    fn duplicate(&self) -> AnyAlgorithm;
    fn erased_name(&self) -> &str;
    fn erased_parameters(&mut self) -> Vec<Parameter<'_>>;
    fn erased_start(&self, run: &mut Run<'_>) -> Result<AnyState, Halt>;
}

impl<A: Algorithm> Erased for A {
    fn duplicate(&self) -> AnyAlgorithm {
        AnyAlgorithm::new(self.clone())
    }

    fn erased_name(&self) -> &str {
        self.name()
    }

    fn erased_parameters(&mut self) -> Vec<Parameter<'_>> {
        self.parameters()
    }

    fn erased_start(&self, run: &mut Run<'_>) -> Result<AnyState, Halt> {
        let (algorithm, mut state) = (self.clone(), self.start(run)?);
        Ok(AnyState(Box::new(move |run| algorithm.iterate(&mut state, run))))
    }
}

impl Algorithm for AnyAlgorithm {
    type State = AnyState;

    fn name(&self) -> &str {
        self.0.erased_name()
    }

    fn start(&self, run: &mut Run<'_>) -> Result<AnyState, Halt> {
        self.0.erased_start(run)
    }

    fn iterate(&self, state: &mut AnyState, run: &mut Run<'_>) -> Result<(), Halt> {
        (state.0)(run)
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        self.0.erased_parameters()
    }
}

impl Clone for AnyAlgorithm {
    fn clone(&self) -> Self {
        self.0.duplicate()
    }
}

impl fmt::Debug for AnyAlgorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(self.name()).field(&self.settings()).finish()
    }
}
