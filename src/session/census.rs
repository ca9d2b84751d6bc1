//! Counts the tokens and the problems of a session file, to refuse an oversized one before it is
//! parsed. The parsed tables would take a hundred times the file's size in memory.

use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::document::MAX_PROBLEMS;
use super::reader::{FileError, error_at};

/// The most keys, values and brackets in a session: 500 for each problem.
const MAX_TOKENS: usize = 500 * MAX_PROBLEMS;

pub(super) fn too_many_problems() -> String {
    format!("past the limit of {MAX_PROBLEMS} problems in a session")
}

pub(super) fn check(source: &str) -> Result<(), FileError> {
    let mut tokens = 0;
    let mut problems = 0;
    // An open square bracket counts 1, and an open curly one 2.
    let mut depth = 0;
    // The tokens and the square brackets since the start of the line. `[[problem]]` begins with two
    // tokens that are both square brackets.
    let mut in_line = 0;
    let mut brackets = 0;
    for token in Source::new(source).lex() {
        match token.kind() {
            TokenKind::Whitespace | TokenKind::Comment => continue,
            TokenKind::Newline => {
                if depth == 0 {
                    in_line = 0;
                }
                brackets = 0;
                continue;
            }
            TokenKind::LeftSquareBracket => {
                depth += 1;
                brackets += 1;
            }
            TokenKind::LeftCurlyBracket => {
                // A table in the list `problem = [{…}, {…}]`.
                problems += usize::from(depth == 1);
                depth += 2;
            }
            TokenKind::RightSquareBracket => depth -= 1,
            TokenKind::RightCurlyBracket => depth -= 2,
            _ => {}
        }
        tokens += 1;
        in_line += 1;
        problems += usize::from((in_line, brackets, depth) == (2, 2, 2));
        let cause = if problems > MAX_PROBLEMS {
            too_many_problems()
        } else if tokens > MAX_TOKENS {
            format!("past the limit of {MAX_TOKENS} keys, values and brackets in a session")
        } else {
            continue;
        };
        return Err(error_at(source, token.span().start(), cause));
    }
    Ok(())
}
