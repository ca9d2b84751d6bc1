//! The witness and the certificate, whichever way the verdict was proved.

use serde_json::{Map, Value, json};

use super::fields::WitnessRecord;
use super::writer::Writer;
use crate::algebra::{Presentation, Witness, Word};
use crate::group::Answer;
use crate::number::Halt;
use crate::report::notation::plain;

impl Writer<'_> {
    /// The witness of a group that is not discrete. Finding an elliptic for a pair takes a search,
    /// so the record has one only `with_search`.
    pub(super) fn witness(
        &mut self,
        answer: &Answer,
        with_search: bool,
    ) -> Result<Option<WitnessRecord>, Halt> {
        if answer.verdict().is_discrete() != Some(false) {
            return Ok(None);
        }
        let mut record = WitnessRecord {
            reason: plain(&self.describer.full_reason(answer)?),
            ..WitnessRecord::default()
        };
        let elliptic = match answer.by_traces() {
            Some(_) if !with_search => None,
            _ => self.context.attempt(u64::MAX, || answer.witness(self.context))?.flatten(),
        };
        if let Some(pair) = answer.by_traces() {
            self.add_papers_witness(&mut record, &pair.classification)?;
        } else if let Some(Witness { word, trace }) = &elliptic {
            record.word = Some(self.speller.written_out(word));
            record.trace = Some(self.number(trace)?);
        }
        if let Some(Witness { word, trace }) = &elliptic {
            record.elliptic = Some(json!({"word": self.word(word), "trace": self.number(trace)?}));
        }
        Ok(Some(record))
    }

    /// An object with the first word of each row as a key, and the second as its value.
    pub(super) fn word_table(
        &mut self,
        rows: impl IntoIterator<Item = (Word, Word)>,
    ) -> Map<String, Value> {
        let row = |(name, word)| {
            (self.speller.abbreviated(&name), self.speller.abbreviated(&word).into())
        };
        rows.into_iter().map(row).collect()
    }

    fn presentation(&mut self, presentation: Presentation, way_back_key: &str) -> Value {
        let relators: Vec<_> = presentation.relators().collect();
        let generators = self.word_table(presentation.generators);
        let old_generators = self.word_table(presentation.way_back);
        let relators: Vec<_> =
            relators.iter().map(|relator| self.speller.abbreviated(relator)).collect();
        json!({"generators": generators, "relators": relators, way_back_key: old_generators})
    }

    /// The certificate of the verdict. A polygon that was not completed has none.
    pub(super) fn certificate(&mut self, answer: &Answer) -> Result<Option<Value>, Halt> {
        let (mut certificate, way_back_key) = match answer.by_traces() {
            Some(pair) => (self.pair_certificate(pair)?, "pair"),
            None => {
                let Some(group) = answer.polygon(self.context)?.fuchsian() else { return Ok(None) };
                (self.polygon_certificate(group)?, "given")
            }
        };
        if let Some(presentation) = answer.shown_presentation(self.context)? {
            certificate["presentation"] = self.presentation(presentation, way_back_key);
        }
        if let Some(signature) = answer.signature() {
            certificate["cocompact"] = signature.is_cocompact().into();
            certificate["cofinite"] = signature.is_cofinite().into();
            certificate["area_over_pi"] = signature.area_over_pi().to_string().into();
        }
        certificate["definitions"] = json!(self.speller.definitions);
        Ok(Some(certificate))
    }
}
