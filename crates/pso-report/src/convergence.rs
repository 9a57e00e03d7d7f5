//! Convergence curves: the median error with its quartile band.

use plotters::coord::Shift;
use plotters::prelude::*;
use pso_study::{Case, Chart, Curve, Plan};
use rayon::prelude::*;

use crate::Error;
use crate::figure::{Drawing, Drawn, FONT, Figure};
use crate::log_axis::LogAxis;
use crate::style::{GRID, GUIDE, colour, legend, legend_height, marker};
use crate::time_axis::TimeAxis;

const MARKERS_PER_CURVE: usize = 3;
const SIZE: (u32, u32) = (520, 340);

pub(crate) fn names(plan: &Plan) -> impl Iterator<Item = String> {
    let experiment = plan.experiment();
    experiment.charts().iter().flat_map(|chart| {
        experiment.cases().iter().filter(|case| chart.shows(case)).map(|case| name(chart, case))
    })
}

fn name(chart: &Chart, case: &Case) -> String {
    format!("{}-{}-d{}", chart.name, case.name(), case.dim())
}

/// One figure for each function.
pub(crate) fn figures(plan: &Plan, chart: &Chart, curves: &[Curve]) -> Result<Vec<Figure>, Error> {
    let figure = |case: &Case| {
        let of_case =
            curves.iter().filter(|curve| curve.function == case.name() && curve.dim == case.dim());
        let curves = chart
            .algorithms
            .iter()
            .filter_map(|name| of_case.clone().find(|curve| curve.algorithm == *name))
            .collect();
        let warning = if plan.is_quick() { " (quick run, no reproduction)" } else { "" };
        let drawing = Convergence {
            title: format!("{}{warning}", case.title()),
            curves,
            log_time: chart.log_time,
        };
        Figure::new(name(chart, case), format!("Convergence on {}", case.title()), &drawing)
    };
    plan.experiment().cases().par_iter().filter(|case| chart.shows(case)).map(figure).collect()
}

struct Convergence<'a> {
    title: String,
    curves: Vec<&'a Curve>,
    log_time: bool,
}

impl Drawing for Convergence<'_> {
    fn size(&self) -> (u32, u32) {
        (SIZE.0, SIZE.1 + legend_height(self.curves.len()))
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawn
    where
        B::ErrorType: 'static,
    {
        let (plot, below) = area.split_vertically(SIZE.1 * scale);
        let points = self.curves.iter().flat_map(|curve| &curve.points);
        let axis = LogAxis::covering(points.clone().flat_map(|&(_, errors)| errors));
        let times = TimeAxis::new(points.map(|&(time, _)| time).fold(1, u64::max), self.log_time);
        let end = times.end();
        let mut chart = ChartBuilder::on(&plot)
            .caption(&self.title, (FONT, 18 * scale))
            .margin(8 * scale)
            .margin_right(28 * scale)
            .x_label_area_size(38 * scale)
            .y_label_area_size(66 * scale)
            .build_cartesian_2d(
                (0..end).with_key_points(times.ticks()),
                axis.range().with_key_points(axis.ticks()),
            )?;
        chart
            .configure_mesh()
            .x_desc(self.curves.first().map_or("", |curve| curve.unit))
            .y_desc("error: median and quartiles")
            .x_label_formatter(&|&position| times.label(position))
            .y_label_formatter(&|&position| axis.label(position))
            .label_style((FONT, 14 * scale))
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID)
            .draw()?;
        if let Some(gap) = axis.gap() {
            let style = GUIDE.stroke_width(scale);
            chart.draw_series(DashedLineSeries::new(
                [(0, gap), (end, gap)],
                4 * scale,
                4 * scale,
                style,
            ))?;
        }

        let line = |curve: &Curve, quartile: usize| -> Vec<(u64, i64)> {
            curve
                .points
                .iter()
                .map(|&(time, errors)| (times.position(time), axis.position(errors[quartile])))
                .collect()
        };
        for (n, curve) in self.curves.iter().enumerate() {
            let band: Vec<_> =
                line(curve, 0).into_iter().chain(line(curve, 2).into_iter().rev()).collect();
            chart.draw_series([Polygon::new(band, colour(n).mix(0.18))])?;
        }
        // The first curve is the paper's method, so it is drawn last, on top.
        for (n, curve) in self.curves.iter().enumerate().rev() {
            chart
                .draw_series(LineSeries::new(line(curve, 1), colour(n).stroke_width(2 * scale)))?;
        }
        let slots = MARKERS_PER_CURVE * self.curves.len();
        for (n, curve) in self.curves.iter().enumerate() {
            let median = line(curve, 1);
            let targets = (n..slots)
                .step_by(self.curves.len())
                .map(|slot| end * (slot as u64 + 1) / (slots as u64 + 1));
            let places = targets.filter_map(|target| median.iter().find(|point| point.0 >= target));
            chart.draw_series(places.map(|&place| EmptyElement::at(place) + marker(n, scale)))?;
        }
        legend(&below, self.curves.iter().map(|curve| curve.algorithm.as_str()), scale)
    }
}
