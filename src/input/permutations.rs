//! The arguments of Sage's `ArithmeticSubgroup_Permutation`: how two or more of L = [1,1;0,1],
//! R = [1,0;1,1], S2 = [0,−1;1,0] and S3 = [0,1;−1,1] permute the right cosets. The subgroup is coset 1.

use super::error::Mistake;
use crate::cosets::{Action, Permutation};
use crate::number::{Context, MAX_COSETS};

const KEYS: [&str; 4] = ["L", "R", "S2", "S3"];
const NOT_A_PERMUTATION: Mistake =
    Mistake::Expected("a permutation of 1, 2, …, as in \"(1,2)(3,4)\" or [2,1,4,3]");

/// The points of a list such as `1, 3, 2`, numbered from 0.
fn points(list: &str) -> Result<Vec<usize>, Mistake> {
    let point = |text: &str| {
        text.trim().parse::<usize>().ok()?.checked_sub(1).filter(|point| *point < MAX_COSETS)
    };
    let items = list.split_terminator(',').filter(|_| !list.trim().is_empty());
    items.map(point).collect::<Option<_>>().ok_or(NOT_A_PERMUTATION)
}

/// The image of each point under a permutation, which is written in cycles or as a list of images.
fn images(text: &str) -> Result<Vec<usize>, Mistake> {
    let text = text.trim();
    let unquoted = |quote: &char| text.strip_prefix(*quote)?.strip_suffix(*quote);
    let text = ['"', '\''].iter().find_map(unquoted).unwrap_or(text).trim();
    let listed = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    if let Some(list) = listed.filter(|list| !list.contains('(')) {
        return points(list);
    }
    let mut images = Vec::new();
    for cycle in listed.unwrap_or(text).trim().split_terminator(')') {
        let cycle = cycle.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        let cycle = points(cycle.strip_prefix('(').ok_or(NOT_A_PERMUTATION)?)?;
        for (&point, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            images.resize(images.len().max(point + 1), None);
            if images[point].replace(next).is_some() {
                return Err(Mistake::Expected("cycles that have no point in common"));
            }
        }
    }
    Ok(images.into_iter().enumerate().map(|(point, image)| image.unwrap_or(point)).collect())
}

/// The subgroup that these `arguments` give, with or without their keys.
pub(super) fn subgroup(context: &Context, arguments: &[&str]) -> Result<Action, Mistake> {
    let mut given: [Option<Vec<usize>>; 4] = Default::default();
    for (position, argument) in arguments.iter().enumerate() {
        let (key, value) =
            argument.split_once('=').unwrap_or((KEYS.get(position).unwrap_or(&""), argument));
        if ["relabel", "check"].contains(&key.trim()) || value.trim() == "None" {
            continue;
        }
        let place = KEYS.iter().position(|known| *known == key.trim());
        let place = place.filter(|&place| given[place].is_none());
        given[place.ok_or(Mistake::Expected("each of L, R, S2 and S3 at most once"))?] =
            Some(images(value)?);
    }
    let count = given.iter().flatten().map(Vec::len).max().unwrap_or(0).max(1);
    let padded = |mut images: Vec<usize>| {
        images.extend(images.len()..count);
        Permutation::new(images).ok_or(NOT_A_PERMUTATION)
    };
    let [l, r, s2, s3] = given.map(|images| images.map(padded).transpose());
    let given = [l?, r?, s2?, s3?];
    let (s, l) = match &given {
        [Some(l), _, Some(s2), _] => (s2.clone(), l.clone()),
        [Some(l), Some(r), ..] => (r.then(&l.inverse()).then(r), l.clone()),
        [Some(l), _, _, Some(s3)] => (s3.then(l).inverse(), l.clone()),
        [_, _, Some(s2), Some(s3)] => (s2.clone(), s2.then(s3).inverse()),
        [_, Some(r), Some(s2), _] => (s2.clone(), s2.inverse().then(&r.inverse()).then(s2)),
        [_, Some(r), _, Some(s3)] => {
            (s3.inverse().then(r), s3.inverse().then(&r.inverse()).then(s3))
        }
        _ => return Err(Mistake::Expected("two of the permutations L, R, S2 and S3")),
    };
    let s3 = l.then(&s).inverse();
    let derived = [&l, &s3.then(&s), &s, &s3];
    let agrees = given
        .iter()
        .zip(derived)
        .all(|(given, derived)| given.as_ref().is_none_or(|given| given == derived));
    if !agrees || s.power(2) != s3.power(3) || s.power(4).fixed_count() < count {
        return Err(Mistake::Expected(
            "permutations with S2² = S3³, S2⁴ = 1, L·S2·S3 = 1 and R = S3·S2",
        ));
    }
    let action = Action::of_stabilizer(context, [&s, &l], 0)?;
    if action.len() < count {
        return Err(Mistake::Expected("permutations that lead from 1 to every other point"));
    }
    Ok(action)
}
