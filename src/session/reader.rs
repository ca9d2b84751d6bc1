//! Typed access to a table of a TOML file. Every error names its line.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::Named;
use crate::input::{nearest, parse_whole};
use crate::problem::{Listed, names_text};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub(crate) struct FileError {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

type Value<'a> = Spanned<DeValue<'a>>;

/// One table of a TOML file. Themes and settings are read with it too.
pub(crate) struct Reader<'a> {
    source: &'a str,
    table: DeTable<'a>,
    span: Range<usize>,
}

/// An error at the line that holds the byte at `offset`.
pub(super) fn error_at(source: &str, offset: usize, cause: impl Into<String>) -> FileError {
    let line = source
        .bytes()
        .take(offset.min(source.len().saturating_sub(1)))
        .filter(|&byte| byte == b'\n')
        .count()
        + 1;
    FileError { line, cause: cause.into() }
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: &'a str) -> Result<Self, FileError> {
        let table = DeTable::parse(source).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let mut error = error_at(source, offset, error.message());
            // Web pages and word processors put in these characters, which look like plain ones.
            let line = source.lines().nth(error.line - 1).unwrap_or("");
            if line.contains(['\u{a0}', '“', '”', '‘', '’']) {
                error.cause +=
                    "; this line has a no-break space or a curly quote, and TOML needs plain ones";
            }
            error
        })?;
        Ok(Self { source, table: table.into_inner(), span: 0..0 })
    }

    /// An error at the line of `key`, or of the table if it lacks the key.
    pub(crate) fn error(&self, key: &str, cause: impl Into<String>) -> FileError {
        error_at(
            self.source,
            self.table.get(key).map_or(self.span.start, |value| value.span().start),
            cause,
        )
    }

    /// Refuses the first key in the table that is not among `keys`.
    pub(crate) fn allow_only(&self, keys: &[&str]) -> Result<(), FileError> {
        let unknown = self
            .table
            .keys()
            .filter(|key| !keys.contains(&key.get_ref().as_ref()))
            .min_by_key(|key| key.span().start);
        let Some(key) = unknown else { return Ok(()) };
        let advice = match nearest(key.get_ref(), keys) {
            Some((_, nearest)) => format!("did you mean \"{nearest}\"?"),
            _ => format!("the keys here are {}", keys.join(", ")),
        };
        Err(error_at(
            self.source,
            key.span().start,
            format!("unknown key {:?}; {advice}", key.get_ref()),
        ))
    }

    /// The text of a value: a string's content, or a number or a list of numbers as it was written.
    fn text_of(&self, value: &Value<'_>, key: &str) -> Result<String, FileError> {
        match value.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Integer(whole) if whole.radix() != 10 => {
                let whole = u128::from_str_radix(whole.as_str(), whole.radix());
                whole
                    .map(|whole| whole.to_string())
                    .map_err(|_| self.error(key, format!("write {key} in decimal digits")))
            }
            DeValue::Integer(_) | DeValue::Float(_) => {
                Ok(self.source[value.span()].replace('_', ""))
            }
            DeValue::Array(items) if ["matrices", "elements", "in"].contains(&key) => Ok(format!(
                "[{}]",
                items
                    .iter()
                    .map(|item| self.text_of(item, key))
                    .collect::<Result<Vec<_>, _>>()?
                    .join(",")
            )),
            _ => Err(error_at(
                self.source,
                value.span().start,
                format!("{key} takes text in quotes, or a number"),
            )),
        }
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<String>, FileError> {
        self.table.get(key).map(|value| self.text_of(value, key)).transpose()
    }

    /// The source with `key` set to this TOML `value`, and everything else unchanged.
    pub(crate) fn with_value(&self, key: &str, value: &str) -> String {
        match self.table.get(key).map(Spanned::span) {
            Some(span) => {
                format!("{}{value}{}", &self.source[..span.start], &self.source[span.end..])
            }
            None => format!("{}{key} = {value}\n", self.source),
        }
    }

    pub(crate) fn flag(&self, key: &str) -> Result<Option<bool>, FileError> {
        let read = |value: &Value<'_>| {
            value
                .get_ref()
                .as_bool()
                .ok_or_else(|| self.error(key, format!("{key} must be true or false")))
        };
        self.table.get(key).map(read).transpose()
    }

    /// The value of `key`, which is a list or one pasted text.
    pub(super) fn listed(&self, key: &str) -> Result<Option<Listed>, FileError> {
        let read = |value: &Value<'_>| match value.get_ref() {
            DeValue::String(text) => Ok(Listed::Pasted(text.to_string())),
            DeValue::Array(items) => items
                .iter()
                .map(|item| self.text_of(item, key))
                .collect::<Result<_, _>>()
                .map(Listed::Items),
            _ => Err(self.error(key, format!("{key}: expected a list, or a pasted text"))),
        };
        self.table.get(key).map(read).transpose()
    }

    /// The definitions under `key`, as text. The file may hold a table of names, or the text
    /// itself.
    pub(super) fn names(&self, key: &str) -> Result<String, FileError> {
        let Some(table) = self.table.get(key).and_then(|value| value.get_ref().as_table()) else {
            return Ok(self.text(key)?.unwrap_or_default());
        };
        let mut pairs: Vec<_> = table.iter().collect();
        pairs.sort_by_key(|(name, _)| name.span().start);
        let values = pairs
            .iter()
            .map(|(_, value)| self.text_of(value, key))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(names_text(
            pairs
                .iter()
                .zip(&values)
                .map(|((name, _), value)| (name.get_ref().as_ref(), value.as_str())),
        ))
    }

    /// The value of `key`, read by `parse`. If that fails, the error says that it must be `expected`.
    pub(super) fn parsed<T>(
        &self,
        key: &str,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, FileError> {
        self.text(key)?
            .map(|text| {
                parse(text.trim())
                    .ok_or_else(|| self.error(key, format!("{key} must be {expected}")))
            })
            .transpose()
    }

    pub(super) fn count<T: std::str::FromStr>(&self, key: &str) -> Result<Option<T>, FileError> {
        self.parsed(key, "a whole number, 0 or more", parse_whole)
    }

    pub(super) fn choice<T: Named>(&self, key: &str) -> Result<Option<T>, FileError> {
        let names: Vec<_> = T::NAMES.iter().map(|(_, name)| *name).collect();
        let find = |text: &str| {
            T::NAMES
                .iter()
                .find(|(_, name)| name.eq_ignore_ascii_case(text))
                .map(|(value, _)| *value)
        };
        self.parsed(key, &format!("one of {}", names.join(", ")), find)
    }

    /// The tables under `key`: one for `[key]`, and one for each `[[key]]`.
    pub(super) fn tables(&self, key: &str) -> Result<Vec<Self>, FileError> {
        let Some(value) = self.table.get(key) else { return Ok(Vec::new()) };
        let values = value.get_ref().as_array().map_or(std::slice::from_ref(value), |items| items);
        let table = |value: &Value<'a>| match value.get_ref() {
            DeValue::Table(table) => {
                Ok(Self { source: self.source, table: table.clone(), span: value.span() })
            }
            _ => Err(self.error(key, format!("{key} must be a table"))),
        };
        values.iter().map(table).collect()
    }
}
