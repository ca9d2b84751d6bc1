//! Real algebraic numbers that record how they were made. Comparing them is left to `compare`.

mod arithmetic;
mod cosine;
mod graph;
mod real;
mod recurrence;
mod root_trace;
mod separation;

pub use real::Real;
pub(crate) use real::Sequence;
pub(super) use real::{Node, Operation};
pub(super) use recurrence::symmetry_conditions;
pub(crate) use recurrence::term;
