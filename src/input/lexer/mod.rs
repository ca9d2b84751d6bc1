//! Text to tokens, with their brackets matched. The spellings of other systems, of LaTeX and of
//! Unicode end here.

mod comment;
mod kind;
mod latex;
mod layout;
mod name;
mod transcript;

use std::ops::Range;

pub(super) use kind::Kind;
use kind::{Scanned, prefix_length, starts_with_digit};

use super::error::{InputError, Mistake};
use super::limits::{MAX_LENGTH, MAX_NESTING, MAX_TOKENS};

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Range<usize>,
    /// The white space and layout before the token.
    pub(super) gap: &'a str,
    /// For an opening bracket, how many tokens further on it is closed; otherwise 0.
    pub(super) reach: usize,
}

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// The fractions that are single characters, each before its two digits.
const FRACTIONS: &str = "½12 ⅓13 ⅔23 ¼14 ¾34 ⅕15 ⅖25 ⅗35 ⅘45 ⅙16 ⅚56 ⅐17 ⅛18 ⅜38 ⅝58 ⅞78 ⅑19";
const QUOTES: [char; 6] = ['\'', '"', '‘', '’', '“', '”'];
const BRACKETS: [(char, char); 5] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟦', '⟧')];

/// Symbols of several characters. Each is listed before any shorter symbol that it starts with.
const DIGRAPHS: [(&str, char); 9] = [
    ("**", '^'),
    (":=", '='),
    ("&=", '='),
    ("//", '/'),
    ("|-->", '→'),
    ("|->", '→'),
    ("-->", '→'),
    ("->", '→'),
    ("..", '‥'),
];

impl Token<'_> {
    pub(super) fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    /// Whether the token is a quotation mark, which counts as a round bracket.
    fn is_quote(&self) -> bool {
        self.text.starts_with(QUOTES)
    }

    pub(super) fn opens(&self) -> bool {
        self.reach > 0
    }

    pub(super) fn closes(&self) -> bool {
        BRACKETS.iter().any(|&(_, close)| self.is(close))
    }

    /// Whether the token is the first on its line. A backslash joins two lines into one.
    pub(super) fn starts_line(&self) -> bool {
        let mut breaks = self.gap.match_indices(['\n', '\r']).map(|(at, _)| &self.gap[..at]);
        breaks.any(|before| !before.trim_end_matches('\r').ends_with('\\'))
    }

    /// Whether one of LaTeX's wide spaces stands before the token.
    pub(super) fn is_set_apart(&self) -> bool {
        ["\\;", "\\:", "\\ ", "quad", "\\enspace"].iter().any(|space| self.gap.contains(space))
    }

    pub(super) fn is_spaced(&self) -> bool {
        !self.gap.is_empty()
            && (self.gap.contains([' ', '\t'])
                || self.gap.contains(|c: char| c.is_whitespace() && !c.is_ascii())
                || self.starts_line()
                || self.is_set_apart())
    }

    /// A name in the one spelling by which it is looked up: `\lambda_{1}`, `λ₁` and `lambda1`
    /// are the same.
    pub(super) fn name(&self) -> String {
        name::canonical(self.text)
    }

    pub(super) fn unexpected(&self) -> InputError {
        Mistake::Unexpected(self.text.chars().next().unwrap_or(' ')).at(self.span.clone())
    }
}

/// The numerator and the denominator of a fraction such as `½`.
pub(super) fn fraction_sign(text: &str) -> Option<[i64; 2]> {
    let digits: i64 =
        FRACTIONS.split(' ').find_map(|entry| entry.strip_prefix(text))?.parse().ok()?;
    Some([digits / 10, digits % 10])
}

/// Scans a sign whose meaning depends on the `last` token: a quotation mark, or the `!` with which
/// Lean starts a list.
fn scan_after(
    rest: &str,
    last: Option<&Token<'_>>,
    is_spaced: bool,
    is_in_quotes: bool,
) -> Option<(Option<Kind>, usize)> {
    let starts_item =
        last.is_none_or(|last| matches!(last.kind, Kind::Symbol(_)) && !last.closes());
    if rest.starts_with("!![") && (starts_item || is_spaced) {
        return Some((None, 2));
    }
    if rest.starts_with("![") && starts_item {
        return Some((None, 1));
    }
    let length = rest.chars().next().filter(|mark| QUOTES.contains(mark))?.len_utf8();
    match is_in_quotes {
        true => Some((Some(Kind::Symbol(')')), length)),
        // After a value it would transpose, or group digits.
        false => (starts_item || (is_spaced && last?.is_quote()))
            .then_some((Some(Kind::Symbol('(')), length)),
    }
}

/// The text after the digits that `text` starts with. GAP breaks a long number with a backslash.
fn after_digits(text: &str) -> &str {
    let mut rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    while let Some(next) = rest.strip_prefix("\\\n").or_else(|| rest.strip_prefix("\\\r\n"))
        && starts_with_digit(next)
    {
        rest = next.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    rest
}

fn number_length(text: &str) -> usize {
    let mut rest = after_digits(text);
    let fraction = rest.strip_prefix('.').filter(|tail| !tail.starts_with('.'));
    if let Some(tail) = fraction {
        // Sage ends a rounded decimal with a question mark.
        rest = after_digits(tail);
        rest = rest.strip_prefix('?').unwrap_or(rest);
    }
    // GP sets the power of ten apart.
    let marks = &["e", "E", "*^", " E"][..3 + usize::from(fraction.is_some())];
    let exponent = marks.iter().find_map(|mark| rest.strip_prefix(mark));
    let unsigned = exponent.map(|signed| signed.strip_prefix(['+', '-', '−']).unwrap_or(signed));
    text.len() - unsigned.filter(|tail| starts_with_digit(tail)).map_or(rest, after_digits).len()
}

/// Scans the token or the layout at the start of `rest`, whose first character is `first`.
fn scan(rest: &str, first: char, is_in_brackets: bool) -> Scanned {
    let symbol = |symbol| (Some(Kind::Symbol(symbol)), first.len_utf8());
    let is_superscript = |c| SUPERSCRIPTS.contains(&c);
    let tail = &rest[first.len_utf8()..];
    if first.is_ascii_digit() || (first == '.' && starts_with_digit(tail)) {
        return Ok((Some(Kind::Number), number_length(rest)));
    }
    if let Some((text, symbol)) = DIGRAPHS.iter().find(|(text, _)| rest.starts_with(text)) {
        return Ok((Some(Kind::Symbol(*symbol)), text.len()));
    }
    if let Some(length) = name::length(rest, is_in_brackets) {
        return Ok((Some(name::kind(&rest[..length])), length));
    }
    Ok(match first {
        '\\' => return latex::command(rest),
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | ',' | '&'
        | ';' | '=' | '!' | '°' | '∩' | '.' | '|' | '@' => symbol(first),
        // A colon ends a statement in Maple, and follows a label elsewhere.
        ':' if tail.lines().next().is_none_or(|line| line.trim().is_empty()) => symbol(';'),
        ':' | '≔' => symbol('='),
        '−' | '–' | '‐' | '‑' => symbol('-'),
        '×' | '·' | '⋅' | '∗' => symbol('*'),
        '÷' | '⁄' | '∕' => symbol('/'),
        '↦' | '→' | '⟼' => symbol('→'),
        '⟨' => symbol('<'),
        '⟩' => symbol('>'),
        '⎡' | '⎣' => symbol('['),
        '⎤' | '⎦' => symbol(']'),
        '√' => (Some(Kind::Radical(2)), 3),
        '∛' => (Some(Kind::Radical(3)), 3),
        '∜' => (Some(Kind::Radical(4)), 3),
        '⁻' | '⁺' if tail.starts_with(is_superscript) => {
            (Some(Kind::Superscript), 3 + prefix_length(tail, is_superscript))
        }
        _ if is_superscript(first) => {
            (Some(Kind::Superscript), prefix_length(rest, is_superscript))
        }
        '$' | '`' | '⎢' | '⎥' | '\u{feff}' | '\u{200b}' | '\u{1a}' => (None, first.len_utf8()),
        _ if first.is_whitespace() => (None, first.len_utf8()),
        _ if fraction_sign(&rest[..first.len_utf8()]).is_some() => {
            (Some(Kind::Number), first.len_utf8())
        }
        _ => return Err(Mistake::Unexpected(first)),
    })
}

pub(super) fn tokenize(text: &str) -> Result<Vec<Token<'_>>, InputError> {
    tokenize_within(text, [MAX_LENGTH, MAX_TOKENS], Mistake::TooLong)
}

pub(super) fn tokenize_within(
    text: &str,
    [bytes, count]: [usize; 2],
    too_long: Mistake,
) -> Result<Vec<Token<'_>>, InputError> {
    if text.len() > bytes {
        return Err(too_long.at(0..text.len()));
    }
    layout::check_tall_brackets(text)?;
    let mut tokens: Vec<Token<'_>> = Vec::with_capacity(text.len().min(16));
    // The brackets that are open: their indices, and what closes them.
    let mut open: Vec<(usize, char)> = Vec::new();
    let mut start = 0;
    let mut is_line_start = true;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let last = tokens.last();
        let place = comment::Place {
            whole_text: text,
            is_line_start,
            closer: open.last().map(|(_, closer)| *closer),
            last_symbol: last.and_then(|last| {
                if let Kind::Symbol(symbol) = last.kind { Some(symbol) } else { None }
            }),
        };
        let open_quote =
            open.last().map(|(index, _)| &tokens[*index]).filter(|open| open.is_quote());
        let is_spaced = last.is_some_and(|last| last.span.end < start);
        let scanned = || {
            if let Some(length) = transcript::length(rest, place) {
                return Ok((None, length));
            }
            if let Some(length) = comment::length(rest, place)? {
                return Ok((None, length));
            }
            scan_after(rest, last, is_spaced, open_quote.is_some())
                .map_or_else(|| scan(rest, first, !open.is_empty()), Ok)
        };
        let (kind, mut length) =
            scanned().map_err(|mistake| mistake.at(start..start + first.len_utf8()))?;
        if kind == Some(Kind::Name) && open_quote.is_some_and(|quote| quote.text == "'") {
            length = rest[..length].trim_end_matches('\'').len();
        }
        let span = start..start + length;
        start = span.end;
        is_line_start = kind.is_none() && (is_line_start || matches!(first, '\n' | '\r'));
        let Some(kind) = kind else { continue };
        let gap = &text[tokens.last().map_or(0, |last| last.span.end)..span.start];
        let token = Token { kind, text: &text[span.clone()], span, gap, reach: 0 };
        if let Some(&(_, closer)) = BRACKETS.iter().find(|(opener, _)| token.is(*opener)) {
            open.push((tokens.len(), closer));
        } else if token.closes() {
            let (index, _) = open
                .pop()
                .filter(|(index, closer)| {
                    token.is(*closer) && token.is_quote() == tokens[*index].is_quote()
                })
                .ok_or(token.unexpected())?;
            tokens[index].reach = tokens.len() - index;
        }
        if open.len() > MAX_NESTING {
            return Err(Mistake::TooDeep.at(token.span));
        }
        if tokens.len() == count {
            return Err(too_long.at(token.span.start..text.len()));
        }
        tokens.push(token);
    }
    match open.last() {
        Some(&(index, _)) => Err(Mistake::Unclosed.at(tokens[index].span.clone())),
        None => layout::check_decimal_commas(&tokens).map(|()| tokens),
    }
}
