//! Editing the problem and other text.

use crossterm::event::{KeyCode, KeyEvent};

use crate::algebra::Side;
use crate::problem::{ConvertError, Field, Form, ProblemText};
use crate::session::{Pane, Tab};
use crate::tui::action::Motion;
use crate::tui::editor::Editor;
use crate::tui::keymap::typed;
use crate::tui::popup::{Popup, Purpose};
use crate::tui::state::{Editing, FieldMistake, State};

/// The value of a new parameter. Few families are degenerate there.
const FIRST_VALUE: &str = "5";

impl State {
    pub(super) fn edited_field(&self) -> Option<Field> {
        if let Some(Editing::Field(field)) = self.editing { Some(field) } else { None }
    }

    /// Applies `edit` to the text that has the cursor, if there is one.
    pub(super) fn edit(&mut self, edit: impl FnOnce(&mut Editor)) {
        if self.editing.is_none() {
            return;
        }
        edit(&mut self.editor);
        let edited = self.editor.text();
        let changed =
            self.edited_text().filter(|(_, text)| **text != edited).map(|(editing, text)| {
                *text = edited;
                editing
            });
        self.session.current.problem.trim_elements();
        let Some(editing) = changed else { return };
        match (editing, &mut self.popup) {
            (Editing::Field(field), _) if field.is_question() => {}
            (Editing::Field(_), _) => self.detach_from_example(),
            (_, Some(Popup::Menu(menu))) => menu.filter_changed(),
            _ => {}
        }
    }

    /// Marks the problem as the user's. The title, notes and label that came with an example no
    /// longer hold, so they are cleared.
    pub(super) fn detach_from_example(&mut self) {
        self.choices_may_reset = true;
        let Some(example) = &self.example else { return };
        for (text, example_text) in [
            (&mut self.session.title, &example.title),
            (&mut self.session.notes, &example.notes),
            (&mut self.session.current.label, &example.current.label),
        ] {
            if text == example_text {
                text.clear();
            }
        }
    }

    pub(super) fn set_problem(&mut self, problem: ProblemText) {
        if problem != *self.problem() {
            self.session.current.problem = problem;
            self.history.typing = None;
            self.detach_from_example();
        }
    }

    pub(super) fn type_key(&mut self, key: KeyEvent) {
        if self.editing == Some(Editing::Title)
            && matches!(key.code, KeyCode::Enter | KeyCode::Down)
        {
            self.popup = Some(Popup::Notes { in_title: false });
            return;
        }
        // A triple or a matrix that is typed outside any field goes to the first field.
        if self.popup.is_none()
            && self.editing.is_none()
            && matches!(typed(key), Some('(' | '[' | '{'))
        {
            self.edit_input();
            self.attach_editor();
        }
        self.edit(|editor| editor.press(key));
    }

    pub(super) fn edit_input(&mut self) {
        let view = &mut self.session.view;
        view.tab = Tab::Explore;
        view.pane = Pane::Input;
        view.field = 0;
    }

    fn go_to_field(&mut self, field: Field) {
        self.edit_input();
        self.session.view.field =
            self.problem().fields().iter().position(|candidate| *candidate == field).unwrap_or(0);
    }

    /// Moves the cursor to the field of a question.
    pub(super) fn ask(&mut self, field: Field) {
        self.is_asking = true;
        self.go_to_field(field);
    }

    /// Asks for the base point: over the picture if that is in view, and else in its field.
    pub(super) fn ask_base_point(&mut self) {
        if self.session.view.tab == Tab::Picture {
            self.popup = Some(Popup::Prompt {
                purpose: Purpose::BasePoint,
                text: self.problem().base_point.clone(),
            });
        } else {
            self.ask(Field::BasePoint);
        }
    }

    pub(super) fn edit_at_mistake(&mut self) {
        match self.mistake() {
            Some(FieldMistake { field, .. }) => self.go_to_field(field),
            None => self.edit_input(),
        }
    }

    /// Makes an unknown name a parameter, or else replaces the rounded decimals by their exact values.
    pub(super) fn take_offer(&mut self) {
        let Some(name) = self.mistake().and_then(|mistake| mistake.unknown) else {
            return self.set_problem(self.problem().unrounded());
        };
        let mut problem = self.problem().clone();
        problem.define(&[(name.into(), FIRST_VALUE.into())]);
        self.status = Some(format!(
            "Now {name} = {FIRST_VALUE}. F4 shows the family; Esc, then + or -, changes {name}."
        ));
        self.has_chosen_axes = false;
        self.set_problem(problem);
        if self.session.view.tab == Tab::Atlas {
            self.status = None;
            self.enter_atlas();
        }
    }

    pub(super) fn add_generator(&mut self) {
        if self.problem().form == Form::Traces {
            self.status = Some("More generators need matrices: F6 converts the traces.".into());
            return;
        }
        let mut problem = self.problem().clone();
        problem.matrices.push(String::new());
        let field = problem.matrix_field(problem.matrices.len() - 1);
        self.set_problem(problem);
        self.go_to_field(field);
    }

    /// Removes the generator or the element that has the cursor.
    pub(super) fn remove_field(&mut self) {
        let mut problem = self.problem().clone();
        let field = self.edited_field();
        match (field, field.and_then(Field::matrix_index)) {
            (Some(Field::Element(index)), _) if index < problem.elements.len() => {
                _ = problem.elements.remove(index)
            }
            (_, Some(index)) if problem.matrices.len() > 1 => {
                problem.matrices.remove(index);
                self.session.view.field = index.min(problem.matrices.len() - 1);
            }
            _ => {
                self.status = Some(
                    "This removes one of several matrices, or an element: move to it first.".into(),
                )
            }
        }
        self.set_problem(problem);
    }

    /// Moves the focus as Tab does: through the fields, and then through the panes.
    pub(super) fn move_focus(&mut self, motion: Motion) {
        const PANES: [Pane; 4] = [Pane::Input, Pane::Roots, Pane::Steps, Pane::Verdict];
        if self.spread_field() {
            self.session.view.field = self.problem().given().len() - 1;
        }
        let last = self.fields().len() - 1;
        let field = self.field_index();
        let forwards = motion == Motion::Down;
        let mut panes: Vec<_> = PANES.into_iter().filter(|&pane| !self.is_empty(pane)).collect();
        if !forwards {
            panes.reverse();
        }
        let next = panes.iter().cycle().skip_while(|&&pane| pane != self.pane()).nth(1).copied();
        let view = &mut self.session.view;
        match (&mut self.popup, view.tab) {
            (Some(Popup::Notes { in_title }), _) => *in_title ^= true,
            (_, Tab::Compare) => self.columns_have_focus ^= true,
            _ if view.pane == Pane::Input && field != if forwards { last } else { 0 } => {
                view.field = motion.within(field, last + 1, 1)
            }
            _ => {
                view.pane = next.unwrap_or(Pane::Input);
                view.field = if forwards { 0 } else { last };
            }
        }
    }

    /// Changes the whole number at the cursor. Outside the input, it changes a name whose value is
    /// a whole number, or else m.
    pub(super) fn nudge(&mut self, field: Option<Field>, by: i64) {
        let problem = self.problem();
        let has_name = problem.nudged(Field::Names, None, by).is_some();
        let target = field.or(self.edited_field()).unwrap_or(if has_name {
            Field::Names
        } else {
            Field::Exponent(Side::A)
        });
        let cursor = self
            .edited_field()
            .filter(|edited| *edited == target && !self.editor.is_selected())
            .map(|_| self.editor.cursor());
        let Some((problem, cursor)) = problem.nudged(target, cursor, by) else {
            self.status = Some(format!(
                "{}: there is no whole number to change, here or in that direction.",
                problem.name_of(target)
            ));
            return;
        };
        if let Some(cursor) = cursor {
            self.editor = Editor::at(problem.text(target), cursor);
        }
        self.session.current.problem = problem;
        self.choices_may_reset = true;
        // Trying other exponents, or other members of a family, is still browsing.
        if matches!(target, Field::Trace(_) | Field::Matrix(_) | Field::Generator(_)) {
            self.detach_from_example();
        }
    }

    pub(super) fn switch_form(&mut self) {
        self.session.view.tab = Tab::Explore;
        self.results.is_paused = false;
        if self.problem().given().iter().all(|text| text.trim().is_empty()) {
            self.session.current.problem.form = self.problem().form.other();
            return self.edit_input();
        }
        self.is_converting = true;
    }

    pub(super) fn converted(&mut self, result: Result<ProblemText, ConvertError>) {
        self.is_converting = false;
        self.remember(self.session.clone());
        let problem = &mut self.session.current.problem;
        match result {
            Ok(converted) => *problem = converted,
            // The other form opens empty, and what was typed is kept for the way back.
            Err(error) => {
                problem.clear(problem.form.other());
                problem.form = problem.form.other();
                self.status = Some(format!("Not converted: {error}. F6 goes back."));
                self.edit_input();
            }
        }
        self.session.view.field = 0;
        self.history.typing = None;
    }

    /// After an edit, sets each root choice that no longer exists to 0.
    pub(super) fn reset_vanished_choices(&mut self) {
        let Some(counts) = self.root_counts().filter(|_| self.choices_may_reset) else { return };
        for (choice, count) in self.session.current.problem.choices.iter_mut().zip(counts) {
            if *choice >= count {
                *choice = 0;
            }
        }
    }
}
