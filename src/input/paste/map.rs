//! Recognizing a Möbius map and its variable, as in `z ↦ z + 1` and `f(x) = 1/x`.

use crate::input::lexer::Kind;
use crate::input::parser::grid::holds_list;
use crate::input::parser::parse;
use crate::input::tokens::Tokens;

/// The letters that are taken for the variable of a map that does not name one.
pub(in crate::input) const VARIABLES: [&str; 5] = ["z", "x", "w", "t", "tau"];

/// Whether an unknown name would be taken for the variable of a map.
pub(crate) fn is_variable(name: &str) -> bool {
    VARIABLES.contains(&name)
}

/// Whether the tokens are the formula of a map in `variable`.
pub(in crate::input) fn is_body(tokens: Tokens<'_, '_>, variable: &str) -> bool {
    !holds_list(tokens) && parse(tokens, 0).is_ok_and(|formula| formula.mentions(variable))
}

/// The variable and the formula of `z ↦ …`.
pub(in crate::input) fn arrow<'t, 'a>(tokens: Tokens<'t, 'a>) -> Option<(String, Tokens<'t, 'a>)> {
    match tokens {
        [variable, arrow, body @ ..] if variable.kind == Kind::Name && arrow.is('→') => {
            Some((variable.name(), body))
        }
        _ => None,
    }
}
