//! Polynomials with integer coefficients.

mod dense;
mod factor;
mod families;
mod isolate;
mod modular;
mod real_roots;

pub use dense::Polynomial;
pub(super) use modular::Residues;
pub(super) use real_roots::RootInterval;

#[cfg(test)]
mod tests;
