//! The axis of iterations or evaluations, linear or logarithmic.

const PER_DECADE: u64 = 1000;

/// Positions are whole numbers, because plotters takes chosen ticks only on such an axis.
pub(crate) struct TimeAxis {
    last: u64,
    logarithmic: bool,
}

impl TimeAxis {
    pub(crate) fn new(last: u64, logarithmic: bool) -> Self {
        Self { last: last.max(2), logarithmic }
    }

    /// On a logarithmic axis the start, time 0, shares its place with time 1.
    pub(crate) fn position(&self, time: u64) -> u64 {
        if self.logarithmic {
            (libm::log10(time.max(1) as f64) * PER_DECADE as f64).round() as u64
        } else {
            time
        }
    }

    pub(crate) fn end(&self) -> u64 {
        self.position(self.last)
    }

    pub(crate) fn ticks(&self) -> Vec<u64> {
        let round_steps =
            (0..19).flat_map(|exponent| [1, 2, 5].map(|digit| digit * 10_u64.pow(exponent)));
        let step = if self.logarithmic {
            Some(PER_DECADE)
        } else {
            round_steps.into_iter().find(|step| self.last / step <= 6)
        };
        step.map_or(vec![], |step| (0..=self.end() / step).map(|n| n * step).collect())
    }

    pub(crate) fn label(&self, position: u64) -> String {
        let time =
            if self.logarithmic { 10_u64.pow((position / PER_DECADE) as u32) } else { position };
        if time < 100_000 { time.to_string() } else { format!("{time:e}") }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn ticks_are_round_times() {
        let labels = |last, logarithmic| {
            let axis = super::TimeAxis::new(last, logarithmic);
            axis.ticks().into_iter().map(|tick| axis.label(tick)).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(3000, false), "0 500 1000 1500 2000 2500 3000");
        assert_eq!(labels(300_000, true), "1 10 100 1000 10000 1e5");
    }
}
