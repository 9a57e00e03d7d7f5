//! GitHub-flavoured Markdown.

use crate::document::{Block, Cell, Document, Table};
use crate::figure;

pub(crate) fn page(document: &Document) -> String {
    format!("# {}\n\n{}", escape(&document.title), blocks(&document.blocks))
}

pub(crate) fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("## {}\n", escape(text)),
        Block::Paragraph(text) if text.starts_with(['-', '+', '=']) => {
            format!("\\{}\n", escape(text))
        }
        Block::Paragraph(text) => format!("{}\n", escape(text)),
        Block::Warning(text) => format!("> **{}**\n", escape(text)),
        Block::List(items) => items.iter().map(|item| format!("- {}\n", escape(item))).collect(),
        Block::Code(text) => text.lines().map(|line| format!("    {line}\n")).collect(),
        Block::Table(shown) | Block::Folded(shown) => table(shown),
        Block::Figures(figures) => figures
            .iter()
            .map(|one| {
                format!("![{}]({})\n", escape(&one.description), figure::paths(&one.name)[0])
            })
            .collect(),
    }
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let alignment = |column| if table.holds_numbers(column) { "--:" } else { "---" }.to_owned();
    let mut text = if table.caption.is_empty() {
        String::new()
    } else {
        format!("### {}\n\n", escape(&table.caption))
    };
    text += &line(table.header.iter().map(|heading| escape(heading)).collect());
    text += &line((0..table.header.len()).map(alignment).collect());
    text.extend(table.rows.iter().map(|row| line(row.iter().map(cell).collect())));
    text.extend(table.notes.iter().map(|note| format!("\n{}\n", escape(note))));
    text
}

fn cell(cell: &Cell) -> String {
    escape(
        &cell
            .detail
            .as_ref()
            .map_or(cell.text.clone(), |detail| format!("{} ({detail})", cell.text)),
    )
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\`*_[]<>|#&$~".contains(character) {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}
