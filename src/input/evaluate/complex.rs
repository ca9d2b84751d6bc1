//! Complex algebraic numbers, for the steps on the way to a real one.
//!
//! A number is a sum of real multiples of roots of unity. That keeps ζ + ζ⁻¹ recognizable: its
//! imaginary part cancels term by term, and its real part is a cosine that knows its angle.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::input::error::Mistake;
use crate::input::limits::{MAX_ANGLE_DENOMINATOR, MAX_BITS};
use crate::number::{Angle, Context, Rational, Real};

/// If a product has more pairs of terms than this, each factor is first reduced to its real and
/// imaginary parts. This affects only the time taken.
const MAX_EXPANSION: usize = 1024;

#[derive(Clone, Debug)]
pub(in crate::input) struct Complex {
    constant: Real,
    /// The coefficient of e^(iπθ) for each θ ≠ 0 in (−1/2, 1/2].
    terms: BTreeMap<Rational, Real>,
}

pub(super) fn bounded(value: Rational) -> Result<Rational, Mistake> {
    if value.bits() <= MAX_BITS { Ok(value) } else { Err(Mistake::TooManyDigits) }
}

/// The sum a + b. Rationals of any allowed size are added at once, where `Real` would leave large
/// ones lazy.
fn sum(a: &Real, b: &Real) -> Result<Real, Mistake> {
    match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => bounded(a + b).map(Real::from),
        (None, None) if a.is_same(&-b) => Ok(Real::ZERO),
        _ => Ok(a + b),
    }
}

fn product(a: &Real, b: &Real) -> Result<Real, Mistake> {
    match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => bounded(a * b).map(Real::from),
        _ => Ok(a * b),
    }
}

/// cos(πθ).
fn cosine(theta: &Rational) -> Result<Real, Mistake> {
    let q = theta.denominator().to_u64().filter(|&q| q <= MAX_ANGLE_DENOMINATOR);
    let angle =
        q.and_then(|q| Angle::new(theta.numerator().mod_floor(&(2 * q).into()).to_i128()?, q));
    Ok(Real::two_cos(angle.ok_or(Mistake::AngleTooFine)?).half())
}

impl From<Real> for Complex {
    fn from(constant: Real) -> Self {
        Self { constant, terms: BTreeMap::new() }
    }
}

impl From<i64> for Complex {
    fn from(n: i64) -> Self {
        Real::from(n).into()
    }
}

impl Complex {
    pub(in crate::input) fn new(re: Real, im: Real) -> Self {
        let terms = (!im.is_same(&Real::ZERO)).then_some((Rational::HALF, im));
        Self { constant: re, terms: terms.into_iter().collect() }
    }

    pub(in crate::input) fn i() -> Self {
        Self::new(Real::ZERO, Real::ONE)
    }

    /// `size` · e^(iπθ).
    pub(super) fn polar(size: Real, theta: &Rational) -> Result<Self, Mistake> {
        let mut number = Self::from(0);
        number.add_term(theta, size).map(|()| number)
    }

    fn add_term(&mut self, theta: &Rational, coefficient: Real) -> Result<(), Mistake> {
        let shifted = theta - &Rational::HALF;
        let half_turns = shifted.numerator().div_ceil(&shifted.denominator());
        let coefficient = coefficient.negated_if(half_turns.is_odd());
        let theta = bounded(theta - &half_turns.into())?;
        if theta.is_zero() {
            self.constant = sum(&self.constant, &coefficient)?;
            return Ok(());
        }
        let total = sum(&self.terms.remove(&theta).unwrap_or(Real::ZERO), &coefficient)?;
        self.terms.extend((!total.is_same(&Real::ZERO)).then_some((theta, total)));
        Ok(())
    }

    fn all_terms(&self) -> impl Iterator<Item = (&Rational, &Real)> {
        let constant =
            (!self.constant.is_same(&Real::ZERO)).then_some((&Rational::ZERO, &self.constant));
        constant.into_iter().chain(&self.terms)
    }

    /// The number as a `Real`, if it has no complex terms. `None` does not prove that it is not real.
    pub(in crate::input) fn as_real(&self) -> Option<&Real> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// The coefficient c and the angle θ, if the number is one term c·e^(iπθ).
    pub(super) fn as_polar(&self) -> Option<(&Real, &Rational)> {
        let mut terms = self.all_terms();
        terms.next().filter(|_| terms.next().is_none()).map(|(theta, size)| (size, theta))
    }

    pub(super) fn coefficients(&self) -> impl Iterator<Item = &Real> {
        std::iter::once(&self.constant).chain(self.terms.values())
    }

    pub(in crate::input) fn plus(mut self, other: &Self) -> Result<Self, Mistake> {
        self.constant = sum(&self.constant, &other.constant)?;
        other.terms.iter().try_for_each(|(theta, size)| self.add_term(theta, size.clone()))?;
        Ok(self)
    }

    pub(in crate::input) fn negated(&self) -> Self {
        let terms = self.terms.iter().map(|(theta, size)| (theta.clone(), -size)).collect();
        Self { constant: -&self.constant, terms }
    }

    pub(in crate::input) fn times(&self, other: &Self, context: &Context) -> Result<Self, Mistake> {
        if let (Some(a), Some(b)) = (self.as_real(), other.as_real()) {
            context.tick(b)?;
            return product(a, b).map(Self::from);
        }
        if self.terms.len() * other.terms.len() > MAX_EXPANSION {
            let cartesian = |z: &Self| Ok::<_, Mistake>(Self::new(z.re()?, z.im()?));
            return cartesian(self)?.times(&cartesian(other)?, context);
        }
        let mut result = Self::from(0);
        for (theta, a) in self.all_terms() {
            for (phi, b) in other.all_terms() {
                context.tick(b)?;
                result.add_term(&(theta + phi), product(a, b)?)?;
            }
        }
        Ok(result)
    }

    pub(super) fn conjugate(&self) -> Result<Self, Mistake> {
        let mut result = Self::from(self.constant.clone());
        self.terms.iter().try_for_each(|(theta, size)| result.add_term(&-theta, size.clone()))?;
        Ok(result)
    }

    /// The sum over θ > 0 of (c_θ ± c_−θ)·`weight`(θ).
    fn paired(
        &self,
        subtracts: bool,
        weight: impl Fn(&Rational) -> Result<Real, Mistake>,
    ) -> Result<Real, Mistake> {
        let mut total = Real::ZERO;
        for (theta, size) in &self.terms {
            let partner = self.terms.get(&-theta);
            let coefficient = match (theta.is_negative(), partner) {
                (true, Some(_)) => continue,
                (is_negative, None) => size.negated_if(is_negative && subtracts),
                (false, Some(partner)) => sum(size, &partner.negated_if(subtracts))?,
            };
            if !coefficient.is_same(&Real::ZERO) {
                total = sum(&total, &product(&coefficient, &weight(&theta.abs())?)?)?;
            }
        }
        Ok(total)
    }

    pub(in crate::input) fn re(&self) -> Result<Real, Mistake> {
        sum(&self.constant, &self.paired(false, cosine)?)
    }

    pub(in crate::input) fn im(&self) -> Result<Real, Mistake> {
        self.paired(true, |theta| cosine(&(&Rational::HALF - theta)))
    }

    /// The number as a `Real`, if it is real. Either answer is proved.
    pub(in crate::input) fn to_real(&self, context: &Context) -> Result<Option<Real>, Mistake> {
        if let Some(real) = self.as_real() {
            return Ok(Some(real.clone()));
        }
        context.sign(&self.im()?)?.is_eq().then(|| self.re()).transpose()
    }

    /// |z|².
    pub(super) fn norm(&self, context: &Context) -> Result<Real, Mistake> {
        self.times(&self.conjugate()?, context)?.re()
    }

    pub(super) fn reciprocal(&self, context: &Context) -> Result<Self, Mistake> {
        let inverse =
            |size: &Real| context.divide(&Real::ONE, size)?.ok_or(Mistake::DivisionByZero);
        match (self.as_real(), self.as_polar()) {
            (Some(real), _) => inverse(real).map(Self::from),
            (_, Some((size, theta))) => Self::polar(inverse(size)?, &-theta),
            _ => self.conjugate()?.times(&inverse(&self.norm(context)?)?.into(), context),
        }
    }
}
