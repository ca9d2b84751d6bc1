//! The signature of a Fuchsian group, and what follows from it.

use num_bigint::BigInt;
use num_rational::BigRational;

/// The quotient orbifold of a two-generator Fuchsian group.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Signature {
    /// 0 or 1.
    pub genus: u8,
    /// The orders of the cone points, ascending.
    pub cones: Vec<u64>,
    /// The number of cusps.
    pub cusps: u8,
    /// The number of funnels.
    pub funnels: u8,
}

/// The usual name of a group. It is displayed in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupName {
    /// PSL(2,ℤ), up to conjugacy.
    Modular,
    /// The Hecke group of this order q ≥ 4.
    Hecke(u64),
    /// The cocompact triangle group of these orders.
    Triangle([u64; 3]),
    /// Free of rank 2.
    Free,
    /// The free product of two cyclic groups; `None` is an infinite one.
    FreeProduct(u64, Option<u64>),
    /// A torus with one cone point of this order.
    ConeTorus(u64),
    /// A sphere with cone points of orders 2, 2, 2 and this.
    Quadrilateral(u64),
}

impl Signature {
    pub(super) fn closed(genus: u8, mut cones: Vec<u64>) -> Self {
        cones.sort_unstable();
        Self { genus, cones, cusps: 0, funnels: 0 }
    }

    /// Whether the group is free, of rank 2.
    pub fn is_free(&self) -> bool {
        self.cones.is_empty()
    }

    /// Whether the quotient has finite area.
    pub fn is_cofinite(&self) -> bool {
        self.funnels == 0
    }

    /// Whether the quotient is compact.
    pub fn is_cocompact(&self) -> bool {
        self.funnels == 0 && self.cusps == 0
    }

    /// The area of the convex core over π, by Gauss–Bonnet.
    pub fn area_over_pi(&self) -> BigRational {
        let whole = 2 * i64::from(self.genus) - 2 + i64::from(self.cusps) + i64::from(self.funnels);
        let cones =
            self.cones.iter().map(|&order| BigRational::new(BigInt::from(order) - 1, order.into()));
        (cones.sum::<BigRational>() + BigInt::from(whole)) * BigInt::from(2)
    }

    /// The most specific name.
    pub fn name(&self) -> GroupName {
        match (self.genus, &self.cones[..], self.cusps) {
            (_, [], _) => GroupName::Free,
            (1.., &[q, ..], _) => GroupName::ConeTorus(q),
            (_, [2, 3], 1) => GroupName::Modular,
            (_, &[2, q @ (4..)], 1) => GroupName::Hecke(q),
            (_, &[p], _) => GroupName::FreeProduct(p, None),
            (_, &[p, q], _) => GroupName::FreeProduct(p, Some(q)),
            (_, &[p, q, r], _) => GroupName::Triangle([p, q, r]),
            (_, &[.., q], _) => GroupName::Quadrilateral(q),
        }
    }
}
