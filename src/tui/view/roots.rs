//! The root choice pane: each ℓ with its angle, its order and its own verdict.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, bottom_edge, row, window};
use crate::problem::Mark;
use crate::tui::action::Choice;
use crate::tui::jobs::{Outcome, RootRow};
use crate::tui::state::State;
use crate::tui::theme::Ink;

/// With less room than this, a verdict is only a yes or a no.
const VERDICT_WIDTH: usize = 14;

/// The height that the pane needs to show every choice.
pub(super) fn height(state: &State) -> u16 {
    let rows: u64 = state
        .root_counts()
        .into_iter()
        .flatten()
        .filter(|&count| count > 1)
        .map(|count| count.min(1000) + 1)
        .sum();
    rows.max(1) as u16 + 2
}

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, area: Rect, has_focus: bool) {
    let counts = state.root_counts().unwrap_or([1, 1]);
    if counts == [1, 1] {
        let text = match state.outcome() {
            Some(Outcome::Answered { roots, .. }) if roots.is_empty() => {
                "None: the keys m and n take roots."
            }
            _ if state.root_counts().is_some() => "The roots are unique.",
            Some(_) => "None for this input.",
            None => "…",
        };
        let inside = canvas.frame(area, "Root choice", "", has_focus);
        return canvas.paragraph(inside, Ink::Quiet, text);
    }
    let active = state.side();
    let has_both = counts.iter().all(|&count| count > 1);
    let names = state.letters().given;
    let title = format!("Root of {}", names[active]);
    let inside = canvas.frame(area, &title, &format!("ℓ in 0..{}", counts[active] - 1), has_focus);
    let other = &names[1 - active];
    let remark = match has_both {
        true => format!(
            " {} root of {}: ℓ = {} ",
            ["→", "←"][active],
            other,
            state.problem().choices[1 - active]
        ),
        false => format!(" the root of {other} is unique "),
    };
    canvas.put(bottom_edge(area), Ink::Quiet, &remark);
    if !has_both || inside.height < 9 {
        canvas.target(
            bottom_edge(area),
            Choice::Root { side: 1 - active, choice: state.problem().choices[1 - active] },
        );
        return list(canvas, state, active, counts[active], inside, has_focus);
    }
    let upper = (inside.height / 2)
        .max(inside.height.saturating_sub(counts[1].min(1000) as u16 + 1))
        .min(counts[0].min(1000) as u16 + 1);
    let lower = Rect { height: inside.height - upper, ..row(inside, upper.into()) };
    for (side, part) in [Rect { height: upper, ..inside }, lower].into_iter().enumerate() {
        list(canvas, state, side, counts[side], part, has_focus && side == active);
    }
}

fn list(
    canvas: &mut Canvas<'_>,
    state: &State,
    side: usize,
    count: u64,
    area: Rect,
    has_focus: bool,
) {
    let selected = state.problem().choices[side];
    let visible = usize::from(area.height).saturating_sub(1).max(1);
    let rows: Vec<_> = (window(selected, count, visible)..count)
        .take(visible)
        .map(|choice| (choice, state.root_row(side, choice)))
        .collect();
    let name = &state.letters().roots[side];
    let heads = [format!("  {name}"), "angle".into(), "order".into(), format!("tr {name}")];
    let texts = |choice: u64, found: Option<&RootRow>| {
        let marker = format!("{} ℓ={choice}", if choice == selected { '▸' } else { ' ' });
        let [angle, order, trace] = found
            .map_or(["…", "", ""], |root| {
                [&root.rotation.angle, &root.rotation.order, &root.trace]
            })
            .map(str::to_owned);
        [marker, angle, order, trace]
    };
    let cells: Vec<_> = rows.iter().map(|(choice, found)| texts(*choice, *found)).collect();
    let mut widths: Vec<_> = (0..4)
        .map(|column| {
            cells
                .iter()
                .chain([&heads])
                .map(|texts| canvas.width(&texts[column]) + 1)
                .max()
                .unwrap_or(0)
        })
        .collect();
    // When room is short, the trace is dropped first, since the log has it too, and then the order.
    for least in [VERDICT_WIDTH, 1] {
        if widths.iter().sum::<usize>() + least > area.width.into() {
            widths.pop();
        }
    }
    let put = |canvas: &mut Canvas<'_>, line: Rect, ink, texts: &[String; 4]| {
        widths.iter().zip(texts).fold(line, |rest, (width, text)| {
            canvas.put(rest, ink, text);
            after(rest, *width)
        })
    };
    if area.height > 1 {
        put(canvas, row(area, 0), Ink::Quiet, &heads);
    }
    if has_focus {
        canvas.layout.page = visible;
    }
    for (index, ((choice, found), texts)) in rows.into_iter().zip(&cells).enumerate() {
        let line = row(area, index + usize::from(area.height > 1));
        let is_highlighted = has_focus && choice == selected;
        canvas.target(line, Choice::Root { side, choice });
        let rest = put(canvas, line, Ink::Base, texts);
        if let Some(RootRow { cell, .. }) = found {
            let words = match cell.mark {
                _ if usize::from(rest.width) >= VERDICT_WIDTH => cell.words(),
                Mark::Free | Mark::Discrete => "yes".into(),
                Mark::NotDiscrete => "no".into(),
                _ => String::new(),
            };
            canvas.put(
                rest,
                if is_highlighted { Ink::Base } else { cell.mark.into() },
                &format!("{} {words}", cell.mark.symbol()),
            );
        }
        if is_highlighted {
            canvas.paint(line, Ink::Selection);
        }
    }
}
