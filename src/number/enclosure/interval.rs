//! Balls with one `f64` as their midpoint: the quickest enclosures, for searches with many steps.
//!
//! A rounding errs by at most 2⁻⁵³ of its result, which is added to the radius. A radius takes under
//! eight roundings itself, and is inflated for those. It never falls below `TINY`, which covers
//! underflow. Overflow leaves an infinity or a NaN, and then every test for a sign fails.

use std::cmp::Ordering;

use super::contract::{Enclosure, UNBOUNDED};
use super::machine::Machine;
use super::magnitude::power_of_two;
use crate::number::integer::Rational;
use crate::number::meter::{Halt, Meter};

const INFLATE: f64 = 1.0 + 8.0 * f64::EPSILON;
const TINY: f64 = 1e-100;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    middle: f64,
    radius: f64,
}

impl Interval {
    #[inline]
    fn new(middle: f64, error: f64) -> Self {
        Self { middle, radius: (error + middle.abs() * f64::EPSILON) * INFLATE + TINY }
    }

    /// A lower bound on the values. It is 0 if they may be negative.
    #[inline]
    pub(crate) fn lower_bound(self) -> f64 {
        if self.is_positive() { self.clearance().max(0.0) } else { 0.0 }
    }

    /// Integers between which the values times `unit` lie, if all values are between 0 and 1. The unit
    /// is a power of two.
    pub(crate) fn ends_in_units(self, unit: u64) -> Option<(u64, u64)> {
        let high = (self.middle + self.radius) * INFLATE;
        let scaled = |end: f64| (end * unit as f64) as u64;
        (self.is_positive() && high < 1.0).then(|| (scaled(self.lower_bound()), scaled(high) + 1))
    }

    /// A lower bound on the size of the values; not positive if the ball may hold zero.
    fn clearance(self) -> f64 {
        self.middle.abs() * (2.0 - INFLATE) - self.radius * INFLATE
    }
}

impl From<Machine> for Interval {
    fn from(machine: Machine) -> Self {
        Self::new(machine.high, machine.radius)
    }
}

impl Enclosure for Interval {
    fn bits(&self) -> u32 {
        52
    }

    fn work(&self) -> u64 {
        1
    }

    fn constant(&self, value: &Rational) -> Self {
        Machine::of(value).into()
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        Self::new(value as f64, 0.0)
    }

    fn pi(&self, _: &Meter) -> Result<Self, Halt> {
        Ok(Self::new(std::f64::consts::PI, 0.0))
    }

    fn unbounded(&self) -> Self {
        Self { middle: 0.0, radius: f64::INFINITY }
    }

    #[inline]
    fn neg(&self) -> Self {
        Self { middle: -self.middle, ..*self }
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        Self::new(self.middle + other.middle, self.radius + other.radius)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        let spread =
            (self.middle.abs() + self.radius) * other.radius + other.middle.abs() * self.radius;
        Self::new(self.middle * other.middle, spread)
    }

    /// Each product takes part in at most three roundings, which are charged at once.
    #[inline(always)]
    fn dot(left: [&Self; 3], right: &[Self; 3]) -> Self {
        let (mut middle, mut error) = (0.0, 0.0);
        for (a, b) in left.into_iter().zip(right) {
            let (size, other) = (a.middle.abs(), b.middle.abs());
            middle += a.middle * b.middle;
            error +=
                (size + a.radius) * b.radius + other * (a.radius + size * (2.0 * f64::EPSILON));
        }
        Self { middle, radius: error * INFLATE + TINY }
    }

    #[inline]
    fn div(&self, other: &Self) -> Self {
        let clearance = other.clearance();
        if clearance.is_nan() || clearance <= 0.0 {
            return self.unbounded();
        }
        let quotient = self.middle / other.middle;
        Self::new(quotient, (self.radius + quotient.abs() * other.radius) / clearance)
    }

    #[inline]
    fn sqrt(&self) -> Self {
        if !self.is_positive() {
            return Self::new(0.0, (self.middle.abs() + self.radius).sqrt());
        }
        let root = self.middle.sqrt();
        Self::new(root, self.radius / root)
    }

    #[inline]
    fn shifted(&self, exponent: i64) -> Self {
        if exponent.abs() > 1000 {
            return self.unbounded();
        }
        Self::new(self.middle * power_of_two(exponent), self.radius * power_of_two(exponent))
    }

    fn widened(&self, exponent: i64) -> Self {
        if exponent > 1000 {
            return self.unbounded();
        }
        Self::new(self.middle, self.radius + power_of_two(exponent.max(-1000)))
    }

    #[inline]
    fn sign(&self) -> Option<Ordering> {
        (self.middle.is_finite() && self.middle.abs() > self.radius)
            .then(|| self.middle.total_cmp(&0.0))
    }

    #[inline]
    fn log2_bound(&self) -> i64 {
        let size = (self.middle.abs() + self.radius) * INFLATE;
        if size.is_finite() { (size.to_bits() >> 52) as i64 - 1022 } else { UNBOUNDED }
    }
}
