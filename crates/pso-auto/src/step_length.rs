//! How far to go along a direction, from values alone.

use pso_core::Halt;

const MOST_BACKTRACKS: usize = 40;
const MOST_EXTENSIONS: usize = 12;
const MOST_REFINEMENTS: usize = 2;
/// It pays to try lengths at once from so many on. The longest of a round is then about `SPAN` times the shortest.
pub(crate) const FEWEST_LENGTHS: usize = 3;
const SPAN: f64 = 40.0;

/// A length t with a lower value than `start`, and that value. `slope` is the derivative at t = 0, and t = 1 is
/// tried first. It gives up once the slope promises no more than `faint`.
pub(crate) fn step_length(
    start: f64,
    slope: f64,
    faint: f64,
    mut value: impl FnMut(f64) -> Result<f64, Halt>,
) -> Result<Option<(f64, f64)>, Halt> {
    let lowest = |known: Point| lowest(start, slope, known);
    let (mut best, mut beyond) = ((1.0, value(1.0)?), None);
    for tries in 1.. {
        if best.1 < start {
            break;
        } else if tries == MOST_BACKTRACKS || -slope * best.0 <= faint {
            return Ok(None);
        }
        let t = lowest(best).unwrap_or(0.0).clamp(0.1 * best.0, 0.5 * best.0);
        (beyond, best) = (Some(best), (t, value(t)?));
    }

    let mut before = (0.0, start);
    if beyond.is_none() {
        let mut t = lowest(best).unwrap_or(4.0).min(4.0);
        for _ in 0..MOST_EXTENSIONS {
            if (t / best.0 - 1.0).abs() < 0.1 {
                break;
            }
            let (next, is_at_limit) = ((t, value(t)?), t >= 4.0);
            (before, best, beyond) = narrowed(before, best, beyond, next);
            if best != next || !is_at_limit {
                break;
            }
            t *= 2.0;
        }
    }
    for _ in 0..MOST_REFINEMENTS {
        let Some((t, predicted)) = beyond.and_then(|beyond| vertex([before, best, beyond])) else {
            break;
        };
        if best.1 - predicted < 1e-3 * (start - best.1) {
            break;
        }
        (before, best, beyond) = narrowed(before, best, beyond, (t, value(t)?));
    }
    Ok(Some(best))
}

/// Like [`step_length`], but it tries `width` lengths in each round. With its best it may give a length that it has
/// not tried and expects to be better still.
pub(crate) fn step_length_at_once(
    start: f64,
    slope: f64,
    faint: f64,
    width: usize,
    mut values: impl FnMut(&[f64]) -> Result<Vec<f64>, Halt>,
) -> Result<Option<(Point, Option<f64>)>, Halt> {
    let (mut known, mut centre) = (vec![(0.0, start)], 1.0);
    for _ in 0..MOST_BACKTRACKS / 4 {
        let ratio = libm::pow(SPAN, 1.0 / width as f64).min(3.0);
        let lengths: Vec<f64> =
            (0..width).map(|k| centre * libm::pow(ratio, k as f64 - (width / 2) as f64)).collect();
        known.extend(lengths.iter().copied().zip(values(&lengths)?));
        known.sort_by(|a, b| a.0.total_cmp(&b.0));
        let best = (0..known.len()).min_by(|&a, &b| known[a].1.total_cmp(&known[b].1)).unwrap_or(0);
        if best == 0 {
            let (t, f) = known[1];
            if -slope * t <= faint {
                return Ok(None);
            }
            centre = lowest(start, slope, (t, f)).unwrap_or(0.0).clamp(1e-3 * t, 0.5 * t);
        } else if best + 1 == known.len() {
            centre = 4.0 * known[best].0;
        } else {
            let around = vertex([known[best - 1], known[best], known[best + 1]]);
            let better =
                around.filter(|own| known[best].1 - own.1 > 1e-3 * (start - known[best].1));
            return Ok(Some((known[best], better.map(|(t, _)| t))));
        }
    }
    let best = known.into_iter().filter(|own| own.1 < start).min_by(|a, b| a.1.total_cmp(&b.1));
    Ok(best.map(|best| (best, None)))
}

type Point = (f64, f64);

/// Where the parabola with that `start` and that `slope` through one more point is lowest.
fn lowest(start: f64, slope: f64, (t, f): Point) -> Option<f64> {
    Some(-slope * t * t / (2.0 * (f - start - slope * t))).filter(|&t| t > 0.0)
}

/// The lowest point and its two neighbours, once `next` is known too.
fn narrowed(
    before: Point,
    best: Point,
    beyond: Option<Point>,
    next: Point,
) -> (Point, Point, Option<Point>) {
    match (next.1 < best.1, next.0 > best.0) {
        (true, true) => (best, next, beyond),
        (true, false) => (before, next, Some(best)),
        (false, true) => (before, best, Some(next)),
        (false, false) => (next, best, beyond),
    }
}

/// The place and the height of the lowest point of the parabola through three points, if it opens upwards.
pub(crate) fn vertex([(a, fa), (b, fb), (c, fc)]: [(f64, f64); 3]) -> Option<(f64, f64)> {
    let (left, right) = ((fb - fa) / (b - a), (fc - fb) / (c - b));
    let curvature = (right - left) / (c - a);
    let slope = left + curvature * (b - a);
    let lowest = (b - slope / (2.0 * curvature), fb - slope * slope / (4.0 * curvature));
    (curvature > 0.0 && lowest.0.is_finite() && lowest.1.is_finite()).then_some(lowest)
}

#[cfg(test)]
mod tests {
    /// 2 (x − 3)² + 5
    #[test]
    fn the_vertex_of_a_parabola() {
        assert_eq!(super::vertex([(0.0, 23.0), (1.0, 13.0), (5.0, 13.0)]), Some((3.0, 5.0)));
        assert_eq!(super::vertex([(0.0, 0.0), (1.0, 1.0), (2.0, 2.0)]), None);
    }

    /// (t − m)² has the slope −2m at 0, and its minimum at m.
    #[test]
    fn it_finds_the_minimum_of_a_parabola_near_or_far() {
        for m in [1e-20, 0.003, 0.25, 0.75, 3.0, 100.0] {
            let (t, _) = super::step_length(m * m, -2.0 * m, 0.0, |t| Ok((t - m) * (t - m)))
                .unwrap()
                .unwrap();
            assert!((t / m - 1.0).abs() < 0.1, "{t} for {m}");
        }
        assert_eq!(super::step_length(0.0, -1.0, 0.0, Ok).unwrap(), None);
    }
}
