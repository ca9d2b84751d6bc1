//! The markup of descriptions: mathematics stands between `$` signs, and a matrix is `[a, b; c, d]`.

/// A description without its markup.
pub(crate) fn plain(markup: &str) -> String {
    let mut text = String::with_capacity(markup.len());
    text.extend(markup.split('$'));
    text
}

/// The matrix with these entries, row by row.
pub(crate) fn matrix_markup([a, b, c, d]: [String; 4]) -> String {
    format!("$[{a}, {b}; {c}, {d}]$")
}

/// The entries of a formula that is one matrix, with or without its `$` signs.
pub(crate) fn matrix_in(formula: &str) -> Option<[&str; 4]> {
    let inside =
        formula.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')).unwrap_or(formula);
    let rows = inside.strip_prefix('[')?.strip_suffix(']').filter(|rows| !rows.contains('$'))?;
    let (top, bottom) = rows.split_once("; ")?;
    let ((a, b), (c, d)) = (top.split_once(", ")?, bottom.split_once(", ")?);
    Some([a, b, c, d])
}
