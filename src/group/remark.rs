//! What is worth telling about the input, and is no error.

use crate::number::Real;

#[derive(Clone, Debug)]
pub(crate) enum Remark {
    /// The generator at this place had this determinant, and was scaled.
    Scaled(usize, Real),
    /// The matrices acted on the disc.
    FromDisc,
    Rounded(Rounded),
    /// This name is defined, and nothing uses it.
    Unused(String),
    /// A word uses the letter S for the second generator, which is printed under another name.
    SecondIsS,
}

/// A decimal that is taken exactly, though it is or seems to be rounded.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rounded {
    /// The name of the input field that holds the decimal.
    pub(crate) field: String,
    /// Whether the field's name is mathematics, as `tr A` is and `let` is not.
    pub(crate) is_symbol: bool,
    /// The decimal, unless it is the whole field.
    pub(crate) decimal: Option<String>,
    /// The exact value that it resembles.
    pub(crate) special: Option<String>,
}
