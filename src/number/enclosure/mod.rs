//! Rigorous enclosures: a midpoint, and a radius that covers every rounding.
//!
//! Each operation returns a ball that contains the exact result for all values in its operands.
//! A ball may be unbounded; it then decides nothing. [`Machine`] has 100 bits and allocates
//! nothing, [`Interval`] has 52 bits and is quicker still, and [`Ball`] has any precision. The
//! functions in [`series`] serve all three.

mod ball;
mod chebyshev;
mod contract;
mod estimate;
mod interval;
mod isolated_root;
mod machine;
mod magnitude;
pub(super) mod series;

pub(crate) use ball::Ball;
pub(super) use chebyshev::{Enclosures, Kind, Rationals, Ring, chebyshev};
pub(crate) use contract::Enclosure;
pub(crate) use estimate::Estimate;
pub(crate) use interval::Interval;
pub(super) use isolated_root::IsolatedRoot;
pub(crate) use machine::Machine;

#[cfg(test)]
mod tests;
