//! One value of a pasted text, with its label and its sort.

use super::label::Label;
use super::map::is_body;
use crate::input::error::InputError;
use crate::input::expression::Expression;
use crate::input::lexer::tokenize;
use crate::input::parser::parse_value;
use crate::input::tokens::{Tokens, span, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    Matrix,
    /// The generator of a field, which the text defines without having to use it.
    Generator,
    /// The name of a group.
    Group,
}

#[derive(Clone, Debug)]
pub(in crate::input) struct Item<'t, 'a> {
    pub(in crate::input) label: Option<Label>,
    pub(in crate::input) value: Tokens<'t, 'a>,
    /// The text to read in place of `value`, such as `sqrt(5)` for `QuadraticField(5)`.
    pub(super) replacement: Option<String>,
    pub(super) sort: Sort,
    /// The names that the item's value uses.
    pub(super) uses: Vec<String>,
    /// Whether the item is a member of the list of traces or of generators.
    pub(super) is_listed: bool,
    /// The punctuation before the item's statement.
    pub(super) separator: char,
}

impl Item<'_, '_> {
    pub(super) fn name(&self) -> Option<&str> {
        self.label.as_ref().map(|label| label.name.as_str())
    }

    /// The value of a definition.
    pub(in crate::input) fn formula(&self) -> Result<Expression, InputError> {
        let place = span(self.value);
        match &self.replacement {
            Some(replacement) => {
                // The spaces give its mistakes a place within the declaration.
                let placed = " ".repeat(place.start) + replacement;
                parse_value(&tokenize(&placed)?, place.end)
            }
            None => parse_value(self.value, place.end),
        }
    }

    /// The text for the item's input field.
    pub(in crate::input) fn text(&self) -> String {
        let value = text(self.value);
        match (&self.replacement, self.label.as_ref().and_then(|label| label.parameter.as_ref())) {
            (Some(replacement), _) => replacement.clone(),
            (_, Some(variable)) if is_body(self.value, variable) => format!("{variable} ↦ {value}"),
            _ => value,
        }
    }
}
