//! TOML to a session. An unknown key is an error: ignoring a misspelt `root_r` would answer
//! a different problem.

use super::census;
use super::document::{Axes, Axis, Entry, MAX_PROBLEMS, Named, Session, VERSION, View};
use super::reader::{FileError, Reader};
use crate::input::parse_whole;
use crate::picture::{Camera, Point};
use crate::problem::{Form, Listed, ProblemText};

impl Reader<'_> {
    fn entry(&self) -> Result<Entry, FileError> {
        self.allow_only(&[
            "label",
            "input",
            "let",
            "traces",
            "matrices",
            "group",
            "m",
            "n",
            "root_r",
            "root_s",
            "elements",
            "in",
            "base_point",
        ])?;
        let group = self.listed("group")?;
        let matrices_key = if group.is_some() { "group" } else { "matrices" };
        let (traces, matrices) = match (self.listed("matrices")?, group) {
            (Some(_), Some(_)) => {
                return Err(self.error("group", "a problem has matrices or a group, not both"));
            }
            (matrices, group) => (self.listed("traces")?, matrices.or(group)),
        };
        let form = match (self.choice("input")?, &traces, &matrices) {
            (None | Some(Form::Traces), Some(_), None) => Form::Traces,
            (None | Some(Form::Matrices), None, Some(_)) => Form::Matrices,
            (Some(form), Some(_), Some(_)) => form,
            (None, Some(_), Some(_)) => return Err(self.error("matrices", "with both traces and matrices, say which count: input = \"traces\" or \"matrices\"")),
            (form, ..) => return Err(self.error("input", format!("this problem needs {}", form.map_or("traces or matrices", Named::name)))),
        };
        let names = self.names("let")?;
        let exponents = [self.text("m")?, self.text("n")?];
        let read = |form: Form, key: &str, given| {
            ProblemText::from_keys(form, given, names.clone(), exponents.clone())
                .map_err(|cause| self.error(key, format!("{key}: {cause}")))
        };
        let traces = traces
            .map(|given| read(Form::Traces, "traces", given))
            .transpose()?
            .unwrap_or_default();
        let matrices = matrices
            .map(|given| read(Form::Matrices, matrices_key, given))
            .transpose()?
            .unwrap_or_default();
        let mut problem = match form {
            Form::Traces => ProblemText { matrices: matrices.matrices, ..traces },
            Form::Matrices => ProblemText { traces: traces.traces, ..matrices },
        };
        problem.elements = self.listed("elements")?.map(Listed::items).unwrap_or_default();
        problem.overgroup = self.listed("in")?.map(Listed::joined).unwrap_or_default();
        problem.base_point = self.text("base_point")?.unwrap_or_default();
        problem.choices = [self.count("root_r")?.unwrap_or(0), self.count("root_s")?.unwrap_or(0)];
        Ok(Entry { label: self.text("label")?.unwrap_or_default(), problem })
    }

    fn view(&self) -> Result<View, FileError> {
        self.allow_only(&[
            "tab",
            "pane",
            "field",
            "side",
            "step",
            "column",
            "scroll",
            "atlas",
            "across",
            "down",
            "listed",
            "cell_r",
            "cell_s",
            "x",
            "y",
            "zoom",
            "plane",
            "rows",
            "sort",
            "only_discrete",
            "decimals",
            "geodesic",
            "class",
        ])?;
        let within = |key, range: std::ops::RangeInclusive<f64>| {
            self.parsed(key, &format!("from {} to {}", range.start(), range.end()), |text| {
                text.parse().ok().filter(|value| range.contains(value))
            })
        };
        let centre = Point::new(
            within("x", -Camera::REACH..=Camera::REACH)?.unwrap_or(0.0),
            within("y", -Camera::REACH..=Camera::REACH)?.unwrap_or(0.0),
        );
        let preset = self.parsed("atlas", "one of choices, exponents", |text| {
            let presets = [("choices", Axes::CHOICES), ("exponents", Axes::EXPONENTS)];
            Some(presets.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text))?.1)
        })?;
        let Axes([across, down]) = preset.unwrap_or_default();
        let axis =
            |key| self.parsed(key, "m, n, root_r, root_s, or let and a name", Axis::from_key);
        let index = |key| {
            let whole = self.parsed(key, "a whole number", parse_whole::<i128>)?.unwrap_or(0);
            Ok::<_, FileError>(whole.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
        };
        let class = self.count("class")?.unwrap_or(0);
        Ok(View {
            geodesic: self.count("geodesic")?.map(|length| [length, class]),
            tab: self.choice("tab")?.unwrap_or_default(),
            pane: self.choice("pane")?.unwrap_or_default(),
            field: self.count("field")?.unwrap_or(0),
            side: self.count("side")?.unwrap_or(0),
            step: self.count("step")?,
            selected_row: self.count("column")?.unwrap_or(0),
            scroll: self.count("scroll")?.unwrap_or(0),
            rows: self.choice("rows")?.unwrap_or_default(),
            order: self.choice("sort")?.unwrap_or_default(),
            only_discrete: self.flag("only_discrete")?.unwrap_or(false),
            in_decimals: self.flag("decimals")?.unwrap_or(false),
            axes: Axes([axis("across")?.unwrap_or(across), axis("down")?.unwrap_or(down)]),
            cell: [index("cell_r")?, index("cell_s")?],
            selected_root: self.count("listed")?.unwrap_or(0),
            camera: Camera {
                plane: self.choice("plane")?.unwrap_or_default(),
                centre,
                zoom: within("zoom", Camera::ZOOMS)?.unwrap_or(1.0),
            },
        })
    }
}

impl Session {
    pub(crate) fn from_toml(source: &str) -> Result<Self, FileError> {
        census::check(source)?;
        let file = Reader::new(source)?;
        let version = file.count::<u64>("version")?;
        if let Some(newer) = version.filter(|&version| version > VERSION) {
            let cause = format!(
                "this session has version {newer}, from a newer tracemin; this one reads up to version {VERSION}"
            );
            return Err(file.error("version", cause));
        }
        file.allow_only(&["version", "title", "notes", "problem", "view"])?;
        if version.is_none_or(|version| version == 0) {
            return Err(file.error("version", format!("a session starts with version = {VERSION}")));
        }
        let problems = file.tables("problem")?;
        if let Some(extra) = problems.get(MAX_PROBLEMS) {
            return Err(extra.error("", census::too_many_problems()));
        }
        let mut entries = problems.iter().map(Reader::entry);
        Ok(Self {
            title: file.text("title")?.unwrap_or_default(),
            notes: file.text("notes")?.unwrap_or_default(),
            current: entries
                .next()
                .unwrap_or_else(|| Err(file.error("problem", "a session needs a [[problem]]")))?,
            pins: entries.collect::<Result<_, _>>()?,
            view: file.tables("view")?.first().map(Reader::view).transpose()?.unwrap_or_default(),
        })
    }
}
