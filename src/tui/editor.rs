//! Text editing. This is the only file that knows `tui_textarea`, which serves as the model; the
//! views draw the text themselves, to mark mistakes in it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use super::keymap::typed;

#[derive(Debug)]
pub(super) struct Editor {
    area: TextArea<'static>,
    /// Whether the whole text is selected, so that typing replaces it.
    is_selected: bool,
}

impl Editor {
    /// An editor for `text`, with the cursor at the end.
    pub(super) fn new(text: &str) -> Self {
        let mut area = TextArea::from(text.split('\n'));
        area.set_max_histories(0);
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Self { area, is_selected: false }
    }

    /// An editor for `text`, with all of it selected.
    pub(super) fn selecting(text: &str) -> Self {
        Self { is_selected: !text.is_empty(), ..Self::new(text) }
    }

    /// An editor for `text`, with `cursor` characters before the cursor.
    pub(super) fn at(text: &str, cursor: usize) -> Self {
        let mut editor = Self::new(text);
        (cursor..text.chars().count()).for_each(|_| editor.area.move_cursor(CursorMove::Back));
        editor
    }

    pub(super) fn is_selected(&self) -> bool {
        self.is_selected
    }

    pub(super) fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    /// The number of characters before the cursor.
    pub(super) fn cursor(&self) -> usize {
        let (row, column) = self.area.cursor();
        self.area.lines()[..row].iter().map(|line| line.chars().count() + 1).sum::<usize>() + column
    }

    pub(super) fn insert(&mut self, text: &str) {
        if self.is_selected {
            *self = Self::new("");
        }
        self.area.insert_str(text);
    }

    pub(super) fn press(&mut self, key: KeyEvent) {
        if let Some(c) = typed(key) {
            return self.insert(c.encode_utf8(&mut [0; 4]));
        }
        if std::mem::take(&mut self.is_selected) {
            match key.code {
                KeyCode::Backspace | KeyCode::Delete => return *self = Self::new(""),
                KeyCode::Left => return *self = Self::at(&self.text(), 0),
                _ => {}
            }
        }
        let is_chord = key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        match (key.code, is_chord) {
            (KeyCode::Enter, _) => self.area.insert_newline(),
            (KeyCode::Char('u'), true) => *self = Self::new(""),
            (KeyCode::Char('k'), true) => _ = self.area.delete_line_by_end(),
            (KeyCode::Char('w') | KeyCode::Backspace, true) => _ = self.area.delete_word(),
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => _ = self.area.delete_char(),
            (KeyCode::Delete, _) | (KeyCode::Char('d'), true) => _ = self.area.delete_next_char(),
            (KeyCode::Left, true) => self.area.move_cursor(CursorMove::WordBack),
            (KeyCode::Right, true) => self.area.move_cursor(CursorMove::WordForward),
            (KeyCode::Left, _) => self.area.move_cursor(CursorMove::Back),
            (KeyCode::Right, _) => self.area.move_cursor(CursorMove::Forward),
            (KeyCode::Up, _) => self.area.move_cursor(CursorMove::Up),
            (KeyCode::Down, _) => self.area.move_cursor(CursorMove::Down),
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => {
                self.area.move_cursor(CursorMove::Head)
            }
            (KeyCode::End, _) => self.area.move_cursor(CursorMove::End),
            _ => {}
        }
    }
}
