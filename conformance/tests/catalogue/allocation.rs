//! Memory stays flat however long a run is.

use pso_core::{Algorithm, Budget, Search};
use pso_functions::TestFunction;

use crate::{catalogue, small_ones, square};

#[test]
fn iterations_allocate_nothing() {
    let function = TestFunction::new("rotated-ackley", 30).unwrap();
    // G-CMA-ES allocates when it restarts, which it does not do this early.
    // `auto` makes a new part for each turn, and allocates in it.
    for algorithm in catalogue().into_iter().filter(|algorithm| algorithm.name() != "auto") {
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

#[test]
fn the_peak_is_the_same_after_a_thousand_and_a_hundred_thousand_iterations() {
    for algorithm in small_ones() {
        // G-CMA-ES doubles its population ten times; on a plateau that is over after 300 generations.
        let (lengths, slope) = match algorithm.name() {
            "g-cma-es" => ([300, 600], 0.0),
            "auto" => ([0, 20_000], 1.0),
            _ => ([1000, 100_000], 1.0),
        };
        let peaks = lengths.map(|iterations| {
            let search = Search::new(Budget::iterations(iterations));
            allocation_counter::measure(|| {
                drop(
                    search
                        .minimize(&algorithm, &square(), |x| slope * x[0].abs().max(1.0))
                        .unwrap(),
                )
            })
            .bytes_max
        });
        // Those of `auto` grow up to limits too, but not at once.
        let is_flat =
            if algorithm.name() == "auto" { peaks[1] < 2 << 20 } else { peaks[0] == peaks[1] };
        assert!(is_flat, "{algorithm:?}: {peaks:?}");
    }
}
