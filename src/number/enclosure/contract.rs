//! What every kind of enclosure can do.

use std::cmp::Ordering;

use crate::number::integer::Rational;
use crate::number::meter::{Halt, Meter};

/// The [`Enclosure::log2_bound`] of an unbounded ball.
pub(crate) const UNBOUNDED: i64 = 1 << 60;

pub(crate) trait Enclosure: Clone {
    /// The working precision.
    fn bits(&self) -> u32;
    /// The work of one multiplication.
    fn work(&self) -> u64;
    /// An enclosure of `value` at the precision of `self`.
    fn constant(&self, value: &Rational) -> Self;
    /// An enclosure of π at the precision of `self`.
    fn pi(&self, meter: &Meter) -> Result<Self, Halt>;
    /// The whole real line.
    fn unbounded(&self) -> Self;
    fn neg(&self) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn div(&self, other: &Self) -> Self;
    /// The square root of a value that is known not to be negative.
    fn sqrt(&self) -> Self;
    /// The product with 2^`exponent`.
    fn shifted(&self, exponent: i64) -> Self;
    /// This ball with 2^`exponent` added to its radius.
    fn widened(&self, exponent: i64) -> Self;
    /// The sign that all values in the ball share. `None` if the ball does not show one.
    fn sign(&self) -> Option<Ordering>;
    /// An e such that all values in the ball are below 2^e in size.
    fn log2_bound(&self) -> i64;

    /// The sum of three products.
    fn dot([a, b, c]: [&Self; 3], [x, y, z]: &[Self; 3]) -> Self {
        a.mul(x).add(&b.mul(y)).add(&c.mul(z))
    }

    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    fn integer(&self, value: i64) -> Self {
        self.constant(&value.into())
    }

    fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    fn is_nonzero(&self) -> bool {
        self.sign().is_some_and(Ordering::is_ne)
    }
}
