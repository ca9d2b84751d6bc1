//! `update(state, action)`: every change of the state, and the effects that it asks for.

mod explore;
mod files;
mod history;
mod navigate;
mod pins;
mod popups;

use crossterm::event::{KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::action::{Action, Choice, Command, Effect, Leaving, Motion};
use super::jobs::{Job, Output};
use super::keymap::{self, Scope};
use super::popup::{Popup, Purpose, Subject};
use super::state::State;
use crate::session::{Pane, Tab};

pub(super) fn update(state: &mut State, action: Action) -> Option<Effect> {
    let is_users = matches!(action, Action::Key(_) | Action::Paste(_) | Action::Mouse(_));
    let before = is_users.then(|| state.checkpoint());
    let effect = state.apply(action);
    if let Some(before) = before {
        if *state.problem() != before.session.current.problem {
            state.problem_changed();
        }
        state.record_change(before);
    }
    state.attach_editor();
    state.history.typing.take_if(|typing| Some(*typing) != state.editing);
    state.forget_unused();
    effect
}

impl State {
    fn apply(&mut self, action: Action) -> Option<Effect> {
        match action {
            Action::Key(key) => return self.key(key),
            Action::Mouse(event) => return self.mouse(event),
            Action::Saved(path, result, then) => return self.saved(path, result, then),
            Action::Paste(text) => self.paste(&text),
            Action::Tick => self.advance(),
            Action::Computed(Job::Export(request), Output::Exported(result)) => {
                self.exported(request, result)
            }
            Action::Computed(job, output) => {
                self.results.receive(job, output);
                self.reset_vanished_choices();
                self.pin_all_when_counted();
                self.offer_copies();
            }
            Action::Listed(files) => self.offer_sessions(files),
            Action::Opened(result) => self.opened(*result),
            Action::Found(session) => self.offer_rescue(&session),
            Action::Restored { session, file, waiting } => self.restored(*session, file, waiting),
            Action::Notice(text) => self.status = Some(text),
        }
        None
    }

    fn problem_changed(&mut self) {
        (self.session.view.step, self.verdict_scroll) = (None, 0);
        (self.results.is_paused, self.is_playing, self.pins_all) = (false, false, false);
    }

    fn key(&mut self, key: KeyEvent) -> Option<Effect> {
        if key.kind == KeyEventKind::Release {
            return None;
        }
        self.status = None;
        if let Some(command) = keymap::command(self.scope(), key) {
            return self.command(command);
        }
        if let Some(choice) = self.answer(key) {
            return self.choose(choice);
        }
        self.type_key(key);
        None
    }

    fn mouse(&mut self, event: MouseEvent) -> Option<Effect> {
        let at = Position::new(event.column, event.row);
        let mut targets = self
            .layout
            .targets
            .iter()
            .rev()
            .filter(|(area, _)| area.contains(at))
            .map(|(_, choice)| choice.clone());
        let (motion, zoom) = match event.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.status = None;
                return targets.next().and_then(|choice| self.choose(choice));
            }
            MouseEventKind::ScrollUp => (Motion::Up, Command::ZoomIn),
            MouseEventKind::ScrollDown => (Motion::Down, Command::ZoomOut),
            _ => return None,
        };
        // The wheel acts on the pane under the pointer.
        if let Some(pane) =
            targets.find(|choice| matches!(choice, Choice::Command(Command::Focus(_))))
        {
            self.choose(pane);
        }
        self.command(if self.scope() == Scope::Picture { zoom } else { Command::Move(motion) })
    }

    fn choose(&mut self, choice: Choice) -> Option<Effect> {
        if let Choice::MenuItem(index) = choice {
            return self.accept_menu_item(index);
        }
        if matches!(self.scope(), Scope::Question | Scope::Menu) {
            self.popup = None;
        }
        let view = &mut self.session.view;
        match choice {
            Choice::Command(command) => return self.command(command),
            Choice::Field(index) => (view.pane, view.field) = (Pane::Input, index),
            Choice::Root { side, choice } => {
                (view.pane, view.side, self.session.current.problem.choices[side]) =
                    (Pane::Roots, side, choice)
            }
            Choice::Step(index) => (view.pane, view.step) = (Pane::Steps, Some(index)),
            Choice::Column(index) => view.column = index,
            Choice::Cell(cell) => view.cell = cell,
            Choice::Theme(index) => return self.set_theme(index),
            Choice::Clipboard(text) => {
                self.status = Some("Sent to the terminal's clipboard.".into());
                return Some(Effect::Clipboard(text));
            }
            _ => return self.choose_about_files(choice),
        }
        None
    }

    fn command(&mut self, command: Command) -> Option<Effect> {
        match command {
            Command::Move(motion) => return self.navigate(motion),
            Command::Accept => return self.accept(),
            Command::Cancel => return self.cancel(),
            Command::Resume => self.results.is_paused = false,
            Command::NextPane => self.cycle_panes(1),
            Command::PreviousPane => self.cycle_panes(3),
            Command::Show(tab) => self.show(tab),
            Command::Focus(pane) => {
                (self.session.view.tab, self.session.view.pane) = (Tab::Explore, pane)
            }
            Command::SwitchForm => self.switch_form(),
            Command::TakeSuggestion => self.take_suggestion(),
            Command::Pin => self.pin(),
            Command::PinAll => self.pin_all(),
            Command::GoToRoot => {
                self.popup = Some(Popup::Prompt { purpose: Purpose::Root, text: String::new() })
            }
            Command::Play => self.play(),
            Command::Step(motion) => self.select_step(motion),
            Command::Evidence => self.open_sheet(Subject::Evidence),
            Command::Copy => self.open_sheet(Subject::Copies(self.step_index())),
            Command::Label | Command::Unpin | Command::Replace | Command::Reorder(_) => {
                self.edit_column(command)
            }
            Command::SwitchAxes => self.switch_axes(),
            Command::ZoomIn => self.zoom(std::f64::consts::SQRT_2),
            Command::ZoomOut => self.zoom(std::f64::consts::FRAC_1_SQRT_2),
            Command::ResetCamera => self.session.view.camera = Default::default(),
            Command::Undo | Command::Redo => self.undo(command == Command::Redo),
            Command::Save => return self.save(None),
            Command::SaveAs => self.ask_name(None),
            Command::Open => return Some(Effect::List),
            Command::Export => self.offer_formats(),
            Command::Notes => self.popup = Some(Popup::Notes { in_title: false }),
            Command::Themes => self.offer_themes(),
            Command::ToggleMouse => {
                self.settings.mouse ^= true;
                self.status = Some(
                    if self.settings.mouse {
                        "The mouse is on."
                    } else {
                        "The mouse is released: select text as usual. F7 takes it back."
                    }
                    .into(),
                );
                return Some(Effect::Settings);
            }
            Command::ToggleAscii => {
                self.settings.ascii ^= true;
                return Some(Effect::Settings);
            }
            Command::Help => self.popup = Some(Popup::sheet(Subject::Help)),
            Command::Redraw => return Some(Effect::Redraw),
            Command::Suspend => return Some(Effect::Suspend),
            Command::Quit => return self.choose_about_files(Choice::Leave(Leaving::Quit)),
        }
        None
    }

    fn accept(&mut self) -> Option<Effect> {
        match (self.popup.take(), self.scope()) {
            (Some(Popup::Prompt { purpose, text }), _) => return self.accept_prompt(purpose, text),
            (Some(menu @ Popup::Menu { selected, .. }), _) => {
                self.popup = Some(menu);
                return self.accept_menu_item(selected);
            }
            (_, Scope::Steps) => self.open_sheet(Subject::Step(self.step_index())),
            (_, Scope::Compare) => self.open_column(),
            (_, Scope::Atlas) => self.open_cell(),
            _ => {}
        }
        None
    }

    /// Esc undoes the nearest thing: a popup, playing, a computation, another view, a text field.
    fn cancel(&mut self) -> Option<Effect> {
        if let Some(popup) = self.popup.take() {
            return popups::on_closing(&popup);
        }
        if self.is_playing {
            self.is_playing = false;
        } else if !self.wanted().is_empty() {
            (self.results.is_paused, self.export, self.pins_all) = (true, None, false);
        } else if self.scope() == Scope::Input {
            self.session.view.pane = Pane::Roots;
        } else {
            self.session.view.tab = Tab::Explore;
        }
        None
    }
}
