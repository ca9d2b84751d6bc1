//! The text of a formula: for reading, as input, or for Sage.

use std::fmt::{self, Display, Formatter};

use num_traits::{One, Signed, Zero};

use super::formula::{Factor, Formula, Term};
use super::scripts::superscript;
use crate::number::compare::Context;
use crate::number::integer::Rational;
use crate::number::lazy::Real;
use crate::number::meter::Halt;
use crate::number::polynomial::Polynomial;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// `√3/4 − 2`.
    Pretty,
    /// `sqrt(3)/4-2`, which reads back.
    Input,
    /// With the helpers that the Sage script defines.
    Sage,
}

impl Style {
    /// Joins terms, each given with whether it is negative.
    fn sum(self, terms: impl Iterator<Item = (bool, String)>) -> String {
        let mut text = String::new();
        for (is_negative, term) in terms {
            text.push_str(match (self, is_negative, text.is_empty()) {
                (_, false, true) => "",
                (Self::Pretty, true, true) => "−",
                (Self::Pretty, true, false) => " − ",
                (Self::Pretty, false, false) => " + ",
                (_, true, _) => "-",
                (_, false, _) => "+",
            });
            text.push_str(&term);
        }
        if text.is_empty() { self.rational(&Rational::ZERO) } else { text }
    }

    fn rational(self, value: &Rational) -> String {
        if self == Self::Sage { format!("number(\"{value}\")") } else { value.to_string() }
    }

    fn raised(self, base: &str, exponent: i64) -> String {
        match (self, exponent) {
            (_, 1) => base.to_owned(),
            (Self::Pretty, _) => format!("{base}{}", superscript(exponent)),
            (Self::Input, _) => format!("{base}^{exponent}"),
            (Self::Sage, _) => format!("{base}**{exponent}"),
        }
    }
}

pub(crate) fn spell(formula: &Formula, style: Style) -> String {
    // A positive term leads, if there is one.
    let mut terms: Vec<&Term> = formula.0.iter().collect();
    terms.sort_by_key(|term| (term.coefficient.is_negative(), !term.factors.is_empty()));
    style.sum(
        terms.into_iter().map(|term| (term.coefficient.is_negative(), unsigned_term(term, style))),
    )
}

fn unsigned_term(term: &Term, style: Style) -> String {
    let cosines = term.factors.iter().filter(|factor| matches!(factor, Factor::TwoCos(_))).count();
    let size = &term.coefficient.abs() * &Rational::power_of_two(cosines as i64);
    if term.factors.is_empty() {
        return style.rational(&size);
    }
    let factors = term.factors.iter().map(|part| factor(part, style));
    if style == Style::Sage {
        return std::iter::once(style.rational(&size)).chain(factors).collect::<Vec<_>>().join("*");
    }
    let mut text =
        if size.numerator().is_one() { String::new() } else { size.numerator().to_string() };
    for (i, factor) in factors.enumerate() {
        let needs_dot = i > 0 || factor.starts_with(|c: char| c.is_ascii_digit());
        text.extend(
            (!text.is_empty() && (style == Style::Input || needs_dot))
                .then_some(if style == Style::Input { '*' } else { '·' }),
        );
        text.push_str(&factor);
    }
    if size.is_integer() { text } else { format!("{text}/{}", size.denominator()) }
}

/// The text of a factor. For 2cos θ it is only cos θ, as the 2 has gone into the coefficient.
fn factor(factor: &Factor, style: Style) -> String {
    match (factor, style) {
        (Factor::Radical(inner, degree), _) => {
            let is_bare = inner.as_rational().is_some_and(Rational::is_integer);
            let text = spell(inner, style);
            let radicand = if is_bare { text.clone() } else { format!("({text})") };
            match (style, degree) {
                (Style::Sage, _) => format!("radical({text}, {degree})"),
                (Style::Input, 2) => format!("sqrt({text})"),
                (Style::Pretty, 2) => format!("√{radicand}"),
                (Style::Pretty, 3) => format!("∛{radicand}"),
                _ => format!("{radicand}^(1/{degree})"),
            }
        }
        (Factor::TwoCos(angle), _) => match (style, angle.numerator(), angle.denominator()) {
            (Style::Sage, p, q) => format!("cos_pi({p}, {q})"),
            (Style::Pretty, 1, q) => format!("cos(π/{q})"),
            (Style::Pretty, p, q) => format!("cos({p}π/{q})"),
            (Style::Input, 1, q) => format!("cos(pi/{q})"),
            (Style::Input, p, q) => format!("cos({p}*pi/{q})"),
        },
        (Factor::Root(minimal, low, high), Style::Sage) => {
            let coefficients: Vec<_> =
                minimal.coefficients().iter().map(ToString::to_string).collect();
            format!("root(\"{}\", \"{low}\", \"{high}\")", coefficients.join(" "))
        }
        (Factor::Root(minimal, low, high), _) => {
            format!("root({},{low},{high})", spell_polynomial(minimal, style))
        }
        (Factor::Power(base, exponent), _) => {
            style.raised(&format!("({})", spell(base, style)), *exponent)
        }
    }
}

/// The polynomial in t.
pub(crate) fn spell_polynomial(polynomial: &Polynomial, style: Style) -> String {
    let terms = polynomial.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    style.sum(terms.map(|(power, c)| {
        let monomial = style.raised("t", power as i64);
        let term = match (power, c.magnitude().is_one(), style) {
            (0, ..) => c.magnitude().to_string(),
            (_, true, _) => monomial,
            (_, _, Style::Pretty) => format!("{}{monomial}", c.magnitude()),
            _ => format!("{}*{monomial}", c.magnitude()),
        };
        (c.is_negative(), term)
    }))
}

impl Context {
    /// The number as text that [`parse_number`](crate::input::parse_number) reads back, such as
    /// `sqrt(3)/4-2`. `None` if no such text of modest length is found.
    pub fn exact_text(&self, number: &Real) -> Result<Option<String>, Halt> {
        Ok(self.exact_form(number)?.map(|formula| spell(&formula, Style::Input)))
    }
}

/// The number as text that reads back, such as `sqrt(3)/4-2`, or else `≈` and twenty digits. With a
/// precision, as in `{:.8}`, it is a decimal with that many significant digits.
impl Display for Real {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let context = Context::default();
        let text = match f.precision() {
            Some(digits) => context.decimal(self, digits.try_into().unwrap_or(u32::MAX)),
            None => context.exact_text(self).and_then(|exact| {
                exact.map_or_else(|| Ok(format!("≈{}", context.decimal(self, 20)?)), Ok)
            }),
        };
        f.pad_integral(true, "", &text.unwrap_or_else(|halt| format!("(unknown: {halt})")))
    }
}

/// The polynomial in t, as `t^2-2`.
impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&spell_polynomial(self, Style::Input))
    }
}
