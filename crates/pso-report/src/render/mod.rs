//! One module for each format.

pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod markdown;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Block, Cell, Document, Table};

    const HOSTILE: &str = "<b>a_b & 5% | $x^2$ \\ {#}~ *[y]*\n`z`";

    fn table() -> Table {
        Table {
            notes: vec![HOSTILE.to_owned()],
            ..Table::new(HOSTILE, [HOSTILE], [vec![Cell::text(HOSTILE)]])
        }
    }

    fn document() -> Document {
        Document {
            title: HOSTILE.to_owned(),
            blocks: vec![Block::Table(table()), Block::Paragraph(HOSTILE.to_owned())],
        }
    }

    #[test]
    fn text_stays_text_in_html() {
        let page = html::page(&document());
        assert!(!page.contains("<b>"));
        assert_eq!(page.matches("&lt;b&gt;a_b &amp; 5%").count(), 7);
    }

    #[test]
    fn text_stays_text_in_markdown() {
        let escaped = r"\<b\>a\_b \& 5% \| \$x^2\$ \\ {\#}\~ \*\[y\]\* \`z\`";
        assert_eq!(markdown::page(&document()).matches(escaped).count(), 6);
    }

    #[test]
    fn text_stays_text_in_latex() {
        let escaped = r"\textless{}b\textgreater{}a\_b \& 5\% \textbar{} \$x\textasciicircum{}2\$ \textbackslash{} \{\#\}\textasciitilde{} {*}{[}y{]}{*} `z`";
        assert_eq!(latex::table(&table()).replace(" \\\\", " ").matches(escaped).count(), 5);
    }
}
