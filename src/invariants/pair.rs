//! The invariants of a pair, from its triple: the field is ℚ(x², y², z², xyz).

use super::record::{Condition, Invariants};
use crate::algebra::Triple;
use crate::algorithm::{Classification, Verdict};
use crate::number::{Context, Halt, NumberField, Real};

/// The Hilbert symbol (tr²p − 4, tr [p,q] − 2), for the squares p, q of two generators that are not
/// half-turns, the first of which is not parabolic. In a non-elementary group, there are two such
/// generators among U, V, UV and UV⁻¹.
pub(super) fn hilbert_symbol(
    context: &Context,
    triple: &Triple,
) -> Result<Option<[Real; 2]>, Halt> {
    let Triple { x, y, z } = triple;
    let opposites = [x * y - z, y * z - x, x * z - y];
    let pairs = [
        (x, y),
        (y, x),
        (z, x),
        (z, y),
        (x, z),
        (y, z),
        (&opposites[0], x),
        (&opposites[1], y),
        (&opposites[2], x),
    ];
    for (first, second) in pairs {
        let entry = first.square() * (first.square() - Real::from(4));
        if context.sign(&entry)?.is_ne() && context.sign(second)?.is_ne() {
            return Ok(Some([
                entry,
                first.square() * second.square() * (triple.commutator_trace() - Real::TWO),
            ]));
        }
    }
    Ok(None)
}

impl Invariants {
    /// The invariants of the group of a pair. `None` for an elementary group.
    pub(crate) fn of_pair(
        context: &Context,
        classification: &Classification,
    ) -> Result<Option<Self>, Halt> {
        let signature = match &classification.verdict {
            Verdict::Elementary(_) => return Ok(None),
            verdict => verdict.signature().map(Into::into),
        };
        let signature = signature.as_ref();
        let fill = |invariants: &mut Self| {
            if invariants.fill_as_triangle(context, signature)? {
                return Ok(());
            }
            invariants.algebra = hilbert_symbol(context, &classification.final_traces)?;
            let numbers = classification.final_traces.squares_and_product().into_iter();
            let numbers: Vec<_> =
                numbers.chain(invariants.algebra.iter().flatten().cloned()).collect();
            let (field, elements) = NumberField::containing(context, &numbers)?;
            let failure = elements[..3]
                .iter()
                .map(|square| field.is_integral(context, square))
                .find(|outcome| *outcome != Ok(true));
            invariants.set(Condition::Integral, failure.unwrap_or(Ok(true))?);
            match &elements[4..] {
                [a, b] => invariants.examine(context, &field, [a, b]),
                _ => Ok(()),
            }
        };
        Self::find(signature, fill).map(Some)
    }
}
