//! Text for a terminal: without control characters, or in ASCII.

use crate::number::{greek_name, unscripted};

/// Users' text on one line, with nothing that a terminal would act on or that reorders the line.
pub(crate) fn printable(text: &str) -> String {
    let replace = |c: char| match c {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '�',
        _ if c.is_control() => '�',
        _ => c,
    };
    text.chars().map(replace).collect()
}

/// The text in ASCII.
pub(crate) fn ascii(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let text = text.replace("←↑↓→", "Arrows").replace("↑↓", "Up/Dn").replace("←→", "Lt/Rt");
    let mut rest = text.chars().peekable();
    let mut script = None;
    while let Some(c) = rest.next() {
        let previous = std::mem::replace(&mut script, unscripted(c).map(|(mark, _)| mark));
        if let Some((mark, level)) = unscripted(c) {
            result.extend((previous != script).then_some(mark).into_iter().chain([level]));
            continue;
        }
        result.push_str(match c {
            _ if c.is_ascii() => {
                result.push(c);
                continue;
            }
            '√' => "sqrt",
            '∛' => "cbrt",
            'π' if result.ends_with(char::is_alphabetic) => "*pi",
            'π' => "pi",
            'ℓ' => "l",
            '✓' | '┌' | '┘' | '┬' => "+",
            '−' | '–' | '─' => "-",
            '∗' | '·' | '●' | '•' => "*",
            '×' | '✗' => "x",
            '≈' => "~",
            '≤' => "<=",
            '≥' => ">=",
            '≠' => "!=",
            '≡' => "==",
            'é' => "e",
            '→' | '↦' => "->",
            '←' => "<-",
            '↔' => "<->",
            '↓' | '▾' | '▼' => "v",
            '⟨' | '◄' => "<",
            '⟩' | '▸' | '►' => ">",
            '○' => "o",
            '■' => "#",
            '…' => "...",
            '∞' => "inf",
            '°' => " deg",
            '↑' | '▲' => "^",
            '⎡' | '⎣' => "[",
            '⎤' | '⎦' => "]",
            '±' => "+-",
            '│' => "|",
            _ => greek_name(c).unwrap_or("?"),
        });
        if matches!(c, '√' | '∛') && rest.peek().is_some_and(char::is_ascii_digit) {
            result.push('(');
            result.extend(std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)));
            result.push(')');
        }
    }
    result
}
