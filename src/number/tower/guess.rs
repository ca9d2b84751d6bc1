//! Finding a smaller modulus for a new generator. A miss costs time, never correctness.

use std::ops::Range;

use num_traits::Zero;

use super::element::Element;
use super::lattice::find_relation;
use super::levels::Tower;
use crate::number::enclosure::{Ball, Enclosure};
use crate::number::integer::Rational;
use crate::number::lazy::Real;
use crate::number::meter::{Halt, Meter};

// These constants affect only time.

/// The largest field, by degree, that a guess may span.
pub(super) const MAX_GUESS_DEGREE: usize = 64;
/// The work that one lattice search may take.
const GUESS_WORK: u64 = 1_500_000_000;
/// How many reductions modulo a prime a factor's degree must survive before it is searched for.
const PLACES: usize = 8;

/// The element with these coordinates in the monomials of levels with these degrees.
fn from_coordinates(coordinates: &[Rational], degrees: &[usize]) -> Element {
    let Some((degree, lower)) = degrees.split_last() else {
        return Element::Rational(coordinates[0].clone());
    };
    let blocks = coordinates.chunks(coordinates.len() / degree);
    Element::new(lower.len(), blocks.map(|block| from_coordinates(block, lower)).collect())
}

impl Tower {
    /// A monic factor of `modulus` that has the simple root `root`. Its degree is in `wanted`, or
    /// is 1 if `root` is a generator already. `None` proves nothing.
    pub(super) fn guess_factor(
        &self,
        root: &Real,
        modulus: &[Element],
        wanted: Range<usize>,
        meter: &Meter,
    ) -> Result<Option<Vec<Element>>, Halt> {
        // The root may be a generator already.
        let has_this_modulus =
            |level: &usize| self.levels[*level].modulus.as_deref() == Ok(modulus);
        for level in (0..self.levels.len()).filter(has_this_modulus) {
            let factor = vec![Element::generator(level).neg(), Element::ONE];
            if self.confirms(&factor, root, modulus, meter)? {
                return Ok(Some(factor));
            }
        }
        let mut span = 1;
        let fits = |degree: &usize| {
            let fits = span * degree <= MAX_GUESS_DEGREE;
            span *= if fits { *degree } else { 1 };
            fits
        };
        let degrees: Vec<usize> = self.degrees().take_while(fits).collect();
        if modulus.iter().any(|c| c.level() >= Some(degrees.len())) {
            return Ok(None);
        }
        // A failed search is costly in high dimension, where a factor's degree mostly divides the whole.
        let is_likely = |degree: &usize| {
            degree * span <= 12 || *degree <= 4 || (modulus.len() - 1).is_multiple_of(*degree)
        };
        let wanted =
            (wanted.start..wanted.end.min(MAX_GUESS_DEGREE / span + 1)).filter(is_likely).collect();
        for degree in self.possible_degrees(modulus, wanted, degrees.len(), PLACES, meter)? {
            let found =
                meter.within(GUESS_WORK, || self.search(root, modulus, degree, &degrees, meter));
            // Only the search's own limit is a miss. If the caller's work ran out, it may try again.
            meter.spend(1)?;
            if let Ok(Some(factor)) = found
                && self.confirms(&factor, root, modulus, meter)?
            {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    }

    /// The proof behind a guess: `factor` divides `modulus`, and the cofactor is not zero at `root`.
    fn confirms(
        &self,
        factor: &[Element],
        root: &Real,
        modulus: &[Element],
        meter: &Meter,
    ) -> Result<bool, Halt> {
        let field = self.field(meter);
        let mut remainder = modulus.to_vec();
        let cofactor = field.divide(&mut remainder, factor)?;
        for coefficient in &remainder {
            if !field.reduced(coefficient)?.is_trivial() {
                return Ok(false);
            }
        }
        field.has_root(factor, &cofactor, root)
    }

    /// A monic polynomial of this `degree` that nearly vanishes at `root`. Its coefficients lie in
    /// the lowest levels, which have these `degrees`.
    fn search(
        &self,
        root: &Real,
        modulus: &[Element],
        degree: usize,
        degrees: &[usize],
        meter: &Meter,
    ) -> Result<Option<Vec<Element>>, Halt> {
        let monomials = |bits: u32| {
            let mut values = vec![Ball::of(&Rational::ONE, bits)];
            let generators =
                self.levels.iter().map(|level| &level.generator).zip(degrees.iter().copied());
            for (generator, count) in generators.chain([(root, degree)]) {
                let generator = generator.ball(bits, meter)?;
                let block = values.len();
                for i in 0..block * (count - 1) {
                    values.push(values[i].mul(&generator));
                }
            }
            values.push(root.ball(bits, meter)?.pow(degree as u64));
            Ok(values)
        };
        // Coordinates have the tower's discriminant in their denominators.
        let span: usize = degrees.iter().product();
        let bits = |polynomial: &[Element]| polynomial.iter().map(Element::bits).max().unwrap_or(0);
        let below: u64 = self.levels[..degrees.len()]
            .iter()
            .flat_map(|level| level.modulus.as_deref())
            .map(bits)
            .sum();
        let height = 24 + (degree * span) as u64 + bits(modulus) + span as u64 * below;
        let Some(mut relation) = find_relation(monomials, height, meter)? else { return Ok(None) };
        let Some(leading) = relation.pop().filter(|leading| !leading.is_zero()) else {
            return Ok(None);
        };
        let coordinates: Vec<_> =
            relation.into_iter().map(|c| Rational::new(c, leading.clone())).collect();
        let lower = coordinates.chunks(span).map(|block| from_coordinates(block, degrees));
        Ok(Some(lower.chain([Element::ONE]).collect()))
    }
}
