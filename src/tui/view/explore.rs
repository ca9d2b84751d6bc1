//! Where the four panes go, and the panels that a large window adds.

use ratatui::layout::{Constraint, Layout as Split, Rect};

use super::canvas::Canvas;
use super::{input, picture, roots, sections, steps, verdict};
use crate::session::Pane;
use crate::tui::action::{Choice, Command};
use crate::tui::jobs::{Outcome, Subject};
use crate::tui::state::State;

/// Below this width or height, only the pane with the focus shows.
const SMALL: (u16, u16) = (64, 19);
/// From this width and height on, the panels show too.
const LARGE: (u16, u16) = (116, 31);
/// The least height that is worth giving to the panel of the step's generators.
const PANEL_HEIGHT: u16 = 6;

fn rows(area: Rect, first: u16) -> [Rect; 2] {
    Split::vertical([Constraint::Length(first), Constraint::Fill(1)]).areas(area)
}

fn columns(area: Rect, first: u16) -> [Rect; 2] {
    Split::horizontal([Constraint::Length(first), Constraint::Fill(1)]).areas(area)
}

/// Divides the left column between the input and the roots. In a large window, what is left over
/// shows the generators of a pair at the selected step.
fn left_column(canvas: &mut Canvas<'_>, state: &State, area: Rect, is_large: bool) -> [Rect; 2] {
    let wanted = roots::height(state);
    let input_height = input::height(state, area.height.saturating_sub(wanted.min(8)))
        .min(area.height.saturating_sub(wanted.min(4)));
    let [input, roots] = rows(area, input_height);
    // For a list of generators, the panel would repeat the input, unless that is a group's name.
    let is_list = state.outcome().is_some_and(Outcome::is_by_polygon);
    let repeats_input = is_list && state.problem().group_name().is_none();
    if is_large && !repeats_input && roots.height >= wanted.saturating_add(PANEL_HEIGHT) {
        let [roots, rest] = rows(roots, wanted);
        let title = if is_list {
            "Generators".into()
        } else {
            format!("Generators at step {}", state.step_index() + 1)
        };
        sections::panel(canvas, state, rest, &title, Subject::Pair(state.step_index()));
        [input, roots]
    } else if state.root_counts().is_none_or(|counts| counts == [1, 1]) {
        rows(area, area.height - wanted)
    } else {
        [input, roots]
    }
}

/// The picture goes beside the log, and the evidence under the log if that is short, or else beside the
/// verdict. Returns what remains for the log and for the verdict.
fn panels(canvas: &mut Canvas<'_>, state: &State, right: Rect, bottom: Rect) -> [Rect; 2] {
    let [mut log, picture] =
        columns(right, (right.width / 2).max(right.width.saturating_sub(2 * right.height)));
    let needed = steps::height(canvas, state, log.width);
    let mut verdict = bottom;
    let proof;
    if log.height >= needed + bottom.height {
        [log, proof] = rows(log, needed);
    } else {
        [verdict, proof] = columns(bottom, bottom.width / 2);
    }
    picture::panel(canvas, state, picture);
    sections::panel(canvas, state, proof, "Evidence", Subject::Proof);
    [log, verdict]
}

fn is_large(body: Rect) -> bool {
    body.width >= LARGE.0 && body.height >= LARGE.1
}

/// The area of each pane. Unless the window is large, the verdict asks for `verdict_wants` rows.
fn four_panes(
    canvas: &mut Canvas<'_>,
    state: &State,
    body: Rect,
    verdict_wants: u16,
) -> [(Pane, Rect); 4] {
    let is_large = is_large(body);
    let left_width = if is_large { body.width / 6 + 20 } else { body.width / 3 + 13 }.min(56);
    let verdict_height = if is_large {
        (body.height / 4 + 2).min(13)
    } else {
        // A long verdict takes the room that the panes above it do not need.
        let above = (input::height(state, 0) + roots::height(state)).max(steps::height(
            canvas,
            state,
            body.width - left_width,
        ));
        verdict_wants.min(body.height.saturating_sub(above)).max((body.height / 8 + 5).min(9))
    };
    let [top, bottom] = rows(body, body.height - verdict_height);
    let [left, right] = columns(top, left_width);
    let [input, roots] = left_column(canvas, state, left, is_large);
    let [steps, verdict] =
        if is_large { panels(canvas, state, right, bottom) } else { [right, bottom] };
    [(Pane::Input, input), (Pane::Roots, roots), (Pane::Steps, steps), (Pane::Verdict, verdict)]
}

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, body: Rect) {
    let focus = state.pane();
    let is_small = body.width < SMALL.0 || body.height < SMALL.1;
    // In a window of middle size, the layout depends on the wrapped verdict.
    let is_middle = !is_small && !is_large(body);
    let mut wrapped =
        if is_middle { verdict::Text::for_pane(canvas, state, body.width) } else { None };
    let panes = if is_small {
        vec![(focus, body)]
    } else {
        four_panes(canvas, state, body, wrapped.as_ref().map_or(0, verdict::Text::height)).into()
    };
    for (pane, area) in panes {
        canvas.target(area, Choice::Command(Command::Focus(pane)));
        let has_focus = pane == focus;
        match pane {
            Pane::Input => input::draw(canvas, state, area, has_focus),
            Pane::Roots => roots::draw(canvas, state, area, has_focus),
            Pane::Steps => steps::draw(canvas, state, area, has_focus),
            Pane::Verdict => verdict::draw(canvas, state, area, has_focus, wrapped.take()),
        }
    }
}
