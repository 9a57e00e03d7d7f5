//! A table to `\input` in a manuscript.

use crate::document::Table;

pub(crate) fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("{} \\\\\n", cells.join(" & "));
    let columns: String = (0..table.header.len())
        .map(|column| if table.holds_numbers(column) { 'r' } else { 'l' })
        .collect();
    let caption = escape(&table.caption);
    let header = format!(
        "\\toprule\n{}\\midrule\n",
        line(table.header.iter().map(|text| heading(text)).collect())
    );
    let rows: String = table
        .rows
        .iter()
        .map(|row| line(row.iter().map(|cell| escape(&cell.text)).collect()))
        .collect();
    let notes: String =
        table.notes.iter().map(|note| format!("\\noindent {}\\par\n", escape(note))).collect();
    let size = if table.header.len() > 8 { "tiny" } else { "scriptsize" };
    format!(
        "% Needs \\usepackage{{booktabs,longtable}}.\n\
         \\begingroup\\{size}\\setlength{{\\tabcolsep}}{{2.5pt}}\n\
         \\begin{{longtable}}{{{columns}}}\n\
         \\caption{{{caption}}} \\\\\n{header}\\endfirsthead\n{header}\\endhead\n\
         {rows}\\bottomrule\n\\end{{longtable}}\n{notes}\\endgroup\n"
    )
}

/// A long heading is broken into lines, so that it does not widen its column.
fn heading(text: &str) -> String {
    if text.len() <= 12 {
        return escape(text);
    }
    format!(
        "\\shortstack[r]{{{}}}",
        text.split_inclusive(['-', ' ']).map(escape).collect::<Vec<_>>().join("\\\\")
    )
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
    φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΣSigma ΦPhi ΩOmega ≤leq ≥geq ∞infty";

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
