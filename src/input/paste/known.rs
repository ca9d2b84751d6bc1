//! Which names have a value, and which of those stand for matrices, before anything is evaluated.

use std::collections::HashSet;

use super::statement::{Statement, statements};
use crate::input::lexer::tokenize;
use crate::input::parser::parse_value;

/// The names that have a value, from the pasted text or from earlier definitions.
#[derive(Debug, Default)]
pub(in crate::input) struct Known {
    pub(in crate::input) names: HashSet<String>,
    pub(in crate::input) matrices: HashSet<String>,
}

impl Known {
    /// The names in a text of definitions, as far as it can be read.
    pub(super) fn of(definitions: &str) -> Self {
        let tokens = tokenize(definitions).unwrap_or_default();
        let mut known = Self::default();
        for Statement { labels, value, .. } in statements(&tokens, &|_| false).unwrap_or_default() {
            let is_matrix = parse_value(value, 0)
                .is_ok_and(|formula| formula.is_matrix(&|name| known.matrices.contains(name)));
            for label in labels {
                known.matrices.extend(is_matrix.then(|| label.name.clone()));
                known.names.insert(label.name);
            }
        }
        known
    }
}
