//! The number field in which ties are proved: a tower of extensions of ℚ.
//!
//! Each level adjoins a real number that is a simple root of a monic *modulus* over the levels
//! below. An element is a polynomial in these generators, so one that reduces to zero is zero.
//! Nothing needs a modulus to be irreducible. This is *dynamic evaluation* (Della Dora, Dicrescenzo
//! and Duval): if an element seems to vanish without reducing to zero, a gcd splits the modulus
//! (`zero`). Before a level is added, a lattice search guesses a smaller modulus (`guess`); a guess
//! is used only after an exact division has confirmed it.
//!
//! A number whose modulus would be too large becomes a *free* level, a plain variable. Formal
//! identities in it are still proved, and any other tie ends with the limit that it passed.
//!
//! A product costs the square of the degree, so come here only when enclosures have failed.

mod arithmetic;
mod element;
mod embed;
mod guess;
mod lattice;
mod levels;
mod places;
mod zero;

pub(super) use element::{Element, Monomial};
pub(super) use levels::Tower;
