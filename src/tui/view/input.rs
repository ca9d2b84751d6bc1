//! The input pane: a form with each field, and how it was read.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, row, window};
use super::sections::matrix_rows;
use crate::problem::{Field, Form, ProblemText};
use crate::session::Pane;
use crate::tui::action::Choice;
use crate::tui::jobs::{Echo, Outcome};
use crate::tui::state::State;
use crate::tui::theme::Ink;

/// The widest name before a field. A longer one is cut.
const MAX_NAME: usize = 10;

/// What a row of the pane shows. `index` is the index of a field.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// The field's text. With `has_echo`, the end of the line says how the text was read.
    Text { index: usize, has_echo: bool },
    /// How the field with this index was read.
    Echo(usize),
    /// A row of the field's matrix. It has the field's name unless the text stands above.
    Row { index: usize, row: usize, has_name: bool },
    /// The first mistake, how the edited field reads, or the group ⟨A,B⟩.
    Foot,
}

fn echoes(state: &State) -> &[Echo] {
    state.evaluation().map_or(&[], |evaluation| &evaluation.echoes)
}

fn lines(state: &State, is_roomy: bool) -> Vec<Line> {
    let problem = state.problem();
    let has_focus = state.session.view.pane == Pane::Input;
    let fields = state.fields();
    let echoes = echoes(state);
    let edited = state.field_index();
    let mut lines = Vec::new();
    for (index, &field) in fields.iter().enumerate() {
        let is_edited = has_focus && index == edited;
        // A matrix that is not read yet keeps its room, so that the form does not jump.
        let is_read =
            matches!(echoes.get(index), Some(Echo::Read { entries, .. }) if !entries.is_empty());
        let text = Line::Text { index, has_echo: false };
        let text_with_echo = Line::Text { index, has_echo: true };
        let [top, bottom] = [0, 1].map(|row| Line::Row { index, row, has_name: false });
        match field {
            Field::Generator(_) if !is_read => lines.push(text_with_echo),
            Field::Matrix(_) | Field::Generator(_) if is_roomy || is_edited => {
                lines.extend([text, top, bottom])
            }
            Field::Matrix(_) if is_read => {
                lines.extend([0, 1].map(|row| Line::Row { index, row, has_name: true }))
            }
            Field::Matrix(_) => lines.extend([text, Line::Echo(index)]),
            Field::Trace(_) if is_roomy => lines.extend([text, Line::Echo(index)]),
            Field::Names | Field::Element(_) | Field::Overgroup | Field::BasePoint
                if problem.text(field).is_empty() && !has_focus => {}
            _ => lines.push(text_with_echo),
        }
    }
    let shows_matrix =
        has_focus && lines.contains(&Line::Row { index: edited, row: 0, has_name: false });
    lines.extend((is_roomy || !shows_matrix).then_some(Line::Foot));
    lines
}

/// What stands before the field's text.
fn label(problem: &ProblemText, field: Field) -> String {
    match field {
        Field::Element(_) => "ask".into(),
        Field::BasePoint => "at".into(),
        _ => problem.name_of(field),
    }
}

/// The height that the pane would like. It has a line below each field if that fits in the
/// `available` rows.
pub(super) fn height(state: &State, available: u16) -> u16 {
    let [tight, roomy] =
        [false, true].map(|is_roomy| lines(state, is_roomy).len().min(1000) as u16 + 2);
    if roomy <= available { roomy } else { tight }
}

/// The ways to say how a field was read, the longest first.
fn readings(value: &str, kinds: &[String]) -> Vec<String> {
    let with_value =
        kinds.iter().filter(|_| !value.is_empty()).take(2).map(|kind| format!("{value}, {kind}"));
    with_value.chain(kinds.iter().cloned()).collect()
}

fn example(field: Field) -> &'static str {
    match field {
        Field::Trace(_) => "such as 3 or 2cos(pi/7)",
        Field::Matrix(_) | Field::Generator(_) => "such as [1,2;0,1]",
        Field::Element(_) => "a member? a matrix or word",
        Field::Overgroup => "a subgroup of? as PSL2(Z)",
        Field::BasePoint => "the base point, as 2i",
        Field::Exponent(_) => "such as 1, 3 or 3/2",
        Field::Names => "names, as a = sqrt(5)",
    }
}

struct Pen<'a, 'c> {
    canvas: &'a mut Canvas<'c>,
    state: &'a State,
    fields: &'a [Field],
    echoes: &'a [Echo],
    /// The index of the field with the cursor.
    edited: Option<usize>,
    /// The column at which the texts start.
    indent: usize,
}

impl Pen<'_, '_> {
    fn field(&self, index: usize) -> Field {
        self.fields[index]
    }

    fn name(&mut self, line: Rect, index: usize) {
        self.canvas.put(
            Rect { width: line.width.min(self.indent as u16 - 1), ..line },
            if self.edited == Some(index) { Ink::Focus } else { Ink::Heading },
            &label(self.state.problem(), self.field(index)),
        );
    }

    /// The first of the texts that fits.
    fn fitting<'t>(&self, texts: &'t [String], room: usize) -> Option<&'t String> {
        texts.iter().find(|text| self.canvas.width(text) <= room)
    }

    fn echo(&mut self, line: Rect, index: usize) {
        match self.echoes.get(index) {
            Some(Echo::Mistake { message, .. }) => {
                _ = self.canvas.put(line, Ink::NotDiscrete, &format!("! {message}"))
            }
            Some(Echo::Read { value, kinds, .. }) => {
                let forms = readings(value, kinds);
                self.canvas.put(
                    line,
                    Ink::Quiet,
                    self.fitting(&forms, line.width.into())
                        .or(forms.last())
                        .map_or("", String::as_str),
                );
            }
            _ => {}
        }
    }

    fn text(&mut self, line: Rect, index: usize, has_echo: bool) {
        let problem = self.state.problem();
        let text = problem.text(self.field(index));
        // A text that starts with its label needs no name before it.
        let is_labelled = problem.label(self.field(index)).is_some() && text.contains('=');
        if !is_labelled {
            self.name(line, index);
        }
        let mut line = if is_labelled { line } else { after(line, self.indent) };
        let room = usize::from(line.width).saturating_sub(if text.len() < 200 {
            self.canvas.width(text) + 2
        } else {
            usize::MAX
        });
        let (forms, mistake) = match self.echoes.get(index) {
            Some(Echo::Read { value, kinds, .. }) if has_echo => (readings(value, kinds), None),
            Some(Echo::Mistake { span, .. }) => (Vec::new(), Some(span)),
            _ if text.is_empty() => (vec![example(self.field(index)).into()], None),
            _ => (Vec::new(), None),
        };
        if let Some(echo) = self.fitting(&forms, room) {
            line = self.canvas.put_right(line, Ink::Quiet, echo);
        }
        self.canvas.field(
            line,
            text,
            (self.edited == Some(index)).then_some(&self.state.editor),
            mistake,
        );
    }

    fn matrix_row(&mut self, line: Rect, index: usize, row: usize, has_name: bool) {
        if has_name && row == 0 {
            self.name(line, index);
        }
        let line = after(line, self.indent);
        let Some(Echo::Read { value, kinds, entries }) = self.echoes.get(index) else {
            return if row == 0 {
                self.echo(line, index)
            };
        };
        let forms: Vec<_> = entries
            .iter()
            .map(|texts| matrix_rows(self.canvas, texts.each_ref().map(String::as_str)))
            .collect();
        let Some(rows) = forms
            .iter()
            .find(|rows| self.canvas.width(&rows[0]) <= line.width.into())
            .or(forms.last())
        else {
            return;
        };
        let rest = self.canvas.put(line, Ink::Base, &rows[row]);
        let asides = if row == 0 { std::slice::from_ref(value) } else { kinds };
        if let Some(aside) = self.fitting(asides, usize::from(rest.width).saturating_sub(1)) {
            self.canvas.put_right(rest, Ink::Quiet, aside);
        }
    }

    fn foot(&mut self, line: Rect, lines: &[Line]) {
        let lacks_echo =
            |index: &usize| lines.contains(&Line::Text { index: *index, has_echo: true });
        let mistake = (0..self.echoes.len())
            .filter(|&index| matches!(self.echoes[index], Echo::Mistake { .. }))
            .find(lacks_echo);
        match (mistake.or(self.edited.filter(lacks_echo)), self.state.outcome()) {
            (Some(index), _) => self.echo(line, index),
            (_, Some(Outcome::Answered { base: Some(base), .. })) => {
                _ = self.canvas.put(line, Ink::Quiet, base)
            }
            _ => {}
        }
    }
}

pub(super) fn draw(canvas: &mut Canvas<'_>, state: &State, area: Rect, has_focus: bool) {
    let problem = state.problem();
    let title = match (problem.form, problem.matrices.len()) {
        (Form::Traces, _) => "Traces of A, B".into(),
        (_, 2) => format!("Matrices {}", state.letters().given.join(", ")),
        (_, 1) => "Group".into(),
        (_, count) => format!("{count} matrices"),
    };
    let inside = canvas.frame(area, &title, if has_focus { "" } else { "e edits" }, has_focus);
    let lines = lines(state, lines(state, true).len() <= inside.height.into());
    let fields = &problem.fields();
    let edited = has_focus.then(|| state.field_index());
    let cursor = lines
        .iter()
        .position(|line| matches!(line, Line::Text { index, .. } if Some(*index) == edited));
    let first =
        window(cursor.unwrap_or(0) as u64, lines.len() as u64, inside.height.into()) as usize;
    let names =
        [fields[0], fields[problem.given().len() - 1]].map(|field| label(problem, field).len());
    let indent = names[0].max(names[1]).clamp(3, MAX_NAME) + 1;
    let mut pen = Pen { canvas, state, fields, echoes: echoes(state), edited, indent };
    for (place, &line) in lines.iter().skip(first).take(inside.height.into()).enumerate() {
        let area = row(inside, place);
        match line {
            Line::Text { index, has_echo } => pen.text(area, index, has_echo),
            Line::Echo(index) => pen.echo(after(area, indent), index),
            Line::Row { index, row, has_name } => pen.matrix_row(area, index, row, has_name),
            Line::Foot => pen.foot(area, &lines),
        }
        if let Line::Text { index, .. } | Line::Echo(index) | Line::Row { index, .. } = line {
            pen.canvas.target(area, Choice::Field(index));
        }
    }
}
