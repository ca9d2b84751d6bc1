//! A call of an unknown function. It parses as a product or as a list, and so first shows as some
//! other mistake.

use super::error::{InputError, Mistake};
use super::expression::Keyword;
use super::lexer::{Kind, Token};
use super::parser::functions::CASTS;
use super::parser::ring;
use super::tokens::{Tokens, group_at, span};
use crate::number::greek_letter;

/// Calls that make a list, or the group that it generates.
pub(super) const LISTS: [&str; 10] = [
    "Group",
    "MatrixGroup",
    "GroupByGenerators",
    "GroupWithGenerators",
    "ModularSubgroup",
    "List",
    "list",
    "tuple",
    "sub",
    "array",
];

/// Blames the first call of an unknown function in `tokens` that could have caused `error`. If
/// there is none, returns `error`.
pub(super) fn explain(
    error: InputError,
    tokens: Tokens<'_, '_>,
    is_defined: impl Fn(&str) -> bool,
) -> InputError {
    use Mistake::*;
    let could_follow = matches!(
        error.mistake,
        UnknownName(_)
            | Ambiguous { .. }
            | NotAMatrix
            | NotANumber
            | Unused(_)
            | Stray
            | NoProblem(_)
            | Unexpected(_)
    );
    if !could_follow {
        return error;
    }
    let call_at = |index: usize| {
        let arguments = group_at(tokens, index + 1)?;
        let call = &tokens[index..=index + arguments.len()];
        let name = tokens[index].name();
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_label =
            tokens.get(index + call.len()).is_some_and(|next| next.is('=') || next.is('!'));
        let is_known = Keyword::of(&name).is_some()
            || ring::is_declared(call)
            || LISTS.iter().chain(&CASTS).any(|known| *known == name)
            || greek_letter(stem).is_some()
            || ["sqrt", "cbrt"].contains(&stem)
            || is_defined(&name)
            || tokens.windows(2).any(|pair| pair[1].is('=') && pair[0].text == call[0].text);
        let is_meant = !matches!(&error.mistake, UnknownName(other) if *other != name);
        let is_near = matches!(error.mistake, Unused(_)) || error.span.start < span(call).end;
        (arguments[0].gap.is_empty()
            && stem.len() > 2
            && !is_label
            && is_meant
            && is_near
            && !is_known)
            .then(|| UnknownFunction(name.chars().take(30).collect()).at(call[0].span.clone()))
    };
    let is_long_name =
        |index: &usize| tokens[*index].text.len() > 2 && tokens[*index].kind == Kind::Name;
    (0..tokens.len()).filter(is_long_name).take(200).find_map(call_at).unwrap_or(error)
}

/// Replaces a vague `error` by "unknown group", if the `tokens` look like the name of a group.
pub(super) fn explain_group(error: InputError, tokens: Tokens<'_, '_>) -> InputError {
    let stems = ["Gamma", "Delta", "SL", "PSL", "GL", "PGL", "Hecke"];
    let is_group = |token: &Token<'_>| stems.iter().any(|stem| token.name().starts_with(stem));
    let is_vague = matches!(
        error.mistake,
        Mistake::NoProblem(_) | Mistake::NotAMatrix | Mistake::Unexpected(_) | Mistake::Stray
    );
    let has_matrix = tokens.iter().any(|token| token.is('[') || token.is('⟦'));
    match is_vague && !has_matrix && tokens.iter().take(3).any(is_group) {
        true => Mistake::UnknownGroup.at(span(tokens)),
        false => error,
    }
}
