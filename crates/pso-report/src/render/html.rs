//! One self-contained page. `maud` escapes all text.

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::document::{Block, Cell, Document, Style, Table, Tone};
use crate::figure::Figure;

pub(crate) fn page(document: &Document) -> String {
    let contents = document.contents();
    let mut anchors = contents.iter().map(|(_, anchor)| anchor.as_str());
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                // A browser would otherwise ask a server for an icon.
                link rel="icon" href="data:,";
                title { (document.title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (document.title) }
                @if !contents.is_empty() {
                    nav aria-label="Contents" { ul {
                        @if let Some(home) = &document.home { li { a href=(home.target) { "← " (home.text) } } }
                        @for (text, anchor) in &contents { li { a href={ "#" (anchor) } { (text) } } }
                    } }
                }
                main { @for part in &document.blocks { (block(part, &mut anchors)) "\n" } }
            }
        }
    };
    page.into_string()
}

fn block<'a>(block: &Block, anchors: &mut impl Iterator<Item = &'a str>) -> Markup {
    html! {
        @match block {
            Block::Heading(text) => h2 id=[anchors.next()] { (text) },
            Block::Paragraph(text) => p { (text) },
            Block::Note(text) => p.note { (text) },
            Block::Warning(text) => p.warning { (text) },
            Block::Answers(answers) => dl.answers {
                @for answer in answers {
                    div {
                        dt { (answer.question) }
                        dd { (prose(&answer.words)) @if !answer.figures.is_empty() { " " small { (prose(&answer.figures)) } } }
                    }
                }
            },
            Block::List(items) => ul { @for item in items { li { (item) } } },
            Block::Links(links) => ul { @for (link, text) in links { li { a href=(link.target) { (link.text) } (text) } } },
            Block::Code(text) => pre { (text) },
            Block::Table(shown) => {
                @if !shown.caption.is_empty() { h3 { (shown.caption) } }
                (table(shown))
            },
            Block::Folded(shut) => details { summary { (shut.caption) } (table(shut)) },
            Block::Figures(shown) => (figures(shown)),
            Block::FoldedFigures(text, shut) => details { summary { (text) } (figures(shut)) },
            Block::Animations(animations) => div.animations {
                @for (caption, gif) in animations {
                    figure {
                        img src={ "data:image/gif;base64," (BASE64_STANDARD.encode(gif)) } alt=(caption);
                        figcaption { (caption) }
                    }
                }
            },
            Block::LatexOnly(_) => {},
        }
    }
}

fn figures(figures: &[Figure]) -> Markup {
    html! {
        div.figures.few[figures.len() <= 2] {
            @for figure in figures {
                figure {
                    // plotters has escaped the text inside each SVG.
                    div role="img" aria-label=(figure.description) { (PreEscaped(&figure.svg)) }
                    @if !figure.caption.is_empty() { figcaption { (figure.caption) } }
                }
            }
        }
    }
}

fn table(table: &Table) -> Markup {
    html! {
        div.scroll tabindex="0" {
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
        td.number[cell.is_number()] {
            @if let Style::Badge(tone) = cell.style { span class={ "badge " (class(tone)) } { (cell.text) } }
            @else if cell.style == Style::Best { strong { (cell.text) } }
            @else { (cell.text) }
            @for print in [&cell.qualifier].into_iter().chain(&cell.detail).filter(|print| !print.is_empty()) {
                small { (prose(print)) }
            }
        }
    }
}

/// A browser would otherwise break a line inside 1e-08.
fn prose(text: &str) -> Markup {
    html! {
        @for word in text.split_inclusive(' ') {
            @let bare = word.trim_end();
            @if bare.len() < 20 && bare.contains("e-") { span.whole { (bare) } (word[bare.len()..]) } @else { (word) }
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
