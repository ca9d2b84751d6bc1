//! A table of short texts, as CSV, LaTeX or aligned text.

use unicode_width::UnicodeWidthStr;

use super::notation::{ascii, plain, printable};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Datum {
    /// Our own words, with mathematics between `$` signs.
    Markup(String),
    /// What the user typed.
    Text(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    /// Each column's heading, and its name in CSV.
    pub(crate) columns: Vec<(Datum, String)>,
    pub(crate) rows: Vec<Vec<Datum>>,
    /// Sentences in markup, which go below the table.
    pub(crate) notes: Vec<String>,
}

/// A CSV field. What a spreadsheet would take for a formula gets an apostrophe in front.
pub(super) fn csv_field(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    let text = format!("{}{}", if is_formula { "'" } else { "" }, printable(text));
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableFormat {
    Csv,
    Latex,
    Text,
}

impl TableFormat {
    pub(crate) const ALL: [Self; 3] = [Self::Csv, Self::Latex, Self::Text];

    pub(crate) fn extension(self) -> &'static str {
        ["csv", "tex", "txt"][self as usize]
    }
}

impl Datum {
    pub(crate) fn plain(&self) -> String {
        match self {
            Self::Markup(markup) => plain(markup),
            Self::Text(text) => printable(text),
        }
    }
}

impl Table {
    /// A column whose heading is markup.
    pub(crate) fn column((heading, name): (&str, &str)) -> (Datum, String) {
        (Datum::Markup(heading.into()), name.into())
    }

    pub(crate) fn csv(&self) -> String {
        let field = |datum: &Datum| match datum {
            Datum::Markup(markup) => csv_field(&ascii(&plain(markup).replace('≈', ""))),
            Datum::Text(text) => csv_field(text),
        };
        let head = self.columns.iter().map(|(_, name)| csv_field(name)).collect::<Vec<_>>();
        let rows = self.rows.iter().map(|row| row.iter().map(field).collect());
        std::iter::once(head).chain(rows).map(|row: Vec<String>| row.join(",") + "\n").collect()
    }

    pub(crate) fn text(&self) -> String {
        let head = self.columns.iter().map(|(heading, _)| heading.plain()).collect::<Vec<_>>();
        let rows: Vec<Vec<String>> = std::iter::once(head)
            .chain(self.rows.iter().map(|row| row.iter().map(Datum::plain).collect()))
            .collect();
        let widths: Vec<_> = (0..self.columns.len())
            .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
            .collect();
        let line = |row: &Vec<String>| {
            row.iter()
                .zip(&widths)
                .map(|(text, width)| padded(text, width + 2))
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        };
        let notes = self.notes.iter().map(|note| format!("\n{}\n", plain(note)));
        rows.iter().map(line).chain(notes).collect()
    }
}
