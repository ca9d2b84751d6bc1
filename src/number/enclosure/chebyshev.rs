//! Chebyshev polynomials in any ring, by doubling.
//!
//! S_0 = 0, S_1 = 1, S_k = x·S_{k−1} − S_{k−2}, and C_k = S_{k+1} − S_{k−1} is the trace of a k-th
//! power. Doubling the pair (C_k, S_k) costs an enclosure 2 log₂ k bits; doubling (S_{k−1}, S_k)
//! would cost about log² k.

use num_bigint::BigUint;

use super::contract::Enclosure;
use crate::number::integer::Rational;
use crate::number::meter::{Halt, Meter};

/// The operations that the doubling needs.
pub(crate) trait Ring {
    type Value: Clone;
    fn integer(&self, n: i64) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn half(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Halt>;
}

/// Which of the two Chebyshev polynomials is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    C,
    S,
}

/// C_k(x) or S_k(x), for k ≥ 1.
pub(crate) fn chebyshev<R: Ring>(
    ring: &R,
    kind: Kind,
    x: &R::Value,
    k: &BigUint,
) -> Result<R::Value, Halt> {
    let minus_two = ring.integer(-2);
    let discriminant = ring.add(&ring.mul(x, x)?, &ring.integer(-4));
    let (mut c, mut s) = (x.clone(), ring.integer(1));
    for bit in (0..k.bits().saturating_sub(1)).rev() {
        (c, s) = (ring.add(&ring.mul(&c, &c)?, &minus_two), ring.mul(&s, &c)?);
        if k.bit(bit) {
            (c, s) = (
                ring.half(&ring.add(&ring.mul(x, &c)?, &ring.mul(&discriminant, &s)?)),
                ring.half(&ring.add(&ring.mul(x, &s)?, &c)),
            );
        }
    }
    Ok(if kind == Kind::C { c } else { s })
}

/// The ring of enclosures at the precision of `like`.
pub(crate) struct Enclosures<'a, E> {
    pub(crate) like: &'a E,
    pub(crate) meter: &'a Meter,
}

impl<E: Enclosure> Ring for Enclosures<'_, E> {
    type Value = E;

    fn integer(&self, n: i64) -> E {
        self.like.integer(n)
    }

    fn add(&self, a: &E, b: &E) -> E {
        a.add(b)
    }

    fn half(&self, a: &E) -> E {
        a.shifted(-1)
    }

    fn mul(&self, a: &E, b: &E) -> Result<E, Halt> {
        self.meter.spend(a.work())?;
        Ok(a.mul(b))
    }
}

/// The rationals. The caller bounds the size of the result.
pub(crate) struct Rationals;

impl Ring for Rationals {
    type Value = Rational;

    fn integer(&self, n: i64) -> Rational {
        n.into()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn half(&self, a: &Rational) -> Rational {
        a * &Rational::HALF
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        Ok(a * b)
    }
}
