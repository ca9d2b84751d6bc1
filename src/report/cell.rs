//! A verdict in a few characters: a cell of the atlas, a row of a sweep.

use super::notation::{area, group_name, name_tells_signature};
use super::table::Datum;
use crate::problem::{Cell, Mark, Tally};

impl Mark {
    pub(crate) fn symbol(self) -> char {
        ['✓', '✓', '✗', '○', '?', '!'][self as usize]
    }

    pub(crate) fn words(self) -> &'static str {
        ["discrete, free", "discrete", "not discrete", "elementary", "undecided", "error"]
            [self as usize]
    }

    /// The `verdict` of the JSON contract.
    pub(crate) fn keyword(self) -> &'static str {
        ["discrete", "discrete", "not-discrete", "elementary", "undecided", "error"][self as usize]
    }
}

impl Tally {
    /// The tally in words, as `2 discrete, 10 not discrete`.
    pub(crate) fn words(&self) -> String {
        let others = Mark::ALL.into_iter().skip(2).filter(|&mark| self.of(mark) > 0);
        let others: String =
            others.map(|mark| format!(", {} {}", self.of(mark), mark.words())).collect();
        format!("{} discrete{others}", self.discrete())
    }
}

impl Cell {
    /// The columns of [`data`](Self::data).
    pub(crate) const COLUMNS: [(&str, &str); 3] =
        [("Group", "group"), ("Signature", "signature"), ("Area", "area")];

    /// The area of the convex core, without `$` signs.
    pub(crate) fn area(&self) -> Option<String> {
        self.signature.as_ref().map(area)
    }

    pub(crate) fn data(&self) -> [Datum; 3] {
        let details =
            self.signature.as_ref().map(ToString::to_string).or_else(|| self.message.clone());
        [
            Datum::Markup(
                self.signature
                    .as_ref()
                    .map_or_else(|| self.words(), |signature| group_name(&signature.name())),
            ),
            Datum::Text(details.unwrap_or_default()),
            Datum::Markup(self.area().map(|area| format!("${area}$")).unwrap_or_default()),
        ]
    }

    /// The group's name, or else the verdict.
    pub(crate) fn words(&self) -> String {
        self.signature
            .as_ref()
            .map_or_else(|| self.mark.words().to_owned(), |signature| signature.name().to_string())
    }

    /// The group's name with its surface and signature. Any other cell gives its verdict, followed by
    /// its message if it has one.
    pub(crate) fn description(&self) -> String {
        match (&self.signature, &self.message) {
            (Some(signature), _) => {
                let surface =
                    signature.surface().map(|surface| format!(", {surface}")).unwrap_or_default();
                if name_tells_signature(signature) {
                    self.words()
                } else {
                    format!("{}{surface}; {signature}", self.words())
                }
            }
            (_, Some(message)) => format!("{}: {message}", self.words()),
            _ => self.words(),
        }
    }
}
