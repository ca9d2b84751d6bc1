//! A parsed number or matrix, before any arithmetic, and the names that the grammar knows.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Cos,
    Sin,
    Tan,
    Cot,
    Sec,
    Csc,
    Cosh,
    Sinh,
    Tanh,
    Exp,
    Log,
    Acos,
    Asin,
    Atan,
    Acosh,
    Asinh,
    Atanh,
    /// The argument of a complex number.
    Arg,
    Abs,
    Re,
    Im,
    Conjugate,
    /// exp(2πi/n).
    RootOfUnity,
}

/// What a name does with the arguments after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Function(Function),
    Radical(u8),
    /// The real root of a given degree.
    Surd,
    /// A root of a number or of a polynomial, depending on the arguments.
    Root,
    Fraction,
    /// The quotient of two arguments, or a single argument as it is.
    Rational,
    Power,
    Atan2,
    Mod,
    Matrix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Times,
    Over,
    /// No sign between the factors.
    Beside,
    /// Mathematica's `.` and Python's `@`, which multiply matrices.
    Dot,
    At,
}

/// The system that a matrix was written for, where that changes what `*` and `^` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum System {
    Plain,
    NumPy,
    Mathematica,
}

/// Which root of a polynomial is meant.
#[derive(Debug)]
pub(super) enum Selector {
    /// The root in a closed interval.
    Between(Expression, Expression),
    /// The root nearest to a value, complex roots included.
    Near(Expression),
    /// The real root with this index, in ascending order. The second field is the index of the
    /// least root.
    Ascending(Expression, u8),
    /// The root with Maple's `index`, which counts from 1, by argument and then by size.
    Counterclockwise(Expression),
}

#[derive(Debug)]
pub(super) enum Shape {
    /// The text of a number token.
    Literal(String),
    Pi,
    /// The unit of `1j`.
    ImaginaryUnit,
    Name(String),
    /// The terms of a sum, each with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    Product(Vec<(Operator, Expression)>),
    Power(Box<[Expression; 2]>),
    /// The radicand and the degree of a root, which is real if it can be.
    Radical(Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
    /// A reading that holds only if the user has not defined this name: `E(12)`, `S(9)`, `2j`.
    Unless(&'static str, Box<Expression>),
    /// A root of a polynomial.
    Root(Box<(Expression, Selector)>),
    /// GP's residue of a polynomial modulo another.
    Mod(Box<[Expression; 2]>),
    Matrix(Box<[Expression; 4]>, System),
}

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) shape: Shape,
    pub(super) span: Range<usize>,
}

impl Keyword {
    /// The keyword that `name` spells. Case is ignored, since systems capitalize differently.
    pub(super) fn of(name: &str) -> Option<Self> {
        use Function::*;
        Some(Self::Function(match name.to_ascii_lowercase().as_str() {
            "sqrt" | "er" | "squareroot" => return Some(Self::Radical(2)),
            "cbrt" | "cuberoot" => return Some(Self::Radical(3)),
            "surd" | "nthroot" | "real_root" => return Some(Self::Surd),
            "root" | "rootof" | "crootof" | "complexrootof" | "sqrtn" => return Some(Self::Root),
            "frac" | "dfrac" | "tfrac" | "cfrac" => return Some(Self::Fraction),
            "rational" | "fraction" | "integer" | "float64" | "int64" | "sympify" | "qqbar" => {
                return Some(Self::Rational);
            }
            "pow" | "power" => return Some(Self::Power),
            "atan2" | "arctan2" => return Some(Self::Atan2),
            "mod" => return Some(Self::Mod),
            "matrix" | "mat" | "array" | "asarray" | "asmatrix" | "immutablematrix" | "pmatrix"
            | "bmatrix" | "binom" | "tbinom" | "dbinom" | "sl2z" => return Some(Self::Matrix),
            "diag" | "diagm" | "diagonal" | "diagonalmat" | "diagonalmatrix"
            | "diagonal_matrix" | "matdiagonal" => return Some(Self::Matrix),
            "cos" => Cos,
            "sin" => Sin,
            "tan" => Tan,
            "cot" | "cotan" => Cot,
            "sec" => Sec,
            "csc" => Csc,
            "cosh" => Cosh,
            "sinh" => Sinh,
            "tanh" => Tanh,
            "exp" => Exp,
            "log" | "ln" => Log,
            "acos" | "arccos" => Acos,
            "asin" | "arcsin" => Asin,
            "atan" | "arctan" => Atan,
            "acosh" | "arccosh" | "arcosh" => Acosh,
            "asinh" | "arcsinh" | "arsinh" => Asinh,
            "atanh" | "arctanh" | "artanh" => Atanh,
            "arg" => Arg,
            "abs" => Abs,
            "re" | "real" | "real_part" => Re,
            "imag" | "imag_part" => Im,
            "conj" | "conjugate" | "complexconjugate" | "bar" | "overline" => Conjugate,
            "rootofunity" => RootOfUnity,
            _ => return None,
        }))
    }
}

pub(super) fn takes_argument(name: &str) -> bool {
    name.len() > 1 && Keyword::of(name).is_some()
}

impl Expression {
    pub(super) fn parts(&self) -> Vec<&Self> {
        match &self.shape {
            Shape::Literal(_) | Shape::Pi | Shape::ImaginaryUnit | Shape::Name(_) => Vec::new(),
            Shape::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Shape::Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            Shape::Power(parts) | Shape::Radical(parts) | Shape::Mod(parts) => {
                parts.iter().collect()
            }
            Shape::Call(_, inner) | Shape::Unless(_, inner) => vec![inner],
            Shape::Matrix(entries, _) => entries.iter().collect(),
            Shape::Root(root) => match &root.1 {
                Selector::Between(low, high) => vec![&root.0, low, high],
                Selector::Near(argument)
                | Selector::Ascending(argument, _)
                | Selector::Counterclockwise(argument) => {
                    vec![&root.0, argument]
                }
            },
        }
    }

    /// The names that the expression needs a value for, with their places. The variable of a root's
    /// polynomial needs none: it is the only name in the polynomial, or the name `being_defined`.
    pub(super) fn names(&self, being_defined: &str) -> Vec<(&str, &Range<usize>)> {
        let mut found = Vec::new();
        let mut parts = self.parts().into_iter();
        match &self.shape {
            Shape::Name(name) => found.push((name.as_str(), &self.span)),
            Shape::Unless(name, _) => found.push((name, &self.span)),
            Shape::Root(_) => {
                found = parts
                    .next()
                    .map(|polynomial| polynomial.names(being_defined))
                    .unwrap_or_default();
                let is_alone = found.iter().all(|(name, _)| *name == found[0].0);
                found.retain(|(name, _)| !is_alone && *name != being_defined);
            }
            _ => {}
        }
        found.extend(parts.flat_map(|part| part.names(being_defined)));
        found
    }

    pub(super) fn mentions(&self, name: &str) -> bool {
        self.names("").iter().any(|(used, _)| *used == name)
    }

    /// Whether the expression's value is a matrix, given which names stand for matrices.
    pub(super) fn is_matrix(&self, is_matrix: &impl Fn(&str) -> bool) -> bool {
        match &self.shape {
            Shape::Matrix(..) => true,
            Shape::Name(name) => is_matrix(name),
            Shape::Sum(_) | Shape::Product(_) | Shape::Power(_) | Shape::Unless(..) => {
                self.parts().iter().any(|part| part.is_matrix(is_matrix))
            }
            _ => false,
        }
    }

    /// Whether the expression is a number token with nothing but digits.
    pub(super) fn is_digits(&self) -> bool {
        matches!(&self.shape, Shape::Literal(text) if text.bytes().all(|byte| byte.is_ascii_digit()))
    }
}
