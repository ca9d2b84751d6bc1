//! Why a problem has no answer.

use crate::algebra::Side;
use crate::number::Halt;

/// A problem that is not well posed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// τ < 2 with a trace below 2 in size: such traces occur in SU(2) only.
    #[error(
        "no real matrices have these traces: tr [A,B] < 2 needs all three to be above 2 in size (they occur in SU(2))"
    )]
    NotReal,
    /// The generator, raised to this exponent, is the identity. A root of the identity may fix any
    /// point, so it is not determined.
    #[error("{}{} is the identity, so it fixes no root {}", .0.generator(), if *.1 > 1 { format!("^{}", .1) } else { String::new() }, .0.root())]
    IdentityPower(Side, u64),
    /// The choice ℓ is too large: the generator has only this many roots.
    #[error("the choice ℓ of the root {} must be in 0..{}", .0.root(), .1 - 1)]
    ChoiceOutOfRange(Side, u64),
    /// A choice ℓ ≠ 0 was given for a generator that has one root.
    #[error("the root {} of {} is unique, so its choice ℓ must be 0", .0.root(), .0.generator())]
    UniqueRoot(Side),
    /// A root was asked of a generator that is missing or reverses the orientation.
    #[error("generator {} is missing or has a negative determinant, so its exponent must be 1", *.0 as usize + 1)]
    NoRoot(Side),
    /// All discrete roots were asked for, but the group is not given by two generators of positive
    /// determinant.
    #[error("the list of discrete roots is for two generators of positive determinant")]
    NoListOfOthers,
    /// All discrete roots of an elementary pair were asked for.
    #[error("⟨A,B⟩ is elementary, and the list of discrete roots is for a Fuchsian pair")]
    NoListOfElementary,
    /// All discrete roots were asked for with a rational exponent.
    #[error("rational exponents have no finite list of discrete roots; leave out m and n")]
    NoListOfFractions,
    /// The paper's algorithms were given a matrix of negative determinant.
    #[error("the paper's algorithms need matrices of positive determinant")]
    ReversesOrientation,
}

/// Either the input is at fault, or the computation stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// The input is not well posed.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The computation stopped before it reached a verdict.
    #[error(transparent)]
    Halted(#[from] Halt),
}
