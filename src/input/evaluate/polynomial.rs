//! Polynomials with rational coefficients, and the roots of them that other systems print.

use std::ops::Range;

use num_traits::ToPrimitive;

use super::Evaluator;
use super::complex::{Complex, bounded};
use crate::input::error::{InputError, Mistake, at};
use crate::input::expression::{Expression, Operator, Selector, Shape};
use crate::input::limits::MAX_DEGREE;
use crate::number::{Polynomial, Rational, Real, RootSearch};

/// Rational coefficients, the constant first.
type Coefficients = Vec<Rational>;

/// The first name in the expression that satisfies `wanted`.
fn first_name<'e>(expression: &'e Expression, wanted: &impl Fn(&str) -> bool) -> Option<&'e str> {
    expression.names("").into_iter().map(|(name, _)| name).find(|name| wanted(name))
}

impl Evaluator<'_> {
    pub(super) fn polynomial_root(
        &self,
        expression: &Expression,
        selector: &Selector,
    ) -> Result<Real, InputError> {
        // The only name is the variable, even if it has a value elsewhere.
        let first = first_name(expression, &|_| true);
        let is_alone = first_name(expression, &|name| Some(name) != first).is_none();
        let variable =
            if is_alone { first } else { first_name(expression, &|name| !self.knows(name)) };
        let coefficients =
            variable.map(|variable| self.polynomial(expression, variable)).transpose()?;
        let coefficients = coefficients.filter(|coefficients| coefficients.len() > 1);
        let polynomial = Polynomial::from_rationals(
            &coefficients.ok_or(Mistake::NotAPolynomial.at(expression.span.clone()))?,
        );
        let context = self.context;
        let (span, (low, high)) = match selector {
            Selector::Between(low, high) => {
                (low.span.start..high.span.end, (self.rational(low)?, self.rational(high)?))
            }
            Selector::Near(near) => {
                let interval =
                    at(&near.span, context.nearest_root(&polynomial, &self.rational(near)?))?;
                let unclear = Mistake::ambiguous(
                    "no real root is clearly the nearest to this",
                    "give more digits, or an interval",
                );
                (near.span.clone(), interval.ok_or(unclear.at(near.span.clone()))?)
            }
            Selector::Ascending(index, _) | Selector::Counterclockwise(index) => (
                index.span.clone(),
                at(&index.span, self.numbered_root(&polynomial, selector, &self.rational(index)?))?,
            ),
        };
        if low > high {
            return Err(Mistake::NoRoot.at(span));
        }
        match at(&span, context.polynomial_root(polynomial, low, high))? {
            RootSearch::One(root) => Ok(root),
            RootSearch::None => Err(Mistake::NoRoot.at(span)),
            RootSearch::Several => Err(Mistake::SeveralRoots.at(span)),
        }
    }

    /// An interval around the root that has this number.
    fn numbered_root(
        &self,
        polynomial: &Polynomial,
        selector: &Selector,
        index: &Rational,
    ) -> Result<(Rational, Rational), Mistake> {
        let repeated =
            Mistake::Expected("a polynomial without repeated roots, for them to be numbered");
        let mut roots = self.context.real_roots(polynomial)?.ok_or(repeated)?;
        let first =
            if let Selector::Ascending(_, first) = selector { i64::from(*first) } else { 1 };
        let place = (index - &first.into())
            .numerator()
            .to_usize()
            .filter(|&place| index.is_integer() && place < polynomial.degree());
        let mut place =
            place.ok_or(Mistake::Expected("the number of one of the polynomial's roots"))?;
        if let Selector::Counterclockwise(_) = selector {
            // The positive roots, those above the real line, the negative ones, and those below.
            let negative = roots.iter().filter(|(low, _)| low.is_negative()).count();
            let positive = roots.len() - negative;
            let above = (polynomial.degree() - roots.len()) / 2;
            roots[..negative].reverse();
            roots.rotate_left(negative);
            if place >= positive {
                place = place
                    .checked_sub(above)
                    .filter(|&place| place >= positive)
                    .ok_or(Mistake::ComplexRoot)?;
            }
        }
        roots.into_iter().nth(place).ok_or(Mistake::ComplexRoot)
    }

    /// The value of GP's `Mod(value, modulus)`, once the user has said which root of the modulus is
    /// meant.
    pub(super) fn residue(
        &self,
        value: &Expression,
        modulus: &Expression,
    ) -> Result<Complex, InputError> {
        let span = &modulus.span;
        let variable =
            first_name(modulus, &|_| true).ok_or(Mistake::ForeignRing.at(span.clone()))?;
        if !self.names.contains_key(variable) {
            return Err(Mistake::unknown(variable).at(span.clone()));
        }
        let norm = at(span, self.complex(modulus)?.norm(self.context))?;
        if at(span, self.context.sign(&norm))?.is_ne() {
            return Err(Mistake::Expected("the value of the variable to be a root of this")
                .at(span.clone()));
        }
        self.complex(value)
    }

    /// The expression as a polynomial in `variable`, without leading zeros.
    fn polynomial(
        &self,
        expression: &Expression,
        variable: &str,
    ) -> Result<Coefficients, InputError> {
        let span = &expression.span;
        let misuse = || Mistake::NotAPolynomial.at(span.clone());
        let mut coefficients = match &expression.shape {
            _ if !expression.mentions(variable) => {
                vec![self.rational_or(expression, Mistake::NotAPolynomial)?]
            }
            Shape::Name(_) => vec![Rational::ZERO, Rational::ONE],
            Shape::Sum(terms) => {
                let mut sum = Coefficients::new();
                for (subtracts, term) in terms {
                    let term = self.polynomial(term, variable)?;
                    sum.resize(sum.len().max(term.len()), Rational::ZERO);
                    for (total, c) in sum.iter_mut().zip(&term).filter(|(_, c)| !c.is_zero()) {
                        *total =
                            at(span, bounded(if *subtracts { &*total - c } else { &*total + c }))?;
                    }
                }
                sum
            }
            Shape::Product(factors) => {
                let mut product = vec![Rational::ONE];
                for (operator, factor) in factors {
                    let coefficients = match (operator, &self.polynomial(factor, variable)?[..]) {
                        (Operator::Over, []) => {
                            return Err(Mistake::DivisionByZero.at(factor.span.clone()));
                        }
                        (Operator::Over, [constant]) => vec![constant.recip()],
                        (Operator::Over, _) => return Err(misuse()),
                        (_, coefficients) => coefficients.to_vec(),
                    };
                    product = self.multiply(&product, &coefficients, span)?;
                }
                product
            }
            Shape::Power(parts) if !parts[1].mentions(variable) => {
                let base = self.polynomial(&parts[0], variable)?;
                let exponent = self.rational(&parts[1])?;
                if !exponent.is_integer() || exponent.is_negative() {
                    return Err(misuse());
                }
                let count = exponent.numerator().to_usize().filter(|&count| count <= MAX_DEGREE);
                let count = count.ok_or_else(|| Mistake::DegreeTooHigh.at(span.clone()))?;
                (0..count)
                    .try_fold(vec![Rational::ONE], |power, _| self.multiply(&power, &base, span))?
            }
            _ => return Err(misuse()),
        };
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        Ok(coefficients)
    }

    fn multiply(
        &self,
        a: &[Rational],
        b: &[Rational],
        span: &Range<usize>,
    ) -> Result<Coefficients, InputError> {
        if a.len() + b.len() > MAX_DEGREE + 2 {
            return Err(Mistake::DegreeTooHigh.at(span.clone()));
        }
        let mut product = vec![Rational::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (total, b) in product[i..].iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
                at(span, self.context.tick(&a.clone().into()))?;
                *total = at(span, bounded(&*total + &(a * b)))?;
            }
        }
        Ok(product)
    }
}
