//! The ring or group that a matrix is said to lie in. Over a finite or p-adic field the same
//! digits are another problem, so only what is known to lie in ℂ passes.

use crate::input::error::{InputError, Mistake};
use crate::input::lexer::Kind;
use crate::input::tokens::{Tokens, inside, is_among, separated, span};

/// Fields and groups that lie in ℂ, whatever their arguments.
const FIELDS: &str = "QuadraticField CyclotomicField UniversalCyclotomicField NumberField RealField \
    ComplexField Gamma Gamma0 Gamma1 CongruenceSubgroup";
/// Rings that lie in ℂ only when they have no arguments: `Integers(7)` is finite.
const PRIME_RINGS: &str =
    "Integers IntegerRing RingOfIntegers Rationals RationalField AlgebraicRealField";
/// Groups and spaces of matrices, which take a ring and the size 2.
const SPACES: &str = "SL GL PSL PGL SL2 GL2 PSL2 PGL2 SpecialLinearGroup GeneralLinearGroup \
    MatrixAlgebra MatrixRing MatrixSpace RMatrixSpace";
/// Stems that name rings outside ℂ when a number, p or q follows them.
const FOREIGN_STEMS: &str = "F FF GF Z ZZ Zmod Q QQ";
const FOREIGN: &str =
    "GF FiniteField GaloisField Zmod IntegerModRing ResidueClassRing Qp Zp pAdicField pAdicRing";

fn lies_in_the_complex_numbers(tokens: Tokens<'_, '_>) -> bool {
    let [first, call @ ..] = tokens else { return false };
    let name = first.name();
    let Some(arguments) = inside(call) else {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "pqn_".contains(c));
        return call.is_empty()
            && first.kind == Kind::Name
            && (stem == name || !is_among(stem, FOREIGN_STEMS));
    };
    if !is_among(&name, SPACES) {
        return is_among(&name, FIELDS) || (is_among(&name, PRIME_RINGS) && arguments.is_empty());
    }
    // `SL(2,7)`, `SL(2,2)` and `SL(2,q)` are finite.
    let (sizes, rings): (Vec<_>, Vec<_>) = separated(arguments, ',')
        .into_iter()
        .partition(|argument| matches!(argument, [two] if two.text == "2"));
    let is_ring = |ring: Tokens<'_, '_>| {
        lies_in_the_complex_numbers(ring)
            && (ring[0].text == "k" || ring[0].name().starts_with(|c: char| c.is_ascii_uppercase()))
    };
    sizes.len() <= 2 && matches!(rings[..], [ring] if is_ring(ring))
}

pub(in crate::input) fn check(tokens: Tokens<'_, '_>) -> Result<(), InputError> {
    if lies_in_the_complex_numbers(tokens) {
        Ok(())
    } else {
        Err(Mistake::ForeignRing.at(span(tokens)))
    }
}

/// Whether the tokens name a ring or a group of matrices rather than a number. The ring need not
/// lie in ℂ.
pub(in crate::input) fn is_declared(tokens: Tokens<'_, '_>) -> bool {
    match tokens {
        [name] => ["ZZ", "QQ", "AA", "QQbar"].contains(&name.text),
        [name, call @ ..] => {
            inside(call).is_some()
                && [FIELDS, PRIME_RINGS, SPACES, FOREIGN]
                    .iter()
                    .any(|names| is_among(&name.name(), names))
        }
        [] => false,
    }
}

/// Whether the tokens name a group of matrices, and not a ring or a space.
pub(in crate::input) fn is_group(tokens: Tokens<'_, '_>) -> bool {
    is_declared(tokens)
        && ["SL", "GL", "Gamma", "Group", "Subgroup"]
            .iter()
            .any(|part| tokens[0].name().contains(part))
}
