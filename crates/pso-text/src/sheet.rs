//! Finds the table of published numbers in a file that a spreadsheet or a person wrote.

use crate::decode::decode;
use crate::error::Error;
use crate::formula::unguarded;
use crate::names::suggestion;
use crate::number::DecimalMark;

const REQUIRED: [&str; 4] = ["function", "algorithm", "statistic", "published"];
const OPTIONAL: [&str; 6] = ["dim", "table", "note", "runs", "per", "rounding"];
const NUMERIC: [&str; 3] = ["published", "per", "rounding"];

pub struct Sheet {
    header: Vec<String>,
    /// Each with its line.
    rows: Vec<(usize, Vec<String>)>,
    delimiter: u8,
    /// The marks that the file's numbers leave possible.
    marks: Vec<DecimalMark>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    line: usize,
    cells: &'a [String],
}

/// In lower case, with `-` between its words.
pub fn keyword(text: &str) -> String {
    text.to_lowercase()
        .split(|c: char| c.is_whitespace() || "-_".contains(c))
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

fn column(heading: &str) -> String {
    match keyword(heading).as_str() {
        "dimension" | "d" => "dim".to_owned(),
        "value" => "published".to_owned(),
        other => other.to_owned(),
    }
}

impl Sheet {
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        let text = decode(bytes)?;
        let mut lines = text.split_inclusive('\n').enumerate();
        let headings = |line: &str, delimiter: u8| {
            line.split(char::from(delimiter))
                .filter(|cell| REQUIRED.contains(&column(cell.trim().trim_matches('"')).as_str()))
                .count()
        };
        let header = lines.find_map(|(n, line)| {
            b",;\t|"
                .iter()
                .find(|&&delimiter| headings(line, delimiter) >= 2)
                .map(|&delimiter| (n, delimiter))
        });
        let (skipped, delimiter) = header.ok_or_else(|| {
            Error::at_line(
                1,
                format!("the file has no header: start it with {}", REQUIRED.join(",")),
            )
        })?;
        let table: String = text.split_inclusive('\n').skip(skipped).collect();

        let mut rows = Vec::new();
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(table.as_bytes());
        for record in reader.records() {
            let record = record.map_err(|cause| Error::at_line(skipped + 1, cause))?;
            // The reader puts a record where the one before it ended, also if empty lines follow.
            let (line, byte) = record
                .position()
                .map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
            let line =
                skipped + line + table[byte..].bytes().take_while(|&byte| byte == b'\n').count();
            let cells: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
            if cells.iter().any(|cell| !cell.is_empty())
                && !(cells[0].starts_with('#') && cells[1..].iter().all(String::is_empty))
            {
                rows.push((line, cells));
            }
        }
        let header =
            rows.remove(0).1.iter().map(|heading| column(heading.trim_matches('"'))).collect();
        let mut sheet =
            Self { header, rows, delimiter, marks: vec![DecimalMark::Point, DecimalMark::Comma] };
        sheet.check_header().map_err(|cause| Error::at_line(skipped + 1, cause))?;
        sheet.rows().try_for_each(Row::check_width)?;
        sheet.marks = sheet.possible_marks();
        Ok(sheet)
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().map(|(line, cells)| Row { sheet: self, line: *line, cells })
    }

    fn check_header(&self) -> Result<(), String> {
        let known = [&REQUIRED[..], &OPTIONAL].concat();
        for (n, heading) in
            self.header.iter().enumerate().filter(|(_, heading)| !heading.is_empty())
        {
            if !known.contains(&heading.as_str()) {
                let suggestion = suggestion(heading, known.iter().copied());
                return Err(format!(
                    "there is no column `{heading}`{suggestion}: use {}",
                    known.join(", ")
                ));
            } else if self.header[..n].contains(heading) {
                return Err(format!("the column `{heading}` is there twice: remove one"));
            }
        }
        let missing =
            REQUIRED.iter().find(|name| !self.header.iter().any(|heading| heading == *name));
        missing.map_or(Ok(()), |name| Err(format!("the column `{name}` is missing: add it")))
    }

    /// Numbers that only one mark can read decide. Without any, `1.234` has a decimal point, and
    /// `1,234` a decimal comma if semicolons part the cells.
    fn possible_marks(&self) -> Vec<DecimalMark> {
        use DecimalMark::{Comma, Point};
        let cells: Vec<&str> =
            self.rows().flat_map(|row| NUMERIC.map(|column| row.number_text(column))).collect();
        let is_shown = |mark: DecimalMark, other: DecimalMark| {
            cells.iter().any(|cell| mark.read(cell).is_some() && other.read(cell).is_none())
        };
        let has = |symbol| cells.iter().any(|cell| cell.contains(symbol));
        match (is_shown(Point, Comma), is_shown(Comma, Point)) {
            (true, false) => vec![Point],
            (false, true) if !has('.') || self.delimiter == b';' => vec![Comma],
            (false, false) if !has(',') => vec![Point],
            (false, false) if !has('.') && self.delimiter == b';' => vec![Comma],
            _ => vec![Point, Comma],
        }
    }
}

impl<'a> Row<'a> {
    /// Empty if the file has no such column.
    pub fn text(self, column: &str) -> &'a str {
        let cell = self
            .sheet
            .header
            .iter()
            .position(|heading| heading == column)
            .and_then(|n| self.cells.get(n));
        cell.map_or("", |cell| unguarded(cell))
    }

    fn number_text(self, column: &str) -> &'a str {
        self.text(column).trim_end_matches('%').trim_end()
    }

    /// With a decimal point and its printed digits; `None` for an empty cell.
    pub fn number(self, column: &str) -> Result<Option<String>, Error> {
        let text = self.number_text(column);
        let mut readings: Vec<String> =
            self.sheet.marks.iter().filter_map(|mark| mark.read(text)).collect();
        readings.dedup();
        match &readings[..] {
            _ if self.text(column).is_empty() => Ok(None),
            [only] => Ok(Some(only.clone())),
            [] => Err(self.error(format!(
                "{column} cannot be `{}`: write a finite number like 1.5e-03, or remove the row",
                self.text(column)
            ))),
            _ => Err(self.error(format!(
                "`{text}` could be {}: use one decimal mark throughout, and no thousands separator",
                readings.join(" or ")
            ))),
        }
    }

    pub fn error(self, cause: impl ToString) -> Error {
        Error::at_line(self.line, cause)
    }

    fn check_width(self) -> Result<(), Error> {
        let header = &self.sheet.header;
        let is_stray = |(n, cell): (usize, &String)| {
            !cell.is_empty() && header.get(n).is_none_or(String::is_empty)
        };
        // The decimals of `1,5` can also land in the column that follows.
        let after_number = header.iter().position(|heading| heading == "published").map(|n| n + 1);
        let is_numeric_note =
            !self.text("published").contains('.') && self.text("note").parse::<f64>().is_ok();
        let may_have_spilt =
            self.sheet.delimiter == b',' && (self.cells.len() > header.len() || is_numeric_note);
        let has_decimals = after_number
            .and_then(|n| self.cells.get(n))
            .is_some_and(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        if self.cells.iter().enumerate().any(is_stray) || (may_have_spilt && has_decimals) {
            return Err(self.error("it has more cells than the header: write decimal points, and put quotes around text with a delimiter in it"));
        }
        Ok(())
    }
}
