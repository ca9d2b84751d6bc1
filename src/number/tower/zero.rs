//! The zero test and the reciprocal, by Euclid's algorithm on an element and its modulus.
//!
//! A proper common factor shows that the modulus is reducible. It is then replaced by the factor
//! that has the generator as a root, which keeps every element's value.

use super::arithmetic::Field;
use super::element::Element;
use super::levels::Tower;
use crate::number::enclosure::{Enclosure, Ring};
use crate::number::lazy::{Operation, Real};
use crate::number::meter::{Halt, Meter, precisions};

impl Field<'_> {
    /// Whether `point` is a root of `first`, given that it is a root of just one of `first` and
    /// `second`.
    pub(super) fn has_root(
        &self,
        first: &[Element],
        second: &[Element],
        point: &Real,
    ) -> Result<bool, Halt> {
        for bits in precisions() {
            let point = point.ball(bits, self.meter)?;
            if self.value_at(second, &point)?.is_nonzero() {
                return Ok(true);
            }
            if self.value_at(first, &point)?.is_nonzero() {
                return Ok(false);
            }
        }
        Err(Halt::Precision)
    }
}

impl Tower {
    pub(super) fn is_zero(&mut self, element: &Element, meter: &Meter) -> Result<bool, Halt> {
        let element = self.field(meter).reduced(element)?;
        let Element::Polynomial(level, coefficients) = &element else {
            return Ok(element.is_trivial());
        };
        let enough = 4 * (element.bits() + element.len()) + 256;
        for bits in precisions().take_while(|&bits| u64::from(bits) <= enough) {
            if self.field(meter).ball(&element, bits)?.is_nonzero() {
                return Ok(false);
            }
        }
        let Ok(mut modulus) = self.levels[*level].modulus.clone() else {
            return self.is_formally_zero(*level, coefficients, meter);
        };
        let (common, _) = self.gcd(*level, coefficients, &modulus, meter)?;
        if common.len() == 1 {
            return Ok(false);
        }
        let field = self.field(meter);
        let cofactor = field.divide(&mut modulus, &common)?;
        let vanishes = field.has_root(&common, &cofactor, self.generator(*level))?;
        self.levels[*level].modulus = Ok(if vanishes { common } else { cofactor });
        Ok(vanishes)
    }

    /// Whether a polynomial in a free level is zero. If that level is the reciprocal of an element,
    /// clearing the denominator removes it; otherwise only vanishing coefficients prove anything.
    fn is_formally_zero(
        &mut self,
        level: usize,
        coefficients: &[Element],
        meter: &Meter,
    ) -> Result<bool, Halt> {
        if let Some(Operation::Reciprocal(denominator)) = self.generator(level).operation() {
            let field = self.field(meter);
            let denominator = self.image(denominator);
            let cleared = coefficients
                .iter()
                .try_fold(Element::ZERO, |sum, c| Ok(field.mul(&sum, &denominator)?.add(c)))?;
            return self.is_zero(&cleared, meter);
        }
        if self.trimmed(coefficients.to_vec(), meter)?.is_empty() {
            return Ok(true);
        }
        Err(self.levels[level].modulus.clone().err().unwrap_or(Halt::Degree))
    }

    /// The reciprocal of an element whose value is not zero.
    pub(super) fn reciprocal(&mut self, element: &Element, meter: &Meter) -> Result<Element, Halt> {
        match self.field(meter).reduced(element)? {
            Element::Rational(value) => Ok(Element::Rational(value.recip())),
            Element::Polynomial(level, coefficients) => {
                let mut modulus = self.levels[level].modulus.clone()?;
                let (common, multiplier) = self.gcd(level, &coefficients, &modulus, meter)?;
                if common.len() == 1 {
                    return Ok(multiplier);
                }
                self.levels[level].modulus = Ok(self.field(meter).divide(&mut modulus, &common)?);
                self.reciprocal(element, meter)
            }
        }
    }

    /// The polynomial without leading coefficients whose value is zero.
    fn trimmed(
        &mut self,
        mut polynomial: Vec<Element>,
        meter: &Meter,
    ) -> Result<Vec<Element>, Halt> {
        while let Some(leading) = polynomial.last()
            && self.is_zero(leading, meter)?
        {
            polynomial.pop();
        }
        Ok(polynomial)
    }

    /// The monic gcd of `polynomial` and the `modulus` of `level`, and the element that
    /// `polynomial` is multiplied by to give that gcd.
    fn gcd(
        &mut self,
        level: usize,
        polynomial: &[Element],
        modulus: &[Element],
        meter: &Meter,
    ) -> Result<(Vec<Element>, Element), Halt> {
        // Each is a remainder, and the multiplier of `polynomial` that gives it.
        let mut previous = (modulus.to_vec(), Element::ZERO);
        let mut current = (polynomial.to_vec(), Element::ONE);
        loop {
            let mut divisor = self.trimmed(current.0, meter)?;
            let Some(leading) = divisor.pop() else { return Ok(previous) };
            let unit = self.reciprocal(&leading, meter)?;
            let field = self.field(meter);
            for coefficient in &mut divisor {
                *coefficient = field.mul(coefficient, &unit)?;
            }
            divisor.push(Element::ONE);
            let multiplier = field.mul(&current.1, &unit)?;
            if divisor.len() == 1 {
                return Ok((divisor, multiplier));
            }
            let quotient = Element::new(level, field.divide(&mut previous.0, &divisor)?);
            current = (previous.0, previous.1.sub(&field.mul(&quotient, &multiplier)?));
            previous = (divisor, multiplier);
        }
    }
}
