//! `view(state)`: the screen for a state, and where things ended up on it.

mod atlas;
mod bars;
mod canvas;
mod compare;
mod field;
mod help;
mod input;
mod picture;
mod popup;
mod roots;
mod steps;
mod verdict;

use canvas::{Canvas, row};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout as Split, Rect};

use super::action::{Choice, Command};
use super::state::{Layout, State};
use crate::session::{Pane, Tab};

/// Below this size, Explore shows only the pane with the focus.
const SMALL: (u16, u16) = (64, 19);

pub(super) fn view(state: &State, frame: &mut Frame<'_>) -> Layout {
    let area = frame.area();
    let theme = &state.themes[state.theme_index()];
    let mut canvas = Canvas {
        buffer: frame.buffer_mut(),
        theme,
        is_ascii: state.settings.ascii,
        layout: Layout::default(),
        cursor: None,
    };
    canvas.clear(area);
    let body =
        Rect { y: area.y + 1, height: area.height.saturating_sub(2), ..area }.intersection(area);
    bars::header(&mut canvas, state, row(area, 0));
    match state.session.view.tab {
        Tab::Explore => explore(&mut canvas, state, body),
        Tab::Compare => compare::draw(&mut canvas, state, body),
        Tab::Atlas => atlas::draw(&mut canvas, state, body),
        Tab::Picture => picture::draw(&mut canvas, state, body),
    }
    if let Some(popup) = &state.popup {
        (canvas.cursor, canvas.layout.targets) = (None, Vec::new());
        popup::draw(&mut canvas, state, popup, body);
    }
    bars::key_bar(&mut canvas, state, row(area, usize::from(area.height.max(2)) - 1));
    let Canvas { layout, cursor, .. } = canvas;
    if let Some(cursor) = cursor {
        frame.set_cursor_position(cursor);
    }
    layout
}

fn explore(canvas: &mut Canvas<'_>, state: &State, body: Rect) {
    let focus = state.session.view.pane;
    let panes = if body.width < SMALL.0 || body.height < SMALL.1 {
        vec![(focus, body)]
    } else {
        let [top, verdict] = Split::vertical([
            Constraint::Fill(1),
            Constraint::Length((body.height / 8 + 5).min(9)),
        ])
        .areas(body);
        let [left, steps] = Split::horizontal([
            Constraint::Length((body.width / 3 + 11).min(60)),
            Constraint::Fill(1),
        ])
        .areas(top);
        let [input, roots] = Split::vertical([
            Constraint::Length(input::height(state, top.height)),
            Constraint::Fill(1),
        ])
        .areas(left);
        vec![
            (Pane::Input, input),
            (Pane::Roots, roots),
            (Pane::Steps, steps),
            (Pane::Verdict, verdict),
        ]
    };
    for (pane, area) in panes {
        canvas.target(area, Choice::Command(Command::Focus(pane)));
        let draw = [input::draw, roots::draw, steps::draw, verdict::draw][pane as usize];
        draw(canvas, state, area, pane == focus);
    }
}

/// What stands in for a result that is not there.
fn waiting(state: &State) -> &'static str {
    if state.results.is_paused { "Cancelled. Ctrl+G goes on." } else { "Computing… Esc cancels." }
}
