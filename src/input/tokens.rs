//! Runs of tokens, and the ways to cut them outside their brackets.

use std::ops::Range;

use super::expression::takes_argument;
use super::lexer::{Kind, Token};

/// A run in which every bracket is closed.
pub(super) type Tokens<'t, 'a> = &'t [Token<'a>];

/// The indices of the tokens that are in no bracket. A bracket counts by its opening token.
pub(super) fn outermost(tokens: Tokens<'_, '_>) -> impl Iterator<Item = usize> {
    let within = |index: usize| (index < tokens.len()).then_some(index);
    std::iter::successors(within(0), move |&index| within(index + tokens[index].reach + 1))
}

/// The bracket that opens at `index`, with its content and its end.
pub(super) fn group_at<'t, 'a>(tokens: Tokens<'t, 'a>, index: usize) -> Option<Tokens<'t, 'a>> {
    tokens.get(index..=index + tokens.get(index).filter(|token| token.opens())?.reach)
}

/// The tokens between the brackets that enclose all of `tokens`.
pub(super) fn inside<'t, 'a>(tokens: Tokens<'t, 'a>) -> Option<Tokens<'t, 'a>> {
    let [first, inner @ .., _] = tokens else { return None };
    (first.reach == inner.len() + 1).then_some(inner)
}

pub(super) fn span(tokens: Tokens<'_, '_>) -> Range<usize> {
    match tokens {
        [] => 0..0,
        [first, ..] => first.span.start..tokens[tokens.len() - 1].span.end.max(first.span.end),
    }
}

/// The text of the tokens, with the layout between them.
pub(super) fn text(tokens: Tokens<'_, '_>) -> String {
    tokens.iter().flat_map(|token| [token.gap, token.text]).skip(1).collect()
}

pub(super) fn has(tokens: Tokens<'_, '_>, symbols: &[char]) -> bool {
    outermost(tokens).any(|index| symbols.iter().any(|&symbol| tokens[index].is(symbol)))
}

/// The parts that start at those outermost tokens for which `starts` holds.
pub(super) fn cut_before<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    starts: impl Fn(usize) -> bool,
) -> Vec<Tokens<'t, 'a>> {
    let cuts = outermost(tokens).filter(|&index| starts(index));
    let mut start = 0;
    cuts.chain([tokens.len()]).map(|end| &tokens[std::mem::replace(&mut start, end)..end]).collect()
}

/// The parts between the outermost occurrences of `separator`. A last empty part is dropped.
pub(super) fn separated<'t, 'a>(tokens: Tokens<'t, 'a>, separator: char) -> Vec<Tokens<'t, 'a>> {
    let mut parts = cut_before(tokens, |index| tokens[index].is(separator));
    parts.iter_mut().skip(1).for_each(|part| *part = &part[1..]);
    parts.pop_if(|last| last.is_empty());
    parts
}

pub(super) fn on_lines<'t, 'a>(tokens: Tokens<'t, 'a>) -> Vec<Tokens<'t, 'a>> {
    cut_before(tokens, |index| index > 0 && tokens[index].starts_line())
}

/// The parts between spaces, as MATLAB reads them: `1 -2` is two, and `1 - 2` is one.
pub(super) fn spaced<'t, 'a>(tokens: Tokens<'t, 'a>) -> Vec<Tokens<'t, 'a>> {
    cut_before(tokens, |index| {
        let token = &tokens[index];
        let has_own_sign =
            is_sign(token) && tokens.get(index + 1).is_some_and(|next| !next.is_spaced());
        index > 0
            && token.is_spaced()
            && ends_value(&tokens[index - 1])
            && (has_own_sign || starts_atom(token))
    })
}

/// Whether `word` is one of the `words`, which have single spaces between them.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

pub(super) fn is_sign(token: &Token<'_>) -> bool {
    token.is('-') || token.is('+')
}

pub(super) fn starts_atom(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Number | Kind::Name | Kind::Radical(_)) || token.opens()
}

pub(super) fn ends_value(token: &Token<'_>) -> bool {
    match token.kind {
        Kind::Number | Kind::Superscript | Kind::Symbol('°') => true,
        Kind::Name => !takes_argument(&token.name()),
        _ => token.closes(),
    }
}
