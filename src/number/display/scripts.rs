//! Raised and lowered digits, and Greek letters.

const SCRIPTS: [(char, &str); 2] = [('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵐⁿ"), ('_', "₀₁₂₃₄₅₆₇₈₉₋ₘₙ")];
const ON_THE_LINE: &str = "0123456789-mn";

fn translate(text: &str, to: &str) -> String {
    text.chars().map(|c| ON_THE_LINE.find(c).and_then(|i| to.chars().nth(i)).unwrap_or(c)).collect()
}

pub(crate) fn superscript(number: impl ToString) -> String {
    translate(&number.to_string(), SCRIPTS[0].1)
}

pub(crate) fn subscript(number: impl ToString) -> String {
    translate(&number.to_string(), SCRIPTS[1].1)
}

/// For a raised or lowered character: `^` or `_`, and the character on the line.
pub(crate) fn unscripted(c: char) -> Option<(char, char)> {
    SCRIPTS.iter().find_map(|(mark, set)| {
        Some((*mark, ON_THE_LINE.chars().nth(set.chars().position(|script| script == c)?)?))
    })
}

/// The Greek and blackboard letters, each followed by its name.
pub(crate) const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi ρrho σsigma τtau υupsilon φphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΣSigma ΦPhi ΨPsi ΩOmega ℤZ ℚQ ℝR ℂC";

/// The Greek letter of this name, such as σ for `sigma`.
pub(crate) fn greek_letter(name: &str) -> Option<&'static str> {
    let mut letters = GREEK.split(' ').filter_map(|entry| entry.strip_suffix(name));
    letters.find(|letter| name.len() > 1 && letter.chars().count() == 1)
}

/// The name of a Greek or blackboard letter, such as `sigma` for σ.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.split(' ').find_map(|entry| entry.strip_prefix(letter))
}
