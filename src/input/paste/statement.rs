//! Cutting a text into its statements: values, each with its labels.

use std::borrow::Cow;

use super::label::{Label, is_trace};
use crate::input::error::{InputError, Mistake};
use crate::input::lexer::{Kind, Token};
use crate::input::parser::grid::{cells, holds_list, row, row_at, rows_at};
use crate::input::tokens::{
    Tokens, cut_before, ends_value, has, inside, is_sign, on_lines, outermost, separated, span,
    starts_atom,
};

#[derive(Clone, Debug)]
pub(in crate::input) struct Statement<'t, 'a> {
    /// The labels of the value. There are several in `x = y = 3`.
    pub(in crate::input) labels: Vec<Label>,
    /// The x, y, z of `(x, y, z) = …`.
    pub(super) pattern: Vec<Label>,
    pub(in crate::input) value: Tokens<'t, 'a>,
    /// What stands before the statement: a comma, a semicolon, a line break, or a space for
    /// anything else.
    pub(super) separator: char,
}

fn is_separator(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Conjunction | Kind::Symbol(',' | ';' | '&'))
}

/// The run of rows such as `[1 2]` that starts at `index` and stays on its line, and how many
/// commas are between them.
fn rows_on_line<'t, 'a>(tokens: Tokens<'t, 'a>, mut index: usize) -> (Vec<Tokens<'t, 'a>>, usize) {
    let mut rows = Vec::new();
    let mut commas = 0;
    while let Some(row) = row_at(tokens, index)
        .filter(|row| row[0].is('[') && (rows.is_empty() || !row[0].starts_line()))
    {
        if inside(row).is_some_and(|content| has(content, &[','])) {
            break;
        }
        rows.push(row);
        index += row.len();
        if tokens.get(index).is_some_and(|comma| comma.is(','))
            && row_at(tokens, index + 1).is_some_and(|next| !next[0].starts_line())
        {
            index += 1;
            commas += 1;
        }
    }
    (rows, commas)
}

/// Puts each matrix's lower row after its upper one. Sage prints a list of matrices side by side,
/// with the commas on the lower line.
pub(in crate::input) fn unstacked<'t, 'a>(
    tokens: Tokens<'t, 'a>,
) -> Result<Cow<'t, [Token<'a>]>, InputError> {
    let mut result = Cow::Borrowed(tokens);
    let mut index = 0;
    while index < tokens.len() {
        let (upper, commas) = rows_on_line(tokens, index);
        let middle = index + upper.iter().map(|row| row.len()).sum::<usize>() + commas;
        let is_band =
            upper.len() > 1 && commas == 0 && tokens.get(middle).is_some_and(Token::starts_line);
        let (lower, commas) =
            if is_band { rows_on_line(tokens, middle) } else { Default::default() };
        if lower.len() < 2 {
            index = middle.max(index + 1);
            continue;
        }
        let end = middle + lower.iter().map(|row| row.len()).sum::<usize>() + commas;
        if lower.len() != upper.len() || commas + 1 != lower.len() {
            let instead = "put commas between the matrices, or write each as [1,2;0,1]";
            return Err(Mistake::ambiguous("matrices side by side, or one on each line", instead)
                .at(span(&tokens[index..end])));
        }
        let mut commas = outermost(&tokens[middle..end])
            .map(|at| &tokens[middle + at])
            .filter(|token| token.is(','));
        let mut band = Vec::new();
        for (top, bottom) in upper.into_iter().zip(lower) {
            band.extend(top.iter().chain(bottom).chain(commas.next()).cloned());
            let after = band.iter().rposition(|token| token.span == bottom[0].span).unwrap_or(0);
            band[after].gap = " ";
        }
        result.to_mut().splice(index..end, band);
        index = end;
    }
    Ok(result)
}

/// The tokens without the punctuation that ends a statement.
pub(in crate::input) fn trimmed<'t, 'a>(mut tokens: Tokens<'t, 'a>) -> Tokens<'t, 'a> {
    while let [rest @ .., last] = tokens
        && is_separator(last)
    {
        tokens = rest;
    }
    match tokens {
        [rest @ .., stop] if stop.is('.') => rest,
        _ => tokens,
    }
}

/// The values in a run without labels, each with what stands before it. `is_matrix` tells a grid
/// of numbers from a list of named matrices.
fn values<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    is_labelled: bool,
    is_matrix: &impl Fn(Tokens<'_, '_>) -> bool,
) -> Result<Vec<(char, Tokens<'t, 'a>)>, InputError> {
    let tokens = trimmed(tokens);
    if tokens.is_empty() {
        return Ok(Vec::new());
    }
    let is_row =
        |line: &Tokens<'_, '_>| row(line).is_some_and(|parts| !parts.into_iter().any(is_matrix));
    if cells(tokens).is_some_and(|cells| !cells.into_iter().any(is_matrix)) {
        return Ok(vec![(' ', tokens)]);
    }
    let lines = on_lines(tokens);
    if lines.len().is_multiple_of(2)
        && lines.iter().all(|line| {
            is_row(line) && !has(line, &[';']) && !line.last().is_some_and(is_separator)
        })
    {
        let mut rest = tokens;
        let pairs =
            lines.chunks(2).filter_map(|pair| rest.split_off(..pair[0].len() + pair[1].len()));
        return Ok(pairs.map(|pair| ('\n', pair)).collect());
    }
    let has_separators = has(tokens, &[',', ';']);
    // Between separators, or after a label, a sum may go on in the next line.
    let wraps = |sign: &Token<'_>| if is_labelled { sign.is('+') } else { has_separators };
    let mut found = Vec::new();
    let mut start = 0;
    let mut separator = ' ';
    let mut rows_end = 0;
    for index in outermost(tokens) {
        let token = &tokens[index];
        let breaks = index > start.max(rows_end.max(1) - 1)
            && token.starts_line()
            && (ends_value(&tokens[index - 1]) || tokens[index - 1].is('.'))
            && (starts_atom(token) || (is_sign(token) && !wraps(token)));
        if (breaks || is_separator(token)) && index > start {
            found.push((separator, trimmed(&tokens[start..index])));
            start = index;
            separator = '\n';
        } else if token.is(',') && separator != ' ' {
            return Err(Mistake::MissingNumber.at(token.span.clone()));
        }
        if is_separator(token) {
            start = index + 1;
            separator = if let Kind::Symbol(symbol) = token.kind { symbol } else { ' ' };
        } else if index >= rows_end {
            rows_end = index + rows_at(tokens, index).map_or(0, <[_]>::len);
        }
    }
    found.push((separator, &tokens[start..]));
    Ok(found)
}

/// The parts between spaces, if those are all matrices.
pub(super) fn spaced_matrices<'t, 'a>(tokens: Tokens<'t, 'a>) -> Option<Vec<Tokens<'t, 'a>>> {
    let mut inner_rows = Vec::new();
    for index in outermost(tokens) {
        if inner_rows.last() != Some(&index) && rows_at(tokens, index).is_some() {
            inner_rows.push(index + tokens[index].reach + 1);
        }
    }
    let parts = cut_before(tokens, |index| {
        index > 0
            && tokens[index].is_spaced()
            && tokens[index - 1].closes()
            && starts_atom(&tokens[index])
            && inner_rows.binary_search(&index).is_err()
    });
    (parts.len() > 1 && parts.iter().all(|part| holds_list(part))).then_some(parts)
}

/// The left side of an `=`.
enum LeftSide {
    Label(Label),
    /// Several labels, as in `(x, y, z) = …`.
    Pattern(Vec<Label>),
}

/// The left side of an `=`, and the index at which it starts among the tokens `before` that sign.
fn left_side(before: Tokens<'_, '_>, is_chained: bool) -> Option<(usize, LeftSide)> {
    let starts: Vec<usize> = outermost(before).collect();
    let list =
        |tokens| separated(tokens, ',').into_iter().map(Label::of).collect::<Option<Vec<_>>>();
    // Python's `A, B = …` fills its line.
    let line = starts
        .iter()
        .rev()
        .find(|&&at| at == 0 || before[at].starts_line() || before[at - 1].is(';'));
    if let Some(&at) = line.filter(|&&at| at > 0 || !is_chained)
        && let Some(pattern) = list(&before[at..]).filter(|pattern| pattern.len() > 1)
    {
        return Some((at, LeftSide::Pattern(pattern)));
    }
    // The longest label that stands apart from what is before it.
    let stands_apart = |&at: &usize| {
        at == 0
            || is_separator(&before[at - 1])
            || (before[at].is_spaced() && (ends_value(&before[at - 1]) || before[at - 1].is('.')))
    };
    let mut candidates = starts.iter().rev().take(4).rev().copied().filter(stands_apart);
    candidates.find_map(|at| {
        let tokens = &before[at..];
        let is_one = is_trace(&tokens[0]) || !tokens[1..].iter().any(Token::starts_line);
        match (Label::of(tokens).filter(|_| is_one), inside(tokens).and_then(list)) {
            (Some(label), _) => Some((at, LeftSide::Label(label))),
            (_, Some(pattern)) if pattern.len() > 1 => Some((at, LeftSide::Pattern(pattern))),
            _ => None,
        }
    })
}

/// The statements in `tokens`. `is_matrix` tells whether a would-be entry names a matrix.
pub(in crate::input) fn statements<'t, 'a>(
    tokens: Tokens<'t, 'a>,
    is_matrix: &impl Fn(Tokens<'_, '_>) -> bool,
) -> Result<Vec<Statement<'t, 'a>>, InputError> {
    let mut found: Vec<Statement<'t, 'a>> = Vec::new();
    let mut labels = Vec::new();
    let mut pattern = Vec::new();
    let mut start = 0;
    let equals = outermost(tokens).filter(|&index| tokens[index].is('='));
    for end in equals.chain([tokens.len()]) {
        let mut run = &tokens[start..end];
        let mut next = None;
        if end < tokens.len() {
            let last_statement = on_lines(run).pop().and_then(|line| separated(line, ';').pop());
            let no_label =
                || Mistake::NotALabel.at(last_statement.map_or(tokens[end].span.clone(), span));
            let (at, side) = left_side(run, start > 0).ok_or_else(no_label)?;
            run = &run[..at];
            next = Some(side);
        }
        let is_labelled = !labels.is_empty() || !pattern.is_empty();
        let run_values = if pattern.is_empty() || trimmed(run).is_empty() {
            values(run, is_labelled, is_matrix)?
        } else {
            vec![(' ', trimmed(run))]
        };
        if is_labelled && run.first().map_or(next.is_none(), is_separator) {
            return Err(
                Mistake::MissingNumber.at(tokens[start - 1].span.end..tokens[start - 1].span.end)
            );
        }
        for (separator, value) in run_values {
            let labels = std::mem::take(&mut labels);
            let pattern = std::mem::take(&mut pattern);
            found.push(Statement { labels, pattern, value, separator });
        }
        match next {
            Some(LeftSide::Pattern(next_labels)) => pattern = next_labels,
            Some(LeftSide::Label(label)) => labels.push(label),
            None => {}
        }
        start = end + 1;
    }
    if !labels.is_empty() || !pattern.is_empty() {
        return Err(Mistake::MissingNumber.at(span(tokens).end..span(tokens).end));
    }
    Ok(found)
}
