//! Memory stays flat however long a run is.

use pso_core::{Budget, Search};
use pso_functions::TestFunction;

use crate::catalogue;

#[test]
fn iterations_allocate_nothing() {
    let function = TestFunction::new("rotated-ackley", 30).unwrap();
    // G-CMA-ES allocates when it restarts, which it does not do this early.
    for algorithm in catalogue() {
        let allocations = |iterations| {
            let search = Search::new(Budget::iterations(iterations));
            allocation_counter::measure(|| {
                drop(search.minimize_benchmark(&algorithm, &function).unwrap())
            })
            .count_total
        };
        assert_eq!(allocations(0), allocations(250), "{algorithm:?}");
    }
}
