//! What each statement is: a number, a matrix, a ring, or a list of numbers or of matrices.

use std::ops::Range;

use super::field::{self, Declared};
use super::item::{Item, Sort};
use super::known::Known;
use super::label::Label;
use super::map::{arrow, is_body, is_variable};
use super::statement::{Statement, spaced_matrices, statements};
use crate::input::error::{InputError, Mistake};
use crate::input::expression::{Expression, Keyword, Shape};
use crate::input::group_name::is_group_name;
use crate::input::lexer::{Kind, Token};
use crate::input::parser::grid::{cells, holds_list};
use crate::input::parser::matrices::check_dtype;
use crate::input::parser::{parse, parse_value, ring};
use crate::input::tokens::{Tokens, has, inside, on_lines, separated, spaced, span, text};
use crate::input::unknown_function::LISTS;

/// The items of a text, as they are found statement by statement.
pub(super) struct Items<'t, 'a> {
    pub(super) found: Vec<Item<'t, 'a>>,
    known: Known,
    /// All the tokens of the text.
    tokens: Tokens<'t, 'a>,
    /// Where the text declares a group whose elements it then gives.
    pub(super) parent: Option<Range<usize>>,
    /// The labels of the text's only list, once that list has been read.
    list: Option<Vec<Label>>,
}

/// Whether a statement only prints the one `before` it again: it has the same entries, on a line of
/// its own and without a name of its own.
fn is_echo(before: &Statement<'_, '_>, statement: &Statement<'_, '_>) -> bool {
    let entries = |statement: &Statement<'_, '_>| {
        let is_entry = |token: &&Token<'_>| {
            let is_wrapper =
                Keyword::of(&token.name()) == Some(Keyword::Matrix) || LISTS.contains(&token.text);
            !(token.opens() || token.closes() || token.is(',') || token.is(';') || is_wrapper)
        };
        statement
            .value
            .iter()
            .filter(is_entry)
            .map(|token| token.text.to_owned())
            .collect::<Vec<_>>()
    };
    let is_output = match &statement.labels[..] {
        [] => {
            statement.pattern.is_empty() && statement.value.first().is_some_and(Token::starts_line)
        }
        [label] => {
            label.is_history() || before.labels.iter().any(|first| first.key() == label.key())
        }
        _ => false,
    };
    is_output
        && before.labels.iter().any(|label| !label.is_history())
        && (holds_list(before.value) || LISTS.contains(&before.value[0].text))
        && entries(before) == entries(statement)
}

/// Whether a definition only gives π its own name, as `pi := Pi(RealField())` does.
fn is_pi_named_pi(label: &Label, value: Tokens<'_, '_>) -> bool {
    label.name.eq_ignore_ascii_case("pi")
        && parse(value, 0).is_ok_and(|formula| matches!(formula.shape, Shape::Pi))
}

/// The tokens in the brackets of a list, without the ring that Magma puts before `|`.
fn list_content<'t, 'a>(tokens: Tokens<'t, 'a>) -> Result<Option<Tokens<'t, 'a>>, InputError> {
    let is_list =
        |name: &Token<'_>| name.kind == Kind::Name && LISTS.contains(&name.name().as_str());
    let brackets = if tokens.first().is_some_and(is_list) { &tokens[1..] } else { tokens };
    let Some(content) = inside(brackets).filter(|_| !brackets[0].is('⟦')) else {
        return Ok(None);
    };
    if let [over, members] = separated(content, '|')[..] {
        let over = match over {
            [two, comma, ring @ ..] if two.text == "2" && comma.is(',') => ring,
            _ => over,
        };
        return ring::check(over).map(|()| Some(members));
    }
    match separated(content, ',')[..] {
        [data, option] if tokens[0].name() == "array" && has(option, &['=']) => {
            check_dtype(option, data).map(|()| Some(data))
        }
        _ => Ok(Some(content)),
    }
}

impl<'t, 'a> Items<'t, 'a> {
    pub(super) fn of(tokens: Tokens<'t, 'a>, mut known: Known) -> Result<Self, InputError> {
        // A name may be used before it is defined, as in `… where z = 2`.
        let before_equals =
            tokens.windows(2).filter(|pair| pair[0].kind == Kind::Name && pair[1].is('='));
        known.names.extend(before_equals.map(|pair| pair[0].name()));
        let matrices = statements(tokens, &|_| false)?
            .into_iter()
            .filter(|statement| holds_list(statement.value) || cells(statement.value).is_some());
        known
            .matrices
            .extend(matrices.flat_map(|statement| statement.labels).map(|label| label.name));
        let mut items = Self { found: Vec::new(), known, tokens, parent: None, list: None };
        let statements = items.statements(tokens, false)?;
        for (index, statement) in statements.iter().enumerate() {
            if index == 0 || !is_echo(&statements[index - 1], statement) {
                items.add(statement.clone(), false)?;
            }
        }
        Ok(items)
    }

    /// Whether the names in a would-be entry show it to be a matrix.
    fn names_matrix(&self, tokens: Tokens<'_, '_>) -> bool {
        let has_name = |name: &str| {
            tokens.iter().any(|token| token.kind == Kind::Name && token.name() == name)
        };
        tokens
            .iter()
            .any(|token| token.kind == Kind::Name && self.known.matrices.contains(&token.name()))
            || (!self.known.names.contains("z")
                && has_name("z")
                && tokens.iter().any(|token| token.is('/'))
                && is_body(tokens, "z"))
    }

    /// The statements of the text or of a list. Where nothing else separates, spaces do.
    fn statements(
        &self,
        tokens: Tokens<'t, 'a>,
        is_row: bool,
    ) -> Result<Vec<Statement<'t, 'a>>, InputError> {
        let found = statements(tokens, &|cell| self.names_matrix(cell))?;
        let [only] = &found[..] else { return Ok(found) };
        if !only.labels.is_empty() || !only.pattern.is_empty() || cells(only.value).is_some() {
            return Ok(found);
        }
        // Spaces also multiply, as in `2 Sqrt[2] Cos[Pi/7]`; what reads as one number stays one.
        let has_tab = only.value.iter().skip(1).any(|token| token.gap.contains('\t'));
        let is_numbers =
            || !holds_list(only.value) && (is_row || has_tab || parse(only.value, 0).is_err());
        let parts = spaced_matrices(only.value)
            .or_else(|| Some(spaced(only.value)).filter(|parts| parts.len() == 3 && is_numbers()));
        Ok(match parts {
            Some(parts) => {
                parts.into_iter().map(|value| Statement { value, ..only.clone() }).collect()
            }
            None => found,
        })
    }

    /// The members of the list, if the tokens are a list rather than a matrix or a number in
    /// brackets.
    fn members(
        &self,
        tokens: Tokens<'t, 'a>,
    ) -> Result<Option<Vec<Statement<'t, 'a>>>, InputError> {
        let Some(content) = list_content(tokens)? else { return Ok(None) };
        let is_call = !tokens[0].opens() && tokens[0].name() != "array";
        if !is_call
            && cells(content)
                .is_some_and(|cells| !cells.into_iter().any(|cell| self.names_matrix(cell)))
        {
            return Ok(None);
        }
        let members = self.statements(content, tokens[0].is('['))?;
        match &members[..] {
            [only] if only.labels.is_empty() && only.pattern.is_empty() => {
                Ok(self.members(only.value)?.or((is_call || tokens[0].is('<')).then_some(members)))
            }
            _ => Ok(Some(members)),
        }
    }

    fn add(&mut self, statement: Statement<'t, 'a>, is_listed: bool) -> Result<(), InputError> {
        let Statement { labels, pattern, value, separator } = statement;
        let whole = span(value);
        let is_group = value.first().is_some_and(|first| first.kind == Kind::Name)
            && is_group_name(&text(value));
        let is_parent =
            (is_group || ring::is_group(value)) && labels.iter().any(|label| self.mentions(label));
        if is_group && !is_parent && !is_listed && !self.known.names.contains(&value[0].name()) {
            let uses = value[1..]
                .iter()
                .filter(|token| token.kind == Kind::Name)
                .map(Token::name)
                .collect();
            self.found.push(Item {
                label: None,
                value,
                replacement: None,
                sort: Sort::Group,
                uses,
                is_listed,
                separator,
            });
            return Ok(());
        }
        if let [label, ..] = &labels[..]
            && !is_listed
        {
            let is_constant = ["i", "I", "e", "E"].contains(&label.name.as_str());
            if (field::is_polynomial_ring(value) && !is_constant) || is_pi_named_pi(label, value) {
                return Ok(());
            }
            if ring::is_declared(value) {
                self.parent = self.parent.take().or(is_parent.then(|| span(value)));
                return self.declare(label, value);
            }
        }
        let mut members = match self.members(value)? {
            None if !pattern.is_empty() => Some(self.statements(value, false)?),
            members => members,
        };
        if let Some(members) = members.as_mut().filter(|_| !pattern.is_empty()) {
            if members.len() != pattern.len()
                || members.iter().any(|member| !member.labels.is_empty())
            {
                return Err(Mistake::Expected("one value for each name before =").at(whole));
            }
            members.iter_mut().zip(pattern).for_each(|(member, label)| member.labels.push(label));
        }
        let Some(members) = members else {
            return self.add_value(labels, value, separator, is_listed);
        };
        if is_listed {
            return Err(Mistake::NotAMatrix.at(whole));
        }
        // `Group(gens)` only repeats the list of that name.
        if let ([only], Some(names)) = (&members[..], &self.list)
            && matches!(only.value, [name] if names.iter().any(|label| label.name == name.name()))
        {
            return Ok(());
        }
        if let Some(label) = labels.iter().find(|label| label.denies_traces()) {
            let wanted =
                "traces or matrices; for the orders of a triangle group, write triangle(2,3,7)";
            return Err(Mistake::Expected(wanted).at(label.span.clone()));
        }
        let is_listed = members.iter().all(|member| member.labels.is_empty());
        if is_listed && self.list.replace(labels).is_some() {
            return Err(Mistake::Expected("one list, and this is a second").at(whole));
        }
        members.into_iter().try_for_each(|member| self.add(member, is_listed))
    }

    /// Whether the label's name occurs anywhere else in the text. That includes a command such as
    /// `G.gens()`, which the lexer skips.
    fn mentions(&self, label: &Label) -> bool {
        let commands = [format!("({})", label.name), format!("{}.gen", label.name)];
        self.tokens.iter().any(|token| {
            (token.text == label.name && !label.span.contains(&token.span.start))
                || commands.iter().any(|command| token.gap.contains(command))
        })
    }

    /// Reads a declaration such as `G := SL(2,Integers())`, or `K.<a> = QuadraticField(5)`, whose a
    /// is the positive root.
    fn declare(&mut self, label: &Label, value: Tokens<'t, 'a>) -> Result<(), InputError> {
        ring::check(value)?;
        let Some(field) = &label.field else { return Ok(()) };
        let is_defined = self.known.names.contains(&label.name);
        let Declared { name, value: replacement } =
            field::declared(field, &label.name, is_defined, value)?;
        let uses = if name == label.name { Vec::new() } else { vec![label.name.clone()] };
        self.known.names.insert(label.name.clone());
        self.found.push(Item {
            label: Some(Label { name, ..label.clone() }),
            value,
            replacement: Some(replacement),
            sort: Sort::Generator,
            uses,
            is_listed: false,
            separator: ';',
        });
        Ok(())
    }

    fn add_value(
        &mut self,
        mut labels: Vec<Label>,
        value: Tokens<'t, 'a>,
        separator: char,
        is_listed: bool,
    ) -> Result<(), InputError> {
        let end = span(value).end;
        if labels.is_empty()
            && separated(value, ',').iter().filter(|part| !part.is_empty()).count() == 4
            && on_lines(value).len() == 1
        {
            return Err(Mistake::NoProblem(4).at(span(value)));
        }
        // In `z' = z + 1` the label is the image of the variable, and names nothing.
        if let [label] = &mut labels[..]
            && let Some(variable) = label.name.strip_suffix('\'').map(str::to_owned)
            && !self.known.names.contains(&variable)
            && is_variable(&variable)
            && is_body(value, &variable)
        {
            label.name = "ans".into();
            label.parameter = Some(variable);
        }
        let parameter = labels.last().and_then(|label| label.parameter.clone());
        let map = arrow(value).or_else(|| {
            parameter.filter(|variable| is_body(value, variable)).map(|variable| (variable, value))
        });
        let formula: Expression = match &map {
            Some((_, body)) => parse(body, end)?,
            None => parse_value(value, end)?,
        };
        let being_defined = labels.last().map_or("", |label| &label.name);
        let mut uses: Vec<String> =
            formula.names(being_defined).into_iter().map(|(name, _)| name.to_owned()).collect();
        uses.retain(|name| map.as_ref().is_none_or(|(variable, _)| name != variable));
        let is_bare_map = !self.known.names.contains("z") && uses.iter().any(|name| name == "z");
        let is_matrix = formula.is_matrix(&|name| self.known.matrices.contains(name));
        let sort =
            if is_matrix || map.is_some() || is_bare_map { Sort::Matrix } else { Sort::Number };
        if sort == Sort::Matrix {
            self.known.matrices.extend(labels.iter().map(|label| label.name.clone()));
        }
        let item = Item { label: None, value, replacement: None, sort, uses, is_listed, separator };
        if labels.is_empty() {
            self.found.push(item.clone());
        }
        self.found
            .extend(labels.into_iter().map(|label| Item { label: Some(label), ..item.clone() }));
        Ok(())
    }
}
