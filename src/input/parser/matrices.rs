//! A 2×2 matrix, as other systems write it.
//!
//! ```text
//! [1,2;0,1]   [1 2; 0 1]   Mat([1,2;0,1])   QQ[1 2; 0 1]        PARI/GP, MATLAB, Oscar
//! [[1,2],[0,1]]   matrix(QQ, [[1,2],[0,1]])   [1 2] [0 1]       Sage, GAP
//! np.array([[1,2],[0,1]], dtype=float)   matrix([1,2],[0,1])    NumPy, Maxima
//! Matrix(Rationals(), 2, 2, [1,2,0,1])   G![1,2,0,1]            Magma
//! {{1,2},{0,1}}                                                 Mathematica
//! \begin{pmatrix} 1 & 2 \\ 0 & 1 \end{pmatrix}                  LaTeX
//! diag(4, 1/4)   G([1,2,0,1])   !![1, 2; 0, 1]                   many, Sage, Lean
//! \pmatrix{1 & 2 \cr 0 & 1}   \binom{1\;2}{0\;1}
//! ```

use super::grid::{Cells, cells, of_rows, row, rows_at};
use super::{Parser, literal, ring};
use crate::input::error::{InputError, Mistake};
use crate::input::expression::{Expression, Keyword, Shape, System};
use crate::input::lexer::{Kind, Token};
use crate::input::tokens::{
    Tokens, cut_before, ends_value, group_at, has, inside, is_among, separated, spaced, span,
};

/// NumPy's types that hold any entry as it is written.
const FLOAT_TYPES: &str =
    "float float32 float64 double longdouble complex complex64 complex128 object";
const INTEGER_TYPES: &str = "int int32 int64";
/// The usual names in Sage for a group or a space of matrices. Before a bracket, any other
/// unknown name could be a function that changes the matrix.
const PARENTS: [&str; 6] = ["G", "H", "M", "MS", "M2", "Gamma"];

/// Checks NumPy's `dtype=…` against the `data`, which an integer type would truncate.
pub(in crate::input) fn check_dtype(
    argument: Tokens<'_, '_>,
    data: Tokens<'_, '_>,
) -> Result<(), InputError> {
    let is_whole = |token: &Token<'_>| match token.kind {
        Kind::Number => token.text.bytes().all(|byte| byte.is_ascii_digit()),
        Kind::Symbol(symbol) => "[](),-".contains(symbol),
        _ => false,
    };
    match argument {
        [key, _, name] if key.text == "dtype" && is_among(&name.name(), FLOAT_TYPES) => Ok(()),
        [key, _, name]
            if key.text == "dtype"
                && is_among(&name.name(), INTEGER_TYPES)
                && data.iter().all(is_whole) =>
        {
            Ok(())
        }
        _ => {
            Err(Mistake::Expected("no option but a dtype that holds the entries")
                .at(span(argument)))
        }
    }
}

impl<'t, 'a> Parser<'t, 'a> {
    pub(super) fn matrix(&self, cells: Cells<'t, 'a>, system: System) -> Result<Shape, InputError> {
        let [a, b, c, d] = cells.map(|cell| self.number(cell));
        Ok(Shape::Matrix(Box::new([a?, b?, c?, d?]), system))
    }

    /// The matrix that starts at the next token, if one does.
    pub(super) fn matrix_atom(&mut self) -> Result<Option<Expression>, InputError> {
        let Some(token) = self.peek().filter(|token| token.opens() || token.kind == Kind::Name)
        else {
            return Ok(None);
        };
        if !self.takes_matrices {
            let is_matrix = token.is('⟦')
                || group_at(self.tokens, self.next)
                    .and_then(inside)
                    .is_some_and(|content| has(content, &[',', ';']) && cells(content).is_some());
            return if is_matrix {
                Err(Mistake::NotANumber.at(token.span.clone()))
            } else {
                Ok(None)
            };
        }
        let shape =
            if token.opens() { self.bracketed_matrix()? } else { self.named_matrix(token)? };
        Ok(shape.map(|shape| self.since(token.span.start, shape)))
    }

    fn bracketed_matrix(&mut self) -> Result<Option<Shape>, InputError> {
        if let Some(rows) = rows_at(self.tokens, self.next) {
            self.next += rows.len();
            let found = of_rows(&cut_before(rows, |index| index > 0));
            return self
                .matrix(found.ok_or(Mistake::NotAMatrix.at(span(rows)))?, System::Plain)
                .map(Some);
        }
        let Some(group) = group_at(self.tokens, self.next) else { return Ok(None) };
        let content = &group[1..group.len() - 1];
        if let [left, right] = cut_before(content, |index| index > 0)[..]
            && group[0].is('[')
            && [left, right].iter().all(|part| part[0].is('['))
            && right[0].is_spaced()
            && !right[0].starts_line()
            && [left, right]
                .iter()
                .any(|part| inside(part).is_some_and(|list| has(list, &[',', ';'])))
        {
            let instead = "these are columns in Julia; write the rows, as in [1,2;0,1]";
            return Err(
                Mistake::ambiguous("lists side by side without a comma", instead).at(span(group))
            );
        }
        let Some(found) = cells(content) else {
            let is_list = group[0].is('⟦') || has(content, &[',', ';', '&']);
            return if is_list { Err(Mistake::NotAMatrix.at(span(group))) } else { Ok(None) };
        };
        self.next += group.len();
        let is_mathematica = group[0].is('{') && content[0].is('{');
        self.matrix(found, if is_mathematica { System::Mathematica } else { System::Plain })
            .map(Some)
    }

    fn named_matrix(&mut self, token: &Token<'_>) -> Result<Option<Shape>, InputError> {
        let name = token.name();
        let first = self.next;
        let call = group_at(self.tokens, first + 1).unwrap_or_default();
        let after = first + 1 + call.len();
        if self.tokens.get(after).is_some_and(|next| next.is('!')) {
            ring::check(&self.tokens[first..after])?;
            self.next = after + 1;
            let data = self.take_group()?;
            return self.data(data, System::Plain).map(Some);
        }
        if ["ZZ", "QQ"].contains(&name.as_str()) && call.first().is_some_and(|open| open.is('[')) {
            self.next = after;
            return self.data(call, System::Plain).map(Some);
        }
        let is_matrix_data = |group: Tokens<'_, '_>| {
            group.first().is_some_and(|open| open.is('(') && open.gap.is_empty())
                && inside(group).and_then(inside).is_some_and(|content| cells(content).is_some())
        };
        if let Some(parent) = PARENTS.into_iter().find(|parent| *parent == name)
            && is_matrix_data(call)
        {
            self.next = after;
            let matrix = self.since(token.span.start, self.data(call, System::Plain)?);
            return Ok(Some(Shape::Unless(parent, Box::new(matrix))));
        }
        if let Some(data) = group_at(self.tokens, after).filter(|group| is_matrix_data(group))
            && ring::is_declared(&self.tokens[first..after])
        {
            ring::check(&self.tokens[first..after])?;
            self.next = after + data.len();
            return self.data(data, System::Plain).map(Some);
        }
        if Keyword::of(&name) != Some(Keyword::Matrix) {
            return Ok(None);
        }
        self.next += 1;
        if name.to_ascii_lowercase().contains("diag") {
            return self.diagonal(token).map(Some);
        }
        if name.ends_with("binom") { self.binomial() } else { self.constructor(&name) }.map(Some)
    }

    /// The matrix that a constructor is given.
    fn data(&self, tokens: Tokens<'t, 'a>, system: System) -> Result<Shape, InputError> {
        match self.inner(tokens, true)?.shape {
            Shape::Matrix(entries, _) => Ok(Shape::Matrix(entries, system)),
            _ => Err(Mistake::NotAMatrix.at(span(tokens))),
        }
    }

    /// Parses a constructor's arguments, `[ring,] [2, [2,]] data [, dtype=…]`, where the data may
    /// be two rows.
    fn constructor(&mut self, name: &str) -> Result<Shape, InputError> {
        let system = if name.ends_with("array") { System::NumPy } else { System::Plain };
        let group = self.take_group()?;
        let content = &group[1..group.len() - 1];
        if let Some(found) = cells(content)
            .filter(|_| content[0].opens() || has(content, &['&', ';']) || !has(content, &[',']))
        {
            return self.matrix(found, system);
        }
        let mut arguments = separated(content, ',');
        let option = arguments.pop_if(|last| has(last, &['=']));
        let data = arguments.pop().ok_or(Mistake::NotAMatrix.at(span(group)))?;
        option.map_or(Ok(()), |option| check_dtype(option, data))?;
        let first_token = arguments.first().and_then(|first| first.first());
        let has_ring = first_token.is_some_and(|token| token.kind == Kind::Name);
        let (over, sizes) = arguments.split_at(usize::from(has_ring));
        over.iter().try_for_each(|over| ring::check(over))?;
        if sizes.len() > 2 || !sizes.iter().all(|size| matches!(size, [two] if two.text == "2")) {
            return Err(Mistake::NotAMatrix.at(span(group)));
        }
        self.data(data, system)
    }

    /// Parses the arguments of `diag(a, d)`, or of `diag([ring,] [a, d])`.
    fn diagonal(&mut self, name: &Token<'_>) -> Result<Shape, InputError> {
        let (group, arguments) = self.arguments()?;
        let listed = |list: Tokens<'t, 'a>| {
            inside(list).filter(|_| !list[0].is('(')).and_then(|_| row(list))
        };
        let entries = match arguments[..] {
            [list] => listed(list),
            [over, list] if listed(list).is_some() => ring::check(over).map(|()| listed(list))?,
            [first, last] => Some([first, last]),
            _ => None,
        };
        let [first, last] = entries.ok_or(Mistake::NotAMatrix.at(span(group)))?;
        let zero = || literal(0, name.span.clone());
        let system = match name.text {
            "np.diag" | "numpy.diag" => System::NumPy,
            _ if group[0].is('[') => System::Mathematica,
            _ => System::Plain,
        };
        Ok(Shape::Matrix(
            Box::new([self.number(first)?, zero(), zero(), self.number(last)?]),
            system,
        ))
    }

    /// Parses the arguments of `\binom{1\;2}{0\;1}`: two rows, with wide spaces between the entries.
    fn binomial(&mut self) -> Result<Shape, InputError> {
        let mut row = || {
            let group = self.take_group()?;
            let content = &group[1..group.len() - 1];
            let starts = |index: usize, is_apart: &dyn Fn(&Token<'_>) -> bool| {
                index > 0 && is_apart(&content[index]) && ends_value(&content[index - 1])
            };
            let cuts = [
                cut_before(content, |index| starts(index, &|token| token.is_set_apart())),
                cut_before(content, |index| starts(index, &|token| token.gap.contains("\\,"))),
                spaced(content),
            ];
            let parts = cuts.into_iter().find(|parts| parts.len() > 1).unwrap_or_default();
            <[_; 2]>::try_from(parts).map_err(|_| Mistake::NotAMatrix.at(span(group)))
        };
        let ([a, b], [c, d]) = (row()?, row()?);
        self.matrix([a, b, c, d], System::Plain)
    }
}
