//! Balls in machine words: a double-double midpoint and an `f64` radius.
//!
//! Let u = 2⁻⁵³. A rounding errs by at most u of its result, a low part is at most u of its high
//! part, and `two_sum` and `two_product` are exact. For operands a, b and a result r, up to u³:
//!
//! - a sum rounds twice, on terms of sizes u and 2u times |a| + |b|: 3u²(|a| + |b|), where 8u² is added;
//! - a product drops low·low (u²), and rounds two terms of size u, then 2u and 3u: 8u²|r|;
//! - a quotient rounds terms of sizes u, 2u and 3u for its remainder (6u²). Its correction, of size
//!   3u, ignores the divisor's low part (3u²) and is rounded (3u²): 12u²|r|;
//! - a root rounds terms of sizes 2u and 3u, which it halves (2.5u²). Its correction, of size 1.5u,
//!   is rounded (1.5u²), and Newton's step leaves half its square: under 6u²|r|.
//!
//! Each adds 64u²|r| to the radius. A radius takes under 16 roundings and dropped low parts, is
//! inflated by 32u for those, and never falls below `TINY`, which covers underflow. Overflow leaves
//! an infinity or a NaN, and then every test for a sign fails.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, float::FloatCore};

use super::ball::Ball;
use super::contract::{Enclosure, UNBOUNDED};
use super::estimate::Estimate;
use super::magnitude::{Magnitude, power_of_two};
use crate::number::integer::{Rational, Whole};
use crate::number::meter::{Halt, Meter};

const ROUNDING: f64 = 16.0 * f64::EPSILON * f64::EPSILON;
const INFLATE: f64 = 1.0 + 16.0 * f64::EPSILON;
const TINY: f64 = 1e-280;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Machine {
    pub(super) high: f64,
    /// The low part of the midpoint: at most half a unit in the last place of `high`.
    pub(super) low: f64,
    pub(super) radius: f64,
}

/// a + b as a rounded sum and its exact error.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

/// a·b as a rounded product and its exact error, by Dekker's splitting into halves.
fn two_product(a: f64, b: f64) -> (f64, f64) {
    let halves = |value: f64| {
        let spread = 134_217_729.0 * value;
        let upper = spread - (spread - value);
        (upper, value - upper)
    };
    let product = a * b;
    let (a1, a0) = halves(a);
    let (b1, b0) = halves(b);
    (product, (((a1 * b1 - product) + a1 * b0) + a0 * b1) + a0 * b0)
}

impl Machine {
    pub(crate) const ZERO: Self = Self { high: 0.0, low: 0.0, radius: TINY };
    pub(crate) const UNBOUNDED: Self = Self { high: 0.0, low: 0.0, radius: f64::INFINITY };

    pub(super) fn new(high: f64, low: f64, error: f64) -> Self {
        let (high, low) = two_sum(high, low);
        Self { high, low, radius: (error + high.abs() * ROUNDING) * INFLATE + TINY }
    }

    fn whole(n: i64) -> Self {
        let high = n as f64;
        let low = if n.unsigned_abs() >> 53 == 0 { 0 } else { i128::from(n) - high as i128 };
        Self { high, low: low as i64 as f64, radius: TINY }
    }

    pub(crate) fn of(value: &Rational) -> Self {
        match *value {
            Rational::Small(n, 1) => Self::whole(n),
            Rational::Small(n, d) => Self::whole(n).div(&Self::whole(d)),
            _ => Ball::of(value, 128).to_machine(),
        }
    }

    /// An enclosure of n/2^`shift`.
    pub(crate) fn of_whole(n: &Whole, shift: u64) -> Self {
        match *n {
            Whole::Small(n) if shift == 0 => match i64::try_from(n) {
                Ok(n) => Self::whole(n),
                Err(_) => Self::whole((n >> 64) as i64)
                    .shifted(64)
                    .add(&Self::whole((n >> 32) as u32 as i64).shifted(32))
                    .add(&Self::whole(n as u32 as i64)),
            },
            _ => Ball::dyadic(n.big().into_owned(), -(shift as i64), 128).to_machine(),
        }
    }

    pub(crate) fn is_bounded(self) -> bool {
        (self.high + self.radius).is_finite()
    }

    /// An e with radius < 2^e.
    pub(crate) fn log2_radius(self) -> i64 {
        Self { high: 0.0, ..self }.log2_bound()
    }

    /// The midpoint, whatever the radius.
    pub(crate) fn estimate(self) -> Estimate {
        Estimate::new(self.high)
    }

    /// The midpoint, if it is within a relative 2⁻⁵⁰ of every value in the ball.
    pub(crate) fn to_f64(self) -> Option<f64> {
        (self.radius < self.high.abs() * f64::EPSILON).then_some(self.high)
    }

    /// The bits of the midpoint. Numbers that were made in the same way have the same key.
    pub(crate) fn key(self) -> [u64; 2] {
        [self.high, self.low].map(f64::to_bits)
    }

    /// The integer that all values in the ball round to. `None` if the ball is too wide, too large
    /// or too near a half.
    pub(crate) fn rounded(self) -> Option<i128> {
        let whole = self.high.round();
        let rest = (self.high - whole) + self.low;
        let carry = rest.round();
        (whole.abs() < 1e24 && (rest - carry).abs() + self.radius < 0.499)
            .then(|| whole as i128 + carry as i128)
    }

    /// A lower bound on the size of the values; not positive if the ball may hold zero.
    fn clearance(self) -> f64 {
        self.high.abs() * (2.0 - INFLATE) - self.radius * INFLATE
    }
}

impl Enclosure for Machine {
    fn bits(&self) -> u32 {
        104
    }

    fn work(&self) -> u64 {
        10
    }

    fn constant(&self, value: &Rational) -> Self {
        Self::of(value)
    }

    fn integer(&self, value: i64) -> Self {
        Self::whole(value)
    }

    fn pi(&self, _: &Meter) -> Result<Self, Halt> {
        Ok(Self::new(std::f64::consts::PI, 1.224_646_799_147_353_2e-16, 0.0))
    }

    fn unbounded(&self) -> Self {
        Self::UNBOUNDED
    }

    fn neg(&self) -> Self {
        Self { high: -self.high, low: -self.low, radius: self.radius }
    }

    fn add(&self, other: &Self) -> Self {
        let (sum, error) = two_sum(self.high, other.high);
        // After cancellation the rounding is relative to the operands, not to the sum.
        let rounding = (self.high.abs() + other.high.abs()) * (ROUNDING / 8.0);
        Self::new(sum, error + (self.low + other.low), self.radius + other.radius + rounding)
    }

    fn mul(&self, other: &Self) -> Self {
        let (product, error) = two_product(self.high, other.high);
        let spread =
            (self.high.abs() + self.radius) * other.radius + other.high.abs() * self.radius;
        Self::new(product, error + (self.high * other.low + self.low * other.high), spread)
    }

    fn div(&self, other: &Self) -> Self {
        let clearance = other.clearance();
        if clearance.is_nan() || clearance <= 0.0 {
            return Self::UNBOUNDED;
        }
        let quotient = self.high / other.high;
        let (product, error) = two_product(quotient, other.high);
        let remainder = ((self.high - product) - error) + (self.low - quotient * other.low);
        let spread = (self.radius + quotient.abs() * other.radius) / clearance;
        Self::new(quotient, remainder / other.high, spread)
    }

    fn sqrt(&self) -> Self {
        if !self.is_positive() {
            return Self::new(0.0, 0.0, (self.high.abs() + self.radius).sqrt());
        }
        let root = self.high.sqrt();
        let (square, error) = two_product(root, root);
        let remainder = ((self.high - square) - error) + self.low;
        Self::new(root, remainder / (2.0 * root), self.radius / root)
    }

    fn shifted(&self, exponent: i64) -> Self {
        if exponent.abs() > 1000 {
            return Self::UNBOUNDED;
        }
        let factor = power_of_two(exponent);
        Self {
            high: self.high * factor,
            low: self.low * factor,
            radius: self.radius * factor * INFLATE + TINY,
        }
    }

    fn widened(&self, exponent: i64) -> Self {
        if exponent > 1000 {
            return Self::UNBOUNDED;
        }
        Self { radius: (self.radius + power_of_two(exponent.max(-1000))) * INFLATE, ..*self }
    }

    fn sign(&self) -> Option<Ordering> {
        (self.high.is_finite() && self.clearance() > 0.0).then(|| self.high.total_cmp(&0.0))
    }

    fn log2_bound(&self) -> i64 {
        let size = (self.high.abs() + self.radius) * INFLATE;
        if size.is_finite() { (size.to_bits() >> 52) as i64 - 1022 } else { UNBOUNDED }
    }
}

impl Ball {
    pub(crate) fn from_machine(machine: Machine) -> Self {
        let exact = |value: f64| {
            let (mantissa, exponent, sign) = value.integer_decode();
            Self::dyadic(BigInt::from(mantissa) * sign, exponent.into(), 128)
        };
        if machine.log2_bound() == UNBOUNDED {
            return exact(0.0).unbounded();
        }
        let (mantissa, exponent, _) = machine.radius.integer_decode();
        let sum = exact(machine.high).add(&exact(machine.low));
        sum.with_radius_added(Magnitude::new(mantissa, exponent.into()))
    }

    pub(crate) fn to_machine(&self) -> Machine {
        let size = self.log2_bound();
        if size.abs() > 800 {
            return Machine::ZERO.widened(size);
        }
        let units = self.midpoint_in_units(size - 120).to_i128().unwrap_or(0);
        let high = units as f64;
        let scale = power_of_two(size - 120);
        let low = (units - high as i128) as f64;
        Machine::new(high * scale, low * scale, scale).widened(self.log2_radius())
    }
}
