//! Tokens to an expression.
//!
//! ```text
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed | power }       two powers side by side multiply
//! signed   = ("+" | "-") signed | power
//! power    = atom [ "^" signed | superscript ] [ "°" ]
//! atom     = number | "pi" | letter | group | "√" atom
//!          | function [ exponent ] group | "root" "(" sum "," sum "," sum ")"
//!          | "\frac" argument argument | "\sqrt" [ "[" sum "]" ] argument
//! group    = "(" sum ")" | "[" sum "]" | "{" sum "}"
//! ```
//!
//! What readers disagree on, such as `1/2√3`, is refused by name.

use std::ops::Range;

use super::error::{InputError, Mistake};
use super::lexer::{Kind, SUPERSCRIPTS, Token};
use super::limits::MAX_NESTING;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Cos,
    Sin,
    Tan,
}

#[derive(Debug)]
pub(super) enum Shape {
    /// The text of a number token.
    Literal(String),
    Pi,
    Variable(char),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    /// The radicand and the degree of a real root.
    Radical(Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
    /// A polynomial and the ends of an interval.
    Root(Box<[Expression; 3]>),
}

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) shape: Shape,
    pub(super) span: Range<usize>,
}

type Parsed = Result<Expression, InputError>;

fn ambiguous(spelling: &'static str, instead: &'static str, span: Range<usize>) -> InputError {
    Mistake::Ambiguous { spelling, instead }.at(span)
}

fn literal(text: impl ToString, span: Range<usize>) -> Expression {
    Expression { shape: Shape::Literal(text.to_string()), span }
}

/// Parses all of `tokens`. `end` is where a missing number would have stood.
pub(super) fn parse(tokens: &[Token<'_>], end: usize) -> Parsed {
    let mut parser = Parser { tokens, next: 0, digits_taken: 0, depth: 0, end };
    let expression = parser.sum()?;
    match parser.peek() {
        None => Ok(expression),
        Some(comma)
            if comma.text == ","
                && matches!(expression.shape, Shape::Literal(_) | Shape::Sum(_)) =>
        {
            Err(ambiguous(
                "a comma in a number",
                "write 1.5 for a decimal, and 1500 without a separator",
                comma.span.clone(),
            ))
        }
        Some(token) => Err(unexpected(token)),
    }
}

fn unexpected(token: &Token<'_>) -> InputError {
    Mistake::Unexpected(token.text.chars().next().unwrap_or(' ')).at(token.span.clone())
}

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    next: usize,
    /// How many digits of the next token went to a `\frac` without braces.
    digits_taken: usize,
    depth: usize,
    end: usize,
}

impl<'t, 'a> Parser<'t, 'a> {
    fn peek(&self) -> Option<&'t Token<'a>> {
        self.tokens.get(self.next)
    }

    fn here(&self) -> Range<usize> {
        self.peek().map_or(self.end..self.end, |token| token.span.clone())
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.peek().is_some_and(|token| token.is(symbol));
        self.next += usize::from(found);
        found
    }

    /// The expression that began at `start` and ends with the last token taken.
    fn since(&self, start: usize, shape: Shape) -> Expression {
        let end = self.tokens[..self.next].last().map_or(start, |token| token.span.end);
        Expression { shape, span: start..end.max(start) }
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(Mistake::TooDeep.at(self.here()));
        }
        self.depth += 1;
        let expression = parse(self);
        self.depth -= 1;
        expression
    }

    fn sum(&mut self) -> Parsed {
        let first = self.product()?;
        if !self.peek().is_some_and(|token| token.is('+') || token.is('-')) {
            return Ok(first);
        }
        let start = first.span.start;
        let mut terms = vec![(false, first)];
        while let Some(subtracts) =
            [false, true].into_iter().find(|&minus| self.take(if minus { '-' } else { '+' }))
        {
            terms.push((subtracts, self.product()?));
        }
        Ok(self.since(start, Shape::Sum(terms)))
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![(false, self.signed()?)];
        let start = factors[0].1.span.start;
        loop {
            if let Some(divides) =
                [false, true].into_iter().find(|&over| self.take(if over { '/' } else { '*' }))
            {
                factors.push((divides, self.signed()?));
            } else if let Some(token) = self.peek().filter(|token| starts_atom(token)) {
                let factor = self.power()?;
                self.check_juxtaposition(&factors[factors.len() - 1], token, &factor)?;
                factors.push((false, factor));
            } else if factors.len() == 1 {
                return Ok(factors.remove(0).1);
            } else {
                return Ok(self.since(start, Shape::Product(factors)));
            }
        }
    }

    /// Refuses a product without a sign that has a second reading. `right` starts at `token`.
    fn check_juxtaposition(
        &self,
        (divides, left): &(bool, Expression),
        token: &Token<'_>,
        right: &Expression,
    ) -> Result<(), InputError> {
        let span = left.span.start..right.span.end;
        let is_literal = |expression: &Expression| matches!(expression.shape, Shape::Literal(_));
        let before = self.tokens.iter().rfind(|earlier| earlier.span.end <= token.span.start);
        let follows = |kind| before.is_some_and(|before| before.kind == kind);
        if token.kind == Kind::Number {
            return Err(ambiguous(
                "a number right after another value",
                "put an operator between them",
                span,
            ));
        }
        if *divides {
            return Err(ambiguous(
                "a product without * after a division",
                "write (1/2)√3 or 1/(2√3)",
                span,
            ));
        }
        if follows(Kind::Superscript) && token.kind == Kind::Radical(2) {
            return Err(ambiguous("a superscript before √", "write 2³*√2 or 2*∛2", span));
        }
        let is_fraction = matches!(&right.shape, Shape::Product(parts) if parts.iter().all(|(_, part)| is_literal(part)));
        if follows(Kind::Number) && token.text.ends_with("frac") && is_fraction {
            return Err(ambiguous("a mixed number", "put + or * before the fraction", span));
        }
        Ok(())
    }

    fn signed(&mut self) -> Parsed {
        let start = self.here().start;
        if self.take('-') {
            let operand = self.nested(Self::signed)?;
            return Ok(self.since(start, Shape::Sum(vec![(true, operand)])));
        }
        if self.take('+') { self.nested(Self::signed) } else { self.power() }
    }

    fn exponent(&mut self) -> Result<Option<Expression>, InputError> {
        if self.take('^') {
            return self.nested(Self::signed).map(Some);
        }
        let Some(token) = self.peek().filter(|token| token.kind == Kind::Superscript) else {
            return Ok(None);
        };
        self.next += 1;
        let digits =
            token.text.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
        let size =
            literal(digits.map(|digit| digit.to_string()).collect::<String>(), token.span.clone());
        Ok(Some(
            self.since(token.span.start, Shape::Sum(vec![(token.text.starts_with('⁻'), size)])),
        ))
    }

    fn power(&mut self) -> Parsed {
        let mut value = self.atom()?;
        let start = value.span.start;
        if let Some(exponent) = self.exponent()? {
            value = self.since(start, Shape::Power(Box::new([value, exponent])));
        }
        if self.take('°') {
            let factors = vec![
                (false, value),
                (false, self.since(start, Shape::Pi)),
                (true, literal(180, start..start)),
            ];
            value = self.since(start, Shape::Product(factors));
        }
        Ok(value)
    }

    fn atom(&mut self) -> Parsed {
        let Some(token) = self.peek() else { return Err(Mistake::MissingNumber.at(self.here())) };
        if token.closer().is_some() {
            return self.group();
        }
        self.next += 1;
        match token.kind {
            Kind::Number => Ok(literal(
                &token.text[std::mem::take(&mut self.digits_taken)..],
                token.span.clone(),
            )),
            Kind::Radical(degree) => {
                let radicand = self.nested(|parser| {
                    if parser.peek().is_some_and(|t| t.is('-')) {
                        parser.signed()
                    } else {
                        parser.atom()
                    }
                })?;
                Ok(self.radical(token, radicand, literal(degree, token.span.clone())))
            }
            Kind::Name => self.named(token),
            _ if token.closes() || token.is(',') => {
                Err(Mistake::MissingNumber.at(token.span.clone()))
            }
            _ => Err(unexpected(token)),
        }
    }

    fn radical(&self, sign: &Token<'_>, radicand: Expression, degree: Expression) -> Expression {
        self.since(sign.span.start, Shape::Radical(Box::new([radicand, degree])))
    }

    /// Brackets around what `inside` parses.
    fn bracketed(&mut self, inside: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let open = self.here();
        let Some(closer) = self.peek().and_then(Token::closer) else {
            return Err(Mistake::Expected("an opening bracket").at(open));
        };
        self.next += 1;
        let inner = self.nested(inside)?;
        match self.peek() {
            _ if self.take(closer) => Ok(self.since(open.start, inner.shape)),
            Some(token) => Err(unexpected(token)),
            None => Err(Mistake::Unclosed.at(open)),
        }
    }

    fn group(&mut self) -> Parsed {
        self.bracketed(Self::sum)
    }

    /// The argument of a LaTeX command: a group, a name, or a single digit.
    fn argument(&mut self) -> Parsed {
        match self.peek() {
            Some(token)
                if token.kind == Kind::Number && token.text.len() > self.digits_taken + 1 =>
            {
                if token.text.len() > 2 || !token.text.bytes().all(|byte| byte.is_ascii_digit()) {
                    return Err(ambiguous(
                        "several digits after a LaTeX command",
                        "put the argument in braces",
                        token.span.clone(),
                    ));
                }
                self.digits_taken = 1;
                Ok(literal(&token.text[..1], token.span.clone()))
            }
            _ => self.nested(Self::atom),
        }
    }

    /// The last argument of a LaTeX command, after which no digit may be left over.
    fn last_argument(&mut self) -> Parsed {
        let argument = self.argument()?;
        match self.digits_taken {
            0 => Ok(argument),
            _ => Err(ambiguous(
                "several digits after a LaTeX command",
                "put the argument in braces",
                argument.span,
            )),
        }
    }

    fn named(&mut self, token: &Token<'_>) -> Parsed {
        let (start, span) = (token.span.start, token.span.clone());
        let name = token.text.trim_start_matches('\\').to_ascii_lowercase();
        match name.as_str() {
            "pi" | "π" | "𝜋" => Ok(self.since(start, Shape::Pi)),
            "frac" | "dfrac" | "tfrac" => {
                let parts = vec![(false, self.argument()?), (true, self.last_argument()?)];
                Ok(self.since(start, Shape::Product(parts)))
            }
            "sqrt" if token.text.starts_with('\\') => {
                let degree = if self.peek().is_some_and(|next| next.is('[')) {
                    self.group()?
                } else {
                    literal(2, span)
                };
                let radicand = self.last_argument()?;
                Ok(self.radical(token, radicand, degree))
            }
            "sqrt" | "er" | "cbrt" | "cuberoot" => {
                let radicand = self.group()?;
                Ok(self.radical(
                    token,
                    radicand,
                    literal(if name.starts_with('c') { 3 } else { 2 }, span),
                ))
            }
            "cos" => self.call(token, Function::Cos),
            "sin" => self.call(token, Function::Sin),
            "tan" => self.call(token, Function::Tan),
            "root" => {
                let arguments = self.bracketed(Self::root_arguments)?;
                Ok(self.since(start, arguments.shape))
            }
            "i" => Err(Mistake::Complex.at(span)),
            "e" | "exp" | "log" | "ln" | "cosh" | "sinh" | "tanh" | "acos" | "asin" | "atan"
            | "arccos" | "arcsin" | "arctan" | "acosh" => Err(Mistake::Transcendental.at(span)),
            _ => match token.text.as_bytes() {
                &[letter @ (b'a'..=b'z' | b'A'..=b'Z')] => {
                    Ok(self.since(start, Shape::Variable(letter.into())))
                }
                _ => Err(Mistake::UnknownName(token.text.chars().take(30).collect()).at(span)),
            },
        }
    }

    fn call(&mut self, name: &Token<'_>, function: Function) -> Parsed {
        let exponent =
            if self.take('^') { Some(self.nested(Self::atom)?) } else { self.exponent()? };
        if let Some(Expression { shape: Shape::Sum(terms), span }) = &exponent
            && terms[0].0
        {
            return Err(ambiguous(
                "a negative power of a function",
                "write 1/cos(pi/7)",
                span.clone(),
            ));
        }
        let argument = match self.peek() {
            Some(next) if next.text.ends_with("frac") => self.nested(Self::atom)?,
            Some(next) if next.closer().is_none() => {
                return Err(ambiguous(
                    "a function without brackets",
                    "write cos(pi/7)",
                    name.span.start..next.span.end,
                ));
            }
            _ => self.group()?,
        };
        let call = self.since(name.span.start, Shape::Call(function, Box::new(argument)));
        Ok(match exponent {
            Some(exponent) => self.since(name.span.start, Shape::Power(Box::new([call, exponent]))),
            None => call,
        })
    }

    fn root_arguments(&mut self) -> Parsed {
        let polynomial = self.sum()?;
        let mut end = || match self.take(',') {
            true => self.sum(),
            false => Err(Mistake::Expected("an interval, as in root(t^3-2, 1, 2)").at(self.here())),
        };
        let (low, high) = (end()?, end()?);
        Ok(self.since(polynomial.span.start, Shape::Root(Box::new([polynomial, low, high]))))
    }
}

pub(super) fn starts_atom(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::Number | Kind::Name | Kind::Radical(_)) || token.closer().is_some()
}
