//! The leaderboard's declaration.

use pso_study::Contest;

const METHODS: [&str; 5] =
    ["mean-prediction", "velocity-predictor", "adaptive-weight", "reprojective", "two-strategies"];
const YARDSTICKS: [&str; 6] =
    ["constriction", "spso-2007", "spso-2011", "clpso", "fips", "bare-bones"];

/// The whole catalogue at D = 10. At D = 30: the papers' methods, the best two yardsticks, G-CMA-ES
/// and L-SHADE.
pub fn contest() -> Contest {
    Contest::new(pso_variants::catalogue().into_iter().chain(pso_baselines::catalogue()).collect())
        .with_finalists(METHODS.len(), &METHODS)
        .with_finalists(2, &YARDSTICKS)
        .with_finalists(2, &["g-cma-es", "l-shade"])
}
