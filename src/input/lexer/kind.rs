//! The kinds of token, and what their scanners share.

use crate::input::error::Mistake;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Kind {
    /// Digits, with or without a decimal point and a power of ten.
    Number,
    /// A name with its subscript; in LaTeX it starts with a backslash.
    Name,
    /// A run of superscript digits, which may start with a sign.
    Superscript,
    /// A radical sign, with the degree of its root.
    Radical(u8),
    /// A word that joins statements, such as `and` or `where`.
    Conjunction,
    /// One of `+ - * / ^ , & ; = ! ° . | @ →` or a bracket, however it was spelt. `;` also stands
    /// for `\\`, `‥` for `..`, and `⟦ ⟧` for the ends of a LaTeX matrix.
    Symbol(char),
}

/// The kind and the length of the token that starts a text. The kind is `None` for layout.
pub(super) type Scanned = Result<(Option<Kind>, usize), Mistake>;

pub(super) fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

pub(super) fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn first_line(text: &str) -> &str {
    text[..prefix_length(text, |c| c != '\n' && c != '\r')].trim_end()
}
