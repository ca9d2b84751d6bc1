//! Themes: a style for each role, read from TOML.

use std::path::Path;

use ratatui::style::{Color, Modifier, Style};

use crate::problem::Mark;
use crate::session::{FileError, Folders, Reader, read_text};

/// What a piece of the screen is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ink {
    Base,
    Quiet,
    Heading,
    Border,
    Focus,
    Selection,
    Key,
    Discrete,
    NotDiscrete,
    Warning,
    Differs,
    Domain,
    Tiles,
    First,
    Second,
}

const KEYS: [&str; 15] = [
    "base",
    "quiet",
    "heading",
    "border",
    "focus",
    "selection",
    "key",
    "discrete",
    "not_discrete",
    "warning",
    "differs",
    "domain",
    "tiles",
    "first",
    "second",
];

pub(super) const MONOCHROME: &str = "monochrome";
const BUILT_IN: [(&str, &str); 5] = [
    ("terminal", include_str!("../../themes/terminal.toml")),
    ("dark", include_str!("../../themes/dark.toml")),
    ("light", include_str!("../../themes/light.toml")),
    ("high-contrast", include_str!("../../themes/high-contrast.toml")),
    (MONOCHROME, include_str!("../../themes/monochrome.toml")),
];

#[derive(Clone, Debug, Default)]
pub(super) struct Theme {
    pub(super) name: String,
    styles: [Style; KEYS.len()],
}

impl From<Mark> for Ink {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Free | Mark::Discrete => Self::Discrete,
            Mark::NotDiscrete => Self::NotDiscrete,
            Mark::Elementary => Self::Base,
            Mark::Undecided | Mark::Error => Self::Warning,
        }
    }
}

/// Reads a style such as `bold red on #202020`. The error is the first word that is not understood.
fn parse_style(text: &str) -> Result<Style, &str> {
    let colour = |word| str::parse::<Color>(word).map_err(|_| word);
    let mut style = Style::new();
    let mut words = text.split_whitespace();
    while let Some(word) = words.next() {
        style = match word {
            "bold" => style.add_modifier(Modifier::BOLD),
            "dim" => style.add_modifier(Modifier::DIM),
            "italic" => style.add_modifier(Modifier::ITALIC),
            "underline" => style.add_modifier(Modifier::UNDERLINED),
            "reverse" => style.add_modifier(Modifier::REVERSED),
            "on" => style.bg(colour(words.next().ok_or(word)?)?),
            _ => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

impl Theme {
    pub(super) fn style(&self, ink: Ink) -> Style {
        if ink == Ink::Base { Style::new() } else { self.styles[ink as usize] }
    }

    /// The style that the whole screen is filled with first.
    pub(super) fn ground(&self) -> Style {
        self.styles[Ink::Base as usize]
    }

    /// A copy of this theme in which the styles that `source` names are overridden.
    fn overridden(&self, name: &str, source: &str) -> Result<Self, FileError> {
        let file = Reader::new(source)?;
        file.allow_only(&KEYS)?;
        let mut styles = self.styles;
        for (key, style) in KEYS.into_iter().zip(&mut styles) {
            if let Some(text) = file.text(key)? {
                let unknown = |word| {
                    file.error(key, format!("{word:?} is no colour or attribute; write it as in \"bold red on #202020\""))
                };
                *style = parse_style(&text).map_err(unknown)?;
            }
        }
        Ok(Self { name: name.to_owned(), styles })
    }

    /// The built-in themes, the default first.
    pub(super) fn built_in() -> Vec<Self> {
        let default = Self::default().overridden("", BUILT_IN[0].1).unwrap_or_default();
        BUILT_IN.iter().filter_map(|(name, source)| default.overridden(name, source).ok()).collect()
    }

    /// The built-in themes and the user's, and an error message for each theme file that cannot be
    /// read. A user's theme with a built-in name overrides that theme.
    pub(super) fn all(config: &Path) -> (Vec<Self>, Vec<String>) {
        let mut themes = Self::built_in();
        let mut failures = Vec::new();
        for path in Folders::list(&config.join("themes"), "toml") {
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            let known = themes.iter().position(|theme| theme.name == name);
            match (
                read_text(&path)
                    .and_then(|source| Ok(themes[known.unwrap_or(0)].overridden(&name, &source)?)),
                known,
            ) {
                (Ok(theme), Some(index)) => themes[index] = theme,
                (Ok(theme), None) => themes.push(theme),
                (Err(error), _) => failures.push(format!("{}: {error}", path.display())),
            }
        }
        (themes, failures)
    }
}
