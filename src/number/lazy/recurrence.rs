//! The recurrence t_{k+1} = x·t_k − t_{k−1}, which the traces t_k = tr(U^k V) follow.
//!
//! When x is an m-th root trace, its field has degree about m, and for m = 10⁶ no tie can be
//! settled there. But the ties that do occur come from the field below: every m-th term lies in
//! it, and a symmetry of the sequence shows in those terms. So the terms of such a sequence carry
//! their index, and [`symmetry_conditions`] moves a tie between two of them down to the small field.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::real::{Operation, Position, Real, Sequence};
use crate::number::integer::{Rational, inverse_mod};

/// The least stride m at which terms are tagged. For a smaller m, ties are cheaper to settle than
/// indices are to track.
const MIN_STRIDE: u64 = 13;

impl Sequence {
    /// Tags `value`, which must be the term 1 of the sequence that `describe` returns.
    pub(crate) fn tag_first(
        value: Real,
        x: &Real,
        stride: u64,
        describe: impl FnOnce() -> Self,
    ) -> Real {
        if stride < MIN_STRIDE || x.as_rational().is_some() {
            return value;
        }
        Real::lazy(Operation::Term(
            value,
            Box::new(Position { sequence: Arc::new(describe()), index: 1.into() }),
        ))
    }

    /// The term at `index`, if it can be made from the terms 0 and `stride` without x.
    fn term_without_x(&self, index: &BigInt) -> Option<Real> {
        let strides =
            |count: &BigInt| plain_term(&self.stride_x, &self.origin, &self.at_stride, count);
        let Some(angle) = self.x.known_angle() else {
            let (count, rest) = index.div_rem(&self.stride.into());
            return rest.is_zero().then(|| strides(&count));
        };
        // For x = 2cos(pπ/q), advancing by q multiplies a term by (−1)^p.
        let q = angle.denominator();
        let common = self.stride.gcd(&q);
        let (reduced, rest) = index.div_rem(&common.into());
        rest.is_zero().then(|| {
            let inverse = inverse_mod(self.stride / common, q / common);
            let count = (reduced * inverse).mod_floor(&(q / common).into());
            let periods = (index - &count * self.stride) / q;
            strides(&count).negated_if(periods.is_odd() && angle.numerator().is_odd())
        })
    }
}

/// The positions that `number` or its negative is tagged with. The flag is set for the negative.
fn positions(number: &Real) -> impl Iterator<Item = (&Position, bool)> {
    let (mut inner, negated) = match number.operation() {
        Some(Operation::Scale(Rational::Small(-1, 1), inner)) => (inner, true),
        _ => (number, false),
    };
    std::iter::from_fn(move || {
        let Operation::Term(value, position) = inner.operation()? else { return None };
        inner = value;
        Some((&**position, negated))
    })
}

/// The term of a sequence at `index`, or the negative of that term.
struct SignedTerm {
    index: BigInt,
    negated: bool,
}

/// Which term of `sequence` the `number` is, up to sign, if that is known.
fn locate(number: &Real, sequence: &Arc<Sequence>) -> Option<SignedTerm> {
    let tagged = positions(number).find(|(position, _)| Arc::ptr_eq(&position.sequence, sequence));
    if let Some((position, negated)) = tagged {
        return Some(SignedTerm { index: position.index.clone(), negated });
    }
    let negated = [false, true]
        .into_iter()
        .find(|&negated| number.is_same(&sequence.origin.negated_if(negated)))?;
    Some(SignedTerm { index: BigInt::ZERO, negated })
}

/// Each sequence that is known to hold both numbers up to sign, and the two terms that they are.
fn in_one_sequence<'a>(
    a: &'a Real,
    b: &'a Real,
) -> impl Iterator<Item = (&'a Arc<Sequence>, SignedTerm, SignedTerm)> {
    positions(a).chain(positions(b)).filter_map(move |(Position { sequence, .. }, _)| {
        Some((sequence, locate(a, sequence)?, locate(b, sequence)?))
    })
}

/// The [`term`], computed without regard to tags.
fn plain_term(x: &Real, first: &Real, second: &Real, k: &BigInt) -> Real {
    match k.to_i8() {
        Some(-1) => x * first - second,
        Some(0) => first.clone(),
        Some(1) => second.clone(),
        Some(2) => x * second - first,
        _ => {
            let slope = (second * Real::TWO - x * first).negated_if(k.is_negative());
            let k = k.magnitude();
            (x.chebyshev_c(k.clone()) * first + x.chebyshev_s(k.clone()) * slope).half()
        }
    }
}

/// The term t_k of the recurrence for `x` with t_0 = `first` and t_1 = `second`.
pub(crate) fn term(x: &Real, first: &Real, second: &Real, k: &BigInt) -> Real {
    if first.node().is_none() && second.node().is_none() {
        return plain_term(x, first, second, k);
    }
    let tagged = in_one_sequence(first, second).find_map(|(sequence, start, next)| {
        let step = next.index - &start.index;
        let alternates = start.negated != next.negated;
        let step_x = sequence.x.chebyshev_c(step.magnitude().clone()).negated_if(alternates);
        x.is_same(&step_x).then(|| {
            let index = start.index + step * k;
            let negated = start.negated != (alternates && k.is_odd());
            let value = sequence
                .term_without_x(&index)
                .unwrap_or_else(|| plain_term(x, first, second, k).negated_if(negated));
            let position = Position { sequence: Arc::clone(sequence), index };
            Real::lazy(Operation::Term(value, Box::new(position))).negated_if(negated)
        })
    });
    tagged.unwrap_or_else(|| plain_term(x, first, second, k))
}

/// Pairs of simpler numbers such that, if each pair is equal, `a` = `b`.
///
/// The sequences k ↦ t_k and k ↦ ±t_{n−k} follow the same recurrence, so they coincide once they
/// agree at 0 and at the stride.
pub(in crate::number) fn symmetry_conditions(a: &Real, b: &Real) -> Option<[(Real, Real); 2]> {
    in_one_sequence(a, b).find_map(|(sequence, first, second)| {
        let signs_differ = first.negated != second.negated;
        let image = |index: &BigInt| Some(sequence.term_without_x(index)?.negated_if(signs_differ));
        let n = first.index + second.index;
        Some([
            (sequence.origin.clone(), image(&n)?),
            (sequence.at_stride.clone(), image(&(n - sequence.stride))?),
        ])
    })
}
