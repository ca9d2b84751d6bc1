//! The signature of the group of a pair.

use std::fmt::{self, Display, Formatter};

use num_rational::BigRational;

use crate::algebra::{self, GroupName};

/// The [signature](crate::Signature) of a two-generator Fuchsian group, whose counts fit a byte.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Signature {
    /// The genus, which is 0 or 1.
    pub genus: u8,
    /// The orders of the cone points, ascending.
    pub cones: Vec<u64>,
    /// The number of cusps.
    pub cusps: u8,
    /// The number of funnels.
    pub funnels: u8,
}

impl From<&Signature> for algebra::Signature {
    fn from(Signature { genus, cones, cusps, funnels }: &Signature) -> Self {
        Self {
            genus: (*genus).into(),
            cones: cones.clone(),
            cusps: (*cusps).into(),
            funnels: (*funnels).into(),
        }
    }
}

impl Signature {
    pub(super) fn closed(genus: u8, mut cones: Vec<u64>) -> Self {
        cones.sort_unstable();
        Self { genus, cones, cusps: 0, funnels: 0 }
    }

    fn widened(&self) -> algebra::Signature {
        self.into()
    }

    /// Whether the group is free, of rank 2.
    pub fn is_free(&self) -> bool {
        self.cones.is_empty()
    }

    /// Whether the quotient has finite area.
    pub fn is_cofinite(&self) -> bool {
        self.widened().is_cofinite()
    }

    /// Whether the quotient is compact.
    pub fn is_cocompact(&self) -> bool {
        self.widened().is_cocompact()
    }

    /// The area of the convex core over π, by Gauss–Bonnet.
    pub fn area_over_pi(&self) -> BigRational {
        self.widened().area_over_pi()
    }

    /// The most specific name of the group.
    pub fn name(&self) -> GroupName {
        self.widened().name()
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.widened().fmt(f)
    }
}
