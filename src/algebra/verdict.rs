//! Whether a group is discrete.

use super::signature::Signature;
use super::triple::Entry;
use super::word::Word;
use crate::number::{Halt, Real};

/// Whether a group is Fuchsian. It is displayed in words.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// The group is discrete and not elementary.
    Discrete(Signature),
    /// The group is neither discrete nor elementary.
    NotDiscrete,
    /// The group is elementary, whether discrete or not.
    Elementary(Elementary),
}

/// An elliptic element of infinite order, which shows that a group is not discrete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The element, as a word in the generators.
    pub word: Word,
    /// The element's trace at determinant 1, up to sign.
    pub trace: Real,
}

/// An elementary group. Groups with τ = 2 are told apart only when matrices are given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Elementary {
    /// Two half-turns with different centres: infinite dihedral, and discrete.
    Dihedral,
    /// τ = 2, and only traces were given: they do not tell whether the group is discrete.
    CommonFixedPoint,
    /// τ = 2, and this limit was reached before discreteness was decided.
    Undecided(Halt),
    /// The group is finite cyclic, or trivial.
    Finite,
    /// Infinite cyclic: translations or parabolics by commensurable amounts.
    InfiniteCyclic,
    /// Not discrete: a hyperbolic contracts the parabolic commutator to the identity.
    NotAbelian,
    /// Not discrete: two commuting translations or parabolics by incommensurable amounts.
    Incommensurable,
    /// Not discrete: R (entry x) or S (entry y) is a rotation of infinite order.
    IrrationalRotation(Entry),
}

impl Elementary {
    pub(crate) fn is_discrete(&self) -> Option<bool> {
        match self {
            Self::Dihedral | Self::Finite | Self::InfiniteCyclic => Some(true),
            Self::CommonFixedPoint | Self::Undecided(_) => None,
            Self::NotAbelian | Self::Incommensurable | Self::IrrationalRotation(_) => Some(false),
        }
    }
}

impl Verdict {
    /// Whether the group is discrete, elementary or not. `None` if discreteness was not decided.
    pub fn is_discrete(&self) -> Option<bool> {
        match self {
            Self::Discrete(_) => Some(true),
            Self::NotDiscrete => Some(false),
            Self::Elementary(kind) => kind.is_discrete(),
        }
    }

    /// The signature, if the group is Fuchsian.
    pub fn signature(&self) -> Option<&Signature> {
        if let Self::Discrete(signature) = self { Some(signature) } else { None }
    }
}
