//! A table to `\input` in a manuscript.

use crate::document::{Cell, Style, Table};

/// Characters of `\scriptsize` in a line of the article class.
const LINE: usize = 88;
/// A longer heading is broken into lines, so that it does not widen its column.
const SHORT_HEADING: usize = 12;

pub(crate) fn table(table: &Table) -> String {
    let parts: String = parts(table)
        .iter()
        .enumerate()
        .map(|(n, columns)| {
            // The counter is put back, so that all parts have one number.
            let (counter, more) =
                if n == 0 { ("", "") } else { ("\\addtocounter{table}{-1}\n", " (continued)") };
            format!("{counter}{}", longtable(table, columns, more))
        })
        .collect();
    let notes: String =
        table.notes.iter().map(|note| format!("\\noindent {}\\par\n", escape(note))).collect();
    format!(
        "% Needs \\usepackage{{booktabs,longtable}}.\n\
         \\begingroup\\scriptsize\\setlength{{\\tabcolsep}}{{2.5pt}}\n{parts}{notes}\\endgroup\n"
    )
}

/// The columns of each part that fits a page.
fn parts(table: &Table) -> Vec<Vec<usize>> {
    let width = |&column: &usize| {
        let cells = table.rows.iter().map(|row| row[column].whole_text().chars().count());
        let words = heading_lines(&table.header[column]).into_iter().map(str::len);
        cells.chain(words).max().unwrap_or(0) + 1
    };
    let all: Vec<usize> = (0..table.header.len()).collect();
    let (keys, others) = all.split_at(table.split.0.max(1).min(all.len()));
    let mut parts = vec![keys.to_vec()];
    for group in others.chunks(table.split.1.max(1)) {
        let last = parts.len() - 1;
        if parts[last].len() > keys.len()
            && parts[last].iter().chain(group).map(width).sum::<usize>() > LINE
        {
            parts.push([keys, group].concat());
        } else {
            parts[last].extend(group);
        }
    }
    parts
}

fn longtable(table: &Table, columns: &[usize], more: &str) -> String {
    let line = |text: &dyn Fn(usize) -> String| {
        format!(
            "{} \\\\\n",
            columns.iter().map(|&column| text(column)).collect::<Vec<_>>().join(" & ")
        )
    };
    let alignments: String =
        columns.iter().map(|&column| if table.holds_numbers(column) { 'r' } else { 'l' }).collect();
    let header =
        format!("\\toprule\n{}\\midrule\n", line(&|column| heading(&table.header[column])));
    let rows: String = table.rows.iter().map(|row| line(&|column| cell(&row[column]))).collect();
    format!(
        "\\begin{{longtable}}{{{alignments}}}\n\\caption{{{}{more}}} \\\\\n\
         {header}\\endfirsthead\n{header}\\endhead\n{rows}\\bottomrule\n\\end{{longtable}}\n",
        escape(&table.caption)
    )
}

fn cell(cell: &Cell) -> String {
    let text = escape(&cell.whole_text());
    if cell.style == Style::Best { format!("\\textbf{{{text}}}") } else { text }
}

fn heading_lines(text: &str) -> Vec<&str> {
    if text.len() <= SHORT_HEADING {
        vec![text]
    } else {
        text.split_inclusive(['-', ' ']).collect()
    }
}

fn heading(text: &str) -> String {
    match heading_lines(text).into_iter().map(escape).collect::<Vec<_>>().as_slice() {
        [line] => line.clone(),
        lines => format!("\\shortstack[r]{{{}}}", lines.join("\\\\")),
    }
}

pub(crate) fn escape(text: &str) -> String {
    let piece = |character: char| match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        // After the `\\` that ends a row, these would be read as its options.
        '[' | ']' | '*' => format!("{{{character}}}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '−' => "$-$".to_owned(),
        _ if character.is_control() => " ".to_owned(),
        _ if character.is_ascii() || KNOWN_TO_PDFLATEX.contains(character) => character.to_string(),
        _ => unusual(character),
    };
    text.chars().map(piece).collect()
}

/// In its default font encoding.
const KNOWN_TO_PDFLATEX: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž“”‘’–—…°±µ×";
const SYMBOLS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau \
    φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΣSigma ΦPhi ΩOmega ≤leq ≥geq ≈approx ∞infty";

/// pdfLaTeX stops at a character that it does not know, so it gets the code point. XeTeX and LuaTeX
/// get the character.
fn unusual(character: char) -> String {
    match SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
        Some(name) => format!("$\\{name}$"),
        None => format!(
            "{{\\ifdefined\\Umathcode {character}\\else(U+{:04X})\\fi}}",
            u32::from(character)
        ),
    }
}
