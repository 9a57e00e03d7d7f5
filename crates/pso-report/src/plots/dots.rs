//! Positive numbers or zeros by row, on a logarithmic axis.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::figure::{Drawing, Drawn, FONT};
use crate::log_axis::LogAxis;
use crate::style::{GRID, GUIDE, colour, legend, legend_height, marker};

/// Positions on the axis of rows, per row.
const ROW: i64 = 100;
const FRAME: u32 = 84;

/// A value, and the ends of its interval.
pub(crate) type Dot = [f64; 3];

pub(crate) struct DotPlot {
    pub(crate) title: String,
    pub(crate) quantity: String,
    pub(crate) series: Vec<String>,
    /// A label, and a dot for each series.
    pub(crate) rows: Vec<(String, Vec<Dot>)>,
    /// A value to mark with a dashed line.
    pub(crate) threshold: Option<f64>,
    /// More values for the axis to cover, so that figures side by side share their scale. Infinity
    /// among them adds a level for failures.
    pub(crate) also_covering: Vec<f64>,
}

impl DotPlot {
    fn plot_height(&self) -> u32 {
        FRAME + (self.rows.len() * (12 + 5 * self.series.len())) as u32
    }
}

impl Drawing for DotPlot {
    fn size(&self) -> (u32, u32) {
        (560, self.plot_height() + legend_height(self.series.len()))
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawn
    where
        B::ErrorType: 'static,
    {
        let (plot, below) = area.split_vertically(self.plot_height() * scale);
        let axis = LogAxis::covering(
            self.rows
                .iter()
                .flat_map(|(_, dots)| dots.as_flattened())
                .chain(&self.also_covering)
                .copied()
                .chain(self.threshold),
        );
        let axis =
            if self.also_covering.contains(&f64::INFINITY) { axis.with_failures() } else { axis };
        let top = self.rows.len() as i64 * ROW;
        let middles: Vec<i64> =
            (0..top).step_by(ROW as usize).map(|edge| top - edge - ROW / 2).collect();
        let mut chart = ChartBuilder::on(&plot)
            .caption(&self.title, (FONT, 17 * scale))
            .margin(8 * scale)
            .margin_right(28 * scale)
            .x_label_area_size(38 * scale)
            .y_label_area_size(165 * scale)
            .build_cartesian_2d(
                axis.range().with_key_points(axis.ticks()),
                (0..top).with_key_points(middles.clone()),
            )?;
        chart
            .configure_mesh()
            .x_desc(&self.quantity)
            .x_label_formatter(&|&position| axis.label(position))
            .y_label_formatter(&|&middle| self.rows[((top - middle) / ROW) as usize].0.clone())
            .label_style((FONT, 14 * scale))
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID)
            .draw()?;
        for line in axis.gap().into_iter().chain(self.threshold.map(|value| axis.position(value))) {
            chart.draw_series(DashedLineSeries::new(
                [(line, 0), (line, top)],
                4 * scale,
                4 * scale,
                GUIDE.stroke_width(scale),
            ))?;
        }
        for ((_, dots), middle) in self.rows.iter().zip(middles) {
            for (n, dot) in dots.iter().enumerate() {
                let y = middle
                    + (dots.len() as i64 - 1 - 2 * n as i64) * ROW / (2 * dots.len() as i64 + 4);
                let [value, low, high] = dot.map(|value| (axis.position(value), y));
                chart
                    .draw_series([PathElement::new([low, high], colour(n).stroke_width(scale))])?;
                chart.draw_series([EmptyElement::at(value) + marker(n, scale)])?;
            }
        }
        legend(&below, self.series.iter().map(String::as_str), scale)
    }
}
