//! The atlas, worked out from the state: its axes, the part in view, and its cells.

use super::jobs::{Grid, Plan, Tile};
use super::results::Chart;
use super::state::State;
use crate::algebra::{Root, Side};
use crate::problem::{Cell, ProblemText};
use crate::report::{Datum, Table};
use crate::session::{Axes, Axis};

/// How far from 0 the value of a name can go when the name is an axis.
const REACH: i64 = 1_000_000_000_000;

pub(super) struct Atlas<'a> {
    pub(super) grid: Grid,
    pub(super) selected: [i64; 2],
    /// The least and the greatest value on each axis.
    pub(super) ends: [[i64; 2]; 2],
    /// The step between the values in view, on each axis.
    pub(super) strides: [i64; 2],
    /// The width of the row labels, in screen columns.
    pub(super) gutter: usize,
    /// The width of each cell, in screen columns.
    pub(super) pitch: usize,
    pub(super) chart: Option<&'a Chart>,
}

impl Axis {
    pub(super) fn label(&self) -> &str {
        match self {
            Self::Exponent(side) => ["m", "n"][*side as usize],
            Self::Choice(side) => ["ℓ_R", "ℓ_S"][*side as usize],
            Self::Name(name) => name,
        }
    }

    /// The value that the problem has on this axis.
    pub(super) fn value_in(&self, problem: &ProblemText) -> Option<i64> {
        match self {
            Self::Exponent(side) => {
                Some(problem.exponents[*side as usize].trim().parse().unwrap_or(1))
            }
            Self::Choice(side) => Some(problem.choices[*side as usize].try_into().unwrap_or(0)),
            Self::Name(name) => {
                Some(problem.whole_names().into_iter().find(|(defined, _)| defined == name)?.1)
            }
        }
    }
}

impl State {
    /// The axes that were chosen, or m and n if a name among them is no longer defined.
    pub(super) fn axes(&self) -> Axes {
        let axes = &self.session.view.axes;
        let exist = axes.0.iter().all(|axis| axis.value_in(self.problem()).is_some());
        if exist && axes.0[0] != axes.0[1] { axes.clone() } else { Axes::EXPONENTS }
    }

    fn ends(&self, axis: &Axis, other: &Axis) -> Option<[i64; 2]> {
        let max_exponent = Root::MAX_EXPONENT as i64;
        Some(match (axis, other) {
            (Axis::Name(_), _) => [-REACH, REACH],
            (Axis::Exponent(_), _) => [1, max_exponent],
            (Axis::Choice(side), Axis::Exponent(other_side)) if side == other_side => {
                [0, max_exponent - 1]
            }
            (Axis::Choice(side), Axis::Name(_)) => {
                [0, Axis::Exponent(*side).value_in(self.problem())?.clamp(1, max_exponent) - 1]
            }
            (Axis::Choice(side), _) => [0, self.root_counts()?[*side as usize] as i64 - 1],
        })
    }

    /// The part of the atlas that is in view. If an axis is a root choice, this is `None` until
    /// the number of choices is known.
    pub(super) fn atlas(&self) -> Option<Atlas<'_>> {
        let axes = self.axes();
        let view = &self.session.view;
        let ends = [self.ends(&axes.0[0], &axes.0[1])?, self.ends(&axes.0[1], &axes.0[0])?];
        let selected = [0, 1]
            .map(|i| view.cell[i].saturating_add(axes.0[i].origin()).clamp(ends[i][0], ends[i][1]));
        // The first view holds the frontier and a cell beyond it.
        let outline = self.root_list().and_then(|list| list.text());
        let fitted = outline.filter(|_| axes == Axes::EXPONENTS && !self.is_magnified);
        let needed = [0, 1]
            .map(|i| fitted.map_or(0, |outline| outline.extent[i].min(Root::MAX_EXPONENT) as i64));
        let rows = i64::from(self.layout.atlas.height.max(2)) - 1;
        let gutter = (selected[1].abs() + needed[1] + 2 * rows).to_string().len()
            + usize::from(ends[1][0] < 0);
        let room = usize::from(self.layout.atlas.width).saturating_sub(gutter + 2) as i64;
        let is_crowded =
            3 * needed[0] >= room || (ends[0][1] + 1..3 * (ends[0][1] + 1)).contains(&room);
        let pitch = if is_crowded { 2 } else { 3 };
        let visible = [(room / pitch).max(1), rows];
        let strides = [0, 1].map(|i| (needed[i] - 1).max(0) / (visible[i] - 1).max(1) + 1);
        let values = [0, 1].map(|i| {
            // A name starts just before its value, since a family often makes no sense at 0.
            let start = match (&axes.0[i], axes.0[i].value_in(self.problem())) {
                (Axis::Name(_), Some(value)) => {
                    value.saturating_sub(2).max(value.min(1)).clamp(-REACH, REACH)
                }
                (axis, _) => axis.origin(),
            };
            let index = (selected[i] - start).div_euclid(strides[i]);
            let first = selected[i] - index.rem_euclid(visible[i]) * strides[i];
            let in_view = (0..visible[i]).map(|step| first + step * strides[i]);
            in_view.filter(|value| (ends[i][0]..=ends[i][1]).contains(value)).collect()
        });
        let plan = Plan::new(self.problem(), axes);
        let chart = self.results.chart.as_ref().filter(|chart| chart.plan == plan);
        let grid = Grid { plan, values, surveys: self.results.surveys.clone() };
        Some(Atlas { grid, selected, ends, strides, gutter, pitch: pitch as usize, chart })
    }
}

impl Atlas<'_> {
    pub(super) fn tile(&self, place: [i64; 2]) -> Option<&Tile> {
        self.chart?.tiles.get(&place)
    }

    pub(super) fn is_finished(&self) -> bool {
        self.chart.is_some_and(|chart| chart.finished.as_ref() == Some(&self.grid.values))
    }

    /// The selected cell's problem, with a discrete choice of roots if it has one.
    pub(super) fn problem(&self) -> ProblemText {
        let problem = self.grid.plan.problem_at(self.selected);
        let found = self.tile(self.selected).and_then(|tile| tile.overview.as_ref());
        ProblemText {
            choices: found.map_or(problem.choices, |overview| overview.choices),
            ..problem
        }
    }

    /// The cells in view, as a table. Each row names the group of its cell's first discrete choice.
    pub(super) fn table(&self) -> Table {
        let heading = |axis: &Axis| match axis {
            Axis::Name(name) => (Datum::Text(name.clone()), name.clone()),
            Axis::Exponent(_) => {
                (Datum::Markup(format!("${}$", axis.label())), axis.label().into())
            }
            Axis::Choice(side) => (
                Datum::Markup(format!("${}$", axis.label())),
                if *side == Side::A { "root_r" } else { "root_s" }.into(),
            ),
        };
        let row = |place: [i64; 2]| {
            let overview = self.tile(place)?.overview.as_ref()?;
            let counts =
                [overview.tally.sum(), overview.tally.discrete()].map(|count| count.to_string());
            let numbers = place.map(|value| value.to_string()).into_iter().chain(counts);
            Some(numbers.map(Datum::Markup).chain(overview.cell.data()).collect())
        };
        let others =
            [("Roots", "roots"), ("Discrete", "discrete")].into_iter().chain(Cell::COLUMNS);
        Table {
            columns: self
                .grid
                .plan
                .axes
                .0
                .iter()
                .map(heading)
                .chain(others.map(Table::column))
                .collect(),
            rows: self.grid.places().filter_map(row).collect(),
            notes: Vec::new(),
        }
    }
}
