//! A Möbius map, such as `(2z+1)/(z+1)`, to its matrix.

use super::Evaluator;
use super::complex::Complex;
use crate::input::error::{InputError, Mistake, at};
use crate::input::expression::{Expression, Operator, Shape};
use crate::number::{Rational, Real};

/// (az + b)/(cz + d), which may be constant.
type Map = [Complex; 4];

fn is_zero(number: &Complex) -> bool {
    number.as_real().is_some_and(|real| real.is_same(&Real::ZERO))
}

fn inverted([a, b, c, d]: Map) -> Map {
    [c, d, a, b]
}

impl Evaluator<'_> {
    /// The matrix of `expression`, read as a Möbius map in `variable`.
    pub(in crate::input) fn map(
        &self,
        expression: &Expression,
        variable: &str,
    ) -> Result<Map, InputError> {
        let span = &expression.span;
        if !expression.mentions(variable) {
            return Ok([0.into(), self.complex(expression)?, 0.into(), 1.into()]);
        }
        match &expression.shape {
            Shape::Name(_) => Ok([1, 0, 0, 1].map(Complex::from)),
            Shape::Sum(terms) => {
                terms.iter().try_fold([0, 0, 0, 1].map(Complex::from), |sum, (subtracts, term)| {
                    let [a, b, c, d] = self.map(term, variable)?;
                    let term =
                        if *subtracts { [a.negated(), b.negated(), c, d] } else { [a, b, c, d] };
                    at(span, self.map_sum(sum, term))
                })
            }
            Shape::Product(factors) => factors.iter().try_fold(
                [0, 1, 0, 1].map(Complex::from),
                |product, (operator, factor)| {
                    let map = self.map(factor, variable)?;
                    if *operator == Operator::Over && is_zero(&map[0]) {
                        at(&factor.span, map[1].reciprocal(self.context))?;
                    }
                    let map = if *operator == Operator::Over { inverted(map) } else { map };
                    at(span, self.map_product(product, map))
                },
            ),
            Shape::Power(parts) if !parts[1].mentions(variable) => {
                match self.rational(&parts[1])? {
                    Rational::Small(1, 1) => self.map(&parts[0], variable),
                    Rational::Small(-1, 1) => self.map(&parts[0], variable).map(inverted),
                    _ => Err(Mistake::NotAMap.at(span.clone())),
                }
            }
            _ => Err(Mistake::NotAMap.at(span.clone())),
        }
    }

    /// The product of pz + q and rz + s, if it has no z².
    fn linear_product(
        &self,
        [p, q]: [&Complex; 2],
        [r, s]: [&Complex; 2],
    ) -> Result<[Complex; 2], Mistake> {
        if !is_zero(p) && !is_zero(r) {
            return Err(Mistake::NotAMap);
        }
        let context = self.context;
        Ok([p.times(s, context)?.plus(&q.times(r, context)?)?, q.times(s, context)?])
    }

    fn map_product(&self, [a, b, c, d]: Map, [p, q, r, s]: Map) -> Result<Map, Mistake> {
        let [a, b] = self.linear_product([&a, &b], [&p, &q])?;
        let [c, d] = self.linear_product([&c, &d], [&r, &s])?;
        Ok([a, b, c, d])
    }

    fn map_sum(&self, [a, b, c, d]: Map, [p, q, r, s]: Map) -> Result<Map, Mistake> {
        let [a, b] = self.linear_product([&a, &b], [&r, &s])?;
        let [p, q] = self.linear_product([&p, &q], [&c, &d])?;
        let [c, d] = self.linear_product([&c, &d], [&r, &s])?;
        Ok([a.plus(&p)?, b.plus(&q)?, c, d])
    }
}
