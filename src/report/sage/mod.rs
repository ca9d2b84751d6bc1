//! The Sage format: the checker in `checker.py`, followed by each problem's input and claims.

mod claims;
mod python;

use claims::ClaimsBuilder;
use python::{Claims, boolean, list, numbers, quoted};

use super::export::Export;
use crate::algorithm::Generators;
use crate::group::{Answer, Element};
use crate::invariants::{Condition, Invariants};
use crate::number::{Context, Halt};
use crate::problem::{ElementReply, Solved, Wanted};

const CHECKER: &str = include_str!("checker.py");
// The parts that a script gets only if it needs them.
const POLYGON_CHECKER: &str = include_str!("polygon.py");
const SIGN_CHECKER: &str = include_str!("signs.py");
const RELATION_CHECKER: &str = include_str!("relations.py");
/// Each part imports from the main checker up to this line. A script has only what follows it.
const END_OF_IMPORTS: &str = "# The script goes on from here.\n";

/// The invariants as a dictionary, unless the field is open or the symbol too long to write.
fn invariant_claims(context: &Context, invariants: &Invariants) -> Result<Option<String>, Halt> {
    let (Some(field), Some(symbol), Some([real, ramified])) =
        (&invariants.field, &invariants.algebra, invariants.places)
    else {
        return Ok(None);
    };
    let coefficients: Vec<_> = field.coefficients().iter().map(ToString::to_string).collect();
    Ok(numbers(context, symbol)?.map(|symbol| {
        format!(
            "dict(\n        field={},\n        algebra={symbol},\n        places=({real}, {ramified}),\n        integral={},\n        discriminant={},\n        arithmetic={},\n    )",
            quoted(&coefficients.join(" ")),
            boolean(invariants.holds(Condition::Integral)),
            invariants.discriminant.as_ref().map_or("None".into(), ToString::to_string),
            boolean(invariants.is_arithmetic()),
        )
    }))
}

/// The statement that makes a certificate of this Python `class`, and checks it.
fn call(class: &str, name: &str, arguments: Claims) -> String {
    let arguments: String =
        arguments.into_iter().map(|(key, value)| format!("    {key}={value},\n")).collect();
    let arguments = arguments.replace(", \n", ",\n");
    format!("{class}(\n    name={name},\n{arguments}).check()\n")
}

/// Whether the verdict, or the reply about a matrix, rests on a polygon.
fn has_polygon(solved: &Solved) -> bool {
    let is_matrix = |reply: &ElementReply| matches!(reply.asked, Element::Matrix(_));
    let is_asked = solved.elements.iter().any(is_matrix) && solved.answer.known_polygon().is_some();
    solved.answer.by_traces().is_none() || is_asked
}

/// The traces or the matrices that give a group, unless they are too long to write.
fn given(context: &Context, answer: &Answer) -> Result<Option<String>, Halt> {
    if let Some(pair) = answer.by_traces().filter(|_| answer.group().is_given_by_traces()) {
        return numbers(context, pair.base.generators().traces().entries());
    }
    let matrices = answer.group().matrices().iter().map(|matrix| {
        Ok(numbers(context, matrix.entries())?.map(|text| format!("\n        {text}")))
    });
    Ok(matrices.collect::<Result<Option<Vec<_>>, Halt>>()?.map(list))
}

/// The calls that check one problem, or why there are none.
fn calls(context: &Context, solved: &Solved, name: &str) -> Result<Result<String, String>, Halt> {
    let roots = (
        "roots",
        list(solved.answer.group().roots().map(|root| {
            format!("({}, {}, {})", root.numerator(), root.denominator(), root.choice())
        })),
    );
    let too_long = || Ok(Err("the input is too long to write".into()));
    let alphabet = solved.answer.group().alphabet();
    let builder = || ClaimsBuilder::new(context, &alphabet, &solved.answer);
    let mut text = String::new();
    if let Some(pair) = solved.answer.by_traces() {
        let given = match pair.base.generators() {
            Generators::Traces(triple) => numbers(context, triple.entries())?,
            Generators::Matrices(matrices) => {
                numbers(context, matrices.iter().flat_map(|matrix| matrix.entries()))?
            }
        };
        let Some(given) = given else { return too_long() };
        let mut arguments =
            [vec![("given", given), roots.clone()], builder()?.by_traces(&pair.classification)]
                .concat();
        let invariants = solved
            .invariants
            .as_ref()
            .map(|invariants| invariant_claims(context, invariants))
            .transpose()?;
        arguments.extend(invariants.flatten().map(|claims| ("invariants", claims)));
        text += &call("Certificate", name, arguments);
    }
    let signs = solved.signs.as_ref().filter(|_| solved.answer.signature().is_some());
    if has_polygon(solved) || signs.is_some() {
        let Some(given) = given(context, &solved.answer)? else { return too_long() };
        let given = ("given", given);
        if has_polygon(solved) {
            let claims = builder()?.by_polygon(solved, solved.answer.polygon(context)?)?;
            text += &call(
                "GroupCertificate",
                name,
                [vec![given.clone(), roots.clone()], claims].concat(),
            );
        }
        if let Some(signs) = signs {
            text += &call(
                "SignCertificate",
                name,
                [vec![given], builder()?.with_signs(solved, signs)?].concat(),
            );
        }
    }
    if let Some(relations) =
        solved.relations.as_ref().filter(|relations| relations.free_basis().is_some())
    {
        let mut conjugate = None;
        if let Some(answer) = relations.conjugate() {
            let solved = Solved::of(context, answer.clone(), Wanted::default())?;
            let (Ok(conjugate_calls), Some(numbers)) = (
                calls(context, &solved, &format!("{name} + \", a Galois conjugate\""))?,
                given(context, answer)?,
            ) else {
                return too_long();
            };
            text += &conjugate_calls;
            conjugate = Some(numbers);
        }
        let Some(given) = given(context, &solved.answer)? else { return too_long() };
        let claims = builder()?.with_relations(&solved.answer, relations, conjugate);
        text +=
            &call("RelationCertificate", name, [vec![("given", given), roots], claims].concat());
    }
    Ok(Ok(text))
}

pub(super) fn script(export: &Export<'_>) -> Result<String, Halt> {
    let mut text = String::new();
    for (variable, content) in [("TITLE", export.title), ("NOTES", export.notes)]
        .into_iter()
        .filter(|(_, content)| !content.is_empty())
    {
        text += &format!("{variable} = {}\n", quoted(content));
    }
    for (index, item) in export.items.iter().enumerate() {
        let name = quoted(&export.heading(index).unwrap_or_else(|| "Problem".into()));
        let calls = match &item.outcome {
            Ok(solved) => calls(&item.context, solved, &name)?,
            Err(failure) => Err(failure.to_string()),
        };
        text += &calls.unwrap_or_else(|why| {
            format!("print({name}, \"has no certificate:\", {})\n", quoted(&why))
        });
    }
    let answered = || export.items.iter().filter_map(|item| item.outcome.as_ref().ok());
    let parts = [
        (POLYGON_CHECKER, answered().any(has_polygon)),
        (RELATION_CHECKER, answered().any(|solved| solved.relations.is_some())),
        (SIGN_CHECKER, answered().any(|solved| solved.signs.is_some())),
    ];
    let bodies = parts
        .iter()
        .filter(|(_, is_needed)| *is_needed)
        .filter_map(|(part, _)| part.split_once(END_OF_IMPORTS));
    Ok(format!("{CHECKER}{}\n\n{text}", bodies.map(|(_, body)| body).collect::<String>()))
}
