//! Published numbers against measured ones, on logarithmic axes.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::figure::{Drawing, Drawn, FONT};
use crate::log_axis::LogAxis;
use crate::style::{GRID, GUIDE, colour, legend, legend_height, marker};

const SIZE: (u32, u32) = (560, 400);

pub(crate) struct Agreement {
    pub(crate) title: String,
    /// A name, and for each number: the published one, ours, and the ends of our interval.
    pub(crate) series: Vec<(String, Vec<[f64; 4]>)>,
}

impl Drawing for Agreement {
    fn size(&self) -> (u32, u32) {
        (SIZE.0, SIZE.1 + legend_height(self.series.len()))
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawn
    where
        B::ErrorType: 'static,
    {
        let (plot, below) = area.split_vertically(SIZE.1 * scale);
        let numbers = self.series.iter().flat_map(|(_, points)| points);
        // A wide interval may run off the edge.
        let axis = LogAxis::covering(numbers.flat_map(|point| [point[0], point[1]]));
        let range = || axis.range().with_key_points(axis.ticks());
        let mut chart = ChartBuilder::on(&plot)
            .caption(&self.title, (FONT, 19 * scale))
            .margin(6 * scale)
            .margin_right(28 * scale)
            .x_label_area_size(38 * scale)
            .y_label_area_size(66 * scale)
            .build_cartesian_2d(range(), range())?;
        chart
            .configure_mesh()
            .x_desc("published")
            .y_desc("measured")
            .x_label_formatter(&|&position| axis.label(position))
            .y_label_formatter(&|&position| axis.label(position))
            .label_style((FONT, 15 * scale))
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID)
            .draw()?;
        let (start, end) = (axis.range().start, axis.range().end);
        let thin = GUIDE.stroke_width(scale);
        chart.draw_series([PathElement::new([(start, start), (end, end)], thin)])?;
        if let Some(gap) = axis.gap() {
            for ends in [[(gap, start), (gap, end)], [(start, gap), (end, gap)]] {
                chart.draw_series(DashedLineSeries::new(ends, 4 * scale, 4 * scale, thin))?;
            }
        }
        // The first series is the paper's method, so it is drawn last, on top.
        for (n, (_, points)) in self.series.iter().enumerate().rev() {
            for point in points {
                let [x, y, low, high] = point.map(|number| axis.position(number));
                let interval = colour(n).mix(0.5).stroke_width(scale);
                chart.draw_series([PathElement::new([(x, low), (x, high)], interval)])?;
                chart.draw_series([EmptyElement::at((x, y)) + marker(n, scale)])?;
            }
        }
        legend(&below, self.series.iter().map(|(name, _)| name.as_str()), scale)
    }
}
