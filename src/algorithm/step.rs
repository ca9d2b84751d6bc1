//! The events that the algorithms report. Logs and exports are renderings of these.

use num_bigint::BigInt;

use super::angle::Recovery;
use crate::algebra::{Entry, Isometry, Side, Triple, Word};
use crate::number::{Angle, Real};

/// Receives the steps of a computation. With `None`, no step is even built.
pub type Observer<'a> = crate::algebra::Observer<'a, Step>;

/// The part of the computation that a step belongs to. The phases are listed in the order in which
/// they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// From (A, B) to (R, S).
    Roots,
    /// Algorithm 1.
    Minimization,
    /// The angle of −τ, for −2 < τ < 2.
    Commutator,
    /// Algorithm 3.
    Extended,
    /// From the result of Algorithm 3 on to standard generators.
    Standardization,
}

/// What a step did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// Took the triple of (A, B), with tr A ≥ 0 and tr B ≥ 0.
    Given,
    /// Passed to these powers of A and B, for rational exponents.
    Powers([u64; 2]),
    /// Replaced a generator by a root.
    Root {
        /// The generator that was replaced.
        side: Side,
        /// The type of that generator.
        isometry: Isometry,
        /// The degree of the root.
        m: u64,
        /// The choice ℓ of the root.
        choice: u64,
    },
    /// Permuted the triple, and changed two signs, to 0 ≤ x ≤ y ≤ |z|.
    Order,
    /// Replaced z by xy − z, which gave this triple, and ordered it unless that ended the loop.
    Replace(Triple),
    /// Replaced z by xy − z and ordered the triple, this many times in one jump, while x stayed the
    /// smallest entry.
    Run(BigInt),
    /// Found the triple minimal.
    Minimal,
    /// Applied Algorithm 2 to an entry with this value.
    Angle(Entry, Real, Recovery),
    /// Raised the element of this entry, which has this angle, to this exponent.
    Normalize(Entry, Angle, u64),
    /// Interchanged two entries.
    Interchange(Entry, Entry),
    /// Returned the triple.
    Return,
}

/// One line of the log.
#[derive(Clone, Debug)]
pub struct Step {
    /// The phase that the step belongs to.
    pub phase: Phase,
    /// The line of the paper's Algorithm 1 or 3. `None` in the other phases.
    pub line: Option<u8>,
    /// What the step did.
    pub event: Event,
    /// The triple after the step.
    pub triple: Triple,
    /// The commutator trace τ after the step.
    pub commutator_trace: Real,
    /// The pair after the step, as words in R and S. With a rational exponent, (A, B) has no such
    /// words.
    pub generators: Option<[Word; 2]>,
    /// The number of moves made so far.
    pub(crate) moves: usize,
}
