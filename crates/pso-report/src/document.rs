//! A report before it has a format. All strings are plain text; each renderer escapes them.

use crate::figure::Figure;

pub(crate) struct Document {
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    /// Something that the reader must not miss.
    Warning(String),
    List(Vec<String>),
    Code(String),
    Table(Table),
    /// A table that stays shut, where the format allows, until its caption is clicked.
    Folded(Table),
    Figures(Vec<Figure>),
}

#[derive(Default)]
pub(crate) struct Table {
    /// The stem of its LaTeX file, if it gets one.
    pub(crate) name: Option<String>,
    pub(crate) caption: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) notes: Vec<String>,
}

#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub(crate) text: String,
    /// Small print, left out where space is short.
    pub(crate) detail: Option<String>,
    pub(crate) style: Style,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Style {
    #[default]
    Plain,
    Number,
    Badge(Tone),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tone {
    Agrees,
    Near,
    Differs,
    Contradicts,
    Unknown,
}

impl Document {
    pub(crate) fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Table(table) | Block::Folded(table) => Some(table),
            _ => None,
        })
    }

    pub(crate) fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Figures(figures) => &figures[..],
            _ => &[],
        })
    }
}

impl Table {
    pub(crate) fn new(
        caption: &str,
        header: impl IntoIterator<Item: ToString>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let header = header.into_iter().map(|heading| heading.to_string()).collect();
        Self {
            caption: caption.to_owned(),
            header,
            rows: rows.into_iter().collect(),
            ..Self::default()
        }
    }

    pub(crate) fn holds_numbers(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].style == Style::Number)
    }
}

impl Cell {
    pub(crate) fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    pub(crate) fn number(text: impl ToString) -> Self {
        Self { style: Style::Number, ..Self::text(text) }
    }

    pub(crate) fn badge(text: impl ToString, tone: Tone) -> Self {
        Self { style: Style::Badge(tone), ..Self::text(text) }
    }
}
