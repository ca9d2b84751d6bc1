//! From a generator to its power and its root: the paper's Theorem 1.1, with the sign of an odd
//! choice (erratum 4).
//!
//! A power or root of A is a new trace plus a multiple of the traceless part of A. That multiple
//! is all that the rest of the triple needs: 2z − xy scales with it, and τ − 2 with its square.

use super::angle::{Recovery, recover};
use super::failure::{Failure, Refusal};
use crate::algebra::{Isometry, Matrix, Root, Side};
use crate::number::{Context, Halt, Real};

/// An element with a trace ≥ 0 and the axis or the fixed point of a given one.
#[derive(Clone, Debug)]
pub(super) struct Coaxial {
    pub(super) trace: Real,
    /// The ratio of its traceless part to the traceless part of the given element.
    pub(super) scale: Real,
    /// The square of `scale`, which for a root is the simpler number.
    pub(super) squared_scale: Real,
    /// Whether the element was negated to make its trace positive.
    pub(super) negated: bool,
}

/// (r² − 4)/(x² − 4): the factor by which τ − 2 changes when a generator of trace x is replaced by
/// its root of trace r.
pub(super) fn discriminant_ratio(r: &Real, x: &Real) -> Real {
    let discriminant = |trace: &Real| (trace - Real::TWO) * (trace + Real::TWO);
    discriminant(r) * discriminant(x).reciprocal()
}

impl Coaxial {
    fn signed(
        context: &Context,
        trace: Real,
        scale: Real,
        squared_scale: Real,
    ) -> Result<Self, Halt> {
        let negated = context.sign(&trace)?.is_lt();
        Ok(Self {
            trace: trace.negated_if(negated),
            scale: scale.negated_if(negated),
            squared_scale,
            negated,
        })
    }

    /// The power ±A^q for the A with this trace.
    pub(super) fn power(context: &Context, trace: &Real, q: u64) -> Result<Self, Halt> {
        if q == 1 {
            return Self::signed(context, trace.clone(), Real::ONE, Real::ONE);
        }
        let scale = trace.chebyshev_s(q);
        Self::signed(context, trace.chebyshev_c(q), scale.clone(), scale.square())
    }

    /// The root of degree m, and choice ℓ, of an element of this type and trace x ≥ 0.
    pub(super) fn root(
        context: &Context,
        isometry: Isometry,
        x: &Real,
        m: u64,
        choice: u64,
    ) -> Result<Self, Halt> {
        if m == 1 || isometry == Isometry::Parabolic {
            let scale = Real::from(m as i64).reciprocal();
            return Ok(Self {
                trace: x.clone(),
                squared_scale: scale.square(),
                scale,
                negated: false,
            });
        }
        let r = x.root_trace(m, choice);
        let s_m = r.chebyshev_s(m);
        let (scale, squared_scale) = if s_m.as_rational().is_some() {
            (s_m.reciprocal(), s_m.reciprocal().square())
        } else {
            // S_m(r)² = (x² − 4)/(r² − 4), which keeps the division in the field of x.
            let squared_scale = discriminant_ratio(&r, x);
            (s_m * &squared_scale, squared_scale)
        };
        // R^m = (−1)^ℓ·A.
        Self::signed(context, r, scale.negated_if(choice % 2 == 1), squared_scale)
    }
}

/// The type of an element, and its trace. The trace of a parabolic becomes the integer ±2, and the
/// trace of an elliptic of finite order is given its angle.
pub(super) fn recognize(context: &Context, trace: &Real) -> Result<(Isometry, Real), Halt> {
    let isometry = Isometry::of(context, trace)?;
    let trace = match isometry {
        Isometry::Parabolic => Real::TWO.negated_if(context.sign(trace)?.is_lt()),
        Isometry::Hyperbolic => trace.clone(),
        Isometry::Elliptic => match recover(context, trace)? {
            Recovery::Rational(angle) => trace.with_angle(angle),
            Recovery::Irrational(_) => trace.clone(),
        },
    };
    Ok((isometry, trace))
}

/// The number of roots of degree `m` that an element of this type has.
pub(super) fn root_count(isometry: Isometry, m: u64) -> u64 {
    if isometry == Isometry::Elliptic { m } else { 1 }
}

pub(super) fn check_choice(side: Side, isometry: Isometry, root: Root) -> Result<(), Failure> {
    match root_count(isometry, root.numerator()) {
        count if root.choice() < count => Ok(()),
        1 => Err(Refusal::UniqueRoot(side).into()),
        count => Err(Refusal::ChoiceOutOfRange(side, count).into()),
    }
}

impl Matrix {
    /// The root of one generator by itself.
    pub(crate) fn root(&self, context: &Context, side: Side, root: Root) -> Result<Self, Failure> {
        let (isometry, trace) = recognize(context, &self.trace())?;
        check_choice(side, isometry, root)?;
        let power = Coaxial::power(context, &trace, root.denominator())?;
        if (isometry == Isometry::Elliptic && power.trace.is_same(&Real::TWO))
            || (root.numerator() > 1 && self.is_identity(context)?)
        {
            return Err(Refusal::IdentityPower(side, root.denominator()).into());
        }
        let coaxial =
            Coaxial::root(context, isometry, &power.trace, root.numerator(), root.choice())?;
        Ok(self.with_trace(&coaxial.trace, &(&coaxial.scale * &power.scale)))
    }
}
