//! Finds the published numbers in a table, however it is arranged, and says what each is a number of.

mod axis;
mod blocks;
mod caption;
mod cell;
mod columns;
mod entries;
mod function_label;
mod label;
mod long;
mod notes;
mod pairs;
mod statistic;
mod wide;

pub use function_label::FunctionLabel;
pub(crate) use label::{Heading, dimension};
pub use notes::Notes;
use statistic::Statistics;

use crate::error::Error;
use crate::formats::{self, Digits, Grids, Place};
use crate::names::excerpt;

const MOST_NUMBERS: usize = 100_000;

/// What the reader is told beforehand.
pub struct Hints<'a> {
    pub is_function: &'a dyn Fn(&str) -> bool,
    pub is_algorithm: &'a dyn Fn(&str) -> bool,
    /// The names of statistics that stand for themselves. They include `min`, `max`, `mean`, `median` and `sd`.
    pub statistics: &'a [&'static str],
    /// What the numbers without a label are, such as `mean` or `mean (rank)`.
    pub statistic: Option<&'a str>,
    /// How the user gives that, for messages.
    pub statistic_option: &'a str,
}

/// One printed number.
#[derive(Clone, Debug)]
pub struct Entry {
    pub place: Place,
    /// Which of the [`Table::captions`] is above it.
    pub part: usize,
    /// The paper's number for its table.
    pub table: String,
    pub function: String,
    /// Empty if the table names none.
    pub algorithm: String,
    pub dim: Option<usize>,
    /// One of [`Hints::statistics`].
    pub statistic: &'static str,
    /// Whether its own label calls it an error.
    pub is_error: bool,
    /// With a decimal point and its printed digits.
    pub number: String,
    pub is_percent: bool,
    pub runs: Option<usize>,
    pub note: String,
    pub per: Option<f64>,
    pub rounding: Option<f64>,
}

pub use caption::Caption;

/// All that was read of a file.
#[derive(Default)]
pub struct Table {
    pub entries: Vec<Entry>,
    pub captions: Vec<Caption>,
    /// Whether it has the columns `function,algorithm,statistic,published`, whose words are meant literally.
    pub is_literal: bool,
    pub notes: Notes,
}

/// Of a file with several tables, those that cannot be read are skipped, and the notes say why.
pub fn read(bytes: &[u8], hints: &Hints<'_>) -> Result<Table, Error> {
    let given = hints.statistic.map(|text| Statistics::given(text, hints)).transpose()?;
    let Grids { format, grids } = formats::read(bytes, Digits::Shown, long::is_header)?;
    let grids: Vec<_> = grids.into_iter().flat_map(blocks::split_at_titles).collect();
    let (mut table, mut refusals, count) = (Table::default(), Vec::new(), grids.len());
    table.notes.understand(format!(
        "The file is {format}{}.",
        if count > 1 { format!(", with {count} tables") } else { String::new() }
    ));
    for (grid, number) in grids.into_iter().zip(1..) {
        let (line, caption) = (grid.rows[0].line, excerpt(&grid.caption));
        let read = match long::header(&grid) {
            Some(header) => long::read(&grid, header, hints),
            None => wide::read(grid, number, given.as_ref(), hints),
        };
        match read {
            Ok(part) => table.append(part)?,
            Err(refusal) => {
                let which = if caption.is_empty() {
                    format!("at line {line}")
                } else {
                    format!("`{caption}`")
                };
                table.notes.skip("Tables that cannot be read", format!("{which} ({refusal})"));
                refusals.push(refusal);
            }
        }
    }
    // A table without a line to blame is likely to be about something else.
    match refusals.into_iter().min_by_key(|refusal| matches!(refusal, Error::Whole(_))) {
        Some(refusal) if table.entries.is_empty() => Err(refusal),
        None if count == 0 => Err(Error::Whole("it has no table: check the path".to_owned())),
        _ => Ok(table),
    }
}

impl Table {
    fn append(&mut self, other: Self) -> Result<(), Error> {
        self.is_literal = other.is_literal && (self.is_literal || self.captions.is_empty());
        let first = self.captions.len();
        self.entries.extend(
            other.entries.into_iter().map(|entry| Entry { part: first + entry.part, ..entry }),
        );
        self.captions.extend(other.captions);
        self.notes.append(other.notes);
        self.check_size()
    }

    fn check_size(&self) -> Result<(), Error> {
        match self.entries.get(MOST_NUMBERS) {
            Some(entry) => Err(entry
                .place
                .error(format!("there are too many numbers: give at most {MOST_NUMBERS}"))),
            None => Ok(()),
        }
    }
}

impl Entry {
    fn at(place: Place) -> Self {
        let text = String::new;
        Self {
            place,
            part: 0,
            table: text(),
            function: text(),
            algorithm: text(),
            dim: None,
            statistic: "",
            is_error: false,
            number: text(),
            is_percent: false,
            runs: None,
            note: text(),
            per: None,
            rounding: None,
        }
    }
}
