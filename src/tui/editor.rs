//! Text editing. This is the only file that knows `tui_textarea`, which serves as the model; the
//! views draw the text themselves, to mark mistakes in it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use super::keymap::typed;

#[derive(Debug)]
pub(super) struct Editor(TextArea<'static>);

impl Editor {
    /// With the cursor at the end.
    pub(super) fn new(text: &str) -> Self {
        let mut area = TextArea::from(text.split('\n'));
        area.set_max_histories(0);
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Self(area)
    }

    pub(super) fn text(&self) -> String {
        self.0.lines().join("\n")
    }

    /// The number of characters before the cursor.
    pub(super) fn cursor(&self) -> usize {
        let (row, column) = self.0.cursor();
        self.0.lines()[..row].iter().map(|line| line.chars().count() + 1).sum::<usize>() + column
    }

    pub(super) fn insert(&mut self, text: &str) {
        self.0.insert_str(text);
    }

    pub(super) fn press(&mut self, key: KeyEvent) {
        if let Some(c) = typed(key) {
            return self.0.insert_char(c);
        }
        let is_chord = key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        match (key.code, is_chord) {
            (KeyCode::Enter, _) => self.0.insert_newline(),
            (KeyCode::Char('u'), true) => *self = Self::new(""),
            (KeyCode::Char('k'), true) => _ = self.0.delete_line_by_end(),
            (KeyCode::Char('w') | KeyCode::Backspace, true) => _ = self.0.delete_word(),
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => _ = self.0.delete_char(),
            (KeyCode::Delete, _) | (KeyCode::Char('d'), true) => _ = self.0.delete_next_char(),
            (KeyCode::Left, true) => self.0.move_cursor(CursorMove::WordBack),
            (KeyCode::Right, true) => self.0.move_cursor(CursorMove::WordForward),
            (KeyCode::Left, _) => self.0.move_cursor(CursorMove::Back),
            (KeyCode::Right, _) => self.0.move_cursor(CursorMove::Forward),
            (KeyCode::Up, _) => self.0.move_cursor(CursorMove::Up),
            (KeyCode::Down, _) => self.0.move_cursor(CursorMove::Down),
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => self.0.move_cursor(CursorMove::Head),
            (KeyCode::End, _) => self.0.move_cursor(CursorMove::End),
            _ => {}
        }
    }
}
