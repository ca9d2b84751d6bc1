//! τ = 2, for a pair given as matrices: whether the elementary group is discrete.
//!
//! Passing to roots or powers keeps the fixed points and the commensurability of the pair, so the
//! answer for (A, B) is the answer for (R, S).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::angle::{Recovery, recover};
use crate::algebra::{Elementary, Entry, GroupElement, Isometry, Matrix};
use crate::number::{Context, Halt, Rational, Real};

pub(crate) fn classify_elementary(
    context: &Context,
    [a, b]: &[Matrix; 2],
) -> Result<Elementary, Halt> {
    if !a.times(b).equals(context, &b.times(a))? {
        return Ok(Elementary::NotAbelian);
    }
    let mut isometry = None;
    for (entry, matrix) in [(Entry::X, a), (Entry::Y, b)] {
        if !matrix.is_identity(context)? {
            isometry = Some(Isometry::of(context, &matrix.trace())?);
            if isometry == Some(Isometry::Elliptic)
                && matches!(recover(context, &matrix.trace())?, Recovery::Irrational(_))
            {
                return Ok(Elementary::IrrationalRotation(entry));
            }
        }
    }
    let is_cyclic = match isometry {
        None | Some(Isometry::Elliptic) => return Ok(Elementary::Finite),
        _ if a.is_identity(context)? || b.is_identity(context)? => true,
        Some(_) => translation_ratio(context, a, b)?.is_some(),
    };
    Ok(if is_cyclic { Elementary::InfiniteCyclic } else { Elementary::Incommensurable })
}

/// Whether aʲ = bⁱ, for commuting matrices of infinite order and coprime i and j. Euclid's algorithm
/// takes powers of each off the other, and if the equation holds, none outgrows the two.
fn have_ratio(context: &Context, [a, b]: [&Matrix; 2], [i, j]: [&BigInt; 2]) -> Result<bool, Halt> {
    let mut larger = (a.clone(), i.clone());
    let mut smaller = (b.clone(), j.clone());
    while !smaller.1.is_zero() {
        context.tick(&smaller.0.trace())?;
        let (quotient, rest) = larger.1.div_rem(&smaller.1);
        let reduced = larger.0.times(&smaller.0.power(&-quotient));
        larger = std::mem::replace(&mut smaller, (reduced, rest));
    }
    // All lie on one axis, where only the identity has the trace ±2.
    context.equal(&context.abs(&smaller.0.trace())?, &Real::TWO)
}

/// How many times as far as `b` the matrix `a` moves, if that is rational. Both have determinant 1,
/// they commute, and they are two parabolics or two hyperbolics.
pub(crate) fn translation_ratio(
    context: &Context,
    a: &Matrix,
    b: &Matrix,
) -> Result<Option<Rational>, Halt> {
    // Their traceless parts are multiples of one matrix, with the signs of their traces.
    let traceless_part = |matrix: &Matrix| {
        let [p, q, r, s] = matrix.entries();
        let is_negative = context.sign(&matrix.trace())?.is_lt();
        Ok::<_, Halt>([q - r, q + r, p - s].map(|entry| entry.negated_if(is_negative)))
    };
    let (first, second) = (traceless_part(a)?, traceless_part(b)?);
    if Isometry::of(context, &b.trace())? == Isometry::Parabolic {
        // The corners of a nilpotent matrix never cancel.
        return context.rational_value(&(&first[0] * second[0].reciprocal()));
    }
    let is_opposite = context.sign(&(&first[1] * &second[1] + &first[2] * &second[2]))?.is_lt();
    let signed = |i: &BigInt| if is_opposite { -i } else { i.clone() };
    let [x, y] = [a, b].map(|matrix| context.abs(&matrix.trace()));
    let confirm = |i: &BigInt, j: &BigInt| have_ratio(context, [a, b], [&signed(i), j]);
    Ok(context.length_ratio(&x?, &y?, confirm)?.map(|(i, j)| Rational::new(signed(&i), j)))
}
