//! Matrices of SL(2,ℤ).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::Matrix;
use crate::number::{Rational, Real};

/// A matrix of integers with determinant 1, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Integral(pub(super) [Rational; 4]);

/// A matrix as T^k₀·S·T^k₁·S ⋯ S·T^kₙ, times −1 if it `is_negated`.
pub(super) struct Spelling {
    pub(super) exponents: Vec<BigInt>,
    pub(super) is_negated: bool,
}

impl Integral {
    pub(super) const IDENTITY: Self =
        Self([Rational::ONE, Rational::ZERO, Rational::ZERO, Rational::ONE]);

    /// The matrix with these entries, if they are integers and its determinant is 1.
    pub(crate) fn new(entries: [Rational; 4]) -> Option<Self> {
        let [a, b, c, d] = &entries;
        (entries.iter().all(Rational::is_integer) && &(a * d) - &(b * c) == Rational::ONE)
            .then_some(Self(entries))
    }

    pub(crate) fn matrix(&self) -> Matrix {
        Matrix::unimodular(self.0.clone().map(Real::from))
    }

    /// The product with S = [0,−1;1,0].
    pub(super) fn times_s(&self) -> Self {
        let [a, b, c, d] = &self.0;
        Self([b.clone(), -a, d.clone(), -c])
    }

    /// The product with T = [1,1;0,1].
    pub(super) fn times_t(&self) -> Self {
        let [a, b, c, d] = &self.0;
        Self([a.clone(), a + b, c.clone(), c + d])
    }

    /// The product with the inverse of `other`.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let ([a, b, c, d], [p, q, r, s]) = (&self.0, &other.0);
        Self([&(a * s) - &(b * r), &(b * p) - &(a * q), &(c * s) - &(d * r), &(d * p) - &(c * q)])
    }

    pub(crate) fn negated_if(self, negates: bool) -> Self {
        if negates { Self(self.0.each_ref().map(|entry| -entry)) } else { self }
    }

    /// The work of a product with this matrix, and of keeping it.
    pub(super) fn work(&self) -> u64 {
        200 + 40 * self.0.iter().map(Rational::bits).max().unwrap_or(0)
    }

    /// The matrix as a word in S and T, by Euclid's algorithm with nearest quotients.
    pub(super) fn spelling(&self) -> Spelling {
        let [mut a, mut b, mut c, mut d] =
            self.0.each_ref().map(|entry| entry.numerator().into_owned());
        let mut exponents = Vec::new();
        while !c.is_zero() {
            let quotient = (&a + &a + &c).div_floor(&(&c + &c));
            let top = [&quotient * &c - a, &quotient * &d - b];
            [a, b] = [c, d];
            [c, d] = top;
            exponents.push(quotient);
        }
        exponents.push(&a * b);
        Spelling { exponents, is_negated: a.is_negative() }
    }
}
