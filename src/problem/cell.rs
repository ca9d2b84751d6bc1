//! An outcome without its evidence: small enough to keep for a whole grid of problems.

use super::error::Error;
use crate::algebra::{Signature, Verdict};
use crate::group::Answer;

/// The kinds of outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Free,
    Discrete,
    NotDiscrete,
    Elementary,
    Undecided,
    Error,
}

impl Mark {
    pub(crate) const ALL: [Self; 6] = [
        Self::Free,
        Self::Discrete,
        Self::NotDiscrete,
        Self::Elementary,
        Self::Undecided,
        Self::Error,
    ];

    pub(crate) fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Discrete(signature) if signature.is_free() => Self::Free,
            Verdict::Discrete(_) => Self::Discrete,
            Verdict::NotDiscrete => Self::NotDiscrete,
            Verdict::Elementary(_) => Self::Elementary,
        }
    }

    pub(crate) fn of_failure(failure: &Error) -> Self {
        if matches!(failure, Error::Halted(_)) { Self::Undecided } else { Self::Error }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    pub(crate) mark: Mark,
    pub(crate) signature: Option<Signature>,
    /// Why there is no verdict.
    pub(crate) message: Option<String>,
}

impl From<&Error> for Cell {
    fn from(failure: &Error) -> Self {
        Self { mark: Mark::of_failure(failure), signature: None, message: Some(failure.brief()) }
    }
}

impl From<&Verdict> for Cell {
    fn from(verdict: &Verdict) -> Self {
        Self { mark: Mark::of(verdict), signature: verdict.signature().cloned(), message: None }
    }
}

impl Cell {
    pub(crate) fn of(outcome: Result<&Answer, &Error>) -> Self {
        outcome.map_or_else(Self::from, |answer| answer.verdict().into())
    }
}

/// How many outcomes have each mark.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally([u64; Mark::ALL.len()]);

impl Tally {
    pub(crate) fn add(&mut self, mark: Mark, count: u64) {
        self.0[mark as usize] += count;
    }

    pub(crate) fn of(&self, mark: Mark) -> u64 {
        self.0[mark as usize]
    }

    /// The number of Fuchsian outcomes, free or not.
    pub(crate) fn discrete(&self) -> u64 {
        self.of(Mark::Free) + self.of(Mark::Discrete)
    }

    pub(crate) fn sum(&self) -> u64 {
        self.0.iter().sum()
    }
}

impl FromIterator<(Mark, u64)> for Tally {
    fn from_iter<I: IntoIterator<Item = (Mark, u64)>>(counts: I) -> Self {
        let mut tally = Self::default();
        counts.into_iter().for_each(|(mark, count)| tally.add(mark, count));
        tally
    }
}
