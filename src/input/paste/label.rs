//! What may stand before `=`, and what such a label says about the place of its value.
//!
//! ```text
//! label = name [ bracket with one token ]      A   \sigma_2   f(x)   gens[0]   \overline{A}
//!       | "tr" name | "tr" "(" name ")"        tr AB
//!       | name [ "." ] "<" name ">"            a field and its generator, in Sage and Magma
//! ```

use std::ops::Range;

use crate::input::expression::Keyword;
use crate::input::lexer::{Kind, Token};
use crate::input::tokens::{Tokens, inside, span};

/// Labels that give the three traces in their order, the most telling first.
const TRIPLES: [[&str; 3]; 6] = [
    ["tra", "trb", "trab"],
    ["ta", "tb", "tab"],
    ["x", "y", "z"],
    ["a", "b", "ab"],
    ["a", "b", "c"],
    ["u", "v", "w"],
];
/// The stems of numbered labels that give the traces, as `t1`, `t2` and `t3` do.
const TRACE_STEMS: [&str; 5] = ["t", "x", "tr", "tau", "trace"];
/// Labels of three numbers that are something other than traces.
const NOT_TRACES: [&str; 8] =
    ["signature", "sig", "orders", "order", "cones", "angles", "lengths", "pqr"];
/// Operations on a matrix, which are not labels: `inv(A) = …` does not give A.
const OPERATIONS: [&str; 7] =
    ["inv", "inverse", "transpose", "det", "determinant", "adj", "adjugate"];

#[derive(Clone, Debug)]
pub(in crate::input) struct Label {
    pub(in crate::input) name: String,
    /// The x of `f(x)`.
    pub(in crate::input) parameter: Option<String>,
    /// The field K, if the label is `K.<a>` or `K<a>`. The name is then a.
    pub(super) field: Option<FieldLabel>,
    pub(in crate::input) span: Range<usize>,
}

/// The label of a field whose generator gets a name.
#[derive(Clone, Debug)]
pub(super) struct FieldLabel {
    pub(super) name: String,
    /// Whether the label is Magma's `K<a>`, and not Sage's `K.<a>`.
    pub(super) is_magma: bool,
}

pub(super) fn is_trace(token: &Token<'_>) -> bool {
    token.kind == Kind::Name
        && ["tr", "trace"].contains(&token.name().to_ascii_lowercase().as_str())
}

/// Whether the name can be printed, in every format, and read back.
pub(crate) fn is_plain_name(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    stem.starts_with(|c: char| c.is_ascii_alphabetic())
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

impl Label {
    /// The name by which words call the labelled matrix, if the label can serve as one.
    pub(in crate::input) fn for_words(&self) -> Option<&str> {
        Some(self.name.as_str()).filter(|name| is_plain_name(name) && !self.is_history())
    }

    pub(super) fn of(tokens: Tokens<'_, '_>) -> Option<Self> {
        let [first, rest @ ..] = tokens else { return None };
        let name = Some(first.name()).filter(|_| first.kind == Kind::Name)?;
        let plain = |name| Self { name, parameter: None, field: None, span: span(tokens) };
        let rest =
            if rest.first().is_some_and(|dot| dot.is('.')) && rest.len() == 4 && rest[1].is('<') {
                &rest[1..]
            } else {
                rest
            };
        Some(match inside(rest).unwrap_or(rest) {
            [] if rest.is_empty() => plain(name),
            word if is_trace(first)
                && word.iter().all(|token| token.kind == Kind::Name || token.is('*')) =>
            {
                plain(
                    word.iter()
                        .filter(|token| !token.is('*'))
                        .fold("tr".to_owned(), |joined, token| joined + &token.name()),
                )
            }
            [inner] if rest.len() == 3 && rest[0].is('<') => {
                let field = Some(FieldLabel { name, is_magma: tokens.len() == 4 });
                Self { field, ..plain(inner.name()) }
            }
            // An accent or a font.
            [inner]
                if rest.len() == 3
                    && rest[0].is('{')
                    && inner.kind == Kind::Name
                    && Keyword::of(&name)
                        .is_none_or(|_| ["bar", "overline"].contains(&name.as_str())) =>
            {
                plain(format!("{name}({})", inner.name()))
            }
            [inner]
                if rest.len() == 3
                    && Keyword::of(&name).is_none()
                    && !OPERATIONS.contains(&name.to_ascii_lowercase().as_str()) =>
            {
                match inner.kind {
                    Kind::Number => plain(name + inner.text),
                    Kind::Name => Self { parameter: Some(inner.name()), ..plain(name) },
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    /// What tells this label from others: `\rho(a)` and `\rho(b)` are different labels.
    pub(super) fn key(&self) -> (&str, Option<&str>) {
        (&self.name, self.parameter.as_deref())
    }

    /// Whether the label is one that a system gives its outputs, such as `ans`, `%3` or `Out[3]`.
    pub(super) fn is_history(&self) -> bool {
        self.name == "ans"
            || self.name.starts_with('%')
            || self.numbered().is_some_and(|(stem, _)| stem == "Out")
    }

    /// The stem and the number of a label such as `g12`.
    pub(super) fn numbered(&self) -> Option<(&str, u64)> {
        let stem = self.name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem, self.name[stem.len()..].parse().ok()?))
    }

    /// The stem and the number of a label that numbers a trace.
    pub(super) fn numbered_trace(&self) -> Option<(&str, u64)> {
        self.numbered()
            .filter(|(stem, _)| TRACE_STEMS.iter().any(|known| known.eq_ignore_ascii_case(stem)))
    }

    /// Whether the label says that its numbers are not traces.
    pub(super) fn denies_traces(&self) -> bool {
        NOT_TRACES.iter().any(|known| known.eq_ignore_ascii_case(&self.name))
    }

    /// The label's place in `TRIPLES[triple]`, ignoring case.
    pub(super) fn place_in(&self, triple: usize) -> Option<usize> {
        let name = self
            .name
            .to_ascii_lowercase()
            .replace('_', "")
            .replace("trace", "tr")
            .replace("ba", "ab");
        TRIPLES[triple]
            .iter()
            .position(|listed| *listed == name)
            .filter(|_| self.parameter.is_none())
    }

    pub(super) fn triples() -> Range<usize> {
        0..TRIPLES.len()
    }

    /// Whether the label can only be meant as one of the three traces.
    pub(super) fn is_trace(&self) -> bool {
        (0..3).any(|triple| self.place_in(triple).is_some())
    }

    /// The generator that the label names, 0 for A and 1 for B, as in `A`, `b`, `\rho(a)` and
    /// `\overline{B}`.
    pub(super) fn side(&self) -> Option<usize> {
        let accented = self.name.strip_suffix(')').and_then(|name| Some(name.split_once('(')?.1));
        let letter = accented.or(self
            .parameter
            .as_deref()
            .filter(|parameter| parameter.len() == 1 && "abAB".contains(*parameter)));
        ["a", "b"].iter().position(|side| side.eq_ignore_ascii_case(letter.unwrap_or(&self.name)))
    }
}
