//! A grid of verdicts, with the frontier, a legend and totals.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, bottom_edge, row};
use crate::problem::{Mark, Overview, Tally};
use crate::session::{Axes, Axis};
use crate::tui::action::Choice;
use crate::tui::atlas::Atlas;
use crate::tui::jobs::Outcome;
use crate::tui::state::State;
use crate::tui::theme::Ink;

/// The number of lines below the grid.
const FOOT: u16 = 3;
const LEGEND: [&str; 6] =
    ["free", "discrete", "not discrete", "elementary", "undecided", "invalid"];

/// The symbol for a verdict. Each kind has a different shape, so that none is told by colour alone.
fn symbol(canvas: &Canvas<'_>, mark: Mark) -> &'static str {
    ["F", "■", if canvas.is_ascii { "." } else { "·" }, "○", "?", "!"][mark as usize]
}

/// The number of discrete root choices in a cell, if it has several choices and any is discrete.
fn count(overview: &Overview) -> Option<String> {
    match (overview.tally.sum(), overview.tally.discrete()) {
        (1, _) | (_, 0) => None,
        (_, count @ ..10) => Some(count.to_string()),
        _ => Some("+".into()),
    }
}

fn title(atlas: &Atlas<'_>) -> String {
    let span = |i: usize| {
        let name = atlas.grid.plan.axes.0[i].label();
        let values = &atlas.grid.values[i];
        let [first, last] =
            [values.first(), values.last()].map(|value| value.copied().unwrap_or(0));
        let step =
            if atlas.strides[i] > 1 { format!(" by {}", atlas.strides[i]) } else { String::new() };
        if first == last {
            format!("{name} = {first}")
        } else {
            format!("{name} = {first}..{last}{step}")
        }
    };
    format!("{} across, {} down", span(0), span(1))
}

fn selection(canvas: &mut Canvas<'_>, atlas: &Atlas<'_>, area: Rect) {
    let [across, down] = &atlas.grid.plan.axes.0;
    let [x, y] = atlas.selected;
    let rest = canvas.put(
        area,
        Ink::Heading,
        &format!("{} = {x}, {} = {y}: ", across.label(), down.label()),
    );
    let Some(tile) = atlas.tile(atlas.selected) else { return };
    let Some(Overview { tally, cell, .. }) = &tile.overview else {
        canvas.put(rest, Ink::Quiet, "there is no such root");
        return;
    };
    let text = match (tally.sum(), tally.discrete()) {
        (1, _) => cell.description(),
        (total, 0) => format!("{total} roots, none discrete: {}", cell.description()),
        (total, discrete) => {
            format!("{discrete} of {total} roots discrete. Enter opens: {}", cell.words())
        }
    };
    canvas.put(rest, cell.mark.into(), &text);
}

/// The totals of the whole problem if they are known, and otherwise those of the cells in view.
fn totals(state: &State, atlas: &Atlas<'_>, in_view: &Tally) -> String {
    let list = state.root_list().filter(|_| atlas.grid.plan.axes == Axes::EXPONENTS);
    let listed = list.and_then(|list| Some(list.text()?.total(&list.progress)));
    match (listed, atlas.chart.and_then(|chart| chart.totals.as_ref())) {
        (Some(total), _) => format!("For all m and n, by depth: {total}. F9 lists them."),
        (_, Some(whole)) if whole.sum() == 1 => format!("The roots are unique: {}.", whole.words()),
        (_, Some(whole)) => format!("Of all {} root choices: {}.", whole.sum(), whole.words()),
        _ => format!("In view: {}.", in_view.words()),
    }
}

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, area: Rect) {
    let outcome = state.outcome();
    let is_family = state.axes().0.iter().any(|axis| matches!(axis, Axis::Name(_)));
    let is_invalid =
        matches!(outcome, Some(Outcome::Failed(Mark::Error, _))) && state.root_counts().is_none();
    let has_no_cells = matches!(outcome, Some(Outcome::Incomplete)) || (is_invalid && !is_family);
    let Some(atlas) = state.atlas().filter(|_| !has_no_cells) else {
        let inside = canvas.frame(area, "Atlas", "", true);
        let (ink, text) = match outcome {
            Some(Outcome::Failed(_, message)) => (Ink::Warning, message.as_str()),
            Some(Outcome::Incomplete) => (Ink::Quiet, "The input is not complete yet."),
            _ => (Ink::Quiet, canvas.waiting(state)),
        };
        return canvas.paragraph(inside, ink, text);
    };
    let hint = if atlas.strides != [1, 1] { "z shows each" } else { "x: other axes" };
    let inside = canvas.frame(area, &title(&atlas), hint, true);
    let cells = Rect { height: inside.height.saturating_sub(FOOT), ..inside };
    canvas.layout.atlas = cells;
    labels(canvas, &atlas, cells);
    draw_cells(canvas, &atlas, cells);

    let tiles: Vec<_> = atlas.grid.places().filter_map(|place| atlas.tile(place)).collect();
    let overviews = || tiles.iter().filter_map(|tile| tile.overview.as_ref());
    let in_view: Tally = overviews()
        .flat_map(|overview| Mark::ALL.map(|mark| (mark, overview.tally.of(mark))))
        .collect();
    let is_listing = atlas.grid.plan.axes == Axes::EXPONENTS
        && state.root_list().is_none_or(|list| !list.is_done);
    if !atlas.is_finished() || is_listing {
        let progress = format!(
            " {} of {} cells. {} ",
            tiles.len(),
            atlas.grid.places().count(),
            canvas.waiting(state)
        );
        canvas.put(bottom_edge(area), Ink::Warning, &progress);
    }
    let line = |index: usize| row(inside, usize::from(cells.height) + index);
    selection(canvas, &atlas, line(0));
    canvas.put(line(1), Ink::Base, &totals(state, &atlas, &in_view));
    let is_shown = |mark: &Mark| {
        overviews().any(|overview| overview.cell.mark == *mark && count(overview).is_none())
    };
    let mut legend: Vec<_> = Mark::ALL
        .into_iter()
        .filter(is_shown)
        .map(|mark| (mark.into(), symbol(canvas, mark), LEGEND[mark as usize]))
        .collect();
    if overviews().any(|overview| count(overview).is_some()) {
        legend.push((Mark::Discrete.into(), "1-9 +", "discrete choices"));
    }
    if tiles.iter().any(|tile| tile.is_allowed.is_some()) {
        legend.push((Ink::Focus, "┘", "frontier"));
    }
    legend.into_iter().fold(line(2), |rest, (ink, symbol, words)| {
        let rest = canvas.put(rest, ink, symbol);
        canvas.put(rest, Ink::Quiet, &format!(" {words}  "))
    });
}

/// The gap before a cell; the cell itself follows it.
fn gap(atlas: &Atlas<'_>, area: Rect, line: usize, column: usize) -> Rect {
    after(row(area, line), atlas.gutter + 1 + column * atlas.pitch)
}

fn labels(canvas: &mut Canvas<'_>, atlas: &Atlas<'_>, area: Rect) {
    let [across, down] = &atlas.grid.values;
    let digits = across.iter().map(|value| value.to_string().len()).max().unwrap_or(0);
    for (column, value) in across.iter().enumerate().step_by(digits / atlas.pitch + 1) {
        let label = value.to_string();
        let place = after(gap(atlas, area, 0, column), 1);
        if label.len() <= place.width.into() {
            canvas.put(place, Ink::Quiet, &label);
        }
    }
    for (line, value) in (1..).zip(down) {
        canvas.put(row(area, line), Ink::Quiet, &format!("{value:>0$}", atlas.gutter));
    }
}

fn draw_cells(canvas: &mut Canvas<'_>, atlas: &Atlas<'_>, area: Rect) {
    let [across, down] = &atlas.grid.values;
    let is_allowed = |column: Option<usize>, line: Option<usize>| {
        let tile =
            column.zip(line).and_then(|(column, line)| atlas.tile([across[column], down[line]]));
        tile.and_then(|tile| tile.is_allowed) == Some(true)
    };
    for (line, column) in
        (0..down.len()).flat_map(|line| (0..across.len()).map(move |column| (line, column)))
    {
        let place = [across[column], down[line]];
        let before = gap(atlas, area, line + 1, column);
        let spot = after(before, 1);
        canvas.target(
            Rect { width: spot.width.min(atlas.pitch as u16), ..spot },
            Choice::Cell(place),
        );
        // The frontier runs through the first cells that are beyond it.
        let [left, up] = [column, line].map(|index| index.checked_sub(1));
        let is_beyond = atlas.tile(place).is_some_and(|tile| tile.is_allowed == Some(false));
        let edge = match (
            is_allowed(left, Some(line)),
            is_allowed(Some(column), up),
            is_allowed(left, up),
        ) {
            _ if !is_beyond => None,
            (true, true, _) => Some("┌"),
            (true, ..) => Some("│"),
            (_, true, _) => Some("─"),
            (.., true) => Some("┘"),
            _ => None,
        };
        let overview = atlas.tile(place).and_then(|tile| tile.overview.as_ref());
        if let Some(edge) = edge {
            let tail = if matches!(edge, "┌" | "─") {
                "─".repeat(atlas.pitch - 1)
            } else {
                String::new()
            };
            canvas.put(spot, Ink::Focus, &format!("{edge}{tail}"));
        }
        if let Some(overview) =
            overview.filter(|overview| edge.is_none() || overview.cell.mark != Mark::NotDiscrete)
        {
            let text = count(overview).unwrap_or_else(|| symbol(canvas, overview.cell.mark).into());
            canvas.put(spot, overview.cell.mark.into(), &text);
        }
    }
    let index =
        |i: usize| atlas.grid.values[i].iter().position(|value| *value == atlas.selected[i]);
    if let Some((column, line)) = index(0).zip(index(1)) {
        let before = gap(atlas, area, line + 1, column);
        canvas.put(before, Ink::Key, "[");
        canvas.put(after(before, 2), Ink::Key, "]");
    }
}
