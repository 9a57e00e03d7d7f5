//! Means, spreads and quantiles. Each is NaN for a sample that is too small.

pub fn sorted(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted
}

/// Summed as distances from the least value, so that equal values have exactly their own mean.
pub fn mean(values: &[f64]) -> f64 {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    least + values.iter().map(|x| x - least).sum::<f64>() / values.len() as f64
}

/// With n − 1. Deviations are scaled first, since their squares underflow below 1e-162.
pub fn standard_deviation(values: &[f64]) -> f64 {
    if values.len() < 2 {
        return f64::NAN;
    }
    let centre = mean(values);
    let scale = values.iter().map(|x| (x - centre).abs()).fold(f64::MIN_POSITIVE, f64::max);
    let squares: f64 = values.iter().map(|x| (x - centre) / scale).map(|z| z * z).sum();
    scale * (squares / (values.len() - 1) as f64).sqrt()
}

/// Interpolates between order statistics (Hyndman and Fan's type 7, NumPy's default).
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let Some(last) = sorted.len().checked_sub(1) else { return f64::NAN };
    let place = share * last as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    if below == above { below } else { below + (above - below) * place.fract() }
}

/// The mean and spread of a stream of repeated values, by West's weighted form of Welford's update.
#[derive(Default)]
pub struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
    pub fn add(&mut self, value: f64, times: u64) {
        if times > 0 {
            let (before, times, deviation) = (self.count, times as f64, value - self.mean);
            self.count += times;
            self.mean += deviation * (times / self.count);
            self.squares += before * times / self.count * deviation * deviation;
        }
    }

    pub fn mean(&self) -> f64 {
        if self.count > 0.0 { self.mean } else { f64::NAN }
    }

    pub fn standard_deviation(&self) -> f64 {
        if self.count > 1.0 { (self.squares / (self.count - 1.0)).sqrt() } else { f64::NAN }
    }
}
