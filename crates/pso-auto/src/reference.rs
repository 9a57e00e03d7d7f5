//! The values that `reference/auto_parts.py` took from other implementations.

use serde_json::Value;

pub(crate) fn reference(name: &str) -> Value {
    serde_json::from_str::<Value>(include_str!("../tests/data/parts.json")).unwrap()[name].take()
}

pub(crate) fn numbers(list: &Value) -> Vec<f64> {
    serde_json::from_value(list.clone()).unwrap()
}

pub(crate) fn lists(lists: &Value) -> Vec<Vec<f64>> {
    serde_json::from_value(lists.clone()).unwrap()
}

pub(crate) fn assert_near(got: &[f64], wanted: &Value, tolerance: f64) {
    let wanted = numbers(wanted);
    assert_eq!(got.len(), wanted.len());
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance * b.abs().max(1.0);
    assert!(got.iter().zip(&wanted).all(is_near), "{got:?} is not {wanted:?}");
}
