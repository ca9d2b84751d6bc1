//! The answer to a problem, and the evidence that is derived from it on demand.

use std::sync::Arc;

use super::base::{Base, Generators};
use super::case::{Case, Erratum, FreeCriterion};
use super::nielsen::Move;
use super::roots::Coaxial;
use super::step::{Event, Phase, Step};
use super::verdict::Classification;
use crate::algebra::{Letter, Matrix, Root, Triple};
use crate::number::{Context, Halt, Real};

/// The answer to a problem.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The pair (A, B).
    pub base: Arc<Base>,
    /// The roots that were asked for.
    pub roots: [Root; 2],
    /// The triple of (R, S), with tr R ≥ 0 and tr S ≥ 0.
    pub root_traces: Triple,
    /// The verdict on ⟨R,S⟩.
    pub classification: Classification,
    /// The error in the paper, if the paper as printed gives the opposite verdict.
    pub erratum: Option<Erratum>,
    /// R and S relative to the powers of A and B.
    pub(super) coaxials: [Coaxial; 2],
}

impl Answer {
    /// The criterion for free roots, in Case IV.
    pub fn free_criterion(&self) -> Option<FreeCriterion> {
        (self.base.case == Some(Case::IV)).then(|| {
            if !self.base.axes_cross {
                return FreeCriterion::F2;
            }
            let factor =
                |i: usize| self.coaxials[i].trace.chebyshev_s(self.roots[i].numerator()).square();
            FreeCriterion::F1 {
                left: factor(0) * factor(1),
                right: -self.base.powered.excess.half().half(),
            }
        })
    }

    /// The matrices A and B: the ones that were given, or a normal form for the traces. `None` for
    /// traces with τ = 2, which belong to pairs that are not conjugate.
    pub fn base_matrices(&self, context: &Context) -> Result<Option<[Matrix; 2]>, Halt> {
        match &self.base.generators {
            Generators::Matrices(pair) => Ok(Some((**pair).clone())),
            Generators::Traces(_) if self.base.given.excess.is_same(&Real::ZERO) => Ok(None),
            Generators::Traces(triple) => Matrix::normal_form(context, triple).map(Some),
        }
    }

    /// The pair after a step, as matrices with traces that are not negative.
    pub(crate) fn step_matrices(
        &self,
        context: &Context,
        step: &Step,
    ) -> Result<Option<[Matrix; 2]>, Halt> {
        let (Some(roots), Some(words)) = (self.matrices(context)?, &step.generators) else {
            return self.base_matrices(context);
        };
        let [u, v] = if step.phase == Phase::Roots {
            let value = |letter: Letter| roots[letter.place()].clone();
            // The given matrices are neater than a root raised to its power again.
            let given = self.base_matrices(context)?.filter(|_| matches!(step.event, Event::Given));
            given.unwrap_or_else(|| {
                words.each_ref().map(|word| word.evaluate(value, &Matrix::IDENTITY))
            })
        } else {
            Move::merged(&self.classification.moves[..step.moves])
                .fold(roots, |pair, next| next.apply(pair))
        };
        let signed = |matrix: Matrix| Ok(matrix.negated_if(context.sign(&matrix.trace())?.is_lt()));
        Ok(Some([signed(u)?, signed(v)?]))
    }

    /// The matrices R and S, as roots of [`base_matrices`](Self::base_matrices), with the triple
    /// `root_traces`.
    pub fn matrices(&self, context: &Context) -> Result<Option<[Matrix; 2]>, Halt> {
        let root = |i: usize, generator: &Matrix| {
            generator.with_trace(
                &self.coaxials[i].trace,
                &(&self.coaxials[i].scale * &self.base.powers[i].scale),
            )
        };
        Ok(self.base_matrices(context)?.map(|[a, b]| [root(0, &a), root(1, &b)]))
    }
}
