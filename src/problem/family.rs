//! A problem whose names run over whole numbers, as in `k = 5..20`.

use super::error::FieldError;
use super::text::{Field, ProblemText};
use crate::input::{Mistake, Names, definitions};
use crate::number::Context;

/// An end of a range: a number, or the index of an earlier name that runs.
#[derive(Clone, Copy, Debug)]
enum End {
    Fixed(i64),
    Earlier(usize),
}

#[derive(Debug)]
pub(crate) struct Family {
    problem: ProblemText,
    /// The names that run, in their order.
    pub(crate) names: Vec<String>,
    ranges: Vec<[End; 2]>,
}

impl Family {
    /// The family of a problem. A problem in which no name runs is a family of one.
    pub(crate) fn new(context: &Context, problem: ProblemText) -> Result<Self, FieldError> {
        let mut names = Vec::<String>::new();
        let mut ranges = Vec::new();
        let at = |error| problem.error_in(Field::Names, error);
        let defined = definitions(&problem.names).map_err(at)?;
        for definition in &defined {
            let Some([low, high]) =
                definition.ends.clone().map(|ends| ends.map(|end| &problem.names[end]))
            else {
                continue;
            };
            // The names of a chain, as in `p = q = 2..5`, run together.
            let chained = defined.iter().find(|other| other.value == definition.value);
            let leader =
                chained.and_then(|first| names.iter().position(|name| *name == first.name));
            let end = |text: &str| {
                let earlier = names.iter().position(|name| name == text.trim()).map(End::Earlier);
                leader.map(End::Earlier).or(earlier).or_else(|| {
                    let value = Names::default().number(context, text).ok()?;
                    value.as_rational()?.to_string().parse().ok().map(End::Fixed)
                })
            };
            let ends = end(low).zip(end(high));
            if defined.iter().filter(|other| other.name == definition.name).count() > 1 {
                let mistake = Mistake::DefinedTwice(definition.name.clone());
                return Err(at(mistake.at(definition.label.clone())));
            }
            let not_a_range = || at(Mistake::NotARange.at(definition.value.clone()));
            match ends.ok_or_else(not_a_range)? {
                (End::Fixed(low), End::Fixed(high)) if low > high => return Err(not_a_range()),
                (low, high) => ranges.push([low, high]),
            }
            names.push(definition.name.clone());
        }
        Ok(Self { problem, names, ranges })
    }

    /// The values of the names for each member. The last name runs fastest.
    pub(crate) fn values(&self) -> Box<dyn Iterator<Item = Vec<i64>> + Send> {
        self.ranges.iter().fold(Box::new(std::iter::once(Vec::new())), |heads, &ends| {
            Box::new(heads.flat_map(move |head| {
                let [low, high] = ends.map(|end| match end {
                    End::Fixed(value) => value,
                    End::Earlier(place) => head[place],
                });
                (low..=high).map(move |value| [&head[..], &[value]].concat())
            }))
        })
    }

    pub(crate) fn member(&self, values: &[i64]) -> ProblemText {
        let mut member = self.problem.clone();
        let pairs: Vec<_> =
            self.names.iter().cloned().zip(values.iter().map(i64::to_string)).collect();
        member.define(&pairs);
        member
    }
}

impl ProblemText {
    /// The names that stand for a whole number, each with that number. Each can be made to run.
    pub(crate) fn whole_names(&self) -> Vec<(String, i64)> {
        let defined = definitions(&self.names).unwrap_or_default().into_iter();
        defined
            .filter_map(|definition| {
                Some((
                    definition.name,
                    self.names[definition.value].replace('−', "-").trim().parse().ok()?,
                ))
            })
            .collect()
    }
}
