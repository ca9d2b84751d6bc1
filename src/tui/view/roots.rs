//! The root choice pane: each ℓ with its trace and its own verdict.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, row, window};
use crate::algorithm::Side;
use crate::report::Mark;
use crate::tui::action::Choice;
use crate::tui::state::State;
use crate::tui::theme::Ink;

/// With less room than this, a verdict is only a yes or a no.
const VERDICT_WIDTH: u16 = 14;

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, area: Rect, has_focus: bool) {
    let Some(counts) = state.root_counts() else {
        let inside = canvas.frame(area, "Root choice", "", has_focus);
        let is_refused = state.evaluation().is_some_and(|evaluation| evaluation.is_done);
        return canvas.paragraph(
            inside,
            Ink::Quiet,
            if is_refused { "None for this input." } else { "…" },
        );
    };
    let active = state.side();
    let has_both = counts.iter().all(|&count| count > 1);
    let aside = if counts[active] > 1 {
        format!("ℓ in 0..{}", counts[active] - 1)
    } else {
        String::new()
    };
    let title = if has_both || counts == [1, 1] {
        "Root choice".into()
    } else {
        format!("Root of {}", Side::BOTH[active].generator())
    };
    let inside = canvas.frame(area, &title, &aside, has_focus);

    // The rows of each side: one to say that it is unique, or a heading and a list.
    let total = usize::from(inside.height);
    let heights = match counts {
        [1, 1] => [1, 1],
        _ if has_both && total >= 8 => [total / 2, total - total / 2],
        _ => [0, 1].map(|side| if side == active { total.saturating_sub(1) } else { 1 }),
    };
    let mut top = 0;
    for (side, name) in Side::BOTH.into_iter().enumerate() {
        let height = heights[side].min(counts[side].min(1 << 16) as usize + usize::from(has_both));
        let part = Rect { height: height as u16, ..row(inside, top) }.intersection(inside);
        top += height;
        if counts[side] == 1 {
            canvas.put(
                part,
                Ink::Quiet,
                &format!("The root {} of {} is unique.", name.root(), name.generator()),
            );
        } else if has_both {
            let choice = state.problem().choices[side];
            let rest = canvas.put(
                part,
                if side == active { Ink::Heading } else { Ink::Quiet },
                &format!("Root of {}: ℓ = {choice}", name.generator()),
            );
            canvas.put_right(rest, Ink::Quiet, if side == active { "" } else { ["←", "→"][side] });
            canvas.target(row(part, 0), Choice::Root { side, choice });
            list(
                canvas,
                state,
                side,
                counts[side],
                Rect { height: part.height.saturating_sub(1), ..row(part, 1) },
                has_focus && side == active,
            );
        } else {
            list(canvas, state, side, counts[side], part, has_focus);
        }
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
    let choices = (window(selected, count, area.height.into())..count).take(area.height.into());
    let rows: Vec<_> = choices.map(|choice| (choice, state.root_row(side, choice))).collect();
    let digits = rows.last().map_or(1, |(choice, _)| choice.to_string().len());
    let widest =
        rows.iter().filter_map(|(_, row)| Some(canvas.width(&(*row)?.trace))).max().unwrap_or(0);
    let trace_width = widest.min(usize::from(area.width).saturating_sub(digits + 12));
    if has_focus {
        canvas.layout.page = area.height.into();
    }
    for (index, (choice, found)) in rows.into_iter().enumerate() {
        let line = row(area, index);
        canvas.target(line, Choice::Root { side, choice });
        let rest = canvas.put(
            line,
            Ink::Base,
            &format!("{} ℓ={choice:<digits$} ", if choice == selected { '▸' } else { ' ' }),
        );
        match found {
            Some(found) => {
                let rest = after(rest, usize::from(area.width > 40));
                canvas.put(
                    Rect { width: rest.width.min(trace_width as u16), ..rest },
                    Ink::Base,
                    &found.trace,
                );
                let ink = if has_focus && choice == selected {
                    Ink::Base
                } else {
                    found.cell.mark.into()
                };
                let (place, mark) = (after(rest, trace_width + 2), found.cell.mark);
                let words = match mark {
                    _ if place.width >= VERDICT_WIDTH => found.cell.words(),
                    Mark::Free | Mark::Discrete => "yes".into(),
                    Mark::NotDiscrete => "no".into(),
                    _ => String::new(),
                };
                canvas.put(place, ink, &format!("{} {words}", mark.symbol()));
            }
            None => _ = canvas.put(rest, Ink::Quiet, "…"),
        }
        if has_focus && choice == selected {
            canvas.paint(line, Ink::Selection);
        }
    }
}
