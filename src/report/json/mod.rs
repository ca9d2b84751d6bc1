//! The JSON answer. Its fields are a contract: they may be added to, never changed.

mod certificate;
mod fields;
mod pair;
mod polygon;
mod replies;
mod writer;

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use writer::Writer;

use crate::algebra::{Alphabet, Root};
use crate::number::{Context, Halt};
use crate::problem::{Error, Mark, Solved};
use crate::report::notation::plain;
use fields::{Details, Outcome};

/// Which of the costly parts of an answer are written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct JsonOptions {
    pub(crate) exact: bool,
    pub(crate) certificate: bool,
}

#[derive(Serialize)]
struct Roots {
    m: Value,
    n: Value,
    root_r: u64,
    root_s: u64,
}

/// One line of JSON output.
#[derive(Serialize)]
pub(crate) struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(flatten)]
    roots: Option<Roots>,
    #[serde(rename = "let", skip_serializing_if = "Map::is_empty")]
    names: Map<String, Value>,
    #[serde(flatten)]
    outcome: Outcome,
    #[serde(flatten)]
    details: Option<Details>,
}

fn details(context: &Context, solved: &Solved, options: JsonOptions) -> Result<Details, Halt> {
    let answer = &solved.answer;
    let group = answer.group();
    let alphabet = Alphabet::released(group.generator_count());
    let mut writer = Writer::new(context, &alphabet, options.exact);
    let base = answer.known_base_verdict().map(|verdict| {
        let mut outcome = match verdict {
            Ok(verdict) => Outcome::from(&verdict),
            Err(halt) => Outcome::failed(Mark::Undecided, halt.to_string()),
        };
        outcome.index = solved.base_index.as_ref().map(replies::index_value);
        outcome
    });
    let warnings = writer.describer.warnings(answer)?;
    // The order matters: `definitions` has the parts of the words before it, and not the certificate's.
    Ok(Details {
        reverses_orientation: group.reverses_orientation(),
        names: group.has_labels().then(|| group.names()),
        base,
        replies: writer.replies(solved)?,
        traces: answer.by_traces().map(|pair| writer.traces(pair)).transpose()?,
        witness: writer.witness(answer, options.certificate)?,
        definitions: writer.speller.definitions.clone(),
        notes: warnings.iter().map(|warning| plain(&warning.markup)).collect(),
        certificate: if options.certificate { writer.certificate(answer)? } else { None },
        invariants: solved
            .invariants
            .as_ref()
            .map(|invariants| writer.invariants(invariants))
            .transpose()?,
        steps: solved.log.iter().map(|entry| writer.log_entry(entry)).collect::<Result<_, _>>()?,
    })
}

impl<'a> Record<'a> {
    fn bare(outcome: Outcome) -> Self {
        Self { id: None, label: None, roots: None, names: Map::new(), outcome, details: None }
    }

    pub(crate) fn failed(mark: Mark, message: String) -> Self {
        Self::bare(Outcome::failed(mark, message))
    }

    pub(crate) fn new(
        context: &Context,
        outcome: &Result<Solved, Error>,
        options: JsonOptions,
    ) -> Self {
        let solved = match outcome {
            Ok(solved) => solved,
            Err(failure) => {
                return Self::failed(Mark::of_failure(failure), failure.to_string());
            }
        };
        match details(context, solved, options) {
            Ok(details) => {
                Self { details: Some(details), ..Self::bare(solved.answer.verdict().into()) }
            }
            Err(halt) => Self::failed(Mark::Undecided, halt.to_string()),
        }
    }

    pub(crate) fn with_id(self, id: Option<&'a RawValue>) -> Self {
        Self { id, ..self }
    }

    /// The record with these notes before its own.
    pub(crate) fn with_notes(mut self, notes: &[String]) -> Self {
        if let Some(details) = &mut self.details {
            details.notes.splice(..0, notes.iter().cloned());
        }
        self
    }

    pub(crate) fn with_label(self, label: &'a str) -> Self {
        Self { label: Some(label).filter(|label| !label.is_empty()), ..self }
    }

    /// The record with the values of the names that a sweep varies.
    pub(crate) fn with_names(self, names: &[String], values: &[i64]) -> Self {
        Self {
            names: names.iter().cloned().zip(values.iter().map(|&value| value.into())).collect(),
            ..self
        }
    }

    pub(crate) fn with_roots(self, [r, s]: [Root; 2]) -> Self {
        let exponent = |root: Root| {
            if root.denominator() == 1 { root.numerator().into() } else { root.to_string().into() }
        };
        Self {
            roots: Some(Roots {
                m: exponent(r),
                n: exponent(s),
                root_r: r.choice(),
                root_s: s.choice(),
            }),
            ..self
        }
    }

    /// The record, without a line end. Characters that a terminal would act on are escaped.
    pub(crate) fn line(&self) -> String {
        let mut bytes = Vec::with_capacity(1536);
        // Writing to memory cannot fail, and all keys are strings.
        let text = serde_json::to_writer(&mut bytes, self)
            .ok()
            .and_then(|()| String::from_utf8(bytes).ok())
            .unwrap_or_default();
        if self.id.is_none_or(|id| id.get().bytes().all(|byte| byte < 0x7f)) && self.label.is_none()
        {
            return text;
        }
        let escape = |c: char| {
            if c > '~' && c.is_control() {
                format!("\\u{:04x}", u32::from(c))
            } else {
                c.to_string()
            }
        };
        text.chars().map(escape).collect()
    }
}
