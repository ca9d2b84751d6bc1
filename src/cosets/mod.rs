//! Subgroups of finite index in SL(2,ℤ), by the permutations of their right cosets. Their signature,
//! cusps, level and congruence need no polygon.

mod action;
mod congruence;
mod folding;
mod integral;
mod modular;
mod named;
mod permutation;
mod schreier;

pub use modular::{Cusp, Modular};
pub use permutation::Permutation;

pub(crate) use action::Action;
pub(crate) use integral::Integral;
pub(crate) use named::CongruenceKind;

#[cfg(test)]
mod tests;
