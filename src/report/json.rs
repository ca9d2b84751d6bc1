//! The JSON answer. Its fields are a contract: they may be added to, never changed.

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};

use super::cell::Mark;
use super::describe::{Describer, MATRIX_WORK, phase_title};
use super::notation::{Speller, Style, plain, spell};
use super::solved::{Solved, Unanswered};
use crate::algorithm::{
    Answer, Case, Elementary, Event, FreeCriterion, Matrix, Root, Signature, Step, Triple, Verdict,
    Witness, Word,
};
use crate::input::ProblemText;
use crate::number::{Context, Halt, Real};

/// The parts of an answer that cost time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct JsonOptions {
    pub(crate) exact: bool,
    pub(crate) certificate: bool,
}

#[derive(Clone, Serialize)]
struct Number {
    approx: String,
    exact: Option<String>,
}

#[derive(Serialize)]
struct Outcome<'a> {
    verdict: &'static str,
    discrete: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signature: Option<&'a Signature>,
    #[serde(skip_serializing_if = "Option::is_none")]
    free: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

#[derive(Serialize)]
struct FinalPair {
    #[serde(rename = "U")]
    u: Option<String>,
    #[serde(rename = "V")]
    v: Option<String>,
    traces: [Number; 3],
}

#[derive(Serialize)]
struct WitnessRecord {
    reason: String,
    /// Absent where there is no such element, and null where its word is too long.
    #[serde(skip_serializing_if = "Option::is_none")]
    word: Option<Option<String>>,
    trace: Number,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    equations: Vec<Value>,
}

#[derive(Serialize)]
struct Details<'a> {
    root_traces: [Number; 3],
    minimal_traces: [Number; 3],
    commutator_trace: Number,
    case: Option<&'static str>,
    criterion: Option<String>,
    base: Outcome<'a>,
    generators: FinalPair,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<WitnessRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<Value>,
}

#[derive(Serialize)]
struct Place {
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
    place: Option<Place>,
    #[serde(flatten)]
    outcome: Outcome<'a>,
    #[serde(flatten)]
    details: Option<Details<'a>>,
}

impl<'a> Outcome<'a> {
    fn of(verdict: &'a Verdict) -> Self {
        let signature = verdict.signature();
        let (free, group) =
            signature.map(|signature| (signature.is_free(), signature.name().to_string())).unzip();
        let message = match verdict {
            Verdict::Elementary(Elementary::Undecided(halt)) => Some(halt.to_string()),
            _ => None,
        };
        Self {
            verdict: Mark::of(verdict).keyword(),
            discrete: verdict.is_discrete(),
            signature,
            free,
            group,
            message,
        }
    }

    fn failed(mark: Mark, message: String) -> Self {
        Self {
            verdict: mark.keyword(),
            discrete: None,
            signature: None,
            free: None,
            group: None,
            message: Some(message),
        }
    }
}

impl<'a> Record<'a> {
    pub(crate) fn failed(mark: Mark, message: String) -> Self {
        Self {
            id: None,
            label: None,
            place: None,
            outcome: Outcome::failed(mark, message),
            details: None,
        }
    }

    pub(crate) fn new(
        context: &Context,
        problem: &ProblemText,
        outcome: &'a Result<Solved, Unanswered>,
        options: JsonOptions,
    ) -> Self {
        let solved = match outcome {
            Ok(solved) => solved,
            Err(failure) => {
                return Self::failed(Mark::of_failure(failure), failure.message(problem));
            }
        };
        let describer =
            if options.exact { Describer::new(context) } else { Describer::hasty(context) };
        let mut writer = Writer { context, describer, exact: options.exact, written: Vec::new() };
        match writer.details(solved, options.certificate) {
            Ok(details) => {
                let outcome = Outcome::of(&solved.answer.classification.verdict);
                Self { id: None, label: None, place: None, outcome, details: Some(details) }
            }
            Err(halt) => Self::failed(Mark::Undecided, halt.to_string()),
        }
    }

    pub(crate) fn with_id(self, id: Option<&'a RawValue>) -> Self {
        Self { id, ..self }
    }

    pub(crate) fn with_label(self, label: &'a str) -> Self {
        Self { label: Some(label).filter(|label| !label.is_empty()), ..self }
    }

    pub(crate) fn with_roots(self, [r, s]: [Root; 2]) -> Self {
        let exponent = |root: Root| {
            if root.denominator() == 1 { root.numerator().into() } else { root.to_string().into() }
        };
        Self {
            place: Some(Place {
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

struct Writer<'a> {
    context: &'a Context,
    describer: Describer<'a>,
    exact: bool,
    /// The numbers written last; an answer repeats most of its own.
    written: Vec<(Real, Number)>,
}

fn word_text(word: &Word) -> Option<String> {
    Speller::written_out(word, Style::Input)
}

impl Writer<'_> {
    fn number(&mut self, number: &Real) -> Result<Number, Halt> {
        if let Some((_, known)) =
            self.written.iter().rev().take(16).find(|(known, _)| known.is_same(number))
        {
            return Ok(known.clone());
        }
        let formula = if self.exact { self.context.exact_form(number)? } else { None };
        let written = Number {
            approx: self.context.decimal(number, 20)?,
            exact: formula.map(|formula| spell(&formula, Style::Input)),
        };
        self.written.push((number.clone(), written.clone()));
        Ok(written)
    }

    fn triple(&mut self, triple: &Triple) -> Result<[Number; 3], Halt> {
        Ok([self.number(&triple.x)?, self.number(&triple.y)?, self.number(&triple.z)?])
    }

    fn details<'a>(
        &mut self,
        solved: &'a Solved,
        with_certificate: bool,
    ) -> Result<Details<'a>, Halt> {
        let (answer, found) = (&solved.answer, &solved.answer.classification);
        let generators = found.generators();
        Ok(Details {
            root_traces: self.triple(&answer.root_traces)?,
            minimal_traces: self.triple(&found.minimal_traces)?,
            commutator_trace: self.number(&found.commutator_trace)?,
            case: answer.base.case().map(Case::numeral),
            criterion: found.ground.citation(),
            base: answer.base.verdict().map_or_else(
                |halt| Outcome::failed(Mark::Undecided, halt.to_string()),
                Outcome::of,
            ),
            generators: FinalPair {
                u: word_text(&generators[0]),
                v: word_text(&generators[1]),
                traces: self.triple(&found.final_traces)?,
            },
            witness: (found.verdict.is_discrete() == Some(false))
                .then(|| self.witness(answer, &generators))
                .transpose()?,
            notes: self
                .describer
                .warnings(answer, &solved.remarks)?
                .iter()
                .map(|warning| plain(warning))
                .collect(),
            certificate: with_certificate
                .then(|| self.certificate(answer, &generators))
                .transpose()?,
            steps: solved.steps.iter().map(|step| self.step(step)).collect::<Result<_, _>>()?,
        })
    }

    fn witness(&mut self, answer: &Answer, generators: &[Word; 2]) -> Result<WitnessRecord, Halt> {
        let found = &answer.classification;
        let (word, trace) = found.witness(generators).unzip();
        let mut equations = Vec::new();
        if let Verdict::NotDiscrete(Witness::Table(_, mismatches)) = &found.verdict {
            for mismatch in mismatches {
                let equation = super::ascii(&mismatch.equation.spelling().join(" = "));
                equations.push(json!({"equation": equation, "left": self.number(&mismatch.sides[0])?, "right": self.number(&mismatch.sides[1])?}));
            }
        }
        Ok(WitnessRecord {
            reason: plain(&self.describer.reason(answer, true)?),
            word: word.as_ref().map(word_text),
            trace: self.number(trace.as_ref().unwrap_or(&found.commutator_trace))?,
            equations,
        })
    }

    fn certificate(&mut self, answer: &Answer, generators: &[Word; 2]) -> Result<Value, Halt> {
        let found = &answer.classification;
        let mut speller = Speller::new(Style::Input);
        let mut named = |names: [char; 2], words: &[Word; 2]| -> Map<_, _> {
            names
                .iter()
                .zip(words)
                .map(|(name, word)| (name.to_string(), speller.abbreviated(word).into()))
                .collect()
        };
        let mut certificate = json!({"generators": named(['U', 'V'], generators), "roots": named(['R', 'S'], &found.roots_in_generators())});
        if let Some(presentation) = found.presentation() {
            let pair = named(['U', 'V'], &presentation.pair);
            let generators: Map<_, _> = presentation
                .generators
                .iter()
                .map(|(letter, word)| (letter.to_string(), speller.abbreviated(word).into()))
                .collect();
            let relators: Vec<_> =
                presentation.relators().map(|relator| speller.abbreviated(&relator)).collect();
            certificate["presentation"] =
                json!({"generators": generators, "relators": relators, "pair": pair});
        }
        if let Some(signature) = found.verdict.signature() {
            certificate["cocompact"] = signature.is_cocompact().into();
            certificate["cofinite"] = signature.is_cofinite().into();
            certificate["area_over_pi"] = signature.area_over_pi().to_string().into();
        }
        if let Some((word, _)) = found.witness(generators) {
            certificate["witness"] = speller.abbreviated(&word).into();
        }
        if let Some(FreeCriterion::F1 { left, right }) = answer.free_criterion() {
            certificate["f1"] = json!({"left": self.number(&left)?, "right": self.number(&right)?});
        }
        certificate["definitions"] = json!(speller.definitions);
        certificate["matrices"] =
            self.context.attempt(MATRIX_WORK, || self.matrices(answer))?.unwrap_or_default();
        Ok(certificate)
    }

    fn matrices(&mut self, answer: &Answer) -> Result<Value, Halt> {
        let (Some([a, b]), Some([r, s])) =
            (answer.base_matrices(self.context)?, answer.matrices(self.context)?)
        else {
            return Ok(Value::Null);
        };
        let mut rows = |matrix: &Matrix| {
            let [a, b, c, d] = matrix.entries().each_ref().map(|entry| self.number(entry));
            Ok::<_, Halt>([[a?, b?], [c?, d?]])
        };
        Ok(json!({"A": rows(&a)?, "B": rows(&b)?, "R": rows(&r)?, "S": rows(&s)?}))
    }

    fn step(&mut self, step: &Step) -> Result<Value, Halt> {
        let line = self.describer.step_line(step)?;
        let word = |i: usize| step.generators.as_ref().and_then(|pair| word_text(&pair[i]));
        Ok(json!({
            "phase": phase_title(step.phase),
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
