//! From the rows of a user's file to published numbers.

use std::collections::BTreeSet;

use pso_text::{Error, Row, Sheet, keyword, suggestion};

use super::number::{Printed, Published};
use crate::declare::arm::Arm;
use crate::declare::case::Case;
use crate::statistic::Statistic;

const MOST_ROWS: usize = 10_000;
const OTHER_NAMES: [(&str, &str); 6] = [
    ("best", "min"),
    ("worst", "max"),
    ("average", "mean"),
    ("std", "sd"),
    ("stdev", "sd"),
    ("standard-deviation", "sd"),
];

pub(crate) fn read(bytes: &[u8], arms: &[Arm], cases: &[Case]) -> Result<Vec<Published>, Error> {
    let (sheet, mut seen) = (Sheet::read(bytes)?, BTreeSet::new());
    let checked = |row: Row<'_>| {
        let one = published(row, arms, cases)?;
        if !seen.insert((
            one.table.clone(),
            one.function.clone(),
            one.dim,
            one.algorithm.clone(),
            one.statistic.name(),
        )) {
            return Err(row.error(
                "an earlier row gives the same statistic: remove one, or give it another table",
            ));
        } else if seen.len() > MOST_ROWS {
            return Err(row.error(format!("there are too many rows: give at most {MOST_ROWS}")));
        }
        Ok(one)
    };
    sheet.rows().map(checked).collect()
}

fn published(row: Row<'_>, arms: &[Arm], cases: &[Case]) -> Result<Published, Error> {
    let function = named(row, "function", row.text("function"), cases.iter().map(Case::name))?;
    let dims: Vec<usize> =
        cases.iter().filter(|case| case.name() == function).map(Case::dim).collect();
    let dim = match (count(row, "dim")?, &dims[..]) {
        (Some(dim), _) if dims.contains(&dim) => dim,
        (None, &[only]) => only,
        _ => {
            return Err(row.error(format!(
                "dim cannot be `{}`: {function} runs in {dims:?}",
                row.text("dim")
            )));
        }
    };
    let word = keyword(row.text("statistic"));
    let word = OTHER_NAMES
        .iter()
        .find(|(other, _)| *other == word)
        .map_or(word.as_str(), |(_, ours)| ours);
    let name =
        named(row, "statistic", word, Statistic::ALL.iter().map(|statistic| statistic.name()))?;
    let statistic = Statistic::ALL
        .into_iter()
        .find(|statistic| statistic.name() == name)
        .expect("it is one of those names");
    if row.text("published").ends_with('%') && statistic != Statistic::SuccessRate {
        return Err(row.error("only success-rate is in percent: write a plain number"));
    }
    let number = row
        .number("published")?
        .ok_or_else(|| row.error("published is empty: fill it in, or remove the row"))?;
    let mut number = Printed::try_from(number).map_err(|cause| row.error(cause))?;
    number.rounding = positive(row, "rounding")?.unwrap_or(number.rounding);
    Ok(Published {
        table: Some(row.text("table")).filter(|table| !table.is_empty()).unwrap_or("1").to_owned(),
        function: function.to_owned(),
        dim,
        algorithm: named(row, "algorithm", row.text("algorithm"), arms.iter().map(Arm::name))?
            .to_owned(),
        statistic,
        number,
        note: row.text("note").to_owned(),
        per: positive(row, "per")?,
        runs: count(row, "runs")?,
    })
}

/// The one of `known` that `text` spells, in any letter case.
fn named<'a>(
    row: Row<'_>,
    kind: &str,
    text: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<&'a str, Error> {
    let same = |fold: fn(&str) -> String| known.clone().find(|name| fold(name) == fold(text));
    same(str::to_lowercase)
        .or_else(|| same(|name| keyword(&name.replace(['−', '–'], "-"))))
        .ok_or_else(|| {
            let suggestion = suggestion(text, known.clone());
            let known: BTreeSet<&str> = known.collect();
            row.error(format!(
                "there is no {kind} `{text}`{suggestion}: use one of {}",
                Vec::from_iter(known).join(", ")
            ))
        })
}

fn positive(row: Row<'_>, column: &str) -> Result<Option<f64>, Error> {
    let parse = |text: String| {
        text.parse()
            .ok()
            .filter(|&x: &f64| x > 0.0)
            .ok_or_else(|| row.error(format!("{column} cannot be `{text}`: use a number above 0")))
    };
    row.number(column)?.map(parse).transpose()
}

/// A spreadsheet may have added `.0` or `,00`.
fn count(row: Row<'_>, column: &str) -> Result<Option<usize>, Error> {
    let (text, most) = (row.text(column), if column == "runs" { 10_000 } else { 1_000_000 });
    let whole = [".0", ",0", ".00", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros))
        .unwrap_or(text);
    match whole.parse() {
        _ if text.is_empty() => Ok(None),
        Ok(count) if (1..=most).contains(&count) => Ok(Some(count)),
        _ => {
            Err(row
                .error(format!("{column} cannot be `{text}`: use a whole number from 1 to {most}")))
        }
    }
}
