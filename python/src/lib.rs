//! `tracemin._core`: the library's `Group` for Python. It takes text and gives plain values; the
//! package around it converts Python's numbers, and names the results.

mod call;

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::prelude::*;
use tracemin::input::Mistake;
use tracemin::{Answer, Context, Element, Format, Group, Inclusion, Index, Root};

use call::{Fault, Undecided, call};

/// The genus, the orders of the cones, the cusps, the funnels, and the area over π.
type Signature = (u64, Vec<u64>, u64, u64, BigRational);
/// The length, the exact trace, the numbers of classes and of geodesics, and the words.
type Length = (String, Option<String>, u64, u64, Vec<String>);

/// A group, and its answer once that is known.
#[pyclass(frozen, name = "Group", module = "tracemin._core")]
struct Handle {
    group: Group,
    answer: OnceLock<Answer>,
}

impl From<Group> for Handle {
    fn from(group: Group) -> Self {
        Self { group, answer: OnceLock::new() }
    }
}

impl Handle {
    fn answer(&self, context: &Context) -> Result<&Answer, Fault> {
        if let Some(known) = self.answer.get() {
            return Ok(known);
        }
        let answer = self.group.decide(context)?;
        Ok(self.answer.get_or_init(|| answer))
    }

    fn ask<T: Send>(
        &self,
        python: Python<'_>,
        question: impl FnOnce(&Answer, &Context) -> Result<T, Fault> + Send,
    ) -> PyResult<T> {
        call(python, |context, _| question(self.answer(context)?, context))
    }
}

#[pymethods]
impl Handle {
    #[new]
    fn new(python: Python<'_>, text: &str) -> PyResult<Self> {
        call(python, |context, _| Ok(Group::parse(context, text)?.into()))
    }

    fn with_roots(&self, roots: [(u64, u64, u64); 2]) -> PyResult<Self> {
        let [Some(r), Some(s)] =
            roots.map(|(p, q, choice)| Some(Root::new(p, q)?.with_choice(choice)))
        else {
            return Err(Fault::bad_input(Mistake::NotAnExponent).into());
        };
        Ok(self.group.with_roots([r, s]).map_err(Fault::bad_input)?.into())
    }

    fn roots(&self) -> [(u64, u64, u64); 2] {
        self.group.roots().map(|root| (root.numerator(), root.denominator(), root.choice()))
    }

    fn names(&self) -> Vec<String> {
        self.group.names()
    }

    /// The verdict in words, whether the group is discrete, its signature, and the warnings.
    #[expect(clippy::type_complexity, reason = "Python unpacks it")]
    fn decide(
        &self,
        python: Python<'_>,
    ) -> PyResult<(String, Option<bool>, Option<Signature>, Vec<String>)> {
        self.ask(python, |answer, context| {
            let signature = answer.signature().map(|found| {
                (found.genus, found.cones.clone(), found.cusps, found.funnels, found.area_over_pi())
            });
            let verdict = answer.verdict();
            Ok((verdict.to_string(), verdict.is_discrete(), signature, answer.warnings(context)?))
        })
    }

    fn word(&self, python: Python<'_>, text: &str) -> PyResult<Option<String>> {
        self.ask(python, |answer, context| {
            let word = match self.group.parse_element(context, text) {
                Ok(Element::Word(word)) => Some(word),
                Ok(Element::Matrix(matrix)) => answer.word_of(context, &matrix)?.word().cloned(),
                Err(error) => {
                    return Err(if let Mistake::Halted(halt) = error.mistake {
                        halt.into()
                    } else {
                        Fault::bad_input(error)
                    });
                }
            };
            Ok(word.map(|word| self.group.spell(&word)))
        })
    }

    /// Whether the group is a subgroup, and its index if that is finite.
    fn index_in(&self, python: Python<'_>, larger: &Self) -> PyResult<(bool, Option<BigInt>)> {
        self.ask(python, |answer, context| {
            Ok(match answer.index_in(context, larger.answer(context)?)? {
                Inclusion::Subgroup(Index::Finite(index)) => (true, Some(index)),
                Inclusion::Subgroup(_) => (true, None),
                Inclusion::Outside(..) => (false, None),
            })
        })
    }

    fn geodesics(
        &self,
        python: Python<'_>,
        bound: Option<BigRational>,
        count: Option<usize>,
        words: bool,
    ) -> PyResult<Vec<Length>> {
        self.ask(python, |answer, context| {
            let mut lengths = answer.geodesics(context)?;
            if let Some(bound) = &bound {
                lengths = lengths.up_to(bound).map_err(Fault::bad_input)?;
            }
            if words {
                lengths = lengths.with_words();
            }
            let row = |length: Result<tracemin::Length, _>| {
                let length = length?;
                let display = Context::default();
                let words = length.words.iter().map(|word| self.group.spell(word)).collect();
                let decimal = length.decimal(&display, 20)?;
                let trace = display.exact_text(&length.trace)?;
                Ok::<_, tracemin::Halt>((decimal, trace, length.classes, length.geodesics, words))
            };
            Ok(lengths.take(count.unwrap_or(usize::MAX)).map(row).collect::<Result<_, _>>()?)
        })
    }

    /// Whether the generators are a free basis, and a relator if they are not.
    fn relations(&self, python: Python<'_>) -> PyResult<(Option<bool>, Option<String>)> {
        self.ask(python, |answer, context| {
            let found = answer.relations(context)?;
            Ok((found.free_basis(), found.relator().map(|word| self.group.spell(word))))
        })
    }

    fn discrete_roots(&self, python: Python<'_>) -> PyResult<Vec<Self>> {
        call(python, |_, cancel| {
            let handle =
                |answer: Answer| Self { group: answer.group().clone(), answer: answer.into() };
            let roots = self.group.discrete_roots(cancel)?;
            roots.map(|root| root.map(handle).map_err(|(_, failure)| failure.into())).collect()
        })
    }

    fn json(&self, python: Python<'_>) -> PyResult<String> {
        self.ask(python, |answer, context| Ok(answer.export(context, Format::Json)?))
    }

    fn svg(&self, python: Python<'_>) -> PyResult<String> {
        self.ask(python, |answer, context| Ok(answer.export(context, Format::Svg)?))
    }
}

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("Undecided", module.py().get_type::<Undecided>())?;
    module.add_class::<Handle>()
}
