//! The real root of a polynomial in an interval: counted by Descartes' rule, refined by Newton's.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Polynomial;
use crate::number::context::Context;
use crate::number::enclosure::{Ball, Enclosure};
use crate::number::meter::{Halt, Meter, product_work};
use crate::number::node::Operation;
use crate::number::rational::Rational;
use crate::number::real::Real;

/// A simple root, in a ball on which the derivative is nearly constant.
#[derive(Debug)]
pub(crate) struct IsolatedRoot {
    polynomial: Polynomial,
    derivative: Polynomial,
    /// A closed interval with no other root.
    interval: (Rational, Rational),
    start: Ball,
}

/// The distinct real roots in an interval.
pub(crate) enum RootSearch<T> {
    None,
    One(T),
    Several,
}

impl Polynomial {
    /// An upper bound on the number of roots in the open interval, exact when it is 0 or 1.
    pub(crate) fn sign_variations(
        &self,
        low: &Rational,
        high: &Rational,
        meter: &Meter,
    ) -> Result<usize, Halt> {
        // The roots in the interval are the positive roots of (1 + t)^n · P((low + high·t)/(1 + t)).
        let scale = &*low.denominator() * &*high.denominator();
        let (a, b) =
            (&*low.numerator() * &*high.denominator(), &*high.numerator() * &*low.denominator());
        let (point, weight) = (Self(vec![a, b]), Self(vec![scale.clone(), scale]));
        let (mut image, mut power) = (Self(Vec::new()), Self(vec![BigInt::one()]));
        for coefficient in self.0.iter().rev() {
            let work = 4 * product_work(image.bits(), point.bits())
                + product_work(power.bits(), coefficient.bits());
            meter.spend(power.0.len() as u64 * work)?;
            image = image.mul(&point);
            image.0.resize(power.0.len(), BigInt::ZERO);
            image.0.iter_mut().zip(&power.0).for_each(|(sum, w)| *sum += coefficient * w);
            power = power.mul(&weight);
        }
        let signs: Vec<_> = image.0.iter().filter(|c| !c.is_zero()).map(BigInt::sign).collect();
        Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }

    /// An interval around each root in [low, high], stopping at two. A root that is met exactly
    /// has an interval of one point. The roots must be simple.
    fn isolate(
        &self,
        low: &Rational,
        high: &Rational,
        meter: &Meter,
    ) -> Result<Vec<(Rational, Rational)>, Halt> {
        let exact =
            |point: &Rational| self.sign_at(point).is_eq().then(|| (point.clone(), point.clone()));
        let mut found: Vec<_> = exact(low).into_iter().collect();
        let mut pending = Vec::new();
        if low < high {
            found.extend(exact(high));
            pending.push((low.clone(), high.clone()));
        }
        while let Some((low, high)) = pending.pop().filter(|_| found.len() < 2) {
            match self.sign_variations(&low, &high, meter)? {
                0 => {}
                1 => found.push((low, high)),
                _ => {
                    let middle = &(&low + &high) * &Rational::HALF;
                    found.extend(exact(&middle));
                    pending.extend([(low, middle.clone()), (middle, high)]);
                }
            }
        }
        Ok(found)
    }
}

impl IsolatedRoot {
    pub(crate) fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    pub(crate) fn interval(&self) -> &(Rational, Rational) {
        &self.interval
    }

    /// Interval Newton steps. By the mean value theorem each ball holds the root if the last did.
    pub(crate) fn enclose(&self, bits: u32, meter: &Meter) -> Result<Ball, Halt> {
        let mut root = self.start.clone();
        let mut working = 64;
        while root.accuracy() < i64::from(bits) {
            let around = root.with_bits(self.start.bits() + working);
            let middle = around.midpoint();
            let step =
                self.polynomial.at(&middle, meter)?.div(&self.derivative.at(&around, meter)?);
            let next = middle.sub(&step);
            let improves = next.log2_radius() < root.log2_radius();
            if !improves && working >= bits {
                break;
            }
            if improves {
                root = next;
            }
            if !improves || 2 * root.accuracy() > working.into() {
                working = (2 * working).min(bits);
            }
        }
        Ok(root)
    }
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
        let Some((mut low, mut high)) = found.pop() else { return Ok(RootSearch::None) };
        if !found.is_empty() {
            return Ok(RootSearch::Several);
        }
        if let [constant, slope] = polynomial.coefficients() {
            return Ok(RootSearch::One(Rational::new(-constant, slope.clone()).into()));
        }
        if polynomial.0[0].is_zero() && low <= Rational::ZERO && Rational::ZERO <= high {
            return Ok(RootSearch::One(Real::ZERO));
        }
        let (derivative, low_sign) = (polynomial.derivative(), polynomial.sign_at(&low));
        let mut bits = 64;
        while low != high {
            let start = Ball::of(&low, bits).hull(&Ball::of(&high, bits));
            if derivative.at(&start, meter)?.accuracy() >= 4 {
                let root = IsolatedRoot { polynomial, derivative, interval, start };
                return Ok(RootSearch::One(Real::lazy(Operation::PolynomialRoot(Box::new(root)))));
            }
            for _ in 0..4 {
                let middle = &(&low + &high) * &Rational::HALF;
                let size = polynomial.0.len() as u64;
                meter.spend(
                    3 * size
                        * product_work(size * middle.bits() + polynomial.bits(), middle.bits()),
                )?;
                match polynomial.sign_at(&middle) {
                    sign if sign.is_eq() => return Ok(RootSearch::One(middle.into())),
                    sign if sign == low_sign => low = middle,
                    _ => high = middle,
                }
            }
            bits += 8;
        }
        Ok(RootSearch::One(low.into()))
    }
}
