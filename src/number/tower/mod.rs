//! The number field in which ties are proved: a tower of extensions of ℚ.
//!
//! Each level adjoins a real number that is a simple root of a monic *modulus* over the levels
//! below. An element is a polynomial in these generators, so one that reduces to zero is zero.
//! Nothing needs a modulus to be irreducible: if an element seems to vanish without reducing to
//! zero, a gcd splits the modulus (`zero`). Before a level is added, a lattice guess looks for a
//! smaller modulus (`guess`); a guess is used only after an exact division has confirmed it.
//!
//! A number whose modulus would be too large becomes a *free* level, a plain variable. Formal
//! identities in it are still proved, and any other tie ends as [`Halt::Degree`].
//!
//! A product costs the square of the degree, so come here only when enclosures have failed.

mod arithmetic;
mod element;
mod embed;
mod guess;
mod lattice;
mod relation;
mod zero;

use std::collections::HashMap;

pub(super) use element::Element;

use super::angle::Angle;
use super::meter::{Halt, Meter};
use super::real::Real;

#[derive(Debug)]
struct Level {
    generator: Real,
    /// Constant first, ending in 1. `None` for a free level.
    modulus: Option<Vec<Element>>,
}

#[derive(Debug, Default)]
pub(super) struct Tower {
    levels: Vec<Level>,
    /// The elements of the nodes met so far, by address. Holding the number keeps that unique.
    images: HashMap<usize, (Real, Element)>,
    /// Elements that are 2cos of these angles; their multiples need no new level.
    cosines: Vec<(Angle, Element)>,
}

impl Tower {
    /// Whether `number` is zero, proved either way.
    pub(super) fn vanishes(&mut self, number: &Real, meter: &Meter) -> Result<bool, Halt> {
        let element = self.element(number, meter)?;
        self.is_zero(&element, meter)
    }

    pub(super) fn generator(&self, level: usize) -> &Real {
        &self.levels[level].generator
    }

    /// The degrees of the levels, as far up as none is free.
    fn degrees(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map_while(|level| Some(level.modulus.as_ref()?.len() - 1))
    }

    /// Whether `element` involves a free level.
    fn is_formal(&self, element: &Element) -> bool {
        match element {
            Element::Rational(_) => false,
            Element::Polynomial(level, coefficients) => {
                self.levels[*level].modulus.as_ref().is_none_or(|modulus| {
                    coefficients.iter().chain(modulus).any(|c| self.is_formal(c))
                })
            }
        }
    }

    fn push(&mut self, generator: Real, modulus: Option<Vec<Element>>) -> Element {
        self.levels.push(Level { generator, modulus });
        Element::generator(self.levels.len() - 1)
    }
}
