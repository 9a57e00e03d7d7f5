//! The critical-difference diagram (Demšar, 2006), with a row for each algorithm.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::figure::{Drawing, Drawn, FONT};
use crate::style::{GRID, colour, marker, shortened};

pub(crate) struct RankDiagram<'a> {
    pub(crate) title: String,
    /// Each algorithm's name and mean rank, best first.
    pub(crate) places: Vec<(&'a str, f64)>,
    pub(crate) critical_difference: f64,
}

impl RankDiagram<'_> {
    /// The first and last place of each longest group in which no two differ significantly.
    fn groups(&self) -> Vec<(usize, usize)> {
        let Self { places, critical_difference, .. } = self;
        let reach = |first: usize| {
            places.partition_point(|place| place.1 <= places[first].1 + critical_difference) - 1
        };
        let mut groups: Vec<_> = (0..places.len())
            .map(|first| (first, reach(first)))
            .filter(|(first, last)| last > first)
            .collect();
        groups.dedup_by_key(|group| group.1);
        groups
    }
}

impl Drawing for RankDiagram<'_> {
    fn size(&self) -> (u32, u32) {
        (560, 100 + 20 * self.places.len() as u32)
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, scale: u32) -> Drawn
    where
        B::ErrorType: 'static,
    {
        let (places, groups) = (&self.places, self.groups());
        let count = places.len() as i64;
        let row = |place: usize| 2 * (count - place as i64) - 1;
        let (plot, side) = area.split_horizontally((540 - 8 * groups.len().min(25) as u32) * scale);
        let mut chart = ChartBuilder::on(&plot)
            .caption(&self.title, (FONT, 17 * scale))
            .margin(8 * scale)
            .x_label_area_size(38 * scale)
            .y_label_area_size(140 * scale)
            .build_cartesian_2d(
                1.0..count.max(2) as f64,
                (0..2 * count).with_key_points((0..places.len()).map(row).collect()),
            )?;
        chart
            .configure_mesh()
            .x_desc(format!(
                "mean rank; bars join those within {:.1} (Nemenyi, 5%)",
                self.critical_difference
            ))
            .x_labels(8)
            .x_label_formatter(&|rank| format!("{}", (rank * 100.0).round() / 100.0))
            .y_label_formatter(&|&y| shortened(places[(count - 1 - y / 2) as usize].0, 20))
            .label_style((FONT, 14 * scale))
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID)
            .draw()?;
        chart.draw_series(
            places
                .iter()
                .enumerate()
                .map(|(n, place)| EmptyElement::at((place.1, row(n))) + marker(1, scale)),
        )?;
        for (n, ends) in groups.into_iter().enumerate() {
            let x = (4 + 8 * n as i32) * scale as i32;
            let ends = [ends.0, ends.1].map(|place| (x, chart.backend_coord(&(1.0, row(place))).1));
            side.draw(&PathElement::new(ends, colour(6).stroke_width(3 * scale)))?;
        }
        Ok(())
    }
}
