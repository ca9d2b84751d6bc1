//! Whether a ratio, as of two angles or two lengths, is rational, given a proved bound on its
//! denominator.
//!
//! The simplest fraction in an enclosure has the least denominator. If that is past the bound,
//! the ratio is irrational. Otherwise it is confirmed exactly, or the enclosure is tightened.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::context::Context;
use crate::number::enclosure::{Ball, Enclosure, Interval, series};
use crate::number::integer::{Angle, Rational};
use crate::number::lazy::{Operation, Real};
use crate::number::meter::{Halt, MAX_PRECISION, Meter, precisions};

/// The fraction of least denominator in [low, high]/`unit`, for 0 ≤ low ≤ high, unless that
/// denominator is above `bound`. No number on the way is above twice the larger of high and `unit`.
fn simplest_fraction<T: Integer + Clone>(
    (low, high): (T, T),
    unit: T,
    bound: &T,
    spend: impl Fn() -> Result<(), Halt>,
) -> Result<Option<(T, T)>, Halt> {
    // The two ends and the last two convergents, each as a numerator and a denominator.
    let mut low = (low, unit.clone());
    let mut high = (high, unit);
    let mut previous = (T::zero(), T::one());
    let mut current = (T::one(), T::zero());
    loop {
        spend()?;
        let (whole, rest) = low.0.div_rem(&low.1);
        let high_rest = high.0 - whole.clone() * high.1.clone();
        let holds_integer = rest.is_zero() || high_rest >= high.1;
        let whole = if holds_integer && !rest.is_zero() { whole + T::one() } else { whole };
        let next = (
            whole.clone() * current.0.clone() + previous.0,
            whole * current.1.clone() + previous.1,
        );
        if next.1 > *bound {
            return Ok(None);
        }
        if holds_integer {
            return Ok(Some(next));
        }
        (previous, current) = (current, next);
        (low, high) = ((high.1, high_rest), (low.1, rest));
    }
}

/// Whether an enclosure in one float shows that arccos(x/2)/π, for 0 ≤ x < 2, is no fraction with a
/// denominator up to `bound`. `false` proves nothing.
fn is_plainly_irrational(x: &Real, bound: &BigUint, meter: &Meter) -> Result<bool, Halt> {
    const UNIT: u64 = 1 << 60;
    let Some(bound) = bound.to_u64().filter(|bound| bound >> 22 == 0) else { return Ok(false) };
    let Some(ends) = series::half_turns(&Interval::from(x.machine()), meter)?.ends_in_units(UNIT)
    else {
        return Ok(false);
    };
    Ok(simplest_fraction(ends, UNIT, &bound, || Ok(()))?.is_none())
}

impl Context {
    /// The numerator and denominator of a positive ratio, if it is a fraction whose denominator is
    /// at most `bound`.
    ///
    /// `enclose` gives a ball around the ratio at a precision; `None` asks for a quick first one.
    /// `confirm` tells exactly whether the ratio is p/q, and is asked only about a p/q that is much
    /// closer to the ratio than 1/q².
    pub(in crate::number) fn fraction(
        &self,
        bound: &BigUint,
        enclose: impl Fn(Option<u32>) -> Result<Ball, Halt>,
        confirm: impl Fn(&BigInt, &BigInt) -> Result<bool, Halt>,
    ) -> Result<Option<(BigInt, BigInt)>, Halt> {
        let bound = BigInt::from(bound.clone());
        let mut refuted = None;
        for bits in std::iter::once(None).chain(precisions().map(Some)) {
            let ball = enclose(bits)?;
            // A positive fraction is at least 1/bound.
            if ball.log2_bound() < -(bound.bits() as i64) {
                return Ok(None);
            }
            if !ball.is_positive()
                || ball.log2_radius() > -8
                || ball.log2_bound() > ball.bits().into()
            {
                continue;
            }
            let scale = (4 - ball.log2_radius()).min(2 * i64::from(ball.bits()));
            let (low, high) = ball.bounds_in_units(-scale);
            let width_bits = (&high - &low).bits() as i64 - scale;
            let low = if low.is_negative() { BigInt::ZERO } else { low };
            let spend = || self.meter.spend(400 + scale as u64 / 8);
            let Some(candidate) =
                simplest_fraction((low, high), BigInt::one() << scale, &bound, spend)?
            else {
                return Ok(None);
            };
            if 2 * candidate.1.bits() as i64 + 32 < -width_bits
                && refuted.as_ref() != Some(&candidate)
            {
                if confirm(&candidate.0, &candidate.1)? {
                    return Ok(Some(candidate));
                }
                refuted = Some(candidate);
            }
        }
        Err(Halt::Precision)
    }

    /// The angle pπ/q with q ≤ `bound` and 2cos(pπ/q) = x, if there is one, for |x| < 2.
    pub(crate) fn angle_up_to(&self, x: &Real, bound: &BigUint) -> Result<Option<Angle>, Halt> {
        let is_negative = self.sign(x)?.is_lt();
        let x = &x.negated_if(is_negative);
        if is_plainly_irrational(x, bound, &self.meter)? {
            return Ok(None);
        }
        let enclose = |bits| match bits {
            None => series::half_turns(&x.machine(), &self.meter).map(Ball::from_machine),
            Some(bits) => series::half_turns(&x.ball(bits, &self.meter)?, &self.meter),
        };
        let angle = |p: &BigInt, q: &BigInt| Angle::new(p.to_i128()?, q.to_u64()?);
        let confirm = |p: &BigInt, q: &BigInt| {
            let shares_field = |angle: &Angle| {
                x.nodes(|_| false).iter().any(|node| {
                    matches!(node.operation, Operation::Cosine(other, None)
                        if other.denominator().is_multiple_of(angle.denominator()))
                })
            };
            match angle(p, q).filter(|angle| {
                angle.denominator() <= 3 || shares_field(angle) || x.cyclotomic_order().is_some()
            }) {
                Some(angle) => self.equal(x, &Real::two_cos(angle)),
                // The zeros of S_q are the 2cos(kπ/q), and only k = p is this close.
                None => Ok(self.sign(&x.chebyshev_s(q.magnitude().clone()))?.is_eq()),
            }
        };
        let fraction = self.fraction(bound, enclose, confirm)?;
        let angle = fraction.map(|(p, q)| angle(&p, &q).ok_or(Halt::Order)).transpose()?;
        Ok(angle.map(|angle| if is_negative { angle.supplement() } else { angle }))
    }

    /// The value of the number, if it is rational. The height of a rational bounds its denominator.
    pub(crate) fn rational_value(&self, number: &Real) -> Result<Option<Rational>, Halt> {
        let sign = self.sign(number)?;
        if sign.is_eq() || number.as_rational().is_some() {
            return Ok(Some(number.as_rational().cloned().unwrap_or(Rational::ZERO)));
        }
        let size = number.negated_if(sign.is_lt());
        let bits = size.height_bits().unwrap_or(u64::MAX).min(2 * u64::from(MAX_PRECISION));
        let value = |p: &BigInt, q: &BigInt| Rational::new(p * sign as i8, q.clone());
        let enclose = |bits: Option<u32>| size.ball(bits.unwrap_or(128), &self.meter);
        let found = self.fraction(&(BigUint::one() << bits), enclose, |p, q| {
            self.equal(number, &value(p, q).into())
        })?;
        match found {
            Some((p, q)) => Ok(Some(value(&p, &q))),
            // A bound that was capped excludes nothing.
            None if bits > MAX_PRECISION.into() => Err(Halt::Precision),
            None => Ok(None),
        }
    }

    /// The value of the number, if it is an integer.
    pub(crate) fn integer_value(&self, number: &Real) -> Result<Option<Rational>, Halt> {
        if let Some(value) = number.as_rational() {
            return Ok(Some(value.clone()).filter(Rational::is_integer));
        }
        let ball = self.refine_until(number, |ball| ball.log2_radius() < -8)?;
        let nearest = Rational::from(ball.nearest_integer());
        Ok(self.equal(number, &nearest.clone().into())?.then_some(nearest))
    }

    /// An enclosure of the length 2·arccosh(|trace|/2) of a hyperbolic element, with `accuracy`
    /// correct bits.
    pub(crate) fn length(&self, trace: &Real, accuracy: i64) -> Result<Ball, Halt> {
        let size = self.abs(trace)?;
        for bits in precisions() {
            let squared = series::squared_argument(&size.ball(bits, &self.meter)?, &self.meter)?;
            if squared.accuracy() > accuracy {
                return Ok(squared.sqrt().shifted(1));
            }
        }
        Err(Halt::Precision)
    }

    /// Coprime (i, j) with x = 2cosh(iφ) and y = 2cosh(jφ), if there are any, for x, y > 2.
    ///
    /// Then ρ = e^φ lies in the field of both eigenvalues, of some degree D, and the eigenvalue ρ^j
    /// of y has j times its height. By Voutier (*An effective lower bound for the height of
    /// algebraic numbers*, Corollary 2) that height is above 2/(D·(ln 3D)³), which bounds j.
    /// `confirm` tells exactly whether a likely (i, j) is right.
    pub(crate) fn length_ratio(
        &self,
        x: &Real,
        y: &Real,
        confirm: impl Fn(&BigInt, &BigInt) -> Result<bool, Halt>,
    ) -> Result<Option<(BigInt, BigInt)>, Halt> {
        let degree = (x + y).degree_bound() * 4u32;
        let bound =
            &(&degree * (degree.bits() + 2).pow(3) * y.height_bits().ok_or(Halt::Precision)?);
        let enclose = |bits: Option<u32>| {
            let squared = |trace: &Real| {
                series::squared_argument(
                    &trace.ball(bits.unwrap_or(128), &self.meter)?,
                    &self.meter,
                )
            };
            Ok(squared(x)?.div(&squared(y)?).sqrt())
        };
        self.fraction(bound, enclose, confirm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    #[test]
    fn a_float_refutes_no_rational_angle_and_most_others() {
        let is_refuted =
            |x: &Real, q: u64| is_plainly_irrational(x, &q.into(), &Meter::brief()).unwrap();
        for q in (2..300).chain([9973, 999_983, 4_000_037]) {
            for p in [1, q / 7 + 1, q / 2] {
                assert!(!is_refuted(&Real::two_cos(Angle::folded(p.into(), q)), q), "{p}/{q}");
            }
        }
        assert!((1..200).all(|n| is_refuted(&Real::from(Rational::Small(2 * n, 211)), 1000)));
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn the_simplest_fraction_is_the_first_found_by_search(low in 0i64..5000, width in 0i64..40, bound in 1i64..60) {
            let high = low + width;
            let searched = (1..=bound).find_map(|q| {
                let p = (low * q + 4095) / 4096;
                (p * 4096 <= high * q).then_some((p, q))
            });
            let found = simplest_fraction((low, high), 4096, &bound, || Ok(()));
            prop_assert_eq!(found, Ok(searched));
        }
    }
}
