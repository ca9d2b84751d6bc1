//! The matrix in a field: written out, as a product, or as a Möbius map, with what surrounds it.

use std::borrow::Cow;
use std::collections::HashSet;

use super::error::{InputError, Mistake, at};
use super::evaluate::{Complex, Value};
use super::lexer::{Kind, Token, tokenize};
use super::model::{Written, invertible, realize};
use super::names::Names;
use super::parser::{parse, parse_value};
use super::paste::statement::{trimmed, unstacked};
use super::paste::{Known, Roles, VARIABLES, arrow, is_body, is_plain_name};
use super::tokens::{Tokens, has, span};
use super::unknown_function::explain;
use crate::algebra::Matrix;
use crate::number::Context;

/// Reads a real matrix with a positive determinant, and scales that to 1.
pub fn parse_matrix(context: &Context, text: &str) -> Result<Matrix, InputError> {
    let written = Names::default().matrix(context, text)?;
    let whole = 0..text.len();
    let mut realized = at(&whole, realize(context, &[written]).map_err(|(_, mistake)| mistake))?;
    // A matrix of the disc is refused, since the other generators would not be converted with it.
    if realized.is_from_disc {
        return Err(Mistake::Complex.at(whole));
    }
    let matrix = at(&whole, invertible(context, realized.entries.remove(0)))?;
    if matrix.reverses_orientation() {
        return Err(Mistake::NegativeDeterminant.at(whole));
    }
    at(&whole, matrix.normalized(context))
}

/// The user's name for the matrix in a field: the T of `T = [1,1;0,1]`, or a field that is just a
/// name that `is_defined`.
pub(crate) fn label_of(text: &str, is_defined: impl FnOnce(&str) -> bool) -> Option<String> {
    if !text.contains('=') && text.contains(['[', '(', ',', ' ']) {
        return None;
    }
    let tokens = tokenize(text).ok()?;
    if let [token] = &tokens[..] {
        return Some(token.name()).filter(|name| is_plain_name(name) && is_defined(name));
    }
    let tokens = unstacked(&tokens).ok()?;
    let roles = Roles::of(&tokens, Known::default()).ok()?;
    roles.given.first().or(roles.definitions.last())?.label.as_ref()?.for_words().map(str::to_owned)
}

impl Names {
    /// Reads the one matrix in `text`, which may have a label and define names of its own.
    pub(crate) fn matrix(&self, context: &Context, text: &str) -> Result<Written, InputError> {
        let tokens = tokenize(text)?;
        let tokens = unstacked(&tokens)?;
        let matrix = match has(&tokens, &['=']) {
            true => self.labelled_matrix(context, &tokens, text.len()),
            false => self.entries(context, trimmed(&tokens), None, text.len()),
        };
        matrix.map(Written).map_err(|error| explain(error, &tokens, |name| self.defines(name)))
    }

    fn labelled_matrix(
        &self,
        context: &Context,
        tokens: Tokens<'_, '_>,
        end: usize,
    ) -> Result<[Complex; 4], InputError> {
        let mentioned = tokens.iter().filter(|token| token.kind == Kind::Name).map(Token::name);
        let names: HashSet<_> = mentioned.filter(|name| self.defines(name)).collect();
        let is_matrix = |name: &&String| matches!(self.0[*name], Value::Matrix(..));
        let known = Known { matrices: names.iter().filter(is_matrix).cloned().collect(), names };
        let roles = Roles::of(tokens, known)?;
        if let Some(extra) = roles
            .given
            .iter()
            .find(|item| span(item.value) != span(roles.given[0].value))
            .or(roles.exponents.iter().flatten().next())
        {
            return Err(
                Mistake::Expected("one matrix here, and this is more").at(span(extra.value))
            );
        }
        let mut names = Cow::Borrowed(self);
        let mut definitions = roles.definitions;
        // `w = x + 3` reads as a definition until it is the only thing there.
        let item = roles
            .given
            .first()
            .cloned()
            .or_else(|| definitions.pop())
            .ok_or(Mistake::NotAMatrix.at(0..end))?;
        if !definitions.is_empty() {
            let parsed = definitions
                .iter()
                .filter_map(|definition| Some((definition.label.clone()?, definition)));
            let parsed = parsed
                .map(|(label, definition)| Ok((label.name, label.span, definition.formula()?)));
            names.to_mut().define(context, parsed.collect::<Result<_, _>>()?)?;
        }
        let parameter =
            item.label.and_then(|label| label.parameter).filter(|name| is_body(item.value, name));
        names.entries(context, item.value, parameter, end)
    }

    fn entries(
        &self,
        context: &Context,
        tokens: Tokens<'_, '_>,
        parameter: Option<String>,
        end: usize,
    ) -> Result<[Complex; 4], InputError> {
        let evaluator = self.evaluator(context);
        if let Some((variable, body)) = arrow(tokens).or(parameter.map(|name| (name, tokens))) {
            return evaluator.map(&parse(body, end)?, &variable);
        }
        if tokens.is_empty() {
            return Err(Mistake::NotAMatrix.at(0..end));
        }
        let formula = parse_value(tokens, end)?;
        if !formula.is_matrix(&|name| matches!(self.0.get(name), Some(Value::Matrix(..))))
            && let Some(variable) =
                VARIABLES.into_iter().find(|name| !evaluator.knows(name) && formula.mentions(name))
        {
            return evaluator.map(&formula, variable);
        }
        match evaluator.value(&formula)? {
            Value::Matrix(entries, _) => Ok(*entries),
            _ => Err(Mistake::NotAMatrix.at(span(tokens))),
        }
    }
}
