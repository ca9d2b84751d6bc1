//! The number type: a rational, or a node of a shared, immutable graph that says how it was made.
//!
//! A node gets its machine enclosure when it is made and keeps the best ball computed since.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::{BigInt, BigUint};

use crate::number::enclosure::{
    Ball, Enclosure, Enclosures, IsolatedRoot, Kind, Machine, chebyshev, series,
};
use crate::number::integer::{Angle, Rational, cosine_degree};
use crate::number::meter::{Halt, Meter};

/// Rationals past these sizes stay unevaluated: an enclosure is then cheaper than the value.
pub(in crate::number) const EAGER_BITS: u64 = 1 << 19;
pub(in crate::number) const EAGER_DENOMINATOR_BITS: u64 = 512;

/// A real algebraic number, exact and cheap to clone.
///
/// It is a rational, or it records how it was made. Arithmetic takes constant time and cannot
/// fail; whatever needs a proof (a comparison, a division) goes through a
/// [`Context`](crate::number::Context). That is why there is no `==` and no `<`.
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

    pub(in crate::number) fn lazy(operation: Operation) -> Self {
        Self(Value::Node(Arc::new(Node::new(operation))))
    }

    /// The negative of a cosine, which has the `angle` and needs no new series.
    pub(super) fn opposite_cosine(&self, angle: Angle, source: Option<(Self, Angle)>) -> Self {
        let operation = Operation::Cosine(angle, source);
        let node =
            Node { operation, machine: self.machine().neg(), rank: 1, ball: Mutex::new(None) };
        Self(Value::Node(Arc::new(node)))
    }

    pub(in crate::number) fn from_node(node: &Arc<Node>) -> Self {
        Self(Value::Node(Arc::clone(node)))
    }

    pub(in crate::number) fn node(&self) -> Option<&Arc<Node>> {
        if let Value::Node(node) = &self.0 { Some(node) } else { None }
    }

    pub(in crate::number) fn operation(&self) -> Option<&Operation> {
        self.node().map(|node| &node.operation)
    }

    pub(in crate::number) fn machine(&self) -> Machine {
        match &self.0 {
            Value::Rational(value) => Machine::of(value),
            Value::Node(node) => node.machine,
        }
    }

    /// The value, if it is held as a rational. `None` does not prove it irrational.
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Value::Rational(value) = &self.0 { Some(value) } else { None }
    }

    /// Whether the two numbers were made in the same way, and so are equal. `false` proves nothing.
    #[inline]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::Node(a), Value::Node(b)) => {
                Arc::ptr_eq(a, b)
                    || (a.machine.key() == b.machine.key() && self.has_same_graph(other))
            }
            _ => false,
        }
    }

    fn has_same_graph(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let mut seen = BTreeSet::new();
        let mut next = Some((self, other));
        while let Some((first, second)) = next.take().or_else(|| pending.pop()) {
            match (&first.0, &second.0) {
                (Value::Rational(a), Value::Rational(b)) if a == b => {}
                (Value::Node(a), Value::Node(b)) if Arc::ptr_eq(a, b) => {}
                // The same construction gives the same enclosure and rank, which tell most numbers apart.
                (Value::Node(a), Value::Node(b))
                    if (a.machine.key(), a.rank) == (b.machine.key(), b.rank)
                        && a.operation.is_like(&b.operation) =>
                {
                    if a.operation.operands().next().is_some()
                        && seen.insert((a.address(), b.address()))
                    {
                        pending.extend(a.operation.operands().zip(b.operation.operands()));
                    }
                }
                _ => return false,
            }
        }
        true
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

/// What a root trace adds to the rank of its operand. This ranks root traces after all inputs, so
/// that a field is built from the inputs first.
const ROOT_RANK: u64 = 1 << 20;
/// The longest chain of operations that recursion and searches may follow.
const MAX_SHALLOW_DEPTH: u64 = 200;

#[derive(Debug)]
pub(in crate::number) enum Operation {
    Add(Real, Real),
    Sub(Real, Real),
    Mul(Real, Real),
    Scale(Rational, Real),
    /// The reciprocal of a number that is not zero.
    Reciprocal(Real),
    /// The positive root, of the given degree, of a positive number.
    Radical(Real, u64),
    /// An irrational 2cos(angle). If it was recognized in another number, the second field holds
    /// that number and its angle: the cosine then lies in that number's field.
    Cosine(Angle, Option<(Real, Angle)>),
    /// The trace of an m-th root, as in [`series::root_trace`], for x ≥ 0 and x ≠ 2.
    RootTrace {
        x: Real,
        m: u64,
        choice: u64,
    },
    PolynomialRoot(Box<IsolatedRoot>),
    Chebyshev(Kind, Real, BigUint),
    /// The number itself, tagged with its position in a recurrence.
    Term(Real, Box<Position>),
}

impl Operation {
    pub(in crate::number) fn operands(&self) -> impl Iterator<Item = &Real> {
        let (first, second) = match self {
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) => (Some(a), Some(b)),
            Self::Scale(_, a)
            | Self::Reciprocal(a)
            | Self::Radical(a, _)
            | Self::RootTrace { x: a, .. }
            | Self::Chebyshev(_, a, _)
            | Self::Term(a, _) => (Some(a), None),
            Self::Cosine(..) | Self::PolynomialRoot(_) => (None, None),
        };
        first.into_iter().chain(second)
    }

    /// Whether the two operations differ at most in their operands.
    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Scale(a, _), Self::Scale(b, _)) => a == b,
            (Self::Radical(_, a), Self::Radical(_, b)) => a == b,
            (Self::Cosine(a, _), Self::Cosine(b, _)) => a == b,
            (Self::RootTrace { m, choice, .. }, Self::RootTrace { m: n, choice: other, .. }) => {
                (m, choice) == (n, other)
            }
            (Self::PolynomialRoot(a), Self::PolynomialRoot(b)) => {
                (a.polynomial(), a.interval()) == (b.polynomial(), b.interval())
            }
            (Self::Chebyshev(kind, _, k), Self::Chebyshev(other, _, j)) => (kind, k) == (other, j),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// A bound on the degree of the result over the field of the operands.
    pub(in crate::number) fn degree(&self) -> u64 {
        match self {
            Self::Radical(_, degree) | Self::RootTrace { m: degree, .. } => *degree,
            Self::Cosine(angle, _) => cosine_degree(angle.denominator()),
            Self::PolynomialRoot(root) => root.polynomial().degree() as u64,
            _ => 1,
        }
    }

    /// Encloses the result at the precision of `like`, given enclosures of the operands.
    /// The two conversions serve the operations that only balls implement.
    pub(super) fn enclose<E: Enclosure>(
        &self,
        like: &E,
        of: impl Fn(&Real) -> E,
        to_ball: impl Fn(E) -> Ball,
        from_ball: impl Fn(Ball) -> E,
        meter: &Meter,
    ) -> Result<E, Halt> {
        Ok(match self {
            Self::Add(a, b) => of(a).add(&of(b)),
            Self::Sub(a, b) => of(a).sub(&of(b)),
            Self::Mul(a, b) => of(a).mul(&of(b)),
            Self::Scale(Rational::Small(-1, 1), a) => of(a).neg(),
            Self::Scale(Rational::Small(1, 2), a) => of(a).shifted(-1),
            Self::Scale(factor, a) => of(a).mul(&like.constant(factor)),
            Self::Reciprocal(a) => like.integer(1).div(&of(a)),
            Self::Radical(a, 2) => of(a).sqrt(),
            Self::Radical(a, degree) => from_ball(to_ball(of(a)).root(*degree, meter)?),
            Self::Cosine(angle, _) => series::cosine(*angle, like, meter)?,
            Self::RootTrace { x, m, choice } => series::root_trace(&of(x), *m, *choice, meter)?,
            Self::PolynomialRoot(root) => from_ball(root.enclose(like.bits(), meter)?),
            Self::Chebyshev(kind, x, k) => {
                chebyshev(&Enclosures { like, meter }, *kind, &of(x), k)?
            }
            Self::Term(value, _) => of(value),
        })
    }
}

#[derive(Debug)]
pub(in crate::number) struct Node {
    pub(in crate::number) operation: Operation,
    pub(in crate::number) machine: Machine,
    /// A number above the ranks of the operands, so that sorting by rank gives an order of
    /// evaluation.
    pub(super) rank: u64,
    ball: Mutex<Option<Box<Ball>>>,
}

impl Node {
    pub(in crate::number) fn new(operation: Operation) -> Self {
        let from_ball = |ball: Ball| ball.to_machine();
        let machine = operation
            .enclose(&Machine::ZERO, Real::machine, Ball::from_machine, from_ball, &Meter::brief())
            .unwrap_or(Machine::UNBOUNDED);
        let step = if matches!(operation, Operation::RootTrace { .. }) { ROOT_RANK } else { 1 };
        let rank = operation.operands().filter_map(Real::node).map(|node| node.rank).max();
        Self { machine, rank: rank.unwrap_or(0) + step, operation, ball: Mutex::new(None) }
    }

    pub(in crate::number) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub(super) fn ball(&self) -> MutexGuard<'_, Option<Box<Ball>>> {
        self.ball.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_deep(&self) -> bool {
        self.rank % ROOT_RANK > MAX_SHALLOW_DEPTH
    }

    pub(super) fn is_refined(&self, bits: u32) -> bool {
        self.ball().as_ref().is_some_and(|ball| ball.bits() >= bits)
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if !self.is_deep() {
            return;
        }
        let take = |node: &mut Node| {
            std::mem::replace(&mut node.operation, Operation::Reciprocal(Real::ZERO))
        };
        let mut pending = vec![take(self)];
        while let Some(operation) = pending.pop() {
            let operands: Vec<_> = operation.operands().filter_map(Real::node).cloned().collect();
            drop(operation);
            for mut node in operands.into_iter().filter_map(Arc::into_inner) {
                pending.push(take(&mut node));
                node.rank = 0;
            }
        }
    }
}

/// A solution of the recurrence for `x`, given by its terms 0 and `stride`.
#[derive(Debug)]
pub(crate) struct Sequence {
    pub(crate) x: Real,
    /// An m with S_m(x) ≠ 0.
    pub(crate) stride: u64,
    /// C_m(x).
    pub(crate) stride_x: Real,
    pub(crate) origin: Real,
    pub(crate) at_stride: Real,
}

/// Where a number stands in a sequence.
#[derive(Debug)]
pub(in crate::number) struct Position {
    pub(super) sequence: Arc<Sequence>,
    pub(super) index: BigInt,
}
