//! The solutions r of C_m(r) = ±x: the traces of m-th roots.

use num_bigint::BigInt;

use super::real::{Operation, Real};
use crate::number::enclosure::{Enclosure, Enclosures, Kind, Machine, Rationals, chebyshev};
use crate::number::integer::{Angle, Rational};
use crate::number::meter::Meter;

impl Real {
    /// The trace r of an m-th root, with C_m(r) = (−1)^choice · self. For self = 2cos φ it is
    /// 2cos((φ + choice·π)/m), and for self = 2cosh φ it is 2cosh(φ/m).
    ///
    /// The caller has proved self ≥ 0 and self ≠ 2. `choice` must be below m, and 0 if self > 2.
    pub(crate) fn root_trace(&self, m: u64, choice: u64) -> Self {
        let angle = self.known_angle().and_then(|angle| {
            let (p, q) = (angle.numerator(), angle.denominator());
            Angle::new(i128::from(p) + i128::from(choice) * i128::from(q), q.checked_mul(m)?)
        });
        if let Some(angle) = angle {
            return Self::two_cos(angle);
        }
        let root = Self::lazy(Operation::RootTrace { x: self.clone(), m, choice });
        let rational = self.as_rational().and_then(|x| rational_root_trace(x, m, choice, &root));
        rational.map_or(root, Self::from)
    }
}

/// The value of `root`, if it is rational. A rational r has C_m(r) with denominator den(r)^m.
fn rational_root_trace(x: &Rational, m: u64, choice: u64, root: &Real) -> Option<Rational> {
    // An integer r > 2 has C_m(r) > 2^m, and a fraction has a denominator of at least 2^m.
    if m >= x.bits() + 2 {
        return None;
    }
    let denominator = Rational::from(x.denominator().into_owned()).root(m)?;
    let scaled = root.machine().mul(&Machine::of(&denominator));
    let numerator = match scaled.rounded() {
        Some(whole) => Some(BigInt::from(whole))
            .filter(|whole| !scaled.sub(&Machine::of(&whole.clone().into())).is_nonzero())?,
        None => {
            let ball = root.ball(u32::try_from(x.bits() / m).ok()? + 128, &Meter::brief()).ok()?;
            let scaled = ball.mul(&ball.constant(&denominator));
            (scaled.log2_radius() < -8).then(|| scaled.nearest_integer())?
        }
    };
    let candidate = &Rational::from(numerator) * &denominator.recip();
    let power = chebyshev(&Rationals, Kind::C, &candidate, &m.into()).ok()?;
    if power != if choice % 2 == 1 { -x } else { x.clone() } {
        return None;
    }
    // Both solve C_m(r) = ±x. Above 2 that has one positive solution; below 2, the solutions are
    // separated by the zeros of S_m.
    if *x > 2.into() {
        return Some(candidate);
    }
    let between = root.machine().widened(root.machine().sub(&Machine::of(&candidate)).log2_bound());
    let meter = Meter::brief();
    let ring = Enclosures { like: &between, meter: &meter };
    let slope = chebyshev(&ring, Kind::S, &between, &m.into());
    slope.is_ok_and(|slope| slope.is_nonzero()).then_some(candidate)
}
