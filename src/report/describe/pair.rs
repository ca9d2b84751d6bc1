//! The evidence that only a proof by traces has.

use super::evidence::EVIDENCE_WORK;
use super::{Describer, Section};
use crate::algebra::{Side, Speller};
use crate::algorithm::{Answer, Generators};
use crate::number::Halt;

impl Describer<'_> {
    pub(super) fn traces(&self, pair: &Answer) -> Result<Section, Halt> {
        let mut section = Section::new("Traces");
        if self.names_roots() {
            let [r, s, product] = self.with_product(self.root_letters());
            section.push(format!("${r}$, ${s}$, ${product}$"), self.triple(&pair.root_traces)?);
        }
        section.push_formula("τ", self.with_decimal(&pair.classification.commutator_trace)?);
        section.push("minimal", self.triple(&pair.classification.minimal_traces)?);
        Ok(section)
    }

    pub(super) fn final_pair(
        &self,
        pair: &Answer,
        speller: &mut Speller<'_>,
    ) -> Result<Section, Halt> {
        let classification = &pair.classification;
        let mut section = Section::new("The final pair, and the way back");
        for (letter, word) in self.pair_letters().into_iter().zip(classification.generators()) {
            section.push_formula(letter, speller.abbreviated(&word));
        }
        section
            .push("traces", format!("{}, up to signs", self.triple(&classification.final_traces)?));
        for (letter, word) in
            self.root_letters().into_iter().zip(classification.roots_in_generators())
        {
            section.push_formula(letter, speller.abbreviated(&word));
        }
        Ok(section)
    }

    /// The matrices of determinant 1 that the problem does not state.
    pub(super) fn matrices(&self, pair: &Answer) -> Result<Option<Section>, Halt> {
        let describe = || {
            let (Some(given), Some(roots)) =
                (pair.base_matrices(self.context)?, pair.matrices(self.context)?)
            else {
                return Ok(None);
            };
            let is_typed = matches!(pair.base.generators(), Generators::Matrices(_));
            let mut section = Section::new(if is_typed {
                "Matrices of determinant 1"
            } else {
                "Matrices, in a normal form"
            });
            for (place, letter) in self.given_letters().into_iter().enumerate() {
                if !is_typed || pair.base.former_determinants[place].is_some() {
                    section.push(format!("${letter}$"), self.matrix(&given[place])?);
                }
            }
            for side in Side::BOTH.into_iter().filter(|&side| self.alphabet.renames(side)) {
                let letter = self.root_letters()[side as usize];
                section.push(format!("${letter}$"), self.matrix(&roots[side as usize])?);
            }
            Ok(section.unless_empty())
        };
        Ok(self.context.attempt(EVIDENCE_WORK, describe)?.flatten())
    }
}
