//! The generator of a declared field, such as the a of `K.<a> = QuadraticField(5)`.

use super::label::FieldLabel;
use crate::input::error::{InputError, Mistake};
use crate::input::lexer::{Kind, Token};
use crate::input::tokens::{Tokens, inside, separated, span, text};
use crate::number::prime_factors;

/// What a declaration adds to the definitions of a problem.
pub(super) struct Declared {
    pub(super) name: String,
    pub(super) value: String,
}

/// Whether the tokens make a ring of polynomials, whose variable needs no value.
pub(super) fn is_polynomial_ring(tokens: Tokens<'_, '_>) -> bool {
    let text: String = tokens.iter().take(9).map(|token| token.text).collect();
    let rings = ["QQ", "ZZ", "Rationals()", "RationalField()", "Integers()", "IntegerRing()"];
    let over = text.strip_prefix("PolynomialRing(").and_then(|rest| rest.strip_suffix(')'));
    over.or(text.strip_suffix("[]")).is_some_and(|ring| rings.contains(&ring))
}

/// The radicand without its square factors, which Magma takes out.
fn squarefree(radicand: Tokens<'_, '_>) -> Result<String, InputError> {
    let whole = text(radicand).parse::<i32>().ok().filter(|whole| *whole != 0);
    let kernel = whole.map(|whole| {
        let size = u64::from(whole.unsigned_abs());
        let has_odd_power = |prime: &u64| {
            (1..).take_while(|&power| size.is_multiple_of(prime.pow(power))).count() % 2 == 1
        };
        prime_factors(size).into_iter().filter(has_odd_power).product::<u64>() as i64
            * i64::from(whole.signum())
    });
    let wanted = Mistake::Expected("a whole number below 2^31 that is no square");
    kernel
        .filter(|kernel| *kernel != 1)
        .map(|kernel| kernel.to_string())
        .ok_or(wanted.at(span(radicand)))
}

/// The polynomial with the `generator` in place of its only variable.
fn at_generator(polynomial: Tokens<'_, '_>, generator: &str) -> Option<String> {
    let is_name = |token: &&Token<'_>| token.kind == Kind::Name;
    let variable = polynomial.iter().find(is_name)?.text;
    let replaced = |token: &Token<'_>| match token.kind {
        Kind::Name => (token.text == variable).then(|| format!("({generator})")),
        _ => Some(token.text.to_owned()),
    };
    polynomial.iter().map(replaced).collect::<Option<Vec<_>>>().map(|parts| parts.join(" "))
}

/// The definition that the declaration of a `field` with this `generator` stands for. A
/// `NumberField` without an embedding needs a generator that `is_defined` elsewhere in the text; the
/// definition then checks that the generator is a root of the polynomial.
pub(super) fn declared(
    field: &FieldLabel,
    generator: &str,
    is_defined: bool,
    value: Tokens<'_, '_>,
) -> Result<Declared, InputError> {
    let arguments = inside(&value[1..]).map(|content| separated(content, ',')).unwrap_or_default();
    let defined = |value| Some(Declared { name: generator.to_owned(), value });
    let found = match (value[0].text, &arguments[..]) {
        ("QuadraticField", [radicand]) if field.is_magma => {
            defined(format!("sqrt({})", squarefree(radicand)?))
        }
        ("QuadraticField", [radicand]) => defined(format!("sqrt({})", text(radicand))),
        ("QuadraticField", [radicand, [key, equals, near @ ..]])
            if key.text == "embedding" && equals.is('=') =>
        {
            defined(format!("RootOf(_Z^2 - ({}), {})", text(radicand), text(near)))
        }
        ("CyclotomicField", [order]) => defined(format!("E({})", text(order))),
        ("NumberField", [polynomial, [key, equals, near @ ..]])
            if key.text == "embedding" && equals.is('=') =>
        {
            defined(format!("RootOf({}, {})", text(polynomial), text(near)))
        }
        ("NumberField", [polynomial]) if is_defined => {
            at_generator(polynomial, generator).map(|zero| Declared {
                name: field.name.clone(),
                value: format!("Mod({generator}, {zero})"),
            })
        }
        _ => None,
    };
    let wanted = "the generator's value as a name beside this, as in a = root(t^3-2, 1, 2)";
    found.ok_or(Mistake::Expected(wanted).at(span(value)))
}
