//! Text that arrives at once: a bracketed paste, or a burst of keys from a terminal that has no
//! bracketed paste.

use crossterm::event::{KeyCode, KeyEvent};

use crate::input::{Given, MAX_PASTE, Pasted, is_group_name, split};
use crate::problem::{Field, Form, PasteError, ProblemText};
use crate::session::{Pane, Tab};
use crate::tui::action::Action;
use crate::tui::keymap;
use crate::tui::popup::Popup;
use crate::tui::state::{Editing, State};

/// Outside a field, a burst of more bytes than this is taken for a paste, and not for commands.
const MAX_COMMANDS: usize = 100;

impl State {
    /// Pastes text. A whole problem, or a definition, fills its fields wherever it is pasted. A
    /// paste is never read as commands.
    pub(super) fn paste(&mut self, text: &str) {
        self.status = None;
        if text.len() > MAX_PASTE {
            self.status = Some(format!("Not pasted: past the limit of {MAX_PASTE} bytes."));
            return;
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text: String = text.chars().filter(|c| !c.is_control() || c.is_whitespace()).collect();
        self.popup.take_if(|popup| popup.is_message());
        self.attach_editor();
        if self.popup.is_some() {
            let text = if self.editing == Some(Editing::Notes) {
                text
            } else {
                text.trim().replace('\n', " ")
            };
            return self.edit(|editor| editor.insert(&text));
        }
        let field = self.edited_field();
        let is_lone = |pasted: &Pasted| matches!(&pasted.given, Given::Matrices(list) if list.len() == 1 && !is_group_name(&list[0]));
        match (split(&text, &self.problem().names), field) {
            (
                Ok(Pasted { given: Given::Matrices(list), definitions, .. }),
                Some(Field::Element(index)),
            ) if list.len() > 1 => {
                let problem = &mut self.session.current.problem;
                problem.define(&definitions);
                problem.elements.splice(
                    index.min(problem.elements.len())..(index + 1).min(problem.elements.len()),
                    list,
                );
            }
            // What is pasted into a question never replaces the group.
            (_, Some(Field::Element(_) | Field::Overgroup | Field::BasePoint))
            | (Err(_), Some(_)) => self.edit(|editor| editor.insert(text.trim())),
            (Ok(pasted), Some(Field::Matrix(_) | Field::Generator(_) | Field::Names))
                if is_lone(&pasted) =>
            {
                self.edit(|editor| editor.insert(text.trim()))
            }
            (pasted, _) => {
                let filled = pasted.map_err(PasteError::from).and_then(|pasted| {
                    let kept = self.kept_under(&pasted);
                    self.fill(is_lone(&pasted), pasted, kept)
                });
                if let Err(error) = filled {
                    let message = format!(
                        "{}.\n\nTo paste into one field, close this and press e.",
                        error.message(&text)
                    );
                    self.popup = Some(Popup::message("Not pasted", message));
                }
            }
        }
    }

    /// The part of the problem that a paste leaves in place. A pasted group clears the roots and
    /// the base point, and keeps nothing of an example that is only being browsed.
    fn kept_under(&self, pasted: &Pasted) -> ProblemText {
        let mut kept = self.problem().clone();
        if pasted.given != Given::Nothing {
            kept = if self.is_browsing() { ProblemText::default() } else { kept };
            kept.clear_roots();
            kept.base_point.clear();
        }
        kept
    }

    /// Fills the form from a paste, on top of the problem `kept`. If the paste is a single matrix
    /// (`is_lone`), that matrix is taken as the first generator.
    fn fill(
        &mut self,
        is_lone: bool,
        mut pasted: Pasted,
        mut kept: ProblemText,
    ) -> Result<(), PasteError> {
        let problem = self.problem();
        match &mut pasted.given {
            Given::Matrices(list)
                if is_lone && problem.form == Form::Matrices && problem.matrices.len() > 1 =>
            {
                list.extend_from_slice(&problem.matrices[1..])
            }
            Given::Matrices(list) if is_lone => list.push(String::new()),
            _ => {}
        }

        kept.fill(pasted)?;
        if is_lone {
            self.session.view.pane = Pane::Input;
            self.session.view.field = 1;
            self.status = Some(
                "One matrix, taken as A: now give B. To ask about it instead: Alt+Z, Esc, i."
                    .into(),
            );
        }
        self.set_problem(kept);
        self.session.view.tab = Tab::Explore;
        Ok(())
    }

    fn whole_problem(&self, text: &str) -> Option<Pasted> {
        split(text, &self.problem().names).ok().filter(|pasted| match &pasted.given {
            Given::Nothing => false,
            Given::Traces(_) => true,
            Given::Matrices(list) => list.len() > 1 || is_group_name(text),
        })
    }

    /// Spreads a whole problem that was typed into one field over all the fields. Returns whether
    /// it did.
    pub(super) fn spread_field(&mut self) -> bool {
        let field =
            self.edited_field().filter(|field| *field != Field::Names && !field.is_question());
        let Some((field, pasted)) =
            field.and_then(|field| Some((field, self.whole_problem(self.problem().text(field))?)))
        else {
            return false;
        };
        // A name in a list stands for its generators among the others.
        let is_in_list = matches!(field, Field::Generator(_));
        !(is_in_list && is_group_name(self.problem().text(field)))
            && self.fill(false, pasted, self.problem().clone()).is_ok()
    }

    /// Whether the rest of a burst is a paste, and not keys that were typed fast or by a script.
    fn is_paste(&self, text: &str) -> bool {
        let is_command = |c: char| keymap::command(self.scope(), KeyCode::Char(c).into()).is_some();
        let is_formula = text.contains(['(', '[', '{', '=', '\\'])
            && text.contains(|c: char| c.is_ascii_digit());
        match self.editing {
            _ if self.popup.as_ref().is_some_and(|popup| !popup.is_message()) => false,
            // In a field, Tab and Enter between numbers are keys that go on to the next.
            Some(_) => {
                (is_formula || !text.trim_end().contains(['\t', '\n']))
                    && !text.contains('\t')
                    && text.len() > 2
                    && split(text, &self.problem().names)
                        .is_ok_and(|pasted| pasted.given != Given::Nothing)
            }
            None if text.starts_with('e') || text.len() < 3 => false,
            None => {
                is_formula
                    || self.whole_problem(text).is_some()
                    || !text.starts_with(|c: char| c.is_whitespace() || is_command(c))
                    || text.len() > MAX_COMMANDS
            }
        }
    }

    /// The first action in a burst, and the rest of the burst.
    pub(in crate::tui) fn next_in_burst<'a>(&self, text: &'a str) -> Option<(Action, &'a str)> {
        let first = text.chars().next()?;
        if self.is_paste(text) || text.len() > MAX_PASTE {
            return Some((Action::Paste(text.to_owned()), ""));
        }
        let ends: &[char] =
            if self.editing == Some(Editing::Notes) { &['\t'] } else { &['\t', '\n'] };
        let (run, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
        if self.editing.is_some() && !run.is_empty() {
            return Some((Action::Type(run.to_owned()), rest));
        }
        let code = match first {
            '\n' => KeyCode::Enter,
            '\t' => KeyCode::Tab,
            _ => KeyCode::Char(first),
        };
        Some((Action::Key(KeyEvent::from(code)), &text[first.len_utf8()..]))
    }
}
