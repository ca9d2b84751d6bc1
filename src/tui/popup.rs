//! What can be open on top of a view.

use super::action::{Choice, Leaving};
use super::keymap::Scope;
use crate::report::Format;

/// What a sheet of text is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Help,
    Step(usize),
    Evidence,
    /// What can be copied, with that step selected.
    Copies(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct MenuItem {
    pub(super) name: String,
    pub(super) detail: String,
    pub(super) choice: Choice,
}

/// What a line of text is asked for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Purpose {
    SaveAs(Option<Leaving>),
    Open,
    Export(Format),
    Label,
    Root,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Popup {
    Sheet {
        subject: Subject,
        scroll: usize,
    },
    Menu {
        title: &'static str,
        items: Vec<MenuItem>,
        selected: usize,
    },
    Prompt {
        purpose: Purpose,
        text: String,
    },
    Notes {
        in_title: bool,
    },
    /// Each answer has its key and its words. A mere message has none.
    Question {
        title: &'static str,
        text: String,
        answers: Vec<(char, &'static str, Choice)>,
    },
}

impl MenuItem {
    pub(super) fn new(name: impl Into<String>, detail: impl Into<String>, choice: Choice) -> Self {
        Self { name: name.into(), detail: detail.into(), choice }
    }
}

impl Popup {
    pub(super) fn sheet(subject: Subject) -> Self {
        Self::Sheet { subject, scroll: 0 }
    }

    pub(super) fn menu(title: &'static str, items: Vec<MenuItem>) -> Self {
        Self::Menu { title, items, selected: 0 }
    }

    pub(super) fn message(title: &'static str, text: String) -> Self {
        Self::Question { title, text, answers: Vec::new() }
    }

    pub(super) fn scope(&self) -> Scope {
        match self {
            Self::Sheet { .. } => Scope::Sheet,
            Self::Menu { .. } => Scope::Menu,
            Self::Prompt { .. } => Scope::Prompt,
            Self::Notes { .. } => Scope::Notes,
            Self::Question { .. } => Scope::Question,
        }
    }
}
