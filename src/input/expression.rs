//! A parsed number, before any arithmetic.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Cos,
    Sin,
    Tan,
}

#[derive(Debug)]
pub(super) enum Shape {
    /// The text of a number token.
    Literal(String),
    Pi,
    Variable(char),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    /// The radicand and the degree of a real root.
    Radical(Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
    /// A polynomial and the ends of an interval.
    Root(Box<[Expression; 3]>),
}

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) shape: Shape,
    pub(super) span: Range<usize>,
}
