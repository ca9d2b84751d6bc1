//! The fields that only a proof by traces has.

use serde_json::{Value, json};

use super::fields::{FinalPair, Traces, WitnessRecord};
use super::writer::Writer;
use crate::algebra::{Matrix, Word};
use crate::algorithm::{Answer, Case, Classification, FreeCriterion, Verdict, Witness};
use crate::number::Halt;
use crate::report::describe::EVIDENCE_WORK;
use crate::report::notation::ascii;

impl Writer<'_> {
    pub(super) fn traces(&mut self, pair: &Answer) -> Result<Traces, Halt> {
        let classification = &pair.classification;
        let [u, v] = classification.generators().map(|word| self.speller.written_out(&word));
        Ok(Traces {
            root_traces: self.triple(&pair.root_traces)?,
            minimal_traces: self.triple(&classification.minimal_traces)?,
            commutator_trace: self.number(&classification.commutator_trace)?,
            case: pair.base.case().map(Case::numeral),
            criterion: classification.ground.citation(),
            generators: FinalPair { u, v, traces: self.triple(&classification.final_traces)? },
        })
    }

    /// Adds the element at which the paper's algorithms stop, or else the equations that fail.
    pub(super) fn add_papers_witness(
        &mut self,
        record: &mut WitnessRecord,
        classification: &Classification,
    ) -> Result<(), Halt> {
        let (word, trace) = classification.witness(&classification.generators()).unzip();
        record.word = word.map(|word| self.speller.written_out(&word));
        record.trace =
            Some(self.number(trace.as_ref().unwrap_or(&classification.commutator_trace))?);
        if let Verdict::NotDiscrete(Witness::Table(_, mismatches)) = &classification.verdict {
            for mismatch in mismatches {
                let equation =
                    mismatch.equation.spelling(self.describer.trace_letters()).join(" = ");
                record.equations.push(json!({
                    "equation": ascii(&equation),
                    "left": self.number(&mismatch.sides[0])?,
                    "right": self.number(&mismatch.sides[1])?,
                }));
            }
        }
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
