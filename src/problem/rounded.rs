//! Decimals that seem to be rounded, and the exact values that they resemble.

use super::text::{Field, ProblemText};
use crate::group::Rounded;
use crate::input::{Rounding, roundings};

impl ProblemText {
    fn roundings(&self) -> impl Iterator<Item = (Field, Rounding)> {
        let fields = self
            .fields()
            .into_iter()
            .filter(|field| !matches!(field, Field::Exponent(_) | Field::BasePoint));
        fields.flat_map(|field| {
            roundings(self.text(field)).into_iter().map(move |rounding| (field, rounding))
        })
    }

    /// The most digits after a decimal point in the matrices and the names. `125e-3` has three.
    pub(super) fn decimals(&self) -> usize {
        let in_text = |text: &String| {
            let digits = |rest: &'_ str| {
                rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len()
            };
            let after_points = text.split('.').skip(1).map(digits);
            let exponents =
                text.split(['e', 'E']).skip(1).filter_map(|rest| rest.strip_prefix('-'));
            let exponents = exponents.filter_map(|rest| rest[..digits(rest)].parse().ok());
            after_points.chain(exponents).max()
        };
        self.matrices.iter().chain([&self.names]).filter_map(in_text).max().unwrap_or(0)
    }

    /// The decimals that seem rounded, each once.
    pub(crate) fn rounded(&self) -> Vec<Rounded> {
        let mut found: Vec<Rounded> = Vec::new();
        let mut texts =
            self.given().iter().chain(&self.elements).chain([&self.names, &self.overgroup]);
        if !texts.any(|text| text.contains('.')) {
            return found;
        }
        for (field, Rounding { span, replacement }) in self.roundings() {
            let text = self.text(field);
            let decimal = (text[span.clone()] != *text.trim()).then(|| {
                text[span]
                    .chars()
                    .filter(|c| c.is_ascii_digit() || "-−+.?eE".contains(*c))
                    .take(60)
                    .collect()
            });
            // Brackets that only keep the value together in the text are not shown.
            let special = replacement.map(|value| {
                match value.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
                    Some(inner) => inner.to_owned(),
                    None => value,
                }
            });
            let is_symbol = !matches!(field, Field::Names | Field::Element(_) | Field::Overgroup);
            let field = self.name_of(field);
            if !found.iter().any(|known| known.field == field && known.decimal == decimal) {
                found.push(Rounded { field, is_symbol, decimal, special });
            }
        }
        found
    }

    /// The problem with each rounded decimal replaced by the value that it resembles.
    pub(crate) fn unrounded(&self) -> Self {
        let mut problem = self.clone();
        for (field, Rounding { span, replacement }) in
            self.roundings().collect::<Vec<_>>().into_iter().rev()
        {
            if let Some(text) = replacement {
                problem.text_mut(field).replace_range(span, &text);
            }
        }
        problem
    }
}
