//! Many roots of one pair. Roots of the same depths generate the same group, which is decided once.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::cell::{Cell, Mark, Tally};
use super::error::Error;
use super::text::ProblemText;
use crate::algebra::{Root, Side};
use crate::algorithm::{DepthClass, Frontier, Region, RootFamily};
use crate::group::{Answer, Group};
use crate::number::{Cancel, Context};

/// Values that are computed once, by whichever thread asks first.
#[derive(Debug)]
struct Memo<K, V> {
    known: Mutex<HashMap<K, Arc<Mutex<Option<V>>>>>,
    /// With this many values the memo starts anew, so that an endless sweep needs no more memory.
    capacity: usize,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    fn new(capacity: usize) -> Self {
        Self { known: Mutex::default(), capacity }
    }

    fn get(&self, key: K, cancel: &Cancel, compute: impl FnOnce() -> V) -> V {
        let slot = {
            let mut known = locked(&self.known);
            if known.len() >= self.capacity && !known.contains_key(&key) {
                known.clear();
            }
            Arc::clone(known.entry(key).or_default())
        };
        let mut slot = locked(&slot);
        let value = slot.clone().unwrap_or_else(compute);
        if slot.is_none() && !cancel.is_cancelled() {
            *slot = Some(value.clone());
        }
        value
    }
}

/// One pair of generators, with the outcomes that have been found for the depths of its roots.
#[derive(Debug)]
pub(crate) struct Survey {
    pub(crate) group: Group,
    families: [RootFamily; 2],
    frontier: Option<Frontier>,
    cells: Memo<[u64; 2], Cell>,
}

/// The outcomes of several choices of roots, counted, with one choice to show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Overview {
    pub(crate) tally: Tally,
    /// The first discrete choice, or else the first undecided one, or else the first of all.
    pub(crate) choices: [u64; 2],
    pub(crate) cell: Cell,
}

impl From<Cell> for Overview {
    fn from(cell: Cell) -> Self {
        Self { tally: [(cell.mark, 1)].into_iter().collect(), choices: [0; 2], cell }
    }
}

impl Survey {
    /// The survey of all roots whose exponents have the same denominators as those of `group`.
    pub(crate) fn new(context: &Context, group: Group) -> Result<Self, Error> {
        let frontier = group.base(context)?.as_ref().and_then(Frontier::new);
        let [first, second] = Side::BOTH.map(|side| group.root_family(context, side));
        Ok(Self { families: [first?, second?], group, frontier, cells: Memo::new(1 << 16) })
    }

    pub(crate) fn family(&self, side: Side) -> &RootFamily {
        &self.families[side as usize]
    }

    /// The answer for these roots.
    pub(crate) fn decide(&self, context: &Context, roots: [Root; 2]) -> Result<Answer, Error> {
        Ok(self.group.with_roots(roots)?.decide(context)?)
    }

    /// Whether the depths are within the frontier, if the pair has one.
    pub(crate) fn allows(&self, context: &Context, depths: [u64; 2]) -> Option<bool> {
        self.frontier.as_ref().map(|frontier| frontier.holds(context, Region::Allowed, depths))
    }

    /// The outcome for `roots`, which exist and have the denominators of the problem.
    pub(crate) fn cell(&self, roots: [Root; 2], cancel: &Cancel) -> Cell {
        let context = Context::new(cancel.clone());
        let depths = Side::BOTH.map(|side| self.family(side).depth(roots[side as usize]));
        if self.allows(&context, depths) == Some(false) {
            return Cell { mark: Mark::NotDiscrete, signature: None, message: None };
        }
        self.cells.get(depths, cancel, || {
            let least = Side::BOTH.map(|side| self.family(side).least_root(depths[side as usize]));
            Cell::of(self.decide(&context, least).as_ref())
        })
    }

    /// The outcome for `roots`, over all choices on the sides that are `open`. `None` if a choice
    /// that is given does not exist.
    pub(crate) fn overview(
        &self,
        roots: [Root; 2],
        open: [bool; 2],
        cancel: &Cancel,
    ) -> Option<Overview> {
        let [first, second] = Side::BOTH.map(|side| match roots[side as usize] {
            root if open[side as usize] => self.family(side).classes(root),
            root if root.choice() < self.family(side).count(root) => {
                vec![DepthClass { first: root, count: 1 }]
            }
            _ => Vec::new(),
        });
        let classes = first.iter().flat_map(|r| second.iter().map(move |s| (r, s)));
        let cells: Vec<_> = classes
            .take_while(|_| !cancel.is_cancelled())
            .map(|(r, s)| {
                ([r.first, s.first], r.count * s.count, self.cell([r.first, s.first], cancel))
            })
            .collect();
        let tally = cells.iter().map(|(_, count, cell)| (cell.mark, *count)).collect();
        let (roots, _, cell) = cells
            .into_iter()
            .min_by_key(|(.., cell)| (cell.signature.is_none(), cell.mark != Mark::Undecided))?;
        Some(Overview { tally, choices: roots.map(Root::choice), cell })
    }
}

/// A cache of the surveys of recent pairs.
#[derive(Debug)]
pub(crate) struct Surveys(Memo<ProblemText, Result<Arc<Survey>, Error>>);

impl Default for Surveys {
    fn default() -> Self {
        Self(Memo::new(1 << 12))
    }
}

impl Surveys {
    /// The survey of the problem's pair, and the roots that the problem asks for.
    pub(crate) fn of(
        &self,
        problem: &ProblemText,
        cancel: &Cancel,
    ) -> Result<(Arc<Survey>, [Root; 2]), Error> {
        let context = Context::new(cancel.clone());
        let roots = problem.roots(&context)?;
        let exponents = roots.map(|root| format!("1/{}", root.denominator()));
        let pair = ProblemText { exponents, ..problem.without_roots() };
        let survey = self.0.get(pair.clone(), cancel, || {
            Ok(Arc::new(Survey::new(&context, pair.read_part(&context)?)?))
        });
        Ok((survey?, roots))
    }
}
