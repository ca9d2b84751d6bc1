//! A map from the integers of a number field to the integers modulo a prime.

use super::element::FieldElement;
use super::number_field::NumberField;
use crate::number::compare::Context;
use crate::number::integer::primes_from;
use crate::number::meter::Halt;
use crate::number::polynomial::Residues;

pub(crate) struct Place {
    pub(crate) prime: u64,
    /// The image of the field's generator.
    root: u64,
}

impl Place {
    /// The image of an element that has no denominator.
    pub(crate) fn residue(&self, element: &FieldElement) -> u64 {
        let coordinates = element.numerators.iter().rev();
        coordinates.fold(0, |sum, coordinate| {
            (sum * self.root + coordinate.residue(self.prime)) % self.prime
        })
    }
}

impl NumberField {
    /// The place at the first prime from `start` on that has one. The prime is below 2²⁰.
    pub(crate) fn place_from(&self, context: &Context, start: u64) -> Result<Place, Halt> {
        for prime in primes_from(start).take_while(|prime| *prime < 1 << 20) {
            if let Some(root) = Residues::of(self.polynomial(), prime).root(&context.meter)? {
                return Ok(Place { prime, root });
            }
        }
        Err(Halt::Work)
    }
}
