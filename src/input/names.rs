//! The names that the user defines, as in `p = sqrt(2); q = sqrt(2+p)`, in any order.

use std::collections::HashMap;
use std::ops::Range;

use super::error::{InputError, Mistake};
use super::evaluate::{Evaluator, Value, plain_integer};
use super::expression::{Expression, System, takes_argument};
use super::lexer::{Kind, tokenize};
use super::limits::MAX_NAMES;
use super::model::Written;
use super::parser::{parse, parse_value};
use super::paste::statement::statements;
use super::tokens::{Tokens, separated, span};
use super::unknown_function::explain;
use crate::number::{Context, Real};

/// Names with their values.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names(pub(super) HashMap<String, Value>);

/// One definition in a text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Definition {
    /// The name, in the spelling by which it is looked up.
    pub(crate) name: String,
    pub(crate) label: Range<usize>,
    pub(crate) value: Range<usize>,
    /// The two ends, if the value is a range.
    pub(crate) ends: Option<[Range<usize>; 2]>,
}

/// The definitions in `tokens`, each with the tokens of its value.
fn cut<'t, 'a>(tokens: Tokens<'t, 'a>) -> Result<Vec<(Definition, Tokens<'t, 'a>)>, InputError> {
    let mut found = Vec::new();
    for statement in statements(tokens, &|_| false)? {
        let value = span(statement.value);
        if statement.labels.is_empty()
            || statement.labels.iter().any(|label| label.parameter.is_some())
        {
            return Err(Mistake::NotADefinition.at(value));
        }
        let ends =
            <[_; 2]>::try_from(separated(statement.value, '‥')).ok().map(|ends| ends.map(span));
        let definition = |label: super::paste::Label| Definition {
            name: label.name,
            label: label.span,
            value: value.clone(),
            ends: ends.clone(),
        };
        found
            .extend(statement.labels.into_iter().map(|label| (definition(label), statement.value)));
    }
    Ok(found)
}

/// Where each definition in `text` is. Their values are not read.
pub(crate) fn definitions(text: &str) -> Result<Vec<Definition>, InputError> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    Ok(cut(&tokenize(text)?)?.into_iter().map(|(definition, _)| definition).collect())
}

/// The names in `text` that do not stand before `=`, in the spelling by which they are looked up.
pub(crate) fn mentioned(text: &str) -> Vec<String> {
    let tokens = tokenize(text).unwrap_or_default();
    let is_used = |index: &usize| {
        tokens[*index].kind == Kind::Name && !tokens.get(index + 1).is_some_and(|next| next.is('='))
    };
    (0..tokens.len()).filter(is_used).map(|index| tokens[index].name()).collect()
}

/// Reads a real algebraic number, such as `-5/2`, `2.5`, `√2`, `2^(1/3)`, `2cos(3π/7)`,
/// `E(12)+E(12)^11` or `root(t^3-2, 1, 2)`. A decimal is the rational that it spells.
pub fn parse_number(context: &Context, text: &str) -> Result<Real, InputError> {
    Names::default().number(context, text)
}

impl Names {
    pub(crate) fn read(context: &Context, text: &str) -> Result<Self, InputError> {
        let mut names = Self::default();
        if text.is_empty() {
            return Ok(names);
        }
        let tokens = tokenize(text)?;
        let parsed = cut(&tokens)?.into_iter().map(|(definition, value)| match definition.ends {
            Some(_) => Err(Mistake::Range.at(definition.value)),
            None => {
                Ok((definition.name, definition.label, parse_value(value, definition.value.end)?))
            }
        });
        names.define(context, parsed.collect::<Result<_, _>>()?)?;
        Ok(names)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn defines(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Lets a `name` that has no value yet stand for this matrix.
    pub(crate) fn bind(&mut self, name: String, matrix: Written) {
        self.0.entry(name).or_insert(Value::Matrix(Box::new(matrix.0), System::Plain));
    }

    pub(crate) fn defined(&self) -> Vec<&str> {
        self.0.keys().map(String::as_str).collect()
    }

    pub(super) fn evaluator<'a>(&'a self, context: &'a Context) -> Evaluator<'a> {
        Evaluator { context, names: &self.0 }
    }

    /// Evaluates the definitions, each after the definitions that it uses.
    pub(super) fn define(
        &mut self,
        context: &Context,
        definitions: Vec<(String, Range<usize>, Expression)>,
    ) -> Result<(), InputError> {
        let mut indices = HashMap::new();
        for (index, (name, label, _)) in definitions.iter().enumerate() {
            let mistake = match name.as_str() {
                _ if index == MAX_NAMES => Mistake::TooManyNames,
                _ if takes_argument(name) || name.eq_ignore_ascii_case("pi") => {
                    Mistake::Reserved(name.clone())
                }
                _ if self.0.contains_key(name)
                    || indices.insert(name.as_str(), index).is_some() =>
                {
                    Mistake::DefinedTwice(name.clone())
                }
                _ => continue,
            };
            return Err(mistake.at(label.clone()));
        }
        let uses = |index: usize| definitions[index].2.names(&definitions[index].0).into_iter();
        let mut is_begun = vec![false; definitions.len()];
        for first in 0..definitions.len() {
            let mut path = vec![(first, uses(first))];
            while let Some((index, rest)) = path.last_mut() {
                let (name, _, formula) = &definitions[*index];
                is_begun[*index] = true;
                match rest
                    .find(|(used, _)| indices.contains_key(used) && !self.0.contains_key(*used))
                {
                    Some((used, place)) if is_begun[indices[used]] => {
                        return Err(Mistake::Circular(used.to_owned()).at(place.clone()));
                    }
                    Some((used, _)) => path.push((indices[used], uses(indices[used]))),
                    None => {
                        if !self.0.contains_key(name) {
                            self.0.insert(name.clone(), self.evaluator(context).value(formula)?);
                        }
                        path.pop();
                    }
                }
            }
        }
        Ok(())
    }

    /// Reads a number that may use the names. The text may end as a statement or a sentence does.
    pub(crate) fn number(&self, context: &Context, text: &str) -> Result<Real, InputError> {
        // Most numbers are integers, which need no parser.
        if let Some(whole) = plain_integer(text) {
            return Ok(whole.into());
        }
        let tokens = tokenize(text)?;
        let tokens = match &tokens[..] {
            [history, equals, rest @ ..] if history.text.starts_with('%') && equals.is('=') => rest,
            unlabelled => unlabelled,
        };
        let ends = tokens.iter().rev().take_while(|token| token.is(';')).count();
        let formula = parse(&tokens[..tokens.len() - ends], text.len());
        let value = formula.and_then(|formula| self.evaluator(context).real(&formula));
        value.map_err(|error| explain(error, tokens, |name| self.defines(name)))
    }
}
