//! The cells of the atlas that are in view.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::output::{Output, Report, Tile};
use super::shared::{Batcher, STACK_SIZE, Shared};
use crate::algebra::{Root, Side};
use crate::number::{Cancel, Context};
use crate::problem::{Cell, ProblemText, Surveys};
use crate::session::{Axes, Axis};

/// The problem and the axes of an atlas. A place in it is a value on each axis.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct Plan {
    problem: Arc<ProblemText>,
    pub(in crate::tui) axes: Axes,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct Grid {
    pub(in crate::tui) plan: Plan,
    /// The values in view on each axis: first across, then down.
    pub(in crate::tui) values: [Vec<i64>; 2],
    pub(in crate::tui) surveys: Shared<Surveys>,
}

impl Plan {
    pub(in crate::tui) fn new(problem: &ProblemText, axes: Axes) -> Self {
        let plan = Self { problem: Arc::new(problem.without_choices()), axes };
        // What the axes set is no part of the plan, so that moving along them keeps the cells.
        Self { problem: Arc::new(plan.problem_at([1, 1]).without_choices()), ..plan }
    }

    pub(in crate::tui) fn problem_at(&self, place: [i64; 2]) -> ProblemText {
        let mut problem = (*self.problem).clone();
        for (axis, value) in self.axes.0.iter().zip(place) {
            match axis {
                Axis::Exponent(side) => problem.exponents[*side as usize] = value.to_string(),
                Axis::Choice(side) => problem.choices[*side as usize] = value.unsigned_abs(),
                Axis::Name(name) => problem.define(&[(name.clone(), value.to_string())]),
            }
        }
        problem
    }
}

impl Grid {
    /// The places in view, row by row.
    pub(in crate::tui) fn places(&self) -> impl Iterator<Item = [i64; 2]> {
        self.values[1]
            .iter()
            .flat_map(|&down| self.values[0].iter().map(move |&across| [across, down]))
    }

    /// The tile at a place. It sums up all root choices on the sides that are `open`.
    fn tile(&self, place: [i64; 2], open: [bool; 2], cancel: &Cancel) -> Tile {
        match self.surveys.of(&self.plan.problem_at(place), cancel) {
            Ok((survey, roots)) => Tile {
                overview: survey.overview(roots, open, cancel),
                is_allowed: (self.plan.axes == Axes::EXPONENTS)
                    .then(|| {
                        survey.allows(&Context::new(cancel.clone()), roots.map(Root::numerator))
                    })
                    .flatten(),
            },
            Err(failure) => Tile { overview: Some(Cell::from(&failure).into()), is_allowed: None },
        }
    }

    pub(super) fn survey(&self, cancel: &Cancel, report: Report<'_>) {
        let places: Vec<_> = self.places().collect();
        let next = AtomicUsize::new(0);
        let open = Side::BOTH.map(|side| !self.plan.axes.0.contains(&Axis::Choice(side)));
        let work = || {
            let mut found = Batcher::new(|tiles| report(Output::Tiles(tiles)));
            let claimed = std::iter::from_fn(|| places.get(next.fetch_add(1, Ordering::Relaxed)));
            for &place in claimed.take_while(|_| !cancel.is_cancelled()) {
                found.push((place, self.tile(place, open, cancel)));
            }
            found.flush();
        };
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, NonZeroUsize::get) {
                thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work).ok();
            }
            work();
        });
        if open == [false; 2]
            && let Some(whole) = self.tile([0, 0], [true; 2], cancel).overview
        {
            report(Output::Totals(whole.tally));
        }
    }
}
