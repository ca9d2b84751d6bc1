//! The paper's Cases I to IV and its criteria F1 and F2. They explain a verdict, and never decide it.

use super::crossing::find_row;
use super::reduction::Pair;
use super::verdict::{Classification, Ground, Verdict};
use crate::algebra::Isometry;
use crate::number::{Context, Halt, Real};

/// The case of the paper that a pair (A, B) falls under, after passing to powers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// The commutator is elliptic: −2 < τ < 2.
    I,
    /// None of Cases I, III and IV applies.
    II,
    /// A or B is elliptic.
    III,
    /// ⟨A,B⟩ is a free Fuchsian group.
    IV,
}

/// The test of Theorem 1.2 for whether the roots of a free pair are free.
#[derive(Clone, Debug)]
pub enum FreeCriterion {
    /// For τ ≤ −2, the roots are free if and only if `left` ≤ `right`.
    F1 {
        /// S_m(tr R)²·S_n(tr S)².
        left: Real,
        /// 1/2 − tr \[A,B\]/4.
        right: Real,
    },
    /// For τ > 2, the roots are free if and only if their minimal triple has 2 ≤ x ≤ y and z ≤ −2.
    F2,
}

/// An error in the paper that makes its printed theorem give the opposite verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Erratum {
    /// Erratum 1: Case I says that proper roots are never discrete.
    CaseOne,
    /// Erratum 2: Case IV(b) recovers the angle of |τ|, not of −τ.
    AbsoluteTrace,
}

impl Case {
    /// The case of a pair, given the `verdict` on it if that is known. `None` if only the missing
    /// verdict could tell Case II from Case IV.
    pub(super) fn of(
        context: &Context,
        pair: &Pair,
        types: [Isometry; 2],
        verdict: Option<&Verdict>,
    ) -> Result<Option<Self>, Halt> {
        if context.sign(&pair.excess)?.is_lt() {
            return Ok(Some(if context.less(&(-4).into(), &pair.excess)? {
                Self::I
            } else {
                Self::IV
            }));
        }
        if types.contains(&Isometry::Elliptic) {
            return Ok(Some(Self::III));
        }
        Ok(verdict.map(|verdict| {
            if verdict.signature().is_some_and(|s| s.is_free()) { Self::IV } else { Self::II }
        }))
    }

    /// The erratum that applies, if the printed theorem for this case contradicts the classification
    /// of the proper `roots` of a Fuchsian pair.
    pub(super) fn erratum(
        self,
        context: &Context,
        roots: &Classification,
    ) -> Result<Option<Erratum>, Halt> {
        Ok(match (self, roots.ground) {
            (Self::I, _) => roots.verdict.signature().map(|_| Erratum::CaseOne),
            (Self::IV, Ground::Crossing(angle, row)) if angle.is_obtuse() => {
                let printed = find_row(context, angle.supplement(), &roots.minimal_traces)?;
                (printed.is_ok() != row.is_some()).then_some(Erratum::AbsoluteTrace)
            }
            _ => None,
        })
    }
}
