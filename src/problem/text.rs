//! A problem as it was typed.

use crate::algebra::Side;
use crate::input::{definitions, is_group_name, label_of};

/// Whether A and B are given by traces or as matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    #[default]
    Traces,
    Matrices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// One of the traces tr A, tr B and tr AB.
    Trace(usize),
    /// One of two matrices.
    Matrix(Side),
    /// One matrix of a list that does not have exactly two, or the name of a group.
    Generator(usize),
    Exponent(Side),
    /// The definitions of names.
    Names,
    /// A matrix or a word that is asked about.
    Element(usize),
    /// The group in which this one may lie.
    Overgroup,
    /// The centre of the polygon.
    BasePoint,
}

/// The text of each field of a problem. The texts of both forms are kept, so that switching between
/// them loses nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ProblemText {
    pub(crate) form: Form,
    pub(crate) traces: [String; 3],
    /// The texts of the matrices, of which there is at least one. The name of a group stands for
    /// its generators.
    pub(crate) matrices: Vec<String>,
    pub(crate) exponents: [String; 2],
    pub(crate) choices: [u64; 2],
    /// The definitions of names, as in `a = sqrt(5); b = a + 1`.
    pub(crate) names: String,
    pub(crate) elements: Vec<String>,
    pub(crate) overgroup: String,
    pub(crate) base_point: String,
}

impl Field {
    fn name(self) -> String {
        match self {
            Self::Trace(i) => ["tr A", "tr B", "tr AB"][i].into(),
            Self::Matrix(side) => side.generator().into(),
            Self::Generator(i) => format!("g{}", i + 1),
            Self::Exponent(side) => ["m", "n"][side as usize].into(),
            Self::Names => "let".into(),
            Self::Element(i) => format!("element {}", i + 1),
            Self::Overgroup => "in".into(),
            Self::BasePoint => "base point".into(),
        }
    }

    /// Whether the field asks about the group or its picture, and is no part of the group.
    pub(crate) fn is_question(self) -> bool {
        matches!(self, Self::Element(_) | Self::Overgroup | Self::BasePoint)
    }

    /// The field's place among the matrices.
    pub(crate) fn matrix_index(self) -> Option<usize> {
        match self {
            Self::Matrix(side) => Some(side as usize),
            Self::Generator(index) => Some(index),
            _ => None,
        }
    }
}

impl Form {
    pub(crate) fn other(self) -> Self {
        if self == Self::Traces { Self::Matrices } else { Self::Traces }
    }
}

impl Default for ProblemText {
    fn default() -> Self {
        let exponents = ["1".into(), "1".into()];
        Self {
            form: Form::Traces,
            traces: Default::default(),
            matrices: vec![String::new(); 2],
            exponents,
            choices: [0; 2],
            names: String::new(),
            elements: Vec::new(),
            overgroup: String::new(),
            base_point: String::new(),
        }
    }
}

impl ProblemText {
    pub(crate) fn matrix_field(&self, index: usize) -> Field {
        if self.matrices.len() == 2 {
            Field::Matrix(Side::BOTH[index])
        } else {
            Field::Generator(index)
        }
    }

    /// The fields of the problem's form, with an empty one after the elements for the next
    /// question.
    pub(crate) fn fields(&self) -> Vec<Field> {
        let given = (0..self.given().len()).map(|index| match self.form {
            Form::Traces => Field::Trace(index),
            Form::Matrices => self.matrix_field(index),
        });
        let fixed = Side::BOTH.map(Field::Exponent).into_iter().chain([Field::Names]);
        given
            .chain(fixed)
            .chain((0..=self.elements.len()).map(Field::Element))
            .chain([Field::Overgroup, Field::BasePoint])
            .collect()
    }

    /// The name of the group, if the generators are given by that name alone.
    pub(crate) fn group_name(&self) -> Option<&str> {
        let [name] = &self.matrices[..] else { return None };
        is_group_name(name).then_some(name)
    }

    /// What the field is called, on the screen and in a message.
    pub(crate) fn name_of(&self, field: Field) -> String {
        let Some(index) = field.matrix_index() else { return field.name() };
        if self.group_name().is_some() {
            return "group".into();
        }
        // Where a root is taken of g1, words call the root g1, and the generator A.
        let has_root = self.exponents.get(index).is_some_and(|exponent| exponent.trim() != "1");
        let usual =
            || if has_root { Field::Matrix(Side::BOTH[index]).name() } else { field.name() };
        self.label(field).unwrap_or_else(usual)
    }

    /// The user's name for the generator in this field.
    pub(crate) fn label(&self, field: Field) -> Option<String> {
        let is_defined = |name: &str| {
            definitions(&self.names).is_ok_and(|found| found.iter().any(|known| known.name == name))
        };
        field.matrix_index().and_then(|_| label_of(self.text(field), is_defined))
    }

    /// Drops the empty elements at the end.
    pub(crate) fn trim_elements(&mut self) {
        while self.elements.pop_if(|last| last.is_empty()).is_some() {}
    }

    pub(crate) fn without_choices(&self) -> Self {
        Self { choices: [0; 2], ..self.clone() }
    }

    /// The problem with its generators and names alone: no roots and no questions.
    pub(crate) fn without_roots(&self) -> Self {
        Self {
            form: self.form,
            traces: self.traces.clone(),
            matrices: self.matrices.clone(),
            names: self.names.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn clear_roots(&mut self) {
        self.exponents = Self::default().exponents;
        self.choices = [0; 2];
    }

    pub(crate) fn clear(&mut self, form: Form) {
        match form {
            Form::Traces => self.traces = Default::default(),
            Form::Matrices => self.matrices = Self::default().matrices,
        }
    }

    /// The fields that give the generators.
    pub(crate) fn given(&self) -> &[String] {
        if self.form == Form::Traces { &self.traces } else { &self.matrices }
    }

    pub(crate) fn text(&self, field: Field) -> &str {
        match field {
            Field::Trace(i) => &self.traces[i],
            Field::Matrix(side) => &self.matrices[side as usize],
            Field::Exponent(side) => &self.exponents[side as usize],
            Field::Names => &self.names,
            Field::Generator(i) => &self.matrices[i],
            Field::Element(i) => self.elements.get(i).map_or("", String::as_str),
            Field::Overgroup => &self.overgroup,
            Field::BasePoint => &self.base_point,
        }
    }

    pub(crate) fn text_mut(&mut self, field: Field) -> &mut String {
        match field {
            Field::Trace(i) => &mut self.traces[i],
            Field::Matrix(side) => &mut self.matrices[side as usize],
            Field::Exponent(side) => &mut self.exponents[side as usize],
            Field::Names => &mut self.names,
            Field::Generator(i) => &mut self.matrices[i],
            Field::Element(i) => {
                self.elements.resize(self.elements.len().max(i + 1), String::new());
                &mut self.elements[i]
            }
            Field::Overgroup => &mut self.overgroup,
            Field::BasePoint => &mut self.base_point,
        }
    }
}
