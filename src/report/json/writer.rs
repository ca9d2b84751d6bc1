//! Numbers, words, invariants and the log, as every answer has them.

use num_bigint::BigInt;
use serde::Serialize;
use serde_json::{Value, json};

use super::text::Fields;
use crate::algebra::{Alphabet, Speller, Triple, Word};
use crate::algorithm::Event;
use crate::group::LogEntry;
use crate::invariants::{Condition, Invariants};
use crate::number::{Context, Halt, Real, Style, spell_polynomial};
use crate::report::describe::{Describer, Stage};
use crate::report::notation::plain;

/// A whole number, as a string if it does not fit a `u64`.
pub(super) fn whole_number(number: &BigInt) -> Value {
    u64::try_from(number).map_or_else(|_| number.to_string().into(), Value::from)
}

#[derive(Clone, Serialize)]
pub(super) struct Number {
    approx: String,
    exact: Option<String>,
}

pub(super) struct Writer<'a> {
    /// The answer so far.
    pub(super) fields: &'a mut Fields,
    pub(super) context: &'a Context,
    pub(super) describer: Describer<'a>,
    /// One speller serves the whole answer, so that a name has one meaning in it.
    pub(super) speller: Speller<'a>,
    exact: bool,
    /// The numbers written so far, since an answer repeats most of its numbers.
    written: Vec<(Real, Number)>,
}

impl<'c> Writer<'c> {
    /// A writer for one answer. Without `exact`, it looks for no formulas.
    pub(super) fn new(
        context: &'c Context,
        alphabet: &'c Alphabet,
        exact: bool,
        fields: &'c mut Fields,
    ) -> Self {
        let describer = if exact { Describer::new(context) } else { Describer::hasty(context) };
        let describer = describer.with_alphabet(alphabet.clone());
        Self {
            fields,
            context,
            describer,
            speller: Speller::new(alphabet, Style::Input),
            exact,
            written: Vec::with_capacity(8),
        }
    }

    /// The place of a `number` among those that are written.
    fn place_of(&mut self, number: &Real) -> Result<usize, Halt> {
        let mut recent = self.written.iter().enumerate().rev().take(16);
        if let Some((place, _)) = recent.find(|(_, (known, _))| known.is_same(number)) {
            return Ok(place);
        }
        let exact = if self.exact { self.context.exact_text(number)? } else { None };
        let approx = self.context.decimal(number, 20)?;
        self.written.push((number.clone(), Number { approx, exact }));
        Ok(self.written.len() - 1)
    }

    pub(super) fn number(&mut self, number: &Real) -> Result<Number, Halt> {
        self.place_of(number).map(|place| self.written[place].1.clone())
    }

    /// Adds a `number` to the text of the answer.
    pub(super) fn add_number(&mut self, number: &Real) -> Result<(), Halt> {
        let place = self.place_of(number)?;
        let (_, Number { approx, exact }) = &self.written[place];
        self.fields.raw(r#"{"approx":""#).raw(approx).raw(r#"","exact":"#);
        self.fields.string_or_null(exact.as_deref()).raw("}");
        Ok(())
    }

    /// Adds a field with a `triple` to the text of the answer.
    pub(super) fn add_triple(&mut self, key: &str, triple: &Triple) -> Result<(), Halt> {
        self.fields.key(key);
        for (before, entry) in ["[", ",", ","].into_iter().zip(triple.entries()) {
            self.fields.raw(before);
            self.add_number(entry)?;
        }
        self.fields.raw("]");
        Ok(())
    }

    fn triple(&mut self, triple: &Triple) -> Result<[Number; 3], Halt> {
        Ok([self.number(&triple.x)?, self.number(&triple.y)?, self.number(&triple.z)?])
    }

    /// A matrix, row by row.
    pub(super) fn rows(&mut self, entries: &[Real; 4]) -> Result<[[Number; 2]; 2], Halt> {
        let [a, b, c, d] = entries.each_ref().map(|entry| self.number(entry));
        Ok([[a?, b?], [c?, d?]])
    }

    /// The word written out, or with names for its parts if it is too long.
    pub(super) fn word(&mut self, word: &Word) -> String {
        self.speller.written_out(word).unwrap_or_else(|| self.speller.abbreviated(word))
    }

    pub(super) fn invariants(&mut self, invariants: &Invariants) -> Result<Value, Halt> {
        let algebra = invariants
            .algebra
            .as_ref()
            .map(|[a, b]| Ok::<_, Halt>([self.number(a)?, self.number(b)?]));
        let mut record = json!({
            "field": invariants.field.as_ref().map(|polynomial| spell_polynomial(polynomial, Style::Input)),
            "degree": invariants.degree,
            "totally_real": invariants.holds(Condition::TotallyReal),
            "integral": invariants.holds(Condition::Integral),
            "algebra": algebra.transpose()?,
            "real_places": invariants.places.map(|[real, _]| real),
            "ramified_places": invariants.places.map(|[_, ramified]| ramified),
            "arithmetic": invariants.is_arithmetic(),
        });
        let optional = [
            ("name", invariants.field_name().map(|name| json!(plain(&name)))),
            ("reason", invariants.reason().map(Value::from)),
            ("message", invariants.halt.map(|halt| json!(halt.to_string()))),
            ("discriminant", invariants.discriminant.as_ref().map(whole_number)),
        ];
        for (key, value) in optional {
            if let Some(value) = value {
                record[key] = value;
            }
        }
        Ok(record)
    }

    pub(super) fn log_entry(&mut self, entry: &LogEntry) -> Result<Value, Halt> {
        let step = match entry {
            LogEntry::Step(step) => step,
            LogEntry::Round(round) => {
                return Ok(
                    json!({"phase": Stage::Polygon.title(), "round": round.number, "sides": round.sides(), "elements": round.elements}),
                );
            }
        };
        let line = self.describer.line(entry)?;
        let word = |i: usize| step.generators.as_ref().and_then(|pair| pair[i].text());
        Ok(json!({
            "phase": line.stage.title(),
            "move": plain(&line.action),
            "paper": line.source,
            "count": if let Event::Run(count) = &step.event { count.to_string() } else { "1".into() },
            "traces": self.triple(&step.triple)?,
            "commutator_trace": self.number(&step.commutator_trace)?,
            "U": word(0),
            "V": word(1),
            "note": line.note.as_deref().map(plain),
        }))
    }
}
