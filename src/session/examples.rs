//! The sessions in `sessions/`, built into the binary.

use super::document::Session;

macro_rules! built_in {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../sessions/", $name, ".toml")))),*]
    };
}

/// The name and the text of each example. The app opens on the first.
const SOURCES: [(&str, &str); 16] = built_in!(
    "root-choice",
    "negative-tau",
    "positive-tau",
    "free-roots",
    "three-parabolics",
    "level-two-roots",
    "two-parabolics",
    "case-one-counterexample",
    "hecke-groups",
    "triangle-2-3-7",
    "rational-exponent",
    "gamma0-11",
    "congruence",
    "bolza",
    "veech",
    "discrete-pairs"
);

pub(crate) fn examples() -> impl Iterator<Item = (&'static str, Session)> {
    SOURCES.iter().filter_map(|(name, source)| Some((*name, Session::from_toml(source).ok()?)))
}

pub(crate) fn example(name: &str) -> Option<Session> {
    let (_, source) = SOURCES.iter().find(|(listed, _)| *listed == name)?;
    Session::from_toml(source).ok()
}
