//! The real roots of a polynomial in an interval, counted by Descartes' rule of signs.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::dense::Polynomial;
use crate::number::integer::Rational;
use crate::number::meter::{Halt, Meter, product_work};

pub(super) fn sign_changes(coefficients: &[BigInt]) -> usize {
    let signs: Vec<_> = coefficients.iter().filter(|c| !c.is_zero()).map(BigInt::sign).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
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
        let scaled_low = &*low.numerator() * &*high.denominator();
        let scaled_high = &*high.numerator() * &*low.denominator();
        let point = Self(vec![scaled_low, scaled_high]);
        let weight = Self(vec![scale.clone(), scale]);
        let mut image = Self(Vec::new());
        let mut power = Self(vec![BigInt::one()]);
        for coefficient in self.0.iter().rev() {
            let work = 4 * product_work(image.bits(), point.bits())
                + product_work(power.bits(), coefficient.bits());
            meter.spend(power.0.len() as u64 * work)?;
            image = image.mul(&point);
            image.0.resize(power.0.len(), BigInt::ZERO);
            image.0.iter_mut().zip(&power.0).for_each(|(sum, w)| *sum += coefficient * w);
            power = power.mul(&weight);
        }
        Ok(sign_changes(&image.0))
    }

    /// An interval around each root in [low, high]; the search stops once it has found two. A root
    /// that is met exactly has an interval of one point. The roots must be simple.
    pub(in crate::number) fn isolate(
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
