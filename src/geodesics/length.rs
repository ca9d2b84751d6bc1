//! One row of the length spectrum.

use crate::algebra::Word;
use crate::number::{Context, Halt, Real};

/// The bits that are right in a length.
const ACCURACY: i64 = 90;

/// The closed geodesics of one length.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Length {
    /// The size of their trace at determinant 1. The length is 2·arccosh(trace/2).
    pub trace: Real,
    /// The number of conjugacy classes of primitive elements with this trace.
    pub classes: u64,
    /// The number of geodesics, which counts g and g⁻¹ as one.
    pub geodesics: u64,
    /// A word for each class, if words were asked for.
    pub words: Vec<Word>,
    /// For each word, sides of the polygon whose elements have it as their product.
    pub(crate) sides: Vec<Vec<usize>>,
}

impl Length {
    /// The length, to at most 25 significant `digits`.
    pub fn decimal(&self, context: &Context, digits: u32) -> Result<String, Halt> {
        decimal_length(context, &self.trace, digits)
    }
}

/// The length of the geodesics with this `trace`, to at most 25 significant `digits`.
pub(super) fn decimal_length(context: &Context, trace: &Real, digits: u32) -> Result<String, Halt> {
    context.decimal(&context.length(trace, ACCURACY)?.leading_bits(ACCURACY).into(), digits.min(25))
}
