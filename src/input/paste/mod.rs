//! A pasted text that holds a whole problem: three traces or a list of matrices, with names and
//! exponents. `statement` cuts it up, `classify` sorts the parts, and this file gives each its place.
//! A part that has no place is refused, never dropped. Nothing is evaluated here.

mod classify;
mod field;
mod item;
mod known;
mod label;
mod map;
pub(super) mod statement;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::error::{InputError, Mistake};
use super::group_name::is_group_name;
use super::lexer::tokenize_within;
use super::limits::{MAX_PASTE, MAX_PASTED_TOKENS};
use super::tokens::{Tokens, span};
use super::unknown_function::{explain, explain_group};
use classify::Items;
use item::{Item, Sort};
pub(super) use known::Known;
pub(super) use label::Label;
pub(crate) use label::is_plain_name;
pub(crate) use map::is_variable;
pub(super) use map::{VARIABLES, arrow, is_body};

/// The texts for the fields of a problem.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Pasted {
    /// Names and their values.
    pub(crate) definitions: Vec<(String, String)>,
    pub(crate) exponents: [Option<String>; 2],
    pub(crate) given: Given,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) enum Given {
    /// The text only defines names.
    #[default]
    Nothing,
    Traces([String; 3]),
    /// The matrices, or the name of a group.
    Matrices(Vec<String>),
}

/// The items of a text by their roles.
#[derive(Default)]
pub(super) struct Roles<'t, 'a> {
    pub(super) definitions: Vec<Item<'t, 'a>>,
    /// The traces or the matrices, in their order.
    pub(super) given: Vec<Item<'t, 'a>>,
    pub(super) exponents: [Option<Item<'t, 'a>>; 2],
    /// Where the text declares a group whose elements it gives.
    parent: Option<Range<usize>>,
}

/// The span to blame for a mistake in an item: its label, or else its value.
fn place(item: &Item<'_, '_>) -> Range<usize> {
    item.label.as_ref().map_or(span(item.value), |label| label.span.clone())
}

/// The indices of the three traces among the items, in their order. Empty if the text only defines
/// names.
fn traces(
    items: &[Item<'_, '_>],
    is_used: &impl Fn(&Item<'_, '_>) -> bool,
) -> Result<Vec<usize>, InputError> {
    let numbers = || (0..items.len()).filter(|&index| items[index].sort == Sort::Number);
    let label = |index: usize| items[index].label.as_ref();
    let bare: Vec<usize> = numbers().filter(|&index| label(index).is_none()).collect();
    if bare.is_empty() {
        let complete = Label::triples().find_map(|triple| {
            (0..3)
                .map(|slot| {
                    numbers().find(|&index| {
                        label(index).and_then(|label| label.place_in(triple)) == Some(slot)
                    })
                })
                .collect()
        });
        let mut numbered: Vec<_> = numbers()
            .filter(|&index| !is_used(&items[index]))
            .filter_map(|index| Some((label(index)?.numbered_trace()?, index)))
            .collect();
        numbered.sort_unstable();
        return match (complete, &numbered[..]) {
            (Some(indices), _) => Ok(indices),
            (_, &[((first, _), x), (_, y), ((last, _), z)]) if first == last => Ok(vec![x, y, z]),
            _ => match numbers()
                .find(|&index| label(index).is_some_and(Label::is_trace) && !is_used(&items[index]))
            {
                Some(index) => {
                    Err(Mistake::Expected("all three traces: x, y and z").at(place(&items[index])))
                }
                None => Ok(Vec::new()),
            },
        };
    }
    // A label among bare numbers must agree with its position, or name the whole triple.
    let may_be_trace = |index: &usize| {
        label(*index).is_none_or(|label| {
            !is_used(&items[*index]) && !["m", "n"].contains(&label.name.as_str())
        })
    };
    let row: Vec<usize> =
        if bare.len() == 3 { bare } else { numbers().filter(may_be_trace).collect() };
    let whole = span(items[row[0]].value).start..span(items[row[row.len() - 1]].value).end;
    let agrees = |(slot, &index): (usize, &usize)| {
        label(index).is_none_or(|label| {
            Label::triples().any(|triple| label.place_in(triple) == Some(slot))
                || (slot == 0 && !label.is_trace())
        })
    };
    if row.len() != 3 || !row.iter().enumerate().all(agrees) {
        return Err(Mistake::NoProblem(row.len()).at(whole));
    }
    // `1,5; 2` and `1,000,000` are not three numbers.
    let is_thousands = |item: &Item<'_, '_>| matches!(item.value, [group] if group.text.len() == 3 && group.text.starts_with('0') && !group.text.contains('.'));
    let second = items[row[1]].separator;
    let third = items[row[2]].separator;
    if (second != third && third != ' ') || row.iter().any(|&index| is_thousands(&items[index])) {
        return Err(Mistake::ambiguous(
            "three numbers, or fewer with separators in them",
            "write the traces as (0, 2, 1)",
        )
        .at(whole));
    }
    Ok(row)
}

/// The indices of the matrices that generate the group, in the order of the text.
fn generators(
    items: &[Item<'_, '_>],
    is_used: &impl Fn(&Item<'_, '_>) -> bool,
) -> Result<Vec<usize>, InputError> {
    let mut found: Vec<usize> =
        (0..items.len()).filter(|&index| items[index].sort == Sort::Matrix).collect();
    let side = |index: usize| items[index].label.as_ref().and_then(Label::side);
    if items.iter().any(|item| item.is_listed) {
        found.retain(|&index| items[index].is_listed);
        return Ok(found);
    }
    let is_named =
        |index: &usize| items[*index].label.as_ref().is_some_and(|label| !label.is_history());
    // The generators are the matrices without names, or those that are called A and B.
    let generators_are_marked = !found.iter().all(is_named)
        || found.iter().filter(|&&index| side(index).is_some()).count() > 1;
    if let Some(&helper) = found
        .iter()
        .find(|&&index| is_used(&items[index]))
        .filter(|_| !generators_are_marked && found.len() > 2)
    {
        let instead = "call the generators A and B, or end with a list of them";
        return Err(Mistake::ambiguous("a generator, or only a step towards one", instead)
            .at(place(&items[helper])));
    }
    let has_bare = !found.iter().all(is_named);
    found.retain(|&index| {
        !generators_are_marked || !is_used(&items[index]) || (side(index).is_some() && !has_bare)
    });
    // A system's echo of a named matrix would count it twice.
    let is_echo = |pair: &&[usize]| {
        is_named(&pair[0])
            && !is_named(&pair[1])
            && (items[pair[1]].label.is_some() || items[pair[1]].value[0].starts_line())
    };
    match found.windows(2).find(is_echo) {
        Some(pair) => {
            let instead = "name each generator, and leave the output out";
            Err(Mistake::ambiguous("another generator, or the last one printed", instead)
                .at(place(&items[pair[1]])))
        }
        None => Ok(found),
    }
}

/// Puts A first and B second, and `g1`, `g2`, … in the order of their numbers.
fn order_by_labels(matrices: &mut Vec<Item<'_, '_>>) -> Result<(), InputError> {
    let labels = || matrices.iter().map(|item| item.label.as_ref());
    if let Some(product) = labels()
        .flatten()
        .find(|label| ["AB", "BA"].contains(&label.name.as_str()))
        .filter(|_| matrices.len() < 3)
    {
        return Err(
            Mistake::Expected("the generators A and B, not their product").at(product.span.clone())
        );
    }
    let stems: Option<HashSet<_>> = labels().map(|label| Some(label?.numbered()?.0)).collect();
    if stems.is_some_and(|stems| stems.len() == 1) {
        matrices.sort_by_key(|item| {
            item.label.as_ref().and_then(Label::numbered).map(|(_, number)| number)
        });
    }
    // With both a and A, the letters say nothing about the order.
    let sides: Vec<_> = matrices.iter().filter_map(|item| item.label.as_ref()?.side()).collect();
    if sides.len() > sides.iter().collect::<HashSet<_>>().len() {
        return Ok(());
    }
    for side in [0, 1] {
        let claims = |item: &Item<'_, '_>| item.label.as_ref().and_then(Label::side) == Some(side);
        if let Some(index) = matrices.iter().position(claims) {
            let item = matrices.remove(index);
            matrices.insert(side.min(matrices.len()), item);
        }
    }
    Ok(())
}

impl<'t, 'a> Roles<'t, 'a> {
    pub(super) fn of(tokens: Tokens<'t, 'a>, known: Known) -> Result<Self, InputError> {
        let Items { found: mut items, parent, .. } = Items::of(tokens, known)?;
        let mut keys = HashSet::new();
        if let Some(label) = items
            .iter()
            .flat_map(|item| &item.label)
            .find(|label| !keys.insert(label.key()) && label.name != "ans")
        {
            return Err(Mistake::DefinedTwice(label.name.clone()).at(label.span.clone()));
        }
        let listed = list_named_matrices(&mut items);
        let used: HashSet<String> =
            items.iter().flat_map(|item| item.uses.iter().cloned()).collect();
        let is_used = |item: &Item<'_, '_>| item.name().is_some_and(|name| used.contains(name));
        let has_matrices = items.iter().any(|item| item.sort == Sort::Matrix);
        if let Some(number) = items
            .iter()
            .find(|item| item.is_listed && item.sort == Sort::Number)
            .filter(|_| has_matrices)
        {
            let mistake = number
                .uses
                .first()
                .filter(|_| number.value.len() == 1)
                .map_or(Mistake::NotAMatrix, |name| Mistake::unknown(name));
            return Err(mistake.at(place(number)));
        }
        let group = items.iter().position(|item| item.sort == Sort::Group);
        let indices = if let Some(group) = group {
            if has_matrices {
                return Err(Mistake::GroupBesideMatrices.at(place(&items[group])));
            }
            vec![group]
        } else if has_matrices {
            generators(&items, &is_used)?
        } else {
            traces(&items, &is_used)?
        };

        let mut roles = Self {
            given: indices.iter().map(|&index| items[index].clone()).collect(),
            parent,
            ..Self::default()
        };
        if has_matrices {
            order_by_labels(&mut roles.given)?;
        }
        let indices: HashSet<usize> = indices.into_iter().collect();
        for (index, item) in items.into_iter().enumerate() {
            let exponent = ["m", "n"]
                .iter()
                .position(|letter| item.name() == Some(letter))
                .filter(|_| item.sort == Sort::Number);
            let is_spare = indices.is_empty() || item.sort == Sort::Generator;
            match (item.name(), exponent) {
                _ if item.is_listed => {}
                (Some(_), _) if is_used(&item) => roles.definitions.push(item),
                _ if indices.contains(&index) || listed.contains(&index) => {}
                (_, Some(side)) => roles.exponents[side] = Some(item),
                (Some(_), _) if is_spare => roles.definitions.push(item),
                (Some(name), _) => return Err(Mistake::Unused(name.to_owned()).at(place(&item))),
                (None, _) => return Err(Mistake::Stray.at(place(&item))),
            }
        }
        Ok(roles)
    }
}

/// Replaces each listed name of a matrix in the text by that matrix, and returns their indices.
fn list_named_matrices(items: &mut [Item<'_, '_>]) -> HashSet<usize> {
    let is_named = |item: &Item<'_, '_>| item.sort == Sort::Matrix && !item.is_listed;
    let named: HashMap<String, usize> = items
        .iter()
        .zip(0..)
        .filter(|(item, _)| is_named(item))
        .filter_map(|(item, index)| Some((item.name()?.to_owned(), index)))
        .collect();
    let mut listed = HashSet::new();
    for index in 0..items.len() {
        if let ([name], true) = (items[index].value, items[index].is_listed)
            && let Some(&source) = named.get(&name.name())
        {
            items[index] = Item { is_listed: true, ..items[source].clone() };
            listed.insert(source);
        }
    }
    listed
}

/// Refuses a product of named matrices on a line of its own. In a transcript it is a calculation, and
/// not a generator that replaces them.
fn check_trailing_product(roles: &Roles<'_, '_>) -> Result<(), InputError> {
    let is_named_matrix = |name: &String| {
        roles.definitions.iter().any(|item| item.sort == Sort::Matrix && item.name() == Some(name))
    };
    let is_in_row = roles.given.iter().skip(1).any(|item| item.separator == ',');
    let product = roles.given.iter().find(|item| {
        item.label.is_none()
            && !item.is_listed
            && !is_in_row
            && item.uses.iter().any(is_named_matrix)
    });
    let instead = "leave it out, or end with the list of the generators, as in Group(A, A*B)";
    product.map_or(Ok(()), |item| {
        Err(Mistake::ambiguous("a generator, or only a calculation", instead).at(place(item)))
    })
}

/// Splits `text`, given the definitions that hold already.
pub(crate) fn split(text: &str, definitions: &str) -> Result<Pasted, InputError> {
    if is_group_name(text) {
        return Ok(Pasted {
            given: Given::Matrices(vec![text.trim().into()]),
            ..Pasted::default()
        });
    }
    let tokens = tokenize_within(text, [MAX_PASTE, MAX_PASTED_TOKENS], Mistake::PasteTooLong)?;
    let tokens = statement::unstacked(&tokens)?;
    let explained = |error| {
        let known = Known::of(definitions);
        explain_group(explain(error, &tokens, |name| known.names.contains(name)), &tokens)
    };
    let roles = Roles::of(&tokens, Known::of(definitions)).map_err(explained)?;
    // One element of a declared group is more likely a question about it than a group of its own.
    if let (Some(parent), [only]) = (&roles.parent, &roles.given[..])
        && !only.is_listed
    {
        return Err(Mistake::GroupBesideMatrices.at(parent.clone()));
    }
    check_trailing_product(&roles)?;
    let definitions: Vec<_> = roles
        .definitions
        .iter()
        .filter_map(|item| Some((item.name()?.to_owned(), item.text())))
        .collect();
    // A value that is both given and used by another is written once, as a definition.
    let defined: HashSet<&str> = definitions.iter().map(|(name, _)| name.as_str()).collect();
    let field = |item: &Item<'_, '_>| {
        item.name()
            .filter(|name| {
                defined.contains(name)
                    && item.label.as_ref().is_some_and(|label| label.parameter.is_none())
            })
            .map_or_else(|| item.text(), str::to_owned)
    };
    // A shared name, as in `\rho(a)` and `\rho(b)`, cannot label a generator.
    let mut name_counts = HashMap::<&str, usize>::new();
    for name in roles.given.iter().filter_map(Item::name) {
        *name_counts.entry(name).or_default() += 1;
    }
    let labelled = |item: &Item<'_, '_>| match item.label.as_ref().and_then(Label::for_words) {
        Some(name)
            if item.sort == Sort::Matrix && name_counts[name] == 1 && field(item) != name =>
        {
            format!("{name} = {}", field(item))
        }
        _ => field(item),
    };
    let texts: Vec<String> = roles.given.iter().map(labelled).collect();
    let given = match roles.given.first().map(|item| item.sort) {
        Some(Sort::Matrix | Sort::Group) => Given::Matrices(texts),
        _ => texts.try_into().map_or(Given::Nothing, Given::Traces),
    };
    Ok(Pasted { exponents: roles.exponents.map(|item| Some(item?.text())), definitions, given })
}
