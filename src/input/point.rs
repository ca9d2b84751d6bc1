//! A point of the upper half-plane with rational coordinates, such as `2*I` or `1/7+9/8*I`.

use super::error::{InputError, Mistake};
use super::names::Names;
use crate::number::{Context, Rational};

const EXPECTED: &str =
    "a point above the real axis with rational coordinates, such as 2i or 1/7+9/8i";

/// The coordinate that a term adds to, 0 for x and 1 for y, and its text with 1 in place of i.
/// `None` if the term has an i that is not a plain factor.
fn without_unit(term: &str) -> Option<(usize, String)> {
    let Some((before, after)) = term.split_once(['i', 'I']) else { return Some((0, term.into())) };
    let before = before.trim_end().trim_end_matches(['*', '·']).trim_end();
    let is_factor = !before.ends_with('/')
        && !before.contains('^')
        && !after.contains(['i', 'I', '^'])
        && before.matches('(').count() == before.matches(')').count();
    let operator =
        if before.trim_start_matches(['+', '-', '−']).trim().is_empty() { "" } else { "*" };
    is_factor.then(|| (1, format!("{before}{operator}(1){after}")))
}

/// The x and y of the point x + iy.
pub(crate) fn parse_point(context: &Context, text: &str) -> Result<[Rational; 2], InputError> {
    let mistake = || Mistake::Expected(EXPECTED).at(0..text.len());
    let is_sign = |&(at, _): &(usize, &str)| {
        !text[..at].trim().is_empty() && !text[..at].ends_with(['e', 'E', '^', '('])
    };
    let signs = text.match_indices(['+', '-', '−']).filter(is_sign).map(|(at, _)| at);
    let mut point = [Rational::ZERO, Rational::ZERO];
    let mut start = 0;
    for end in signs.chain([text.len()]) {
        let (place, term) = without_unit(&text[start..end]).ok_or_else(mistake)?;
        let number = Names::default().number(context, &term).map_err(|_| mistake())?;
        point[place] = &point[place] + number.as_rational().ok_or_else(mistake)?;
        start = end;
    }
    if point[1] > Rational::ZERO { Ok(point) } else { Err(mistake()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_reads_in_its_usual_spellings_and_nothing_else_does() {
        let read =
            |text| parse_point(&Context::default(), text).ok().map(|[x, y]| format!("{x} {y}"));
        for (text, point) in [
            ("2*I", "0 2"),
            ("1/7+9/8*I", "1/7 9/8"),
            (" -0.5 + i/4", "-1/2 1/4"),
            ("(9/8)i − 1", "-1 9/8"),
            ("1e-2i", "0 1/100"),
        ] {
            assert_eq!(read(text).as_deref(), Some(point), "{text}");
        }
        for text in ["2", "-i", "1/i", "i*i", "i^3", "sqrt(2)*I", "(1+i)/2", "1/(2i)", "pi", ""] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
