//! Whether a descent has ended at a smooth minimum, and not at a kink, a cliff or on a plateau.

use pso_core::Halt;
use pso_core::linalg::add_scaled;

use crate::gate::{Gate, value};
use crate::lengths::longest;

const MOST_WIDENINGS: usize = 12;
/// A rise counts if it is so many times the error of a value.
const CLEAR: f64 = 100.0;
/// If a clear rise needs a step beyond this share of a range, the values are too rough to place a minimum.
const FURTHEST: f64 = 0.05;

/// If it has, by how much the minimum may be lower than `centre`, the value at `point`.
///
/// On a line through the point the values have to rise like a parabola, where a kink gives a V. And along each of the
/// `axes` they must not fall. Those are short steps in the real coordinates, and should change the value about equally.
pub(crate) fn confirm(
    point: &[f64],
    centre: f64,
    axes: &[Vec<f64>],
    error: f64,
    gate: &mut Gate<'_, '_>,
) -> Result<Option<f64>, Halt> {
    let mut line = vec![0.0; gate.known.space.reals.len()];
    for axis in axes {
        add_scaled(&mut line, gate.random().normal() / (axes.len() as f64).sqrt(), axis);
    }
    let space = &gate.known.space;
    let is_on_wall: Vec<bool> = space
        .reals
        .iter()
        .map(|&i| point[i] <= space.walls.lower[i] || point[i] >= space.walls.upper[i])
        .collect();
    let along_walls = |step: &[f64]| -> Vec<f64> {
        step.iter().zip(&is_on_wall).map(|(&d, &is_held)| if is_held { 0.0 } else { d }).collect()
    };
    // In a corner there is no line, and the axes decide alone.
    let is_cornered = is_on_wall.iter().all(|&is_held| is_held);
    let line = if is_cornered { line } else { along_walls(&line) };
    let clear = CLEAR * error.max(4.0 * f64::EPSILON * centre.abs());

    let (mut reach, mut near, mut widenings) = (1.0, 0.0, 0);
    while near <= clear {
        widenings += 1;
        if widenings > MOST_WIDENINGS {
            return Ok(None);
        }
        reach *= 4.0;
        let pairs = (gate.width() / 2).min(MOST_WIDENINGS + 1);
        if pairs > 1 && (widenings - 1) % pairs == 0 {
            let reaches = std::iter::successors(Some(reach), |own| Some(4.0 * own)).take(pairs);
            let end = |own: f64| gate.known.space.moved(point, line.iter().map(|d| d * own));
            gate.look_ahead(reaches.flat_map(|own| [own, -own]).map(end).collect())?;
        }
        near = rises(point, centre, &[&line], reach, gate)?.iter().sum::<f64>().max(0.0);
    }
    let space = &gate.known.space;
    let is_far = |(d, &i): (&f64, &usize)| reach * d.abs() > FURTHEST * longest(i, space);
    if 4 * line.iter().zip(&space.reals).filter(|&pair| is_far(pair)).count() > line.len() {
        return Ok(None);
    }
    let far = rises(point, centre, &[&line], 4.0 * reach, gate)?;
    let is_parabola = far[0].min(far[1]) > 0.0 && far[0] + far[1] > 10.0 * near;
    if !((is_cornered || is_parabola) && (far[0] + far[1]).is_finite()) {
        return Ok(None);
    }
    let axes: Vec<&[f64]> = axes.iter().map(Vec::as_slice).collect();
    let is_lowest =
        rises(point, centre, &axes, reach, gate)?.iter().all(|&rise| rise >= -0.1 * clear);
    Ok(is_lowest.then_some(near.min(clear)))
}

/// How far the value rises on either side of `point`, for each of the `steps` times `reach`.
fn rises(
    point: &[f64],
    centre: f64,
    steps: &[&[f64]],
    reach: f64,
    gate: &mut Gate<'_, '_>,
) -> Result<Vec<f64>, Halt> {
    let mut rises = vec![f64::INFINITY; 2 * steps.len()];
    // A point that has crashed is tried again a little further out.
    for reach in [reach, 1.01 * reach, 1.02 * reach] {
        let open: Vec<usize> = (0..rises.len()).filter(|&k| rises[k].is_infinite()).collect();
        let end = |&k: &usize| {
            gate.known.space.moved(point, steps[k / 2].iter().map(|d| d * [reach, -reach][k % 2]))
        };
        let ends: Vec<Vec<f64>> = open.iter().map(end).collect();
        let costs = gate.costs(ends.len(), |k, own| own.copy_from_slice(&ends[k]))?;
        open.iter().zip(costs).for_each(|(&k, cost)| rises[k] = value(cost) - centre);
    }
    Ok(rises)
}
