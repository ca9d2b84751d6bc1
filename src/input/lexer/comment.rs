//! Comments, as other systems write them. Several of their signs also have a meaning in a formula,
//! so a sign counts as a comment only where it cannot have that meaning.

use super::kind::{first_line, starts_with_digit};
use crate::input::error::Mistake;

/// Signs that a text is LaTeX, where `\\` ends a line and does not start a GP comment.
const LATEX_SIGNS: [&str; 8] =
    ["\\begin", "matrix{", "binom", "&=", "\\sqrt", "\\frac", "\\cos", "\\operatorname"];
/// Maxima's constants.
const PERCENT_NAMES: [&str; 5] = ["pi", "i", "e", "phi", "gamma"];

/// Where the lexer is.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) whole_text: &'a str,
    pub(super) is_line_start: bool,
    /// The symbol that closes the innermost open bracket.
    pub(super) closer: Option<char>,
    /// The last token, if that is a symbol.
    pub(super) last_symbol: Option<char>,
}

impl Place<'_> {
    fn follows(self, symbols: &str) -> bool {
        self.last_symbol.is_some_and(|symbol| symbols.contains(symbol))
    }
}

fn starts_with_word(text: &str) -> bool {
    text.trim_start().chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
}

/// Whether `\\`, with this `rest` of its line, starts a comment of GP.
fn is_gp_comment(rest: &str, place: Place<'_>) -> Result<bool, Mistake> {
    let is_between_items = place.closer.is_none() || place.follows(",[{(");
    let is_prose =
        starts_with_word(rest) && !rest.contains(|c: char| c.is_ascii_digit() || c == '=');
    let follows_statement = place.closer.is_none() && place.follows(")]};");
    if !is_between_items || !(place.is_line_start || is_prose || follows_statement) {
        return Ok(false);
    }
    if LATEX_SIGNS.iter().any(|sign| place.whole_text.contains(sign)) {
        return Ok(false);
    }
    if place.is_line_start || is_prose || place.follows(";") || rest.is_empty() {
        return Ok(true);
    }
    // After a bracket, `\\ 0 & 1` and `\\ (0, 1)` go on with the rows of a matrix.
    if rest.contains([';', '=']) || starts_with_word(rest) {
        let instead = "put a comma between two items, or the comment on a line of its own";
        return Err(Mistake::ambiguous(
            "\\\\ starts a comment in GP, and a new line in LaTeX",
            instead,
        ));
    }
    Ok(false)
}

/// The length of the comment that `text` starts with, if it starts with one.
pub(super) fn length(text: &str, place: Place<'_>) -> Result<Option<usize>, Mistake> {
    if !text.starts_with(['#', '%', '\\', '/', '-', '(']) {
        return Ok(None);
    }
    for [open, close] in [["/*", "*/"], ["(*", "*)"]] {
        if let Some(rest) = text.strip_prefix(open) {
            return Ok(rest.find(close).map(|end| end + 4));
        }
    }
    let is_outside = place.closer.is_none();
    let sign = ["#", "%", "\\\\", "//", "-- "].into_iter().find(|sign| text.starts_with(sign));
    let Some(sign) = sign else { return Ok(None) };
    // In brackets `#` is Mathematica's variable, which a long line can hold many times.
    let next = text[sign.len()..].trim_start_matches(' ');
    if !is_outside && !place.is_line_start && !starts_with_word(next) {
        return Ok(None);
    }
    let rest = first_line(&text[sign.len()..]);
    let is_comment = match sign {
        // `#1` numbers an item of a list.
        "#" if is_outside => !starts_with_digit(rest),
        "#" => {
            !rest.contains('&')
                && !starts_with_digit(rest)
                && !next.starts_with(['^', '+', '-', '*'])
        }
        "%" => {
            let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
            let is_name = starts_with_digit(&rest[name.len()..]) || PERCENT_NAMES.contains(&name);
            !is_name && (place.is_line_start || (place.follows(")]};") && starts_with_word(rest)))
        }
        "//" => is_outside && (place.is_line_start || place.follows(";")),
        "-- " => {
            is_outside && (place.is_line_start || place.follows("]")) && starts_with_word(rest)
        }
        _ => is_gp_comment(rest, place)?,
    };
    Ok(is_comment.then_some(sign.len() + rest.len()))
}
