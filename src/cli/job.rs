//! A problem from a line of JSON. A bare number is read as it was written, never through a float.

use std::borrow::Cow;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::input::{nearest, parse_whole};
use crate::problem::{Form, Listed, ProblemText, names_text};

const KEYS: [&str; 11] =
    ["id", "traces", "matrices", "group", "elements", "in", "m", "n", "root_r", "root_s", "let"];
/// Words that a user may write in place of a known key, each with that key.
const SYNONYMS: [(&str, &str); 8] = [
    ("exponents", "m"),
    ("subgroup_of", "in"),
    ("matrix", "matrices"),
    ("gens", "matrices"),
    ("generators", "matrices"),
    ("members", "elements"),
    ("overgroup", "in"),
    ("names", "let"),
];

/// How deeply lists nest in a matrix, which is a list of rows.
const MATRIX_DEPTH: u8 = 2;

/// The keys and values in one line of JSON. A null value counts as absent.
#[derive(Default)]
pub(super) struct Job<'a> {
    /// The value of each of the [`KEYS`].
    values: [Option<&'a RawValue>; KEYS.len()],
    /// A note for each ignored key that resembles a known one.
    pub(super) notes: Vec<String>,
}

/// A key, which is copied only if it has an escape.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

/// The known key that the user probably meant by an unknown one.
fn intended_key(key: &str) -> Option<&'static str> {
    let is_close = |(changes, known): &(usize, &str)| *changes <= known.len() / 3;
    let synonym = SYNONYMS.iter().find(|(word, _)| *word == key).map(|(_, known)| *known);
    synonym.or_else(|| Some(nearest(key, &KEYS).filter(is_close)?.1))
}

/// A string's content, or a number's text. Lists are accepted too, nested up to `depth` deep.
fn text(value: &RawValue, key: &str, depth: u8) -> Result<String, String> {
    match value.get().bytes().next() {
        Some(b'"') if !value.get().contains('\\') => {
            Ok(value.get()[1..value.get().len() - 1].to_owned())
        }
        Some(b'"') => serde_json::from_str(value.get()).map_err(|error| format!("{key}: {error}")),
        Some(b'-' | b'0'..=b'9') => Ok(value.get().to_owned()),
        Some(b'[') if depth > 0 => Ok(format!("[{}]", texts(value, key, depth - 1)?.join(","))),
        _ => Err(format!("{key}: expected a number or a string")),
    }
}

fn texts(list: &RawValue, key: &str, depth: u8) -> Result<Vec<String>, String> {
    let items: Vec<&RawValue> = serde_json::from_str(list.get())
        .map_err(|_| format!("{key}: expected a list, or a pasted text"))?;
    items.into_iter().map(|item| text(item, key, depth)).collect()
}

fn listed(value: &RawValue, key: &str, depth: u8) -> Result<Listed, String> {
    if value.get().starts_with('"') {
        text(value, key, 0).map(Listed::Pasted)
    } else {
        texts(value, key, depth).map(Listed::Items)
    }
}

/// The keys of an object with their values, in their order and with any repetition.
struct Pairs<'a>(Vec<(Key<'a>, &'a RawValue)>);

impl<'de> Visitor<'de> for Pairs<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(pair) = map.next_entry()? {
            self.0.push(pair);
        }
        Ok(self)
    }
}

/// The text of the definitions in `{"a": "sqrt(5)"}`, or in `"a = sqrt(5)"`.
fn names(value: &RawValue) -> Result<String, String> {
    let Ok(Pairs(pairs)) =
        serde_json::Deserializer::from_str(value.get()).deserialize_map(Pairs(Vec::new()))
    else {
        return serde_json::from_str(value.get())
            .map_err(|_| r#"let: expected an object, such as {"a": "sqrt(5)"}"#.into());
    };
    let values = pairs
        .iter()
        .map(|(_, value)| text(value, "let", MATRIX_DEPTH))
        .collect::<Result<Vec<_>, _>>()?;
    Ok(names_text(pairs.iter().zip(&values).map(|((name, _), value)| (&*name.0, value.as_str()))))
}

impl<'a> Job<'a> {
    pub(super) fn parse(line: &'a str) -> Result<Self, String> {
        if !line.trim_start().starts_with('{') {
            return Err(r#"expected a JSON object on one line, such as {"traces": ["0", "2", "1"], "m": 3}"#.into());
        }
        let mut reader = serde_json::Deserializer::from_str(line);
        let pairs = reader
            .deserialize_map(Pairs(Vec::new()))
            .and_then(|pairs| reader.end().map(|()| pairs));
        let Pairs(pairs) = pairs.map_err(|error| {
            format!("not valid JSON: {}", error.to_string().replace("line 1 ", ""))
        })?;
        let mut job = Self::default();
        for (Key(key), value) in pairs {
            match KEYS.iter().position(|known| *known == key) {
                Some(place) if job.values[place].replace(value).is_some() => {
                    return Err(format!("duplicate field `{key}`"));
                }
                Some(_) => {}
                None => job.notes.extend(intended_key(&key).map(|known| {
                    format!(
                        "The key {key:?} is unknown, and was ignored. Did you mean \"{known}\"?"
                    )
                })),
            }
        }
        Ok(job)
    }

    pub(super) fn get(&self, key: &str) -> Option<&'a RawValue> {
        let place = KEYS.iter().position(|known| *known == key)?;
        self.values[place].filter(|value| value.get() != "null")
    }

    pub(super) fn problem(&self) -> Result<ProblemText, String> {
        let scalar = |key: &str| self.get(key).map(|value| text(value, key, 0)).transpose();
        let choice = |key: &str| {
            let Some(text) = scalar(key)? else {
                return Ok(0);
            };
            parse_whole(&text).ok_or_else(|| {
                format!("{key}: a root choice is a whole number from 0 to the exponent minus 1")
            })
        };
        let (form, key, given) = match (self.get("traces"), self.get("matrices"), self.get("group"))
        {
            (Some(traces), None, None) => (Form::Traces, "traces", traces),
            (None, Some(matrices), None) => (Form::Matrices, "matrices", matrices),
            (None, None, Some(group)) => (Form::Matrices, "group", group),
            (None, None, None) => {
                return Err("a problem needs \"traces\" or \"matrices\", or a \"group\"".into());
            }
            _ => {
                return Err(
                    "a problem has one of \"traces\", \"matrices\" and \"group\", not both".into(),
                );
            }
        };
        let given = listed(given, key, if form == Form::Matrices { MATRIX_DEPTH } else { 0 })?;
        let question =
            |key: &str| self.get(key).map(|value| listed(value, key, MATRIX_DEPTH)).transpose();
        let elements = question("elements")?.map(Listed::items).unwrap_or_default();
        let overgroup = question("in")?.map(Listed::joined);
        // Skipping an empty entry would shift the replies to the later ones.
        if elements.iter().chain(&overgroup).any(|text| text.trim().is_empty()) {
            return Err("elements and in: an entry is empty".into());
        }
        let names = self.get("let").map(names).transpose()?.unwrap_or_default();
        let exponents = [scalar("m")?, scalar("n")?];
        let problem = ProblemText::from_keys(form, given, names, exponents)
            .map_err(|cause| format!("{key}: {cause}"))?;
        Ok(ProblemText {
            choices: [choice("root_r")?, choice("root_s")?],
            elements,
            overgroup: overgroup.unwrap_or_default(),
            ..problem
        })
    }
}
