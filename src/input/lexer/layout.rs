//! Arrangements of a text that its tokens do not show, and that would change what they mean.

use super::{Kind, Token};
use crate::input::error::{InputError, Mistake};
use crate::input::tokens::is_sign;

/// Refuses matrices that are drawn side by side in tall brackets, as SymPy's `pprint` draws a list.
/// Line by line they would read as other matrices.
pub(super) fn check_tall_brackets(text: &str) -> Result<(), InputError> {
    if text.is_ascii() {
        return Ok(());
    }
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let has_middle_row = line.contains('⎢') && line.contains(|c: char| c.is_alphanumeric());
        if line.matches('⎡').count() > 1 || has_middle_row {
            let spelling = "tall brackets around more than one row of two entries on a line";
            let instead = "print the matrices without pprint, or write each as [1,2;0,1]";
            return Err(Mistake::ambiguous(spelling, instead).at(start..start + line.len()));
        }
        start += line.len();
    }
    Ok(())
}

/// Whether the token at `index` is a comma that could be a decimal point.
fn is_between_digits(tokens: &[Token<'_>], index: usize) -> bool {
    let is_digits = |token: &Token<'_>| token.text.bytes().all(|byte| byte.is_ascii_digit());
    tokens[index].is(',')
        && matches!(tokens.get(index.wrapping_sub(1)..(index + 2).min(tokens.len())),
            Some([before, comma, after]) if comma.gap.is_empty() && after.gap.is_empty()
                && is_digits(before) && is_digits(after))
}

/// Whether only white space separates the token at `index` from a value before it on its line.
fn starts_spaced_value(tokens: &[Token<'_>], index: usize) -> bool {
    let (last, token) = (&tokens[index - 1], &tokens[index]);
    let has_own_sign =
        is_sign(token) && tokens.get(index + 1).is_some_and(|next| !next.is_spaced());
    let follows_tab = token.gap.contains('\t') && (token.kind == Kind::Name || token.opens());
    (last.kind == Kind::Number || last.is(')'))
        && token.is_spaced()
        && !token.starts_line()
        && (token.kind == Kind::Number || has_own_sign || follows_tab)
}

/// Checks the tokens that lie directly within one bracket. In the arguments of a call, commas with
/// and without a space are often mixed.
fn check_level(
    tokens: &[Token<'_>],
    opener: Option<&Token<'_>>,
    is_call: bool,
) -> Result<(), InputError> {
    let mut first_suspect = None;
    let mut has_other_separator = opener.is_some_and(Token::is_quote);
    // For each comma of the present row: its index if it is between digits, and whether a space follows.
    let mut row: Vec<(Option<usize>, bool)> = Vec::new();
    let mixed = |row: &[(Option<usize>, bool)]| match row {
        // Four entries, set out in their two rows.
        [(_, false), (_, true), (_, false)] if opener.is_some() => None,
        _ if is_call || row.windows(2).any(|pair| pair[0].0.is_some() && !pair[1].1) => None,
        _ => row.iter().find_map(|comma| comma.0).filter(|_| row.iter().any(|comma| comma.1)),
    };
    let refuse = |index: usize| {
        Mistake::DecimalComma.at(tokens[index - 1].span.start..tokens[index + 1].span.end)
    };
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        if token.is(';') || token.is('=') || token.starts_line() {
            mixed(&row).map_or(Ok(()), |comma| Err(refuse(comma)))?;
            row.clear();
        }
        if token.is(',')
            && let Some(next) = tokens.get(index + 1)
        {
            let suspect = is_between_digits(tokens, index).then_some(index);
            first_suspect = first_suspect.or(suspect);
            row.extend((!next.starts_line()).then_some((suspect, next.is_spaced())));
        }
        has_other_separator |= token.is('&') || (index > 0 && starts_spaced_value(tokens, index));
        if token.opens() {
            let is_call = token.is('(') && index > 0 && tokens[index - 1].kind == Kind::Name;
            check_level(&tokens[index + 1..index + token.reach], Some(token), is_call)?;
        }
        index += token.reach + 1;
    }
    let is_quoted_list = opener.is_some_and(Token::is_quote) && row.len() > 1;
    let suspect = first_suspect.filter(|_| has_other_separator && !is_quoted_list);
    suspect.or_else(|| mixed(&row)).map_or(Ok(()), |comma| Err(refuse(comma)))
}

/// Refuses a comma between digits that stands among other separators, as in `[2,5 -1; 1 0]`.
pub(super) fn check_decimal_commas(tokens: &[Token<'_>]) -> Result<(), InputError> {
    let may_have_others =
        |token: &Token<'_>| !token.gap.is_empty() || token.is('&') || token.is_quote();
    if tokens.iter().any(may_have_others) { check_level(tokens, None, false) } else { Ok(()) }
}
