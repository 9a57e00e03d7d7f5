//! One self-contained page. `maud` escapes all text.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::document::{Block, Cell, Document, Style, Table, Tone};

pub(crate) fn page(document: &Document) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (document.title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (document.title) }
                @for part in &document.blocks { (block(part)) "\n" }
            }
        }
    };
    page.into_string()
}

fn block(block: &Block) -> Markup {
    html! {
        @match block {
            Block::Heading(text) => h2 { (text) },
            Block::Paragraph(text) => p { (text) },
            Block::Warning(text) => p.warning { (text) },
            Block::List(items) => ul { @for item in items { li { (item) } } },
            Block::Code(text) => pre { (text) },
            Block::Table(shown) => {
                @if !shown.caption.is_empty() { h3 { (shown.caption) } }
                (table(shown))
            },
            Block::Folded(shut) => details { summary { (shut.caption) } (table(shut)) },
            // plotters has escaped the text inside each SVG.
            Block::Figures(figures) => div.figures {
                @for figure in figures { figure role="img" aria-label=(figure.description) { (PreEscaped(&figure.svg)) } }
            },
        }
    }
}

fn table(table: &Table) -> Markup {
    html! {
        div.scroll {
            table {
                thead { tr {
                    @for (column, heading) in table.header.iter().enumerate() { th.number[table.holds_numbers(column)] { (heading) } }
                } }
                tbody { @for row in &table.rows {
                    tr.continued[row[0].text.is_empty()] { @for content in row { (cell(content)) } } "\n"
                } }
            }
        }
        @for note in &table.notes { p.note { (note) } }
    }
}

fn cell(cell: &Cell) -> Markup {
    html! {
        td.number[cell.style == Style::Number] {
            @if let Style::Badge(tone) = cell.style { span class={ "badge " (class(tone)) } { (cell.text) } } @else { (cell.text) }
            @if let Some(detail) = &cell.detail {
                // A browser would otherwise break a line inside 1e-08.
                small { @for word in detail.split(' ') { span { (word) } " " } }
            }
        }
    }
}

fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Agrees => "agrees",
        Tone::Near => "near",
        Tone::Differs => "differs",
        Tone::Contradicts => "contradicts",
        Tone::Unknown => "unknown",
    }
}
