//! Products, reduction and enclosures of elements.

use super::element::Element;
use super::levels::Tower;
use crate::number::enclosure::{Ball, Enclosure, Ring};
use crate::number::integer::Rational;
use crate::number::meter::{Halt, MAX_EXTENSION_DEGREE, MAX_PRECISION, Meter, product_work};

/// The arithmetic of a tower, with the meter that its work is charged to.
pub(super) struct Field<'a> {
    tower: &'a Tower,
    pub(super) meter: &'a Meter,
}

impl Tower {
    pub(super) fn field<'a>(&'a self, meter: &'a Meter) -> Field<'a> {
        Field { tower: self, meter }
    }
}

impl Ring for Field<'_> {
    type Value = Element;

    fn integer(&self, n: i64) -> Element {
        Element::Rational(n.into())
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        a.add(b)
    }

    fn half(&self, a: &Element) -> Element {
        a.scaled(&Rational::HALF)
    }

    /// Denominators are cleared first, so that the inner loops run on integers, without gcds.
    fn mul(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        if a.level().is_none() || b.level().is_none() {
            return self.product(a, b);
        }
        let (p, q) = (Rational::from(a.denominator()), Rational::from(b.denominator()));
        let product = self.product(&a.scaled(&p), &b.scaled(&q))?;
        self.product(&product, &Element::Rational((&p * &q).recip()))
    }
}

impl Field<'_> {
    fn product(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        let level = match (a, b) {
            _ if a.is_trivial() || b.is_trivial() => return Ok(Element::ZERO),
            (Element::Rational(a), Element::Rational(b)) => {
                self.meter.spend(rational_work(a, b)?)?;
                return Ok(Element::Rational(a * b));
            }
            _ => a.level().max(b.level()).unwrap_or(0),
        };
        let (a, b) = (a.coefficients(level), b.coefficients(level));
        // Only powers of a free level get this long.
        if (a.len() + b.len()) as u64 > 2 * MAX_EXTENSION_DEGREE + 2 {
            return Err(self.tower.levels[level].modulus.clone().err().unwrap_or(Halt::Expansion));
        }
        let mut product = vec![Element::ZERO; a.len() + b.len() - 1];
        self.meter.spend(50 + (a.len() * b.len()) as u64)?;
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_trivial()) {
            for (sum, b) in product[i..].iter_mut().zip(b) {
                *sum = sum.add(&self.product(a, b)?);
            }
        }
        self.reduced_at(level, product)
    }

    fn reduced_at(&self, level: usize, mut coefficients: Vec<Element>) -> Result<Element, Halt> {
        if let Ok(modulus) = &self.tower.levels[level].modulus {
            self.divide(&mut coefficients, modulus)?;
        }
        Ok(Element::new(level, coefficients))
    }

    /// Divides by a monic polynomial: returns the quotient, and leaves the remainder in `rest`.
    pub(super) fn divide(
        &self,
        rest: &mut Vec<Element>,
        divisor: &[Element],
    ) -> Result<Vec<Element>, Halt> {
        let degree = divisor.len() - 1;
        let mut quotient = Vec::new();
        while rest.len() > degree
            && let Some(digit) = rest.pop()
        {
            let shift = rest.len() - degree;
            for (entry, coefficient) in rest[shift..].iter_mut().zip(divisor) {
                *entry = entry.sub(&self.mul(&digit, coefficient)?);
            }
            quotient.push(digit);
        }
        quotient.reverse();
        Ok(quotient)
    }

    /// The normal form of the element. Only an element from before a modulus was split can differ
    /// from its normal form.
    pub(super) fn reduced(&self, element: &Element) -> Result<Element, Halt> {
        let Element::Polynomial(level, coefficients) = element else { return Ok(element.clone()) };
        let mut coefficients = coefficients.to_vec();
        if let Ok(modulus) = &self.tower.levels[*level].modulus {
            self.divide(&mut coefficients, modulus)?;
        }
        let coefficients: Result<_, _> = coefficients.iter().map(|c| self.reduced(c)).collect();
        Ok(Element::new(*level, coefficients?))
    }

    pub(super) fn ball(&self, element: &Element, bits: u32) -> Result<Ball, Halt> {
        match element {
            Element::Rational(value) => Ok(Ball::of(value, bits)),
            Element::Polynomial(level, coefficients) => {
                self.value_at(coefficients, &self.tower.generator(*level).ball(bits, self.meter)?)
            }
        }
    }

    pub(super) fn value_at(&self, polynomial: &[Element], point: &Ball) -> Result<Ball, Halt> {
        polynomial.iter().rev().try_fold(point.integer(0), |value, coefficient| {
            self.meter.spend(2 * point.work())?;
            Ok(value.mul(point).add(&self.ball(coefficient, point.bits())?))
        })
    }
}

/// The work of multiplying two rationals and adding the product to a sum. A product that is too
/// long to run without a chance to cancel is refused.
fn rational_work(a: &Rational, b: &Rational) -> Result<u64, Halt> {
    if let (Rational::Small(_, 1), Rational::Small(_, 1)) = (a, b) {
        return Ok(20);
    }
    let bits = a.bits() + b.bits();
    let gcd_bits = if a.is_integer() && b.is_integer() { 0 } else { bits };
    if bits > 2 * u64::from(MAX_PRECISION) || gcd_bits > u64::from(MAX_PRECISION) / 2 {
        return Err(Halt::Work);
    }
    Ok(80 + product_work(a.bits(), b.bits()) + 20 * gcd_bits + (gcd_bits / 32).pow(2))
}
