//! The index of a subgroup, and what the signatures say about it.

use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;

use super::projective::Projective;
use crate::algebra::{Matrix, Signature};
use crate::number::{FieldElement, Rational, Real};

/// The index of a subgroup. It is displayed as a number, or as `∞`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Index {
    /// The subgroup has this many cosets.
    Finite(BigInt),
    /// The subgroup has infinitely many cosets.
    Infinite,
}

impl Display for Index {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(index) => index.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

/// The ratio of the areas of the convex cores, unless the signatures rule out a finite index.
pub(crate) fn possible_index(inner: &Signature, outer: &Signature) -> Option<BigInt> {
    let ratio = inner.area_over_pi() / outer.area_over_pi();
    (ratio.is_integer() && inner.is_cofinite() == outer.is_cofinite()).then(|| ratio.to_integer())
}

/// The index in PSL(2,ℤ) of a Fuchsian group with this `signature`, if its generators plainly lie there.
pub(crate) fn modular_index(generators: &[Matrix], signature: &Signature) -> Option<Index> {
    let is_modular = |matrix: &[Real; 4]| {
        let [a, b, c, d] =
            matrix.each_ref().map(|entry| entry.as_rational().map(FieldElement::from));
        let [a, b, c, d] = Projective::new([a?, b?, c?, d?]).0.map(|entry| entry.coordinate(0));
        Some(&(&a * &d) - &(&b * &c) == Rational::ONE)
    };
    let modular = Signature { genus: 0, cones: vec![2, 3], cusps: 1, funnels: 0 };
    let index = || possible_index(signature, &modular).map_or(Index::Infinite, Index::Finite);
    generators.iter().all(|matrix| is_modular(matrix.entries()) == Some(true)).then(index)
}
