//! Trace triples, and the trace identities that act on them.

use std::cmp::Ordering;

use crate::number::{Context, Halt, Real, term};

/// The traces of U, V and UV for two matrices of determinant 1.
#[derive(Clone, Debug)]
pub struct Triple {
    /// tr U.
    pub x: Real,
    /// tr V.
    pub y: Real,
    /// tr UV.
    pub z: Real,
}

/// The type of an element, which follows from its trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isometry {
    /// |tr| < 2.
    Elliptic,
    /// |tr| = 2.
    Parabolic,
    /// |tr| > 2.
    Hyperbolic,
}

impl Isometry {
    /// The type of an element with this trace.
    pub fn of(context: &Context, trace: &Real) -> Result<Self, Halt> {
        Ok(match context.compare_size(trace, &Real::TWO)? {
            Ordering::Less => Self::Elliptic,
            Ordering::Equal => Self::Parabolic,
            Ordering::Greater => Self::Hyperbolic,
        })
    }
}

impl Triple {
    /// The triple (x, y, z).
    pub fn new(x: impl Into<Real>, y: impl Into<Real>, z: impl Into<Real>) -> Self {
        Self { x: x.into(), y: y.into(), z: z.into() }
    }

    /// The traces x, y and z, in that order.
    pub fn entries(&self) -> [&Real; 3] {
        [&self.x, &self.y, &self.z]
    }

    /// τ = tr \[U,V\], by Fricke's identity.
    pub fn commutator_trace(&self) -> Real {
        self.commutator_excess() + Real::TWO
    }

    /// The excess τ − 2. Passing to a power or a root of a generator multiplies it by a factor.
    pub(crate) fn commutator_excess(&self) -> Real {
        let Self { x, y, z } = self;
        x.square() + y.square() + z * (z - x * y) - Real::from(4)
    }

    /// x², y², z² and xyz, which do not depend on the signs of the two matrices.
    pub(crate) fn squares_and_product(&self) -> [Real; 4] {
        let Self { x, y, z } = self;
        [x.square(), y.square(), z.square(), x * y * z]
    }

    /// tr UV⁻¹ = xy − z.
    pub(crate) fn opposite(&self) -> Real {
        term(&self.x, &self.z, &self.y, &2.into())
    }

    /// The triple of (U^k, V): the power formulas of the paper's Proposition 2.7.
    pub fn power(&self, k: u64) -> Self {
        Self::new(self.x.chebyshev_c(k), self.y.clone(), term(&self.x, &self.y, &self.z, &k.into()))
    }

    /// The triple of the same pair in PSL(2,R), with signs chosen so that x ≥ 0 and y ≥ 0. A zero
    /// trace is left alone.
    pub(crate) fn signed(&self, context: &Context) -> Result<Self, Halt> {
        let negates_u = context.sign(&self.x)?.is_lt();
        let negates_v = context.sign(&self.y)?.is_lt();
        Ok(Self::new(
            self.x.negated_if(negates_u),
            self.y.negated_if(negates_v),
            self.z.negated_if(negates_u != negates_v),
        ))
    }
}

/// The trace that a step of an algorithm examines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// The trace x.
    X,
    /// The trace y.
    Y,
    /// The size |z| of the third trace.
    Z,
    /// The negated commutator trace −τ.
    Commutator,
}
