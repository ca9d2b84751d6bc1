//! The one table of keys. It feeds the key handling, the key bar and the help.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Command::{self, *};
use super::action::Motion::*;
use crate::session::{Pane, Tab};

/// Where a key applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Input,
    Roots,
    Steps,
    Verdict,
    Compare,
    Atlas,
    Picture,
    /// Everywhere but in a popup. In a text field its printable keys are text.
    App,
    Sheet,
    Menu,
    Prompt,
    Notes,
    Question,
    Everywhere,
}

pub(super) struct Binding {
    pub(super) scope: Scope,
    /// The keys as the help shows them. The key bar shows them up to the first space.
    pub(super) shown: &'static str,
    pub(super) keys: &'static [(&'static str, Command)],
    /// A word for the key bar, or none.
    pub(super) brief: &'static str,
    pub(super) help: &'static str,
}

const fn bind(
    scope: Scope,
    shown: &'static str,
    keys: &'static [(&'static str, Command)],
    brief: &'static str,
    help: &'static str,
) -> Binding {
    Binding { scope, shown, keys, brief, help }
}

const VERTICAL: &[(&str, Command)] = &[
    ("Up", Move(Up)),
    ("Down", Move(Down)),
    ("k", Move(Up)),
    ("j", Move(Down)),
    ("PageUp", Move(PageUp)),
    ("PageDown", Move(PageDown)),
    ("Home", Move(Start)),
    ("End", Move(End)),
];
const HORIZONTAL: &[(&str, Command)] = &[("Left", Move(Left)), ("Right", Move(Right))];
const ENTER: &[(&str, Command)] = &[("Enter", Accept)];
const ESCAPE: &[(&str, Command)] = &[("Esc", Cancel)];
const PANES: &[(&str, Command)] = &[("Tab", NextPane), ("BackTab", PreviousPane)];

#[rustfmt::skip]
pub(super) const BINDINGS: &[Binding] = {
    use Scope::{App, Atlas, Compare, Everywhere, Input, Menu, Picture, Prompt, Question, Roots, Sheet, Steps, Verdict};
    &[
    bind(Input, "Tab", PANES, "pane", "Next pane; Shift+Tab goes back"),
    bind(Input, "↑↓ Enter", &[("Up", Move(Up)), ("Down", Move(Down)), ("Enter", Move(Down))], "field", "Another field. Ctrl+U clears one; a pasted triple fills three"),
    bind(Input, "F6", &[("F6", SwitchForm)], "traces/matrices", "Give A and B by traces or as matrices"),
    bind(Input, "^P", &[("^p", Pin)], "pin", "Pin the problem, for comparison"),
    bind(Roots, "Tab", PANES, "pane", ""),
    bind(Roots, "↑↓", VERTICAL, "choose", "Choose ℓ; also PgUp, PgDn, Home, End"),
    bind(Roots, "e", &[("e", Focus(Pane::Input))], "edit", ""),
    bind(Roots, "Space", &[(" ", Pin)], "pin", "Pin the problem"),
    bind(Roots, "a", &[("a", PinAll)], "compare", "Pin all root choices, and compare them"),
    bind(Roots, "g", &[("g", GoToRoot)], "go to ℓ", "Type the ℓ to go to"),
    bind(Roots, "←→", HORIZONTAL, "", "The roots of A, or of B"),
    bind(Roots, "Enter", &[("Enter", Evidence)], "evidence", ""),
    bind(Steps, "Tab", PANES, "pane", ""),
    bind(Steps, "↑↓", VERTICAL, "step", "Step through the log"),
    bind(Steps, "Space", &[(" ", Play)], "play", "Play or pause"),
    bind(Steps, "Enter", ENTER, "detail", "The step's words, digits and minimal polynomials"),
    bind(Verdict, "Tab", PANES, "pane", ""),
    bind(Verdict, "Enter", &[("Enter", Evidence)], "evidence", "The certificate: words, presentation, witness, matrices"),
    bind(Verdict, "y", &[("y", Copy)], "copy", ""),
    bind(Verdict, "↑↓", VERTICAL, "scroll", "Scroll"),
    bind(Compare, "←→", HORIZONTAL, "column", "Select a column; what differs from it is marked"),
    bind(Compare, "↑↓", VERTICAL, "scroll", "Scroll all columns"),
    bind(Compare, "Enter", ENTER, "edit", "Open a copy of the column for editing"),
    bind(Compare, "l", &[("l", Label)], "label", "Label the column"),
    bind(Compare, "x Del", &[("x", Unpin), ("Delete", Unpin)], "remove", "Remove the column"),
    bind(Compare, "<>", &[("<", Reorder(Left)), (">", Reorder(Right))], "move", "Move the column"),
    bind(Compare, "w", &[("w", Replace)], "write back", "Replace the column by the problem being edited"),
    bind(Atlas, "↑↓", VERTICAL, "", ""),
    bind(Atlas, "←↑↓→", HORIZONTAL, "cell", "Select a cell; also PgUp, PgDn, Home, End"),
    bind(Atlas, "Enter", ENTER, "open", "Open the cell"),
    bind(Atlas, "m", &[("m", SwitchAxes)], "axes", "Run over the root choices, or over m and n"),
    bind(Atlas, "Space", &[(" ", Pin)], "pin", "Pin the cell"),
    bind(Picture, "↑↓", VERTICAL, "", ""),
    bind(Picture, "←↑↓→", HORIZONTAL, "pan", "Pan"),
    bind(Picture, "+-", &[("+", ZoomIn), ("=", ZoomIn), ("-", ZoomOut)], "zoom", "Zoom; also the mouse wheel"),
    bind(Picture, ",.", &[(",", Step(Up)), (".", Step(Down))], "step", "The generators one step earlier, or later"),
    bind(Picture, "Space", &[(" ", Play)], "play", "Play or pause"),
    bind(Picture, "0", &[("0", ResetCamera)], "reset", "Show the whole disc"),
    bind(App, "F2..F5 1..4", &[
        ("F2", Show(Tab::Explore)), ("F3", Show(Tab::Compare)), ("F4", Show(Tab::Atlas)), ("F5", Show(Tab::Picture)),
        ("1", Show(Tab::Explore)), ("2", Show(Tab::Compare)), ("3", Show(Tab::Atlas)), ("4", Show(Tab::Picture)),
    ], "", "Explore, Compare, Atlas, Picture"),
    bind(App, "e", &[("e", Focus(Pane::Input))], "", "Edit the input"),
    bind(App, "v", &[("v", Evidence)], "", "The evidence for the verdict"),
    bind(App, "", &[("a", PinAll), ("^p", Pin), ("F6", SwitchForm)], "", ""),
    bind(App, "^F", &[("^f", TakeSuggestion)], "", "Replace a rounded decimal by the value offered"),
    bind(App, "Esc", ESCAPE, "", "Cancel a computation, or go back to Explore"),
    bind(App, "^G r", &[("^g", Resume), ("r", Resume)], "", "Go on after a cancel"),
    bind(App, "^S", &[("^s", Save)], "save", "Save the session"),
    bind(App, "F12 S", &[("F12", SaveAs), ("S", SaveAs)], "", "Save under another name"),
    bind(App, "^O", &[("^o", Open)], "open", "Open a session or an example"),
    bind(App, "^E", &[("^e", Export)], "export", "Export as LaTeX, Sage, SVG, text or JSON"),
    bind(App, "^N", &[("^n", Notes)], "", "Edit the title and the notes"),
    bind(App, "^Y y", &[("^y", Copy), ("y", Copy)], "", "Copy the verdict or a number"),
    bind(App, "Alt+Z u", &[("M-z", Undo), ("^7", Undo), ("^_", Undo), ("u", Undo)], "", "Undo"),
    bind(App, "^R U", &[("^r", Redo), ("U", Redo)], "", "Redo"),
    bind(App, "^T", &[("^t", Themes)], "", "Choose a theme"),
    bind(App, "F7", &[("F7", ToggleMouse)], "", "Release the mouse, to select text, or take it back"),
    bind(App, "F8", &[("F8", ToggleAscii)], "", "ASCII only, or Unicode"),
    bind(App, "F1 ?", &[("F1", Help), ("?", Help)], "help", "This help"),
    bind(App, "", &[("q", Quit)], "", ""),
    bind(Sheet, "↑↓", VERTICAL, "scroll", ""),
    bind(Sheet, "y", &[("y", Copy), ("^y", Copy)], "copy", ""),
    bind(Sheet, "Esc", &[("Esc", Cancel), ("Enter", Cancel), ("q", Cancel), ("F1", Cancel)], "close", ""),
    bind(Menu, "↑↓", VERTICAL, "choose", ""),
    bind(Menu, "Enter", ENTER, "accept", ""),
    bind(Menu, "Esc", ESCAPE, "close", ""),
    bind(Prompt, "Enter", ENTER, "accept", ""),
    bind(Prompt, "Esc", ESCAPE, "close", ""),
    bind(Scope::Notes, "Tab", PANES, "title/notes", ""),
    bind(Scope::Notes, "Esc", &[("Esc", Cancel), ("^n", Cancel)], "done", ""),
    bind(Scope::Notes, "^S", &[("^s", Save)], "save", ""),
    bind(Question, "Esc", ESCAPE, "close", ""),
    bind(Everywhere, "^L", &[("^l", Redraw)], "", "Redraw the screen"),
    bind(Everywhere, "^Z", &[("^z", Suspend)], "", "Suspend"),
    bind(Everywhere, "^Q ^C q", &[("^q", Quit), ("^c", Quit)], "quit", "Quit"),
    ]
};

impl Scope {
    pub(super) fn takes_text(self) -> bool {
        matches!(self, Self::Input | Self::Prompt | Self::Notes)
    }

    /// The bindings that apply here, the most specific first.
    pub(super) fn bindings(self) -> impl Iterator<Item = &'static Binding> {
        let in_popup =
            matches!(self, Self::Sheet | Self::Menu | Self::Prompt | Self::Notes | Self::Question);
        BINDINGS.iter().filter(move |binding| {
            binding.scope == self
                || binding.scope == Self::Everywhere
                || (binding.scope == Self::App && !in_popup)
        })
    }
}

/// The character that a key types. AltGr arrives as Ctrl+Alt, and is text.
pub(super) fn typed(key: KeyEvent) -> Option<char> {
    let is_plain =
        key.modifiers.contains(KeyModifiers::CONTROL) == key.modifiers.contains(KeyModifiers::ALT);
    if let KeyCode::Char(c) = key.code {
        Some(c).filter(|c| is_plain && !c.is_control())
    } else {
        None
    }
}

/// The key as the table spells it.
fn name(key: KeyEvent) -> String {
    match (typed(key), key.code) {
        (Some(c), _) => c.to_string(),
        (_, KeyCode::Char(c)) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            format!("^{}", c.to_ascii_lowercase())
        }
        (_, KeyCode::Char(c)) => format!("M-{c}"),
        (_, KeyCode::F(number)) => format!("F{number}"),
        (_, code) => format!("{code:?}"),
    }
}

pub(super) fn command(scope: Scope, key: KeyEvent) -> Option<Command> {
    if scope.takes_text() && typed(key).is_some() {
        return None;
    }
    let name = name(key);
    scope
        .bindings()
        .flat_map(|binding| binding.keys)
        .find(|(own, _)| *own == name)
        .map(|(_, command)| *command)
}
