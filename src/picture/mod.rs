//! The group in the Poincaré disc, as shapes for a screen or a file.
//!
//! Everything here is in floats, and decides nothing. The disc is placed around the *final* pair,
//! which is the well-conditioned one; earlier pairs are reached from it by undoing moves.

mod domain;
mod geometry;
mod motion;
mod scene;
mod tiles;

pub(crate) use geometry::{Arc, Point};
pub(crate) use scene::{Camera, Model, Role, Scene};

#[cfg(test)]
mod tests;
