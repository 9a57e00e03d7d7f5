//! Every function's values, and the wrappers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pso_core::simd::InstructionSet;
use pso_core::{Benchmark, Context};
use pso_functions::{Relocated, TestFunction, catalogue};

fn function(name: &str, dim: usize) -> TestFunction {
    TestFunction::new(name, dim).unwrap()
}

/// `data/values.csv` comes from `reference/function_values.py`: mpmath at 50 digits.
#[test]
fn values_match_mpmath() {
    let rows: Vec<Vec<&str>> = include_str!("data/values.csv")
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect())
        .collect();
    for row in &rows {
        let point: Vec<f64> = row[3].split(' ').map(|x| x.parse().unwrap()).collect();
        let (got, want) =
            (function(row[0], point.len()).value(&point).unwrap(), row[2].parse::<f64>().unwrap());
        // These cancel terms near 1, or raise a sine near its zero to the 20th power.
        let cancels = ["rastrigin", "ackley", "schaffer-f6", "griewank", "michalewicz", "beale"]
            .contains(&row[0]);
        let cancels = cancels || row[0].starts_with("penalized") || row[0] == "schwefel-2.26";
        // Weierstrass's last term multiplies a rounding of x by 3^20.
        let digits = if row[0] == "weierstrass" { 1e-10 } else { 1e-13 };
        let tolerance = digits * if cancels { want.abs().max(1.0) } else { want.abs() };
        assert!((got - want).abs() <= tolerance, "{row:?}: {got}");
    }
    let unchecked: Vec<_> = catalogue()
        .iter()
        .map(|entry| entry.name())
        .filter(|name| rows.iter().all(|row| row[0] != *name))
        .collect();
    assert_eq!(
        unchecked,
        ["noisy-quartic", "rotated-ackley", "rotated-tablet"],
        "these have tests of their own"
    );
}

/// From `reference/known_minima.py`.
#[test]
fn michalewicz_has_its_minimum_in_each_dimension() {
    for (dim, minimum) in [
        (1, -0.8013034100985525),
        (5, -4.687658179088146),
        (10, -9.660_151_715_641_34),
        (30, -29.630883850324396),
    ] {
        assert!((function("michalewicz", dim).minimum() - minimum).abs() < 1e-13);
    }
}

#[test]
fn the_noisy_quartic_adds_the_contexts_noise() {
    let mut context = Context::new(4, InstructionSet::active().unwrap());
    let mut twin = context.clone();
    for _ in 0..3 {
        assert_eq!(
            function("noisy-quartic", 2).evaluate(&[1.0, -0.5], &mut context),
            1.125 + twin.uniform_noise()
        );
    }
}

/// tablet(Mx) − sphere(x) = (10⁶ − 1) (m · x)², for the unit vector m that is M's first row.
#[test]
fn the_rotated_tablet_has_one_steep_direction_off_the_axes() {
    let tablet = function("rotated-tablet", 30);
    let axis = |d: usize| (0..30).map(|i| f64::from(i == d)).collect::<Vec<_>>();
    let squares: Vec<f64> =
        (0..30).map(|d| (tablet.value(&axis(d)).unwrap() - 1.0) / 999_999.0).collect();
    assert!((squares.iter().sum::<f64>() - 1.0).abs() < 1e-13);
    assert!(squares.iter().all(|&square| square < 0.5));
}

#[test]
fn the_rotated_ackley_is_ackley_behind_the_rotation_of_seed_0() {
    let point = [3.0, -1.25, 0.5, 7.0];
    let value = function("rotated-ackley", 4).value(&point);
    assert_eq!(value, function("ackley", 4).rotated(0).unwrap().value(&point));
    assert_ne!(value, function("ackley", 4).rotated(1).unwrap().value(&point));
    assert_ne!(value, function("ackley", 4).value(&point));
}

#[test]
fn bad_input_is_refused_with_its_value() {
    let errors = [
        (TestFunction::new("spere", 2).unwrap_err(), "`spere`: use one of sphere"),
        (TestFunction::new("sphere", 0).unwrap_err(), "0 coordinates"),
        (TestFunction::new("rosenbrock", 1).unwrap_err(), "at least 2"),
        (TestFunction::new("rotated-ackley", 1001).unwrap_err(), "at most 1000"),
        (TestFunction::new("beale", 3).unwrap_err(), "exactly 2"),
        (function("michalewicz", 2).unconfined().unwrap_err(), "below its known minimum"),
        (function("sphere", 2).value(&[1.0]).unwrap_err(), "give it 2"),
        (function("sphere", 2).shifted(&[1.0, f64::NAN]).unwrap_err(), "`NaN`"),
        (
            function("sphere", 2).shifted(&[1.0, 101.0]).unwrap_err(),
            "coordinate 1 (from 0) of the optimum at 101.0",
        ),
        (function("sphere", 2).with_range(1.0, 2.0).unwrap_err(), "widen the range"),
        (function("styblinski-tang", 100).rotated(0).unwrap_err(), "rotated_about_optimum"),
    ];
    for (error, expected) in errors {
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn a_zero_cancels_an_overflowed_product() {
    let mut point = vec![10.0; 5000];
    point[4999] = 0.0;
    assert_eq!(function("schwefel-2.22", 5000).value(&point), Ok(49_990.0));
}

fn any_function() -> impl Strategy<Value = TestFunction> {
    (0..catalogue().len(), 1..40_usize).prop_filter_map("no such dimension", |(entry, dim)| {
        TestFunction::new(catalogue()[entry].name(), dim).ok()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn values_have_the_same_bits_everywhere_and_stay_in_range(function in any_function(), unit in prop::collection::vec(0.0..1.0, 40)) {
        let mut point = unit[..function.bounds().dim()].to_vec();
        function.bounds().scale_from_unit(&mut point);
        let value = function.value(&point).unwrap();
        prop_assert!(value >= function.minimum() && value <= function.ceiling().unwrap_or(f64::MAX));
        for instructions in InstructionSet::available() {
            prop_assert_eq!(function.evaluate(&point, &mut Context::new(0, instructions)).to_bits(), value.to_bits());
        }
    }

    #[test]
    fn a_relocated_function_has_its_minimum_at_the_new_place_and_nothing_below(
        function in any_function(), rotation: Option<u64>, unit in prop::collection::vec(0.0..1.0, 80),
    ) {
        let (function, dim) = (function.clone().without_noise(), function.bounds().dim());
        let [mut place, mut point] = [&unit[..dim], &unit[40..40 + dim]].map(<[f64]>::to_vec);
        function.bounds().scale_from_unit(&mut place);
        function.bounds().scale_from_unit(&mut point);
        let moved = Relocated::new(std::sync::Arc::new(function.clone()), &place, rotation)?;
        let mut context = Context::new(0, InstructionSet::active()?);
        prop_assert_eq!(moved.evaluate(&place, &mut context), function.value(function.optimum())?);
        prop_assert!(moved.evaluate(&point, &mut context) >= function.minimum());
    }

    #[test]
    fn wrappers_carry_the_optimum_along(function in any_function(), seed: u64, shares in prop::collection::vec(-0.02..0.02, 40)) {
        prop_assume!(function.name() != "noisy-quartic");
        let offset: Vec<f64> = function.bounds().widths().zip(shares).map(|(width, share)| width * share).collect();
        let shifted = function.clone().shifted(&offset).unwrap();
        let turned = shifted.clone().rotated_about_optimum(seed);
        prop_assert!(function.safe_range().1.is_finite() || turned.clone()?.optimum() == shifted.optimum());
        for wrapped in [Ok(function), shifted.clone().rotated(seed), Ok(shifted), turned].into_iter().flatten() {
            let error = wrapped.value(wrapped.optimum()).unwrap() - wrapped.minimum();
            prop_assert!(error.abs() < 1e-12 * wrapped.minimum().abs().max(1.0), "{}: {}", wrapped.name(), error);
        }
    }
}
