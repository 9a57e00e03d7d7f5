//! The first few evaluations, which find out what kind of problem it is.

use pso_core::{Cost, Halt, Run};

use crate::cube::Cube;
use crate::gate::{Gate, Knowledge, value};

const MOST_POINTS: usize = 11;
/// So many swaps in a row must leave a sum of values as it is.
const SWAPS: usize = 6;
/// An objective whose answers have no more digits rounds them.
const MOST_ROUNDED_DIGITS: usize = 11;

pub(crate) fn open(run: &mut Run<'_>) -> Result<Knowledge, Halt> {
    let (bounds, mut constraints) = (run.bounds(), Vec::new());
    let cube = Cube::new(bounds);
    let record = vec![0.5; cube.dim()];
    let mut known = Knowledge {
        cube,
        record,
        record_cost: Cost::WORST,
        is_constrained: false,
        is_noisy: false,
        is_separable: false,
        rounding: 0.0,
    };
    let starts = run.keeping_constraints(&mut constraints, Run::start_points)?;
    let mut gate = Gate { run, known: &mut known, asked: 0 };
    starts
        .iter()
        .take(1)
        .for_each(|&(point, cost)| gate.offer(cost, |cube| cube.to_unit(point, bounds)));

    let points: Vec<Vec<f64>> =
        (0..(2 * gate.dim() + 2).min(MOST_POINTS)).map(|_| gate.uniform()).collect();
    let (costs, more) = gate.with_constraints(|gate| {
        gate.costs(points.len(), |k, unit| unit.copy_from_slice(&points[k]))
    })?;
    let values: Vec<f64> = costs.iter().copied().map(value).collect();
    constraints.extend(more);
    gate.known.is_constrained = constraints.iter().any(|own| !own.values.is_empty());
    gate.known.rounding = rounding(&values);

    // A start point may not come out of the cube with its own bits, so the best drawn one is repeated.
    let best = (0..points.len()).min_by(|&a, &b| costs[a].rank(costs[b])).unwrap_or(0);
    gate.known.is_noisy = gate.cost(&points[best])?.rank(costs[best]).is_ne();
    gate.known.is_separable = !gate.known.is_noisy
        && !gate.known.is_constrained
        && is_separable(&points, &values, &mut gate)?;
    Ok(known)
}

fn rounding(values: &[f64]) -> f64 {
    let digits = |value: &f64| {
        format!("{value:e}")
            .bytes()
            .take_while(|&byte| byte != b'e')
            .filter(u8::is_ascii_digit)
            .count()
    };
    match values.iter().filter(|value| value.is_finite()).map(digits).max() {
        Some(most @ ..=MOST_ROUNDED_DIGITS) => libm::exp10(1.0 - most as f64),
        _ => 0.0,
    }
}

/// Whether the objective is a sum of terms in one coordinate each: then two points that swap some coordinates
/// keep the sum of their values.
fn is_separable(
    points: &[Vec<f64>],
    values: &[f64],
    gate: &mut Gate<'_, '_>,
) -> Result<bool, Halt> {
    let finite: Vec<usize> = (0..points.len()).filter(|&k| values[k].is_finite()).collect();
    if gate.dim() == 1 || finite.len() < 2 {
        return Ok(gate.dim() == 1);
    }
    for round in 0..SWAPS {
        let [a, b] = [round, round + 1].map(|k| finite[k % finite.len()]);
        let mut order: Vec<usize> = (0..gate.dim()).collect();
        (1..order.len()).for_each(|i| order.swap(i, gate.random().index(i + 1)));
        let swapped = gate.costs(2, |k, unit| {
            unit.copy_from_slice(&points[[a, b][k]]);
            order[..order.len() / 2].iter().for_each(|&i| unit[i] = points[[b, a][k]][i]);
        })?;
        let four = [values[a], values[b], value(swapped[0]), value(swapped[1])];
        let [least, most] =
            [f64::min, f64::max].map(|pick| four.into_iter().reduce(pick).unwrap_or(0.0));
        let tolerance = 1e-9 * (most - least)
            + 2.0 * gate.known.rounding.clamp(1e-15, 1e-5) * least.abs().max(most.abs());
        if most.is_infinite() || ((four[0] - four[2]) + (four[1] - four[3])).abs() > tolerance {
            return Ok(false);
        }
    }
    Ok(true)
}
