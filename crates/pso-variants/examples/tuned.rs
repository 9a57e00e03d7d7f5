//! Every part of a swarm and of its search can be chosen.

use std::time::Duration;

use pso_core::{Bounds, Budget, Motion, Observer, Progress, Search, StopReason, Walls};
use pso_variants::{Acceleration, Inertia, Pso, Topology};

struct Printer;

impl Observer for Printer {
    fn after_iteration(&mut self, progress: &Progress<'_>) {
        if progress.iteration().is_multiple_of(50) {
            println!("{:5} {:e}", progress.evaluations(), progress.best_value());
        }
    }
}

fn main() -> Result<(), pso_core::Error> {
    let pso = Pso::default()
        .with_particles(30)?
        .with_topology(Topology::Ring)
        .with_inertia(Inertia::linear(0.9, 0.4)?)
        .with_acceleration_schedules(
            Acceleration::linear(2.5, 0.5)?,
            Acceleration::linear(0.5, 2.5)?,
        )
        .with_motion(Motion::default().with_walls(Walls::Reflect));
    let budget = Budget::evaluations(30_000)
        .with_iterations(500)
        .with_target(1e-10)
        .with_stall(200, 1e-12)
        .with_time(Duration::from_secs(3600));
    let outcome = Search::new(budget)
        .with_seed(7)
        .with_start_points([[0.5, 0.5], [2.0, -1.0]])
        .with_observer(Printer)
        .stop_when(|progress| progress.best_position()[0] < -4.9)
        .minimize(&pso, &Bounds::cube(-5.0, 5.0, 2)?, |x| (x[0] - 3.0).abs() + x[1] * x[1])?;

    assert_eq!(outcome.stop_reason(), StopReason::Target);
    Ok(())
}
