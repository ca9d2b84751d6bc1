//! The rows of the list of discrete roots, and how far that list has come.

use super::cell::{Cell, Mark, Tally};
use super::error::Error;
use super::solve::{Solved, Wanted};
use crate::algebra::Root;
use crate::group::Trial;
use crate::invariants::Invariants;
use crate::number::Context;
use crate::polygon::Index;

/// A pair of depths that is discrete, or undecided.
#[derive(Clone, Debug)]
pub(crate) struct ListRow {
    pub(crate) roots: [Root; 2],
    pub(crate) cell: Cell,
    /// The index of ⟨A,B⟩ in this root group.
    pub(crate) index: Option<Index>,
    pub(crate) invariants: Option<Box<Invariants>>,
}

/// The pairs of depths that have been dealt with.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ListProgress {
    pub(crate) tally: Tally,
    pub(crate) last: Option<[u64; 2]>,
    pub(crate) is_finished: bool,
}

impl Trial {
    /// The outcome, with the indices and whatever else is `wanted`. `None` if the roots are not
    /// discrete.
    pub(crate) fn solve(&self, context: &Context, wanted: Wanted) -> Option<Result<Solved, Error>> {
        let wanted = Wanted { indices: true, ..wanted };
        self.decide(context).transpose().map(|answer| Ok(Solved::of(context, answer?, wanted)?))
    }
}

impl ListRow {
    pub(crate) fn new(roots: [Root; 2], outcome: &Result<Solved, Error>) -> Self {
        let solved = outcome.as_ref().ok();
        Self {
            roots,
            cell: Cell::of(outcome.as_ref().map(|solved| &solved.answer)),
            index: solved.and_then(|solved| solved.base_index.clone()),
            invariants: solved.and_then(|solved| solved.invariants.clone()).map(Box::new),
        }
    }
}

impl ListProgress {
    /// Counts a pair of depths. Its `row` is `None` if the pair is not discrete.
    pub(crate) fn record(&mut self, roots: [Root; 2], row: Option<&ListRow>) {
        self.tally.add(row.map_or(Mark::NotDiscrete, |row| row.cell.mark), 1);
        self.last = self.last.max(Some(roots.map(Root::numerator)));
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.is_finished && self.tally.of(Mark::Undecided) == 0
    }
}
