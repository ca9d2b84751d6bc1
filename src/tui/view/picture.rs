//! The Poincaré disc, and what is in it.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, row, tied};
use super::waiting;
use crate::picture::Role;
use crate::tui::jobs::Outcome;
use crate::tui::state::State;
use crate::tui::theme::Ink;

const LEGEND_WIDTH: u16 = 28;

/// The ink of a role, and its character in ASCII.
fn pen(role: Role) -> (Ink, char) {
    match role {
        Role::Translate => (Ink::Quiet, '.'),
        Role::Boundary => (Ink::Base, 'o'),
        Role::Highlight => (Ink::Domain, '#'),
        Role::First => (Ink::First, 'u'),
        Role::Second => (Ink::Second, 'v'),
    }
}

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, area: Rect) {
    let inside =
        canvas.frame(area, "Picture", &format!("zoom {:.1}", state.session.view.camera.zoom), true);
    let legend =
        if inside.width >= 2 * LEGEND_WIDTH { LEGEND_WIDTH.max(inside.width / 4) } else { 0 };
    let disc = Rect { width: inside.width - legend, ..inside };
    canvas.layout.picture = disc;

    let evaluation = state.evaluation();
    // While the next view of the same group is drawn, the last one stays.
    let solved = evaluation.and_then(|evaluation| evaluation.solved.as_ref());
    let picture =
        state.results.picture.as_ref().filter(|(shot, _)| {
            Some(&shot.solved) == solved && shot.size == [disc.width, disc.height]
        });
    let (raster, summary) =
        match (picture, evaluation.and_then(|evaluation| evaluation.outcome.as_ref())) {
            (Some((_, Some(raster))), Some(Outcome::Answered { summary, .. })) => (raster, summary),
            (Some((_, None)), _) => {
                return canvas.paragraph(
                    inside,
                    Ink::Base,
                    "With τ = 2 the traces do not fix the group. Give matrices (F6) for a picture.",
                );
            }
            (_, Some(Outcome::Failed(_, message))) => {
                return canvas.paragraph(inside, Ink::Warning, message);
            }
            _ => return canvas.paragraph(inside, Ink::Quiet, waiting(state)),
        };
    for (position, cell) in disc.positions().zip(&raster.cells) {
        if let Some((pattern, role)) = *cell {
            let (ink, fallback) = pen(role);
            let c = if canvas.is_ascii && !pattern.is_ascii() { fallback } else { pattern };
            canvas.buffer[position].set_char(c).set_style(canvas.theme.style(ink));
        }
    }

    let mut texts = vec![
        (summary.mark.into(), format!("{} {}", summary.mark.symbol(), summary.headline)),
        (Ink::Base, String::new()),
    ];
    texts.push((Ink::Domain, format!("{}.", raster.caption)));
    if let Some(line) = evaluation.and_then(|evaluation| evaluation.log.get(state.step_index())) {
        texts.push((Ink::Base, String::new()));
        texts.push((
            Ink::Heading,
            format!("Step {} of {}: {}", state.step_index() + 1, state.step_count(), line.action),
        ));
        texts.push((Ink::Base, line.triple.clone()));
        let [u, v] = line.words.as_ref().map_or(["…"; 2], |[u, v]| [u, v]);
        texts.extend([(Ink::First, format!("U = {u}")), (Ink::Second, format!("V = {v}"))]);
        texts.push((Ink::Quiet, "Each has its axis or its fixed point.".into()));
    }
    let legend = after(inside, usize::from(disc.width) + 1);
    let lines: Vec<_> = texts
        .iter()
        .flat_map(|(ink, text)| {
            canvas.wrap(&tied(text), legend.width.into()).into_iter().map(|line| (*ink, line))
        })
        .collect();
    for (index, (ink, line)) in lines.iter().enumerate() {
        canvas.put(row(legend, index), *ink, line);
    }
}
