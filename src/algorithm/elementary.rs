//! τ = 2, for a pair given as matrices: whether the elementary group is discrete.
//!
//! Passing to roots or powers keeps the fixed points and the commensurability of the pair, so the
//! answer for (A, B) is the answer for (R, S).

use num_bigint::BigUint;

use super::angle::{Recovery, recover};
use super::matrix::Matrix;
use super::step::Entry;
use super::triple::Isometry;
use super::verdict::Elementary;
use crate::number::{Context, Halt, Real};

pub(super) fn classify_elementary(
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
        Some(Isometry::Parabolic) => {
            // Commuting parabolics are ±(1 + tN) for one nilpotent N, whose corners never cancel.
            let amount = |Matrix([_, upper, lower, _]): &Matrix| upper - lower;
            context.rational_value(&(amount(a) * amount(b).reciprocal()))?.is_some()
        }
        Some(Isometry::Hyperbolic) => {
            are_commensurable(context, &context.abs(&a.trace())?, &context.abs(&b.trace())?)?
        }
    };
    Ok(if is_cyclic { Elementary::InfiniteCyclic } else { Elementary::Incommensurable })
}

/// Whether hyperbolics with traces x, y > 2 have commensurable translation lengths.
///
/// If so, their eigenvalues are ρ^i and ρ^j for a ρ > 1 in the field of both, of degree at most
/// D. Among the powers of ρ, those of height H ≤ 2^(1/D) are distinct roots of integer
/// polynomials of degree D with coefficients up to 2^(D+1); so there are fewer than
/// N = D·2^((D+3)(D+1)), and log₂ H(ρ) > 1/(D·N). Hence j < D·N·log₂ H(ρ^j).
fn are_commensurable(context: &Context, x: &Real, y: &Real) -> Result<bool, Halt> {
    let minimal = |trace| context.minimal_polynomial(trace)?.ok_or(Halt::Degree);
    let (p, q) = (minimal(x)?, minimal(y)?);
    let degree = 4 * (p.degree() * q.degree()) as u64;
    let height = q.bits() + 2 * q.degree() as u64 + 1;
    let bound = BigUint::from(degree * degree * height) << ((degree + 3) * (degree + 1));
    Ok(context.length_ratio_up_to(x, y, &bound)?.is_some())
}
