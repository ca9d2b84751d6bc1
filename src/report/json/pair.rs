//! The fields that only a proof by traces has.

use serde_json::{Value, json};

use super::writer::Writer;
use crate::algebra::{Matrix, Word};
use crate::algorithm::{Answer, Case, Classification, FreeCriterion, Verdict, Witness};
use crate::number::Halt;
use crate::report::describe::EVIDENCE_WORK;
use crate::report::notation::ascii;

impl Writer<'_> {
    /// Adds the fields that only a pair has, and returns the words of the final pair.
    pub(super) fn add_traces(&mut self, pair: &Answer) -> Result<[Word; 2], Halt> {
        let classification = &pair.classification;
        self.add_triple("root_traces", &pair.root_traces)?;
        self.add_triple("minimal_traces", &classification.minimal_traces)?;
        self.fields.key("commutator_trace");
        self.add_number(&classification.commutator_trace)?;
        self.fields.key("case").string_or_null(pair.base.case().map(Case::numeral));
        self.fields.key("criterion").string_or_null(classification.ground.citation().as_deref());
        self.fields.key("generators").raw("{");
        let generators = classification.generators();
        for (key, word) in ["U", "V"].into_iter().zip(&generators) {
            self.fields.key(key).string_or_null(self.speller.written_out(word).as_deref());
        }
        self.add_triple("traces", &classification.final_traces)?;
        self.fields.raw("}");
        Ok(generators)
    }

    /// Adds the element at which the paper's algorithms stop, or else the equations that fail.
    /// `generators` has the words of the final pair.
    pub(super) fn add_papers_witness(
        &mut self,
        classification: &Classification,
        generators: &[Word; 2],
    ) -> Result<(), Halt> {
        let (word, trace) = classification.witness(generators).unzip();
        self.add_word_and_trace(
            word.as_ref(),
            trace.as_ref().unwrap_or(&classification.commutator_trace),
        )?;
        let mut equations = Vec::new();
        if let Verdict::NotDiscrete(Witness::Table(_, mismatches)) = &classification.verdict {
            for mismatch in mismatches {
                let equation =
                    mismatch.equation.spelling(self.describer.trace_letters()).join(" = ");
                equations.push(json!({
                    "equation": ascii(&equation),
                    "left": self.number(&mismatch.sides[0])?,
                    "right": self.number(&mismatch.sides[1])?,
                }));
            }
        }
        self.fields.unless_empty("equations", &equations);
        Ok(())
    }

    pub(super) fn pair_certificate(&mut self, pair: &Answer) -> Result<Value, Halt> {
        let classification = &pair.classification;
        let generators = classification.generators();
        let mut certificate = json!({
            "generators": self.word_table(Word::final_pair().into_iter().zip(generators.clone())),
            "roots": self.word_table(Word::first_pair().into_iter().zip(classification.roots_in_generators())),
        });
        if let Some((word, _)) = classification.witness(&generators) {
            certificate["witness"] = self.speller.abbreviated(&word).into();
        }
        if let Some(FreeCriterion::F1 { left, right }) = pair.free_criterion() {
            certificate["f1"] = json!({"left": self.number(&left)?, "right": self.number(&right)?});
        }
        certificate["matrices"] =
            self.context.attempt(EVIDENCE_WORK, || self.matrices(pair))?.unwrap_or_default();
        Ok(certificate)
    }

    fn matrices(&mut self, pair: &Answer) -> Result<Value, Halt> {
        let (Some([a, b]), Some([r, s])) =
            (pair.base_matrices(self.context)?, pair.matrices(self.context)?)
        else {
            return Ok(Value::Null);
        };
        let mut rows = |matrix: &Matrix| self.rows(matrix.entries());
        Ok(json!({"A": rows(&a)?, "B": rows(&b)?, "R": rows(&r)?, "S": rows(&s)?}))
    }
}
