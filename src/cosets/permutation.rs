//! Permutations, which act on the right.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::GroupElement;

/// A permutation of cosets, which are numbered from 0. It is displayed in cycles and numbered from 1,
/// as GAP and Sage read it: `(1,2)(3,5,4)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation(Vec<usize>);

impl Permutation {
    /// The permutation with these `images`, if they form a permutation.
    pub(crate) fn new(images: Vec<usize>) -> Option<Self> {
        let mut is_met = vec![false; images.len()];
        let is_new =
            |image: &usize| is_met.get_mut(*image).is_some_and(|met| !std::mem::replace(met, true));
        images.iter().all(is_new).then_some(Self(images))
    }

    /// The permutation with these `images`, which are known to form one.
    pub(crate) fn of(images: Vec<usize>) -> Self {
        Self(images)
    }

    /// The image of each point.
    pub fn images(&self) -> &[usize] {
        &self.0
    }

    /// This permutation, and then the `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        Self(self.0.iter().map(|&image| next.0[image]).collect())
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut images = vec![0; self.0.len()];
        self.0.iter().enumerate().for_each(|(point, &image)| images[image] = point);
        Self(images)
    }

    pub(crate) fn fixed_count(&self) -> usize {
        self.0.iter().enumerate().filter(|(point, image)| point == *image).count()
    }

    /// The cycles, each starting at its least point, in the order of those points.
    pub(crate) fn cycles(&self) -> Vec<Vec<usize>> {
        let mut is_met = vec![false; self.0.len()];
        let cycle = |first| {
            let walk = std::iter::successors(Some(first), |&point| Some(self.0[point]));
            walk.take_while(|&point| !std::mem::replace(&mut is_met[point], true))
                .collect::<Vec<_>>()
        };
        (0..self.0.len()).map(cycle).filter(|cycle| !cycle.is_empty()).collect()
    }

    pub(crate) fn power(&self, exponent: impl Into<BigInt>) -> Self {
        let exponent = exponent.into();
        let mut shifts = HashMap::new();
        let mut images = vec![0; self.0.len()];
        for cycle in self.cycles() {
            let shift = || exponent.mod_floor(&cycle.len().into()).to_usize().unwrap_or(0);
            let shift = *shifts.entry(cycle.len()).or_insert_with(shift);
            for (place, &point) in cycle.iter().enumerate() {
                images[point] = cycle[(place + shift) % cycle.len()];
            }
        }
        Self(images)
    }
}

impl GroupElement for Permutation {
    fn times(&self, other: &Self) -> Self {
        self.then(other)
    }

    fn power(&self, exponent: &BigInt) -> Self {
        Self::power(self, exponent.clone())
    }
}

impl Display for Permutation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.fixed_count() == self.0.len() {
            return f.write_str("()");
        }
        self.cycles().iter().filter(|cycle| cycle.len() > 1).try_for_each(|cycle| {
            let points: Vec<_> = cycle.iter().map(|point| (point + 1).to_string()).collect();
            write!(f, "({})", points.join(","))
        })
    }
}
