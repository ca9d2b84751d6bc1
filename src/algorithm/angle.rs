//! Algorithm 2, Rational Angle Recovery, without the minimal polynomial.
//!
//! 2cos(pπ/q) has degree Φ(2q)/2, so a bound on the degree of x bounds q, and an enclosure of
//! arccos(x/2)/π that holds no fraction with such a denominator proves that there is none.

use num_bigint::BigUint;

use crate::number::{Angle, Context, Halt, Polynomial, Real, totient};

/// Whether a trace x with |x| < 2 is 2cos(pπ/q).
#[derive(Clone, Debug)]
pub enum Recovery {
    /// The trace is 2cos of this angle pπ/q: the element has order q.
    Rational(Angle),
    /// The trace is not of the form 2cos(pπ/q): the element has infinite order.
    Irrational(InfiniteOrder),
}

/// Why a trace is not of the form 2cos(pπ/q).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum InfiniteOrder {
    /// The trace is rational, and not an integer.
    NotAnInteger,
    /// An enclosure of the trace's angle holds no fraction with a denominator that its degree
    /// allows.
    NoFraction {
        /// A bound on the degree of the trace.
        degree: BigUint,
        /// The bound on q that follows from the degree.
        denominator: BigUint,
    },
}

/// A bound on the q with Φ(2q) ≤ 2·`degree`. An n with k prime factors has n/Φ(n) ≤ k + 1, and
/// k ≤ log₂ n; so q ≤ degree·(log₂ 2q + 1).
pub(crate) fn denominator_bound(degree: &BigUint) -> BigUint {
    let mut bits = degree.bits();
    while (degree * (bits + 2)).bits() > bits {
        bits += 1;
    }
    degree * (bits + 2)
}

/// Decides whether x = 2cos(pπ/q). `None` if |x| ≥ 2.
pub fn recover_angle(context: &Context, x: &Real) -> Result<Option<Recovery>, Halt> {
    context.compare_size(x, &Real::TWO)?.is_lt().then(|| recover(context, x)).transpose()
}

/// Decides whether x = 2cos(pπ/q), for an x that is known to have |x| < 2.
pub(super) fn recover(context: &Context, x: &Real) -> Result<Recovery, Halt> {
    if let Some(angle) = x.known_angle() {
        return Ok(Recovery::Rational(angle));
    }
    if x.as_rational().is_some() {
        return Ok(Recovery::Irrational(InfiniteOrder::NotAnInteger));
    }
    let degree = x.degree_bound();
    let denominator = denominator_bound(&degree);
    Ok(match context.angle_up_to(x, &denominator)? {
        Some(angle) => Recovery::Rational(angle),
        None => Recovery::Irrational(InfiniteOrder::NoFraction { degree, denominator }),
    })
}

/// Algorithm 2 as the paper argues it, for display.
pub(crate) struct PrintedArgument {
    pub(crate) minimal_polynomial: Polynomial,
    /// The denominators q ≥ 2 with Φ(2q) = 2·degree.
    pub(crate) candidates: Vec<u64>,
    /// The candidate whose S_q the polynomial divides.
    pub(crate) divides: Option<u64>,
}

impl PrintedArgument {
    pub(crate) fn new(minimal_polynomial: Polynomial) -> Self {
        let degree = minimal_polynomial.degree() as u64;
        let bound = u64::try_from(denominator_bound(&degree.into())).unwrap_or(0);
        let candidates: Vec<u64> = (2..=bound).filter(|q| totient(2 * q) == 2 * degree).collect();
        // A factor of S_q has its roots in [−2, 2], which bounds its coefficients.
        let is_small = minimal_polynomial.bits() <= 2 * degree;
        let divides = |q: &u64| {
            is_small && Polynomial::chebyshev_s(*q).exact_quotient(&minimal_polynomial).is_some()
        };
        Self { divides: candidates.iter().copied().find(divides), candidates, minimal_polynomial }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_covers_every_order_of_that_degree() {
        for q in 2..40_000u64 {
            let degree = (totient(2 * q) / 2).max(1);
            assert!(denominator_bound(&degree.into()) >= q.into(), "q = {q}");
        }
    }
}
