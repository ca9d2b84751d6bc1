//! The thin parts of the surface: around its cusps, its cones of high order and its short geodesics.
//!
//! An element with the axis v moves the points p with |⟨v,p⟩| ≤ c only a little, and a geodesic can
//! turn among them any number of times. Where a side leaves that region it is cut, and *chords* join
//! the cuts to a *ring*, which bounds a convex *cell*. The collar of a short geodesic has two rings,
//! unless it opens into a funnel, or half-turns swap them.

use std::ops::Range;

use super::outline::{Outline, is_before};
use crate::number::{FieldElement, Halt};
use crate::polygon::{Arithmetic, Projective, Vector};

/// Whether an `element` is a translation with tanh²(ℓ/2) ≤ 1/33, which makes ℓ about 0.35 or less.
pub(super) fn is_short(ring: Arithmetic<'_>, element: &Projective) -> Result<bool, Halt> {
    let discriminant = ring.discriminant(element);
    let trace = element.trace();
    Ok(ring.sign(&discriminant)?.is_gt()
        && ring.sign(&ring.field.mul(&trace, &trace).plus_multiple(-33, &discriminant))?.is_ge())
}

/// A segment that cuts a cell off the polygon.
pub(super) struct Chord {
    /// Going anticlockwise around the polygon: where one enters the cell, and where one leaves it.
    pub(super) ends: [Vector; 2],
    /// The sides that the ends lie on. Across the second is the next chord of the ring.
    pub(super) sides: [usize; 2],
    /// The axis of the element that goes once along the ring. It is positive outside the cell.
    pub(super) axis: Vector,
    pub(super) ring: usize,
}

/// An end of a chord: its number, and 0 or 1.
pub(super) type Cut = (usize, usize);

/// What a ring goes around.
pub(super) enum Core {
    Cusp,
    Cone(u64),
    Funnel,
    /// A short geodesic. These `sides` lead from the ring's first chord to a `chord` beyond it.
    Collar {
        sides: Vec<usize>,
        chord: usize,
    },
}

pub(super) struct Ring {
    pub(super) chords: Range<usize>,
    pub(super) core: Core,
}

#[derive(Default)]
pub(super) struct ThinParts {
    pub(super) chords: Vec<Chord>,
    pub(super) rings: Vec<Ring>,
}

impl ThinParts {
    /// The cuts of each side, in anticlockwise order.
    pub(super) fn cuts_by_side(&self, outline: &Outline<'_>) -> Result<Vec<Vec<Cut>>, Halt> {
        let mut by_side = vec![Vec::<Cut>::new(); outline.ends.len()];
        for (number, chord) in self.chords.iter().enumerate() {
            for end in 0..2 {
                let cuts = &mut by_side[chord.sides[end]];
                let mut place = 0;
                for &(other, other_end) in cuts.iter() {
                    let other_cut = &self.chords[other].ends[other_end];
                    place += usize::from(is_before(outline.ring, other_cut, &chord.ends[end])?);
                }
                cuts.insert(place, (number, end));
            }
        }
        Ok(by_side)
    }

    /// The ring on the other side of the core of a `ring`, or else that ring itself.
    pub(super) fn opposite(&self, ring: usize) -> usize {
        if let Core::Collar { chord, .. } = self.rings[ring].core {
            self.chords[chord].ring
        } else {
            ring
        }
    }

    /// Whether a ring goes around the axis of this `element`, which meets the polygon.
    pub(super) fn surround(&self, ring: Arithmetic<'_>, element: &Projective) -> bool {
        let axis = element.vector();
        self.chords
            .iter()
            .any(|chord| ring.normal(&chord.axis, &axis).iter().all(FieldElement::is_zero))
    }
}
