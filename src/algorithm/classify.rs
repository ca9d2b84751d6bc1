//! The verdict on a pair, from its own triple.

use std::cmp::Ordering;

use super::failure::Failure;
use super::reduction::{Pair, Reduction};
use super::step::Observer;
use super::verdict::{Classification, Ground, Verdict};
use crate::algebra::{Elementary, Triple};
use crate::number::Context;

/// A verdict, its ground, and the triple that the ground was applied to.
pub(super) struct Conclusion {
    pub(super) verdict: Verdict,
    pub(super) ground: Ground,
    pub(super) minimal_traces: Triple,
}

/// Decides whether a pair with this triple generates a Fuchsian group, and which.
pub fn classify(
    context: &Context,
    triple: &Triple,
    observer: Observer<'_>,
) -> Result<Classification, Failure> {
    classify_pair(context, Pair::of(context, triple)?, observer)
}

pub(super) fn classify_pair(
    context: &Context,
    pair: Pair,
    observer: Observer<'_>,
) -> Result<Classification, Failure> {
    let commutator_trace = pair.commutator_trace();
    let mut reduction = Reduction::new(context, pair, observer);
    let Conclusion { verdict, ground, minimal_traces } =
        match context.sign(&reduction.pair.excess)? {
            Ordering::Less => reduction.classify_crossing()?,
            Ordering::Equal => reduction.elementary(Elementary::CommonFixedPoint),
            Ordering::Greater => reduction.classify_disjoint()?,
        };
    let Reduction { pair, moves, .. } = reduction;
    Ok(Classification {
        verdict,
        ground,
        commutator_trace,
        minimal_traces,
        final_traces: pair.triple,
        moves,
    })
}

impl Reduction<'_, '_> {
    pub(super) fn conclusion(&self, verdict: Verdict, ground: Ground) -> Conclusion {
        Conclusion { verdict, ground, minimal_traces: self.triple().clone() }
    }

    pub(super) fn elementary(&self, kind: Elementary) -> Conclusion {
        self.conclusion(Verdict::Elementary(kind), Ground::Elementary)
    }
}
