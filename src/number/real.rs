//! The number type.

use std::sync::Arc;

use num_bigint::BigInt;

use super::enclosure::Machine;
use super::node::{Node, Operation};
use super::rational::Rational;

/// Rationals past these sizes stay unevaluated: an enclosure is then cheaper than the value.
pub(super) const EAGER_BITS: u64 = 1 << 19;
pub(super) const EAGER_DENOMINATOR_BITS: u64 = 512;

/// A real algebraic number, exact and cheap to clone.
///
/// It is a rational, or it records how it was made. Arithmetic takes constant time and cannot
/// fail; whatever needs a proof (a comparison, a division) goes through a
/// [`Context`](super::Context). That is why there is no `==` and no `<`.
#[derive(Clone, Debug)]
pub struct Real(Value);

#[derive(Clone, Debug)]
enum Value {
    Rational(Rational),
    Node(Arc<Node>),
}

impl Real {
    /// 0.
    pub const ZERO: Self = Self(Value::Rational(Rational::ZERO));
    /// 1.
    pub const ONE: Self = Self(Value::Rational(Rational::ONE));
    /// 2.
    pub const TWO: Self = Self(Value::Rational(Rational::Small(2, 1)));

    pub(super) fn lazy(operation: Operation) -> Self {
        Self(Value::Node(Arc::new(Node::new(operation))))
    }

    pub(super) fn from_node(node: &Arc<Node>) -> Self {
        Self(Value::Node(Arc::clone(node)))
    }

    pub(super) fn node(&self) -> Option<&Arc<Node>> {
        if let Value::Node(node) = &self.0 { Some(node) } else { None }
    }

    pub(super) fn operation(&self) -> Option<&Operation> {
        self.node().map(|node| &node.operation)
    }

    pub(super) fn machine(&self) -> Machine {
        match &self.0 {
            Value::Rational(value) => Machine::of(value),
            Value::Node(node) => node.machine,
        }
    }

    /// The value, if it is held as a rational. `None` does not prove it irrational.
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Value::Rational(value) = &self.0 { Some(value) } else { None }
    }

    /// Whether the two are equal by construction. `false` proves nothing.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::Node(a), Value::Node(b)) => match (&a.operation, &b.operation) {
                (Operation::Cosine(a, _), Operation::Cosine(b, _)) => a == b,
                (Operation::Scale(p, a), Operation::Scale(q, b)) => p == q && a.is_same(b),
                _ => Arc::ptr_eq(a, b),
            },
            _ => false,
        }
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Self(Value::Rational(value))
    }
}

impl From<i64> for Real {
    fn from(n: i64) -> Self {
        Rational::from(n).into()
    }
}

impl From<BigInt> for Real {
    fn from(n: BigInt) -> Self {
        Rational::from(n).into()
    }
}
