//! What can be wrong with a number or a matrix, and what to type instead.

use std::ops::Range;

use super::limits::{
    MAX_ANGLE_DENOMINATOR, MAX_DEGREE, MAX_DIGITS, MAX_LENGTH, MAX_NESTING, MAX_TOKENS,
};
use crate::algorithm::Root;
use crate::number::Halt;

/// A mistake, and where it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{mistake}")]
pub struct InputError {
    /// The cause.
    pub mistake: Mistake,
    /// The bytes of the text that caused it.
    pub span: Range<usize>,
}

/// The cause of an [`InputError`]. Its message says what the variant means.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Mistake {
    #[error("a number is missing")]
    MissingNumber,
    #[error("unexpected {0:?}")]
    Unexpected(char),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("this bracket is never closed")]
    Unclosed,
    #[error("unknown name {0:?}")]
    UnknownName(String),
    #[error("ambiguous: {spelling}")]
    Ambiguous { spelling: &'static str, instead: &'static str },
    #[error("this is transcendental in general, and only algebraic numbers are exact here")]
    Transcendental,
    #[error("π is transcendental")]
    BarePi,
    #[error("the angle is not a rational multiple of π, so the value is transcendental")]
    NotAnAngle,
    #[error("this is a complex number, and traces and entries must be real")]
    Complex,
    #[error("division by zero: this is exactly 0")]
    DivisionByZero,
    #[error("this must be a rational number")]
    NotRational,
    #[error("this is not a polynomial of positive degree with rational coefficients")]
    NotAPolynomial,
    #[error("the polynomial has no real root in this interval")]
    NoRoot,
    #[error("the polynomial has several real roots in this interval")]
    SeveralRoots,
    #[error("this is not a 2×2 matrix")]
    NotAMatrix,
    #[error("the determinant is zero")]
    Singular,
    #[error("the determinant is negative, so the matrix reverses orientation")]
    NegativeDeterminant,
    #[error("an exponent must be a positive integer or fraction")]
    NotAnExponent,
    #[error(
        "past the limit of {} on the numerator and denominator of an exponent",
        Root::MAX_EXPONENT
    )]
    ExponentTooLarge,
    #[error("past the limit of {MAX_LENGTH} bytes and {MAX_TOKENS} symbols")]
    TooLong,
    #[error("past the limit of {MAX_NESTING} levels of nesting")]
    TooDeep,
    #[error("past the limit of {MAX_DIGITS} digits")]
    TooManyDigits,
    #[error("past the limit of degree {MAX_DEGREE}")]
    DegreeTooHigh,
    #[error("past the limit of {MAX_ANGLE_DENOMINATOR} on the denominator of an angle")]
    AngleTooFine,
    /// Not a fault of the text: checking it passed a limit, or was cancelled.
    #[error(transparent)]
    Halted(#[from] Halt),
}

impl Mistake {
    pub(crate) fn at(self, span: Range<usize>) -> InputError {
        InputError { mistake: self, span }
    }

    /// What to type instead.
    pub fn hint(&self) -> Option<&'static str> {
        Some(match self {
            Self::MissingNumber | Self::Unexpected(_) => {
                "write a number such as -5/2, 1+sqrt(2) or 2cos(pi/7)"
            }
            Self::UnknownName(_) => "the names are sqrt, cbrt, cos, sin, tan, pi and root",
            Self::Ambiguous { instead, .. } => instead,
            Self::Transcendental => "use radicals, cos(p*pi/q), or root(polynomial, low, high)",
            Self::BarePi | Self::NotAnAngle => {
                "use π only as a rational multiple inside cos, sin or tan: 2cos(3pi/7)"
            }
            Self::NotAPolynomial => "write it as in root(t^3-2, 1, 2)",
            Self::NoRoot => "widen the interval, and put its lower end first",
            Self::SeveralRoots => "narrow the interval until it holds one",
            Self::NotAMatrix => "write [1,2;0,1], [[1,2],[0,1]] or {{1,2},{0,1}}",
            Self::Singular | Self::NegativeDeterminant => {
                "a matrix needs a positive determinant, which is then scaled to 1"
            }
            Self::NotAnExponent => "write 3 or 3/2; only sweep takes a range",
            _ => return None,
        })
    }
}
