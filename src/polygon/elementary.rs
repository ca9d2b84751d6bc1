//! Groups with a fixed point, inside or on the circle, or an invariant pair of points on it.
//!
//! The traceless part of a matrix stands for its fixed point or its axis, and two matrices commute
//! exactly if those parts are proportional.

use super::projective::{Arithmetic, Kind, Projective};
use crate::algebra::{Elementary, Entry};
use crate::algorithm::classify_elementary;
use crate::number::{FieldElement, Halt};

impl Arithmetic<'_> {
    /// The traceless matrix gh − hg, which is zero if they commute.
    pub(crate) fn bracket(
        self,
        Projective([a, b, c, d]): &Projective,
        Projective([e, f, g, h]): &Projective,
    ) -> [FieldElement; 4] {
        let first = a - d;
        let second = e - h;
        let corner = self.cross([b, g], [c, f]);
        [
            corner.clone(),
            self.cross([&first, f], [&second, b]),
            self.cross([&second, c], [&first, g]),
            -&corner,
        ]
    }

    pub(super) fn commute(self, g: &Projective, h: &Projective) -> bool {
        self.bracket(g, h).iter().all(FieldElement::is_zero)
    }

    /// Whether the `matrix` keeps the fixed point or the axis that the traceless part of `other`
    /// stands for.
    fn keeps(self, matrix: &Projective, other: &Projective) -> Result<bool, Halt> {
        Ok(self.commute(&self.times(&self.times(matrix, other)?, &matrix.inverse())?, other))
    }

    /// Whether `matrix` takes each fixed point of `other` to a point that `other` does not fix.
    pub(super) fn moves_fixed_points(
        self,
        matrix: &Projective,
        other: &Projective,
    ) -> Result<bool, Halt> {
        let conjugate = self.times(&self.times(matrix, other)?, &matrix.inverse())?;
        Ok(!self.determinant(&Projective(self.bracket(other, &conjugate))).is_zero())
    }

    /// Classifies the group of matrices that commute, none of which is the identity.
    fn classify_abelian(self, matrices: &[Projective]) -> Result<Elementary, Halt> {
        let Some(first) = matrices.first() else { return Ok(Elementary::Finite) };
        if let Kind::Elliptic(_) = self.kind(first)? {
            let irrational = matrices
                .iter()
                .map(|matrix| self.kind(matrix))
                .find(|kind| !matches!(kind, Ok(Kind::Elliptic(Some(_)))));
            return Ok(if irrational.transpose()?.is_some() {
                Elementary::IrrationalRotation(Entry::X)
            } else {
                Elementary::Finite
            });
        }
        for other in &matrices[1..] {
            let found = classify_elementary(
                self.context,
                &[first, other].map(|matrix| self.real_matrix(matrix)),
            )?;
            if !matches!(found, Elementary::InfiniteCyclic) {
                return Ok(found);
            }
        }
        Ok(Elementary::InfiniteCyclic)
    }

    /// The kind of the group, if it is elementary. The `generators` have positive determinants.
    pub(super) fn classify_if_elementary(
        self,
        generators: &[Projective],
    ) -> Result<Option<Elementary>, Halt> {
        let nontrivial = || generators.iter().filter(|matrix| !matrix.is_identity());
        let Some((first, second)) = nontrivial().next().and_then(|first| {
            Some((first, nontrivial().find(|matrix| !self.commute(first, matrix))?))
        }) else {
            return self.classify_abelian(&nontrivial().cloned().collect::<Vec<_>>()).map(Some);
        };
        // The bracket is nilpotent if the two share a point of the circle, and then stands for that point.
        let bracket = Projective::new(self.bracket(first, second));
        let is_nilpotent = self.determinant(&bracket).is_zero();
        let is_half_turn = |matrix: &&Projective| matrix.trace().is_zero();
        let part = match [first, second].into_iter().find(|matrix| !is_half_turn(matrix)) {
            Some(other) if !is_nilpotent => other.clone(),
            _ => bracket,
        };
        for matrix in nontrivial() {
            if !self.keeps(matrix, &part)? {
                return Ok(None);
            }
        }
        if is_nilpotent {
            return Ok(Some(Elementary::NotAbelian));
        }
        // Translations along one axis, and half-turns about points on it.
        let (half_turns, mut translations): (Vec<_>, Vec<_>) =
            nontrivial().cloned().partition(|matrix| is_half_turn(&matrix));
        for other in half_turns.iter().skip(1) {
            translations.extend(
                Some(self.times(&half_turns[0], other)?).filter(|product| !product.is_identity()),
            );
        }
        Ok(Some(match self.classify_abelian(&translations)? {
            Elementary::InfiniteCyclic => Elementary::Dihedral,
            other => other,
        }))
    }
}
