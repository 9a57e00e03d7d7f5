//! A little linear algebra, in a fixed order of operations.

pub(crate) use pso_baselines::dot;

pub(crate) fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// a ← a + factor · b
pub(crate) fn add(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a += factor * b);
}

pub(crate) fn scale(a: &mut [f64], factor: f64) {
    a.iter_mut().for_each(|a| *a *= factor);
}

pub(crate) fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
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
}
