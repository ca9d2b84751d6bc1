//! What a paste from another system's window has besides its mathematics: prompts, colours,
//! imports, the command that printed a list, and the heading above a matrix or a group.

use super::comment::Place;
use super::kind::{first_line, prefix_length};
use crate::input::tokens::is_among;

const PROMPTS: [&str; 10] =
    ["sage: ", "....: ", ">>> ", "... ", "gap> ", "julia> ", "gp > ", ">> ", "> ", "? "];
/// Prompts that have a number between their two parts.
const NUMBERED_PROMPTS: [[&str; 2]; 5] =
    [["In[", "]:="], ["In [", "]:"], ["Out[", "]:"], ["(%i", ")"], ["(%o", ")"]];
/// How Sage and Magma begin the names of subrings of ℂ. Any other heading is refused.
const RINGS: [&str; 9] = [
    "Integer Ring",
    "Rational Field",
    "Real Field",
    "Algebraic Real Field",
    "Algebraic Field",
    "Number Field",
    "Cyclotomic Field",
    "Universal Cyclotomic Field",
    "Quadratic Field",
];
/// Julia's types of numbers, and of arrays of numbers.
const JULIA_TYPES: &str = "Matrix Vector Rational Complex Int64 BigInt Float64 BigFloat ComplexF64";

fn after_number(text: &str) -> Option<&str> {
    let digits = prefix_length(text, |c| c.is_ascii_digit());
    (digits > 0).then(|| &text[digits..])
}

/// The length of the heading or import that `text` starts with.
fn heading(text: &str) -> Option<usize> {
    let is_ring = |rest: &str| RINGS.iter().any(|ring| rest.starts_with(ring));
    if text.strip_prefix("Matrix group over ").is_some_and(is_ring) {
        return first_line(text).rfind(" generators").map(|end| end + " generators".len());
    }
    let julia = text.strip_prefix("2×2 ").or_else(|| after_number(text)?.strip_prefix("-element "));
    let is_numeric = |types: &str| {
        let mut words = types.split(['{', '}']).filter(|word| !word.is_empty());
        words.all(|word| is_among(word, JULIA_TYPES))
    };
    let is_heading =
        julia.and_then(|rest| first_line(rest).strip_suffix(':')).is_some_and(is_numeric)
            || text.strip_prefix("MatrixGroup(2, ").is_some_and(is_ring)
            || (text.starts_with("Generators:") && first_line(text) == "Generators:")
            || ((text.starts_with("import ") || text.starts_with("from "))
                && !first_line(text).contains(|c: char| c.is_ascii_digit() || "=;[(".contains(c)));
    is_heading.then(|| first_line(text).len())
}

/// The length of a command such as `L := GeneratorsOfGroup(H);` or `G.gens()`, if its output follows.
fn listing_command(text: &str) -> Option<usize> {
    let line = Some(text).filter(|text| text.starts_with(|c: char| c.is_ascii_alphabetic()));
    let line = first_line(line?);
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let command = line.trim_end_matches(';');
    let command = match command.split_once('=') {
        Some((label, value)) if is_name(label.trim_end_matches(':')) => value.trim(),
        _ => command,
    };
    let called = |function: &&str| command.strip_prefix(function)?.strip_suffix(')');
    let group = ["GeneratorsOfGroup(", "Generators(", "gens("].iter().find_map(called);
    let method = || [".gens()", ".generators()"].iter().find_map(|end| command.strip_suffix(end));
    let is_group = |group: &str| !group.contains([';', '[', '=']);
    let has_output = !text[line.len()..].trim().is_empty();
    (group.or_else(method).is_some_and(is_group) && has_output).then_some(line.len())
}

/// The length of the prompt, colour code, command or heading that `text` starts with, if any. These
/// are not part of the problem.
pub(super) fn length(text: &str, place: Place<'_>) -> Option<usize> {
    if let Some(codes) = text.strip_prefix("\u{1b}[") {
        let length = prefix_length(codes, |c| c.is_ascii_digit() || c == ';');
        return codes[length..].starts_with('m').then_some(length + 3);
    }
    let is_outside = place.closer.is_none();
    if !place.is_line_start || place.closer == Some('>') {
        return None;
    }
    let numbered =
        |[head, tail]: &[&str; 2]| after_number(text.strip_prefix(head)?)?.strip_prefix(tail);
    let rest = PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    match rest.or_else(|| NUMBERED_PROMPTS.iter().find_map(numbered)) {
        Some(rest) => Some(text.len() - rest.len()),
        None if is_outside => heading(text).or_else(|| listing_command(text)),
        None => None,
    }
}
