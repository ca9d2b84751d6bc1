//! Moving a whole number in a field up or down.

use std::ops::Range;

use num_bigint::BigInt;

use super::text::{Field, ProblemText};
use crate::input::definitions;

/// The whole number, with its own sign, that touches the byte `at`.
fn number_at(text: &str, at: usize) -> Option<Range<usize>> {
    let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let end = text.len() - text[at..].trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let (before, after) = (&text[..start], &text[end..]);
    if start == end
        || before.ends_with(|c: char| c.is_alphabetic() || "._".contains(c))
        || after.starts_with('.')
    {
        return None;
    }
    let starts_item = |head: &&str| {
        head.trim_end().is_empty()
            || head.trim_end().ends_with(['(', '[', '{', ',', ';', '=', '&'])
            || head.ends_with(' ')
    };
    Some(before.strip_suffix(['-', '−']).filter(starts_item).map_or(start, str::len)..end)
}

/// The span of the whole number that fills this `part` of the text, if one does.
fn number_filling(text: &str, part: Range<usize>) -> Option<Range<usize>> {
    let end = part.start + text[part.clone()].trim_end().len();
    number_at(text, end)
        .filter(|span| span.start >= part.start && text[part.start..span.start].trim().is_empty())
}

impl ProblemText {
    /// The problem with `by` added to the whole number at the `cursor` in `field`, and the cursor
    /// after that number. A cursor counts characters. Without one, the number is the whole field,
    /// the numerator of an exponent, or the value of the first name that stands for a whole number.
    pub(crate) fn nudged(
        &self,
        field: Field,
        cursor: Option<usize>,
        by: i64,
    ) -> Option<(Self, Option<usize>)> {
        let text = self.text(field);
        let span = match (cursor, field) {
            (Some(cursor), _) => {
                number_at(text, text.char_indices().nth(cursor).map_or(text.len(), |(at, _)| at))?
            }
            (_, Field::Names) => definitions(text)
                .ok()?
                .into_iter()
                .find_map(|definition| number_filling(text, definition.value))?,
            (_, Field::Exponent(_)) => {
                number_filling(text, 0..text.find('/').unwrap_or(text.len()))?
            }
            _ => number_filling(text, 0..text.len())?,
        };
        let value = text[span.clone()].replace('−', "-").parse::<BigInt>().ok()? + by;
        // After an operator, a sign would change what the text means.
        let is_operand = text[..span.start].trim_end().ends_with(|c: char| !"([{,;=&".contains(c))
            && !text[span.start..].starts_with(['-', '−']);
        let least =
            if matches!(field, Field::Exponent(_)) { Some(1) } else { is_operand.then_some(0) };
        if least.is_some_and(|least| value < least.into()) {
            return None;
        }
        let mut problem = self.clone();
        let digits = value.to_string();
        let after = text[..span.start].chars().count() + digits.len();
        problem.text_mut(field).replace_range(span, &digits);
        Some((problem, cursor.map(|_| after)))
    }
}
