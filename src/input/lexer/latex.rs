//! LaTeX commands: those that are symbols, those that are names, and those that are only layout.

use super::kind::{Kind, Scanned, prefix_length};
use super::name;
use crate::input::error::Mistake;
use crate::input::tokens::is_among;

const LAYOUT: &str = "left right big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr Biggl Biggr \
    quad qquad enspace displaystyle textstyle nonumber rm";
/// Environments that only set formulas out.
const DISPLAYS: &str = "equation align aligned gather gathered displaymath math";
const MATRICES: &str = "matrix pmatrix bmatrix Bmatrix smallmatrix psmallmatrix bsmallmatrix array";
/// Commands whose argument is a word in another font.
const FONTS: &str = "mathrm mathbf mathit mathsf mathbb mathcal operatorname text textrm mbox Bold";

/// The text inside the brackets that `text` starts with, and the text after them. `None` if the
/// brackets are nested.
fn argument(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let (inside, rest) = text.trim_start_matches(' ').strip_prefix(open)?.split_once(close)?;
    (!inside.contains(open)).then_some((inside, rest))
}

/// Reads the environment in `rest`, the text after `\begin` or `\end`. Returns its symbol, and the
/// text after its options.
fn environment(rest: &str, begins: bool) -> Result<(Option<Kind>, &str), Mistake> {
    let (name, mut rest) = argument(rest, ['{', '}']).ok_or(Mistake::NotAMatrix)?;
    let plain = name.trim_end_matches('*');
    if is_among(plain, DISPLAYS) {
        return Ok((None, rest));
    }
    // `vmatrix` is a determinant.
    if !is_among(plain, MATRICES) {
        return Err(Mistake::NotAMatrix);
    }
    if begins && (plain == "array" || plain != name) {
        rest = rest
            .trim_start()
            .strip_prefix("{@{}")
            .map_or(rest, |columns| columns.split_once("@{}}").map_or(rest, |(_, after)| after));
        let is_alignment = |(columns, _): &(&str, _)| columns.chars().all(|c| "lcr| ".contains(c));
        let brackets = if plain == "array" { ['{', '}'] } else { ['[', ']'] };
        rest = argument(rest, brackets).filter(is_alignment).map_or(rest, |(_, after)| after);
    }
    Ok((Some(Kind::Symbol(if begins { '⟦' } else { '⟧' })), rest))
}

/// The command at the start of `text`.
pub(super) fn command(text: &str) -> Scanned {
    let (word, rest) = text[1..].split_at(prefix_length(&text[1..], |c| c.is_ascii_alphabetic()));
    let symbol = |symbol| (Some(Kind::Symbol(symbol)), rest);
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphabetic());
    let (kind, rest) = match (word, rest.chars().next()) {
        ("", Some('\\')) => {
            let is_length = |(length, _): &(&str, _)| {
                let unit = length.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
                unit != *length && is_among(unit, "pt em ex mm cm")
            };
            let skip = argument(&rest[1..], ['[', ']']).filter(is_length);
            (Some(Kind::Symbol(';')), skip.map_or(&rest[1..], |(_, after)| after))
        }
        // Mathematica's \[Pi].
        ("", Some('[')) => match argument(rest, ['[', ']']).filter(|(inside, _)| is_word(inside)) {
            Some((_, after)) => (Some(Kind::Name), after),
            None => (None, &rest[1..]),
        },
        ("", Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | ']' | '\n' | '\r')) => {
            (None, &rest[1..])
        }
        ("", Some(brace @ ('{' | '}'))) => (Some(Kind::Symbol(brace)), &rest[1..]),
        ("", _) => return Err(Mistake::Unexpected('\\')),
        ("cdot" | "times", _) => symbol('*'),
        ("div", _) => symbol('/'),
        ("cr", _) => symbol(';'),
        ("coloneqq" | "colon", _) => symbol('='),
        ("mapsto" | "longmapsto" | "to" | "rightarrow", _) => symbol('→'),
        ("langle", _) => symbol('<'),
        ("rangle", _) => symbol('>'),
        ("begin" | "end", _) => environment(rest, word == "begin")?,
        ("phantom" | "hphantom", _) => match argument(rest, ['{', '}']) {
            Some(("-" | "+", after)) => (None, after),
            _ => (Some(Kind::Name), rest),
        },
        _ if is_among(word, LAYOUT) => (None, rest),
        _ if is_among(word, FONTS) => {
            match argument(rest, ['{', '}']).filter(|(inside, _)| is_word(inside.trim())) {
                Some((inside, after)) => {
                    (Some(name::kind(inside.trim())), name::after_subscript(after))
                }
                None => (Some(Kind::Name), rest),
            }
        }
        _ => (Some(Kind::Name), name::after_subscript(rest)),
    };
    Ok((kind, text.len() - rest.len()))
}
