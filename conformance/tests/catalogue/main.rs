//! Tests over the whole catalogue, so that a new algorithm is covered without a new test.

mod allocation;
mod faults;
mod trajectories;
mod worked_steps;

fn catalogue() -> Vec<pso_core::AnyAlgorithm> {
    pso_variants::catalogue().into_iter().chain(pso_baselines::catalogue()).collect()
}
