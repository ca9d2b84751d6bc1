//! Dense polynomials with integer coefficients.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::number::integer::{Rational, gcd, lcm};

/// A polynomial over ℤ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(pub(super) Vec<BigInt>);

impl Polynomial {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The primitive multiple of the polynomial with these coefficients.
    pub(crate) fn from_rationals(coefficients: &[Rational]) -> Self {
        let denominator =
            coefficients.iter().fold(BigInt::one(), |multiple, c| lcm(&multiple, &c.denominator()));
        let scaled =
            coefficients.iter().map(|c| &denominator / &*c.denominator() * &*c.numerator());
        Self::new(scaled.collect()).primitive()
    }

    /// The coefficients, the constant first and the last not zero.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The size in bits of the largest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub(crate) fn leading(&self) -> BigInt {
        self.0.last().cloned().unwrap_or_default()
    }

    /// The polynomial divided by its content, and with a positive leading coefficient.
    pub(in crate::number) fn primitive(self) -> Self {
        let content = self.0.iter().fold(BigInt::ZERO, |divisor, c| gcd(&divisor, c))
            * self.leading().signum();
        if content.is_one() { self } else { Self(self.0.iter().map(|c| c / &content).collect()) }
    }

    pub(in crate::number) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                *sum += a * b;
            }
        }
        Self::new(product)
    }

    /// The quotient by a `divisor` that is not zero, if it leaves no remainder over ℤ.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let mut rest = self.0.clone();
        let mut quotient = vec![BigInt::ZERO; (rest.len() + 1).checked_sub(divisor.0.len())?];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            let (multiple, remainder) = rest[shift + divisor.degree()].div_rem(&divisor.leading());
            if !remainder.is_zero() {
                return None;
            }
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(r, d)| *r -= &multiple * d);
            *digit = multiple;
        }
        rest.iter().all(Zero::is_zero).then(|| Self::new(quotient))
    }

    pub(in crate::number) fn sign_at(&self, point: &Rational) -> Ordering {
        let (numerator, denominator) = (point.numerator(), point.denominator());
        let mut value = BigInt::ZERO;
        let mut scale = BigInt::one();
        for coefficient in self.0.iter().rev() {
            value = value * &*numerator + coefficient * &scale;
            scale *= &*denominator;
        }
        value.cmp(&BigInt::ZERO)
    }
}
