//! Departures from a paper's text, which conjectures about its tables need.

use pso_core::Parameter;

/// A switch that is listed only while it is on. So manifests and checkpoints name it, and those of the
/// algorithm as its paper has it do not.
pub(crate) fn departure<'a>(key: &'static str, is_on: &'a mut bool) -> Option<Parameter<'a>> {
    is_on.then(|| Parameter::switch(key, is_on))
}
