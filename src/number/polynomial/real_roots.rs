//! All real roots of a polynomial, in ascending order.

use num_bigint::BigInt;
use num_traits::Zero;

use super::dense::Polynomial;
use super::isolate::sign_changes;
use crate::number::integer::Rational;
use crate::number::meter::{Halt, Meter, product_work};

/// The ends of a closed interval that holds exactly one root.
pub(in crate::number) type RootInterval = (Rational, Rational);

/// The coefficients of P(t + 1).
fn shifted(mut coefficients: Vec<BigInt>, meter: &Meter) -> Result<Vec<BigInt>, Halt> {
    let bits = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
    for done in 0..coefficients.len() {
        meter.spend((coefficients.len() - done) as u64 * (10 + bits / 128))?;
        for k in (done + 1..coefficients.len()).rev() {
            let (lower, upper) = coefficients.split_at_mut(k);
            lower[k - 1] += &upper[0];
        }
    }
    Ok(coefficients)
}

/// A part of (0, 1) that is still to be searched for roots.
struct Part {
    /// The coefficients of the polynomial, with the part stretched to (0, 1).
    stretched: Vec<BigInt>,
    low: Rational,
    high: Rational,
    /// A right half answers for a root at the point of bisection, which is its `low`.
    is_right_half: bool,
}

/// The intervals of the roots in (0, 1), ascending, by bisection with Descartes' rule (the method
/// of Vincent, Collins and Akritas).
fn roots_below_one(coefficients: Vec<BigInt>, meter: &Meter) -> Result<Vec<RootInterval>, Halt> {
    let mut found = Vec::new();
    let mut pending = vec![Part {
        stretched: coefficients,
        low: Rational::ZERO,
        high: Rational::ONE,
        is_right_half: false,
    }];
    while let Some(Part { stretched, low, high, is_right_half }) = pending.pop() {
        found.extend((is_right_half && stretched[0].is_zero()).then(|| (low.clone(), low.clone())));
        let image = shifted(stretched.iter().rev().cloned().collect(), meter)?;
        match sign_changes(&image) {
            0 => {}
            1 if !stretched[0].is_zero() && !image[0].is_zero() => found.push((low, high)),
            _ => {
                let middle = &(&low + &high) * &Rational::HALF;
                let mut left: Vec<_> =
                    stretched.iter().zip((0..stretched.len()).rev()).map(|(c, k)| c << k).collect();
                let twos = left.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
                left.iter_mut().for_each(|c| *c >>= twos);
                let right = shifted(left.clone(), meter)?;
                pending.push(Part {
                    stretched: right,
                    low: middle.clone(),
                    high,
                    is_right_half: true,
                });
                pending.push(Part { stretched: left, low, high: middle, is_right_half: false });
            }
        }
    }
    Ok(found)
}

impl Polynomial {
    /// An interval around each real root, ascending, for a polynomial without repeated roots. No
    /// interval has ends of opposite signs.
    pub(crate) fn real_roots(&self, meter: &Meter) -> Result<Vec<RootInterval>, Halt> {
        // Fujiwara's bound: every root is below twice the largest |c_(n−k)/c_n|^(1/k).
        let surplus = |c: &BigInt| (c.bits() + 1).saturating_sub(self.leading().bits());
        let sizes = self.0.iter().rev().zip(0..).skip(1).map(|(c, k)| surplus(c).div_ceil(k));
        let exponent = sizes.max().unwrap_or(0) + 2;
        let zero = self.0[0].is_zero().then_some((Rational::ZERO, Rational::ZERO));
        let scaled = |sign: i32| {
            self.0
                .iter()
                .zip(0..)
                .map(|(c, k)| (c << (exponent * u64::from(k))) * sign.pow(k))
                .collect()
        };
        let scale = Rational::power_of_two(exponent as i64);
        let negative = roots_below_one(scaled(-1), meter)?
            .into_iter()
            .rev()
            .map(|(low, high)| (-&high, -&low));
        let intervals = negative.chain(zero).chain(roots_below_one(scaled(1), meter)?);
        Ok(intervals.map(|(low, high)| (&low * &scale, &high * &scale)).collect())
    }

    /// The Taylor coefficients at `centre`.
    pub(in crate::number) fn around(
        &self,
        centre: &Rational,
        meter: &Meter,
    ) -> Result<Vec<Rational>, Halt> {
        let mut taylor: Vec<Rational> = self.0.iter().cloned().map(Rational::from).collect();
        for done in 0..self.degree() {
            for k in (done..self.degree()).rev() {
                meter.spend(40 * product_work(taylor[k + 1].bits(), taylor[k].bits()))?;
                taylor[k] = &taylor[k] + &(&taylor[k + 1] * centre);
            }
        }
        Ok(taylor)
    }
}
