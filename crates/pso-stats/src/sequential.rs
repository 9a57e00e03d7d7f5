//! Whether two success rates differ, from as few runs as will do.

use std::sync::OnceLock;

/// The test looks at the first 5 runs, the first 10, and so on.
pub const LOOKS: [usize; 5] = [5, 10, 15, 20, 25];
/// The greatest chance that the test finds a difference where there is none.
pub const ERROR_RATE: f64 = 0.05;
/// Above so many published runs, the exact error rate takes too long to work out.
const MOST_EXACT: usize = 100;

/// So many successes in so many runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub successes: usize,
    pub runs: usize,
}

/// Fisher's exact test: the smaller of its two one-sided p-values.
pub fn fisher(a: Share, b: Share) -> f64 {
    let successes = a.successes + b.successes;
    let chance = |own: usize| {
        libm::exp(
            log_choose(a.runs, own) + log_choose(b.runs, successes - own)
                - log_choose(a.runs + b.runs, successes),
        )
    };
    let below: f64 = (successes.saturating_sub(b.runs)..=a.successes).map(chance).sum();
    below.min((a.successes..=successes.min(a.runs)).map(chance).sum())
}

/// The first of the [`LOOKS`] at which our rate differs from `theirs`. `ours` says of our runs, in the order
/// of their seeds, whether they succeeded.
pub fn first_difference(ours: &[bool], theirs: Share) -> Option<Share> {
    let level = level(theirs.runs);
    let share = |runs: usize| {
        Some(Share { successes: ours.get(..runs)?.iter().filter(|&&won| won).count(), runs })
    };
    LOOKS.into_iter().filter_map(share).find(|&ours| fisher(ours, theirs) <= level)
}

/// The p-value that stops the test at one look. Bonferroni's is always safe; Fisher's test is cautious
/// with few runs, and then a larger one keeps the error rate too.
fn level(their_runs: usize) -> f64 {
    static LARGER: [OnceLock<Option<f64>>; MOST_EXACT + 1] = [const { OnceLock::new() }; _];
    let is_safe = |&level: &f64| error_rate(level, their_runs) <= ERROR_RATE;
    let larger = LARGER
        .get(their_runs)
        .and_then(|known| *known.get_or_init(|| [0.02, 0.01].into_iter().find(is_safe)));
    larger.unwrap_or(ERROR_RATE / (2 * LOOKS.len()) as f64)
}

/// The chance of a stop when both sides have the same true rate, for the worst such rate.
fn error_rate(level: f64, their_runs: usize) -> f64 {
    let stops = |successes| {
        let theirs = Share { successes, runs: their_runs };
        let at = |runs| {
            (0..=runs).map(|successes| fisher(Share { successes, runs }, theirs) <= level).collect()
        };
        LOOKS.map(at)
    };
    let stops: Vec<[Vec<bool>; 5]> = (0..=their_runs).map(stops).collect();
    let at_rate = |rate: f64| {
        let weight = |successes: usize| {
            libm::exp(
                log_choose(their_runs, successes)
                    + successes as f64 * libm::log(rate)
                    + (their_runs - successes) as f64 * libm::log1p(-rate),
            )
        };
        stops.iter().enumerate().map(|(theirs, stops)| weight(theirs) * stopping(rate, stops)).sum()
    };
    // A rate above a half mirrors one below it.
    (1..=25).map(|step| at_rate(f64::from(step) / 50.0)).fold(0.0, f64::max)
}

/// `stops` says for each look which counts of successes end the test.
fn stopping(rate: f64, stops: &[Vec<bool>; 5]) -> f64 {
    let (mut going, mut stopped) = (vec![1.0], 0.0);
    for stops in stops {
        while going.len() < stops.len() {
            going.push(0.0);
            for count in (0..going.len()).rev() {
                let before = count.checked_sub(1).map_or(0.0, |less| going[less]);
                going[count] = going[count] * (1.0 - rate) + before * rate;
            }
        }
        let ended = going.iter_mut().zip(stops).filter(|(_, stops)| **stops);
        stopped += ended.map(|(chance, _)| std::mem::take(chance)).sum::<f64>();
    }
    stopped
}

fn log_choose(n: usize, k: usize) -> f64 {
    let log_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    log_factorial(n) - log_factorial(k) - log_factorial(n - k)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Worked independently, with SciPy's `hypergeom` and `binom`.
    #[test]
    fn the_error_rate_for_25_published_runs() {
        for (level, expected) in [(0.01, 0.0216), (0.02, 0.0442), (0.025, 0.0634)] {
            assert!((error_rate(level, 25) - expected).abs() < 5e-4, "{}", error_rate(level, 25));
        }
        assert_eq!(level(25), 0.02);
    }
}
