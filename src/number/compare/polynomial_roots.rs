//! The real roots of a polynomial, as numbers.

use num_traits::{Signed, Zero};

use super::context::Context;
use crate::number::enclosure::{Ball, IsolatedRoot};
use crate::number::integer::Rational;
use crate::number::lazy::{Operation, Real};
use crate::number::meter::{Halt, product_work};
use crate::number::polynomial::{Polynomial, RootInterval};

/// How many distinct real roots an interval holds, with the root if there is just one.
pub(crate) enum RootSearch<T> {
    None,
    One(T),
    Several,
}

impl Context {
    /// The real root of a polynomial of positive degree in [low, high].
    pub(crate) fn polynomial_root(
        &self,
        polynomial: Polynomial,
        low: Rational,
        high: Rational,
    ) -> Result<RootSearch<Real>, Halt> {
        let meter = &self.meter;
        let polynomial = polynomial.squarefree(meter)?;
        let mut found = polynomial.isolate(&low, &high, meter)?;
        let interval = (low, high);
        let Some(tight) = found.pop() else { return Ok(RootSearch::None) };
        if !found.is_empty() {
            return Ok(RootSearch::Several);
        }
        self.isolated_root(polynomial, interval, tight).map(RootSearch::One)
    }

    /// The simple root that is alone in `interval`. The last argument is a part of that interval
    /// which holds the root, as [`Polynomial::isolate`] gives it.
    pub(in crate::number) fn isolated_root(
        &self,
        polynomial: Polynomial,
        interval: RootInterval,
        (mut low, mut high): RootInterval,
    ) -> Result<Real, Halt> {
        let meter = &self.meter;
        if let [constant, slope] = polynomial.coefficients() {
            return Ok(Rational::new(-constant, slope.clone()).into());
        }
        if polynomial.coefficients()[0].is_zero() && low <= Rational::ZERO && Rational::ZERO <= high
        {
            return Ok(Real::ZERO);
        }
        let derivative = polynomial.derivative();
        let low_sign = polynomial.sign_at(&low);
        let mut bits = 64;
        while low != high {
            let start = Ball::of(&low, bits).hull(&Ball::of(&high, bits));
            if derivative.at(&start, meter)?.accuracy() >= 4 {
                let root = IsolatedRoot { polynomial, derivative, interval, start };
                return Ok(Real::lazy(Operation::PolynomialRoot(Box::new(root))));
            }
            for _ in 0..4 {
                let middle = &(&low + &high) * &Rational::HALF;
                let size = polynomial.coefficients().len() as u64;
                meter.spend(
                    3 * size
                        * product_work(size * middle.bits() + polynomial.bits(), middle.bits()),
                )?;
                match polynomial.sign_at(&middle) {
                    sign if sign.is_eq() => return Ok(middle.into()),
                    sign if sign == low_sign => low = middle,
                    _ => high = middle,
                }
            }
            bits += 8;
        }
        Ok(low.into())
    }

    /// An interval around each real root of the polynomial, ascending. `None` if some root is
    /// repeated.
    pub(crate) fn real_roots(
        &self,
        polynomial: &Polynomial,
    ) -> Result<Option<Vec<RootInterval>>, Halt> {
        let is_squarefree = polynomial.squarefree(&self.meter)?.degree() == polynomial.degree();
        is_squarefree.then(|| polynomial.real_roots(&self.meter)).transpose()
    }

    /// An interval around the root that is nearer to `centre` than all others, complex ones
    /// included. `None` unless that root is real and this is proved.
    pub(crate) fn nearest_root(
        &self,
        polynomial: &Polynomial,
        centre: &Rational,
    ) -> Result<Option<RootInterval>, Halt> {
        let polynomial = polynomial.squarefree(&self.meter)?;
        let taylor = polynomial.around(centre, &self.meter)?;
        if taylor[0].is_zero() {
            return Ok(Some((centre.clone(), centre.clone())));
        }
        // Rouché: where the linear term outweighs all others on a circle, the disc holds one root.
        // That root is its own conjugate.
        if !taylor[1].is_zero() {
            let step = (&taylor[0] * &taylor[1].recip()).abs();
            let bits = step.denominator().bits().saturating_sub(step.numerator().bits()) + 8;
            let unit = Rational::power_of_two(bits as i64);
            let scaled = &step * &unit;
            let step = &Rational::from(scaled.numerator().abs() / &*scaled.denominator() + 1)
                * &unit.recip();
            for radius in
                [Rational::Small(5, 4), Rational::Small(2, 1)].map(|factor| &factor * &step)
            {
                let higher = taylor[2..]
                    .iter()
                    .rev()
                    .fold(Rational::ZERO, |sum, c| &(&sum + &c.abs()) * &radius);
                if &(&taylor[1].abs() - &higher) * &radius > taylor[0].abs() {
                    return Ok(Some((centre - &radius, centre + &radius)));
                }
            }
        }
        // Otherwise the distances are compared, if all roots are real.
        let intervals = polynomial.real_roots(&self.meter)?;
        if intervals.len() < polynomial.degree() {
            return Ok(None);
        }
        let mut nearest: Option<(Real, Option<RootInterval>)> = None;
        for (low, high) in intervals {
            let RootSearch::One(root) =
                self.polynomial_root(polynomial.clone(), low.clone(), high.clone())?
            else {
                return Ok(None);
            };
            let distance = self.abs(&(root - Real::from(centre.clone())))?;
            match nearest.as_ref().map(|(least, _)| self.compare(&distance, least)).transpose()? {
                Some(order) if order.is_gt() => break,
                order => {
                    nearest = Some((
                        distance,
                        order.is_none_or(|order| order.is_lt()).then_some((low, high)),
                    ))
                }
            }
        }
        Ok(nearest.and_then(|(_, interval)| interval))
    }
}
