//! Rational multiples of π, as the arguments of 2cos.

use std::cmp::Ordering;

use num_integer::Integer;

use super::divisibility::totient;
use super::rational::Rational;
use crate::number::meter::MAX_ORDER;

/// The angle pπ/q with 0 ≤ p ≤ q in lowest terms. Angles are ordered by size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Angle {
    p: u64,
    q: u64,
}

impl Angle {
    /// The largest denominator.
    pub(crate) const MAX_DENOMINATOR: u64 = MAX_ORDER;

    /// The angles θ with 2cos θ = −2, −1, 0, 1 and 2.
    pub(crate) const OF_INTEGERS: [Self; 5] = [
        Self { p: 1, q: 1 },
        Self { p: 2, q: 3 },
        Self { p: 1, q: 2 },
        Self { p: 1, q: 3 },
        Self { p: 0, q: 1 },
    ];

    /// The angle in [0, π] that has the cosine of pπ/q. `None` if q is 0 or above 2⁶².
    pub fn new(p: i128, q: u64) -> Option<Self> {
        (1..=Self::MAX_DENOMINATOR).contains(&q).then(|| Self::folded(p, q))
    }

    /// The angle in [0, π] that has the cosine of pπ/q, for a q that is known to be in range.
    pub(crate) fn folded(p: i128, q: u64) -> Self {
        let p = p.rem_euclid(2 * i128::from(q)) as u64;
        let p = p.min(2 * q - p);
        let common = p.gcd(&q);
        Self { p: p / common, q: q / common }
    }

    /// The p of pπ/q.
    pub fn numerator(self) -> u64 {
        self.p
    }

    /// The q of pπ/q.
    pub fn denominator(self) -> u64 {
        self.q
    }

    /// The p/q of pπ/q.
    pub(crate) fn fraction(self) -> Rational {
        Rational::Small(self.p as i64, self.q as i64)
    }

    /// π minus the angle, whose cosine has the other sign.
    pub(crate) fn supplement(self) -> Self {
        Self { p: self.q - self.p, q: self.q }
    }

    pub(crate) fn is_obtuse(self) -> bool {
        2 * self.p > self.q
    }

    /// The angle in [0, π] that has the cosine of k times this one.
    pub(crate) fn times(self, k: u64) -> Self {
        Self::folded(i128::from(self.p) * i128::from(k), self.q)
    }
}

/// The degree Φ(2q)/2 of 2cos(pπ/q); for a huge q, an upper bound on it.
pub(crate) fn cosine_degree(q: u64) -> u64 {
    if q > 1 << 20 { q } else { (totient(2 * q) / 2).max(1) }
}

impl Ord for Angle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.fraction().cmp(&other.fraction())
    }
}

impl PartialOrd for Angle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
