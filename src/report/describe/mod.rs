//! What is said about a problem, once for every format: text with mathematics between `$` signs.

mod evidence;
mod number;
mod problem;
mod reason;
mod step;
mod verdict;

use std::cell::{Cell, RefCell};

pub(super) use evidence::MATRIX_WORK;
pub(crate) use step::{StepLine, phase_title};
pub(crate) use verdict::Summary;

use crate::number::{Context, Real};

/// A titled table of names and values.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) rows: Vec<(String, String)>,
}

impl Section {
    fn new(title: &'static str) -> Self {
        Self { title, rows: Vec::new() }
    }

    fn push(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.rows.push((name.into(), value.into()));
    }
}

/// Describes the parts of one problem.
pub(crate) struct Describer<'a> {
    context: &'a Context,
    /// How many more numbers of high degree may turn out to have no short form before the search
    /// for one is given up. `None` if numbers are shown as decimals throughout.
    patience: Cell<Option<u8>>,
    /// The numbers shown last; consecutive steps share most of theirs.
    recent: RefCell<Vec<(Real, String)>>,
}

impl<'a> Describer<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self { context, patience: Cell::new(Some(4)), recent: RefCell::default() }
    }

    /// One that looks for no closed forms, and so takes next to no time.
    pub(crate) fn hasty(context: &'a Context) -> Self {
        Self { patience: Cell::new(None), ..Self::new(context) }
    }
}
