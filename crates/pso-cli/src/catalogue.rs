//! Algorithms and functions by name.

use anyhow::{Result, anyhow};
use pso_cec2005::{FUNCTIONS, Problem};
use pso_core::{Algorithm, AnyAlgorithm, Benchmark};
use pso_functions::TestFunction;

pub(crate) fn algorithms() -> Vec<AnyAlgorithm> {
    pso_variants::catalogue().into_iter().chain(pso_baselines::catalogue()).collect()
}

pub(crate) fn algorithm(name: &str) -> Result<AnyAlgorithm> {
    let mut all = algorithms();
    let index = find(
        "algorithm",
        name,
        &all.iter().map(Algorithm::name).collect::<Vec<_>>(),
        "`pso list algorithms` names them all",
    )?;
    Ok(all.swap_remove(index))
}

pub(crate) fn function(name: &str, dim: usize, noisy: bool) -> Result<Box<dyn Benchmark>> {
    let classic = pso_functions::catalogue();
    let contest: Vec<String> = (1..=FUNCTIONS).map(|number| format!("cec2005-f{number}")).collect();
    let names: Vec<&str> = contest
        .iter()
        .map(String::as_str)
        .chain(classic.iter().map(|entry| entry.name()))
        .collect();
    let index = find("function", name, &names, "`pso list functions` names them all")?;
    Ok(if index < FUNCTIONS {
        let problem = Problem::new(index + 1, dim)?;
        Box::new(if noisy { problem } else { problem.without_noise() })
    } else {
        let function = TestFunction::new(names[index], dim)?;
        Box::new(if noisy { function } else { function.without_noise() })
    })
}

/// The index of `name` in any letter case, or an error that suggests the nearest name.
pub(crate) fn find(kind: &str, name: &str, known: &[&str], mend: &str) -> Result<usize> {
    let wanted = name.trim().to_lowercase();
    known.iter().position(|&other| other == wanted).ok_or_else(|| {
        let is_near = |other: &&&str| {
            strsim::jaro_winkler(other, &wanted) > 0.8
                || (wanted.len() > 1 && other.contains(&wanted))
        };
        let nearest = known
            .iter()
            .filter(is_near)
            .min_by_key(|other| strsim::damerau_levenshtein(other, &wanted));
        let suggestion =
            nearest.map_or(String::new(), |other| format!(" (did you mean `{other}`?)"));
        anyhow!("there is no {kind} `{name}`{suggestion}: {mend}")
    })
}
