//! How an irrational or huge number was made: a node of a shared, immutable graph.
//!
//! A node gets its machine enclosure when it is made and keeps the best ball computed since.
//! Graphs can be very deep, so nothing here recurses, dropping included.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use super::angle::{Angle, cosine_degree};
use super::chebyshev::{Enclosures, Kind, chebyshev};
use super::enclosure::{Ball, Enclosure, Machine, series};
use super::meter::{Halt, MAX_PRECISION, Meter};
use super::polynomial::IsolatedRoot;
use super::rational::Rational;
use super::real::Real;
use super::recurrence::Place;

/// Root traces rank after all inputs, so that a field is built from the inputs first.
const ROOT_RANK: u64 = 1 << 20;
/// The longest chain of operations that recursion and searches may follow.
const SHALLOW: u64 = 200;

#[derive(Debug)]
pub(super) enum Operation {
    Add(Real, Real),
    Sub(Real, Real),
    Mul(Real, Real),
    Scale(Rational, Real),
    /// Of a number that is not zero.
    Reciprocal(Real),
    /// The positive root of that degree of a positive number.
    Radical(Real, u64),
    /// Irrational 2cos(angle). If it was recognized in another number, that number and its angle:
    /// the cosine then lies in that number's field.
    Cosine(Angle, Option<(Real, Angle)>),
    /// See [`series::root_trace`]; x ≥ 0 and x ≠ 2.
    RootTrace {
        x: Real,
        m: u64,
        choice: u64,
    },
    PolynomialRoot(Box<IsolatedRoot>),
    Chebyshev(Kind, Real, BigUint),
    /// The number itself, tagged with its place in a recurrence.
    Term(Real, Box<Place>),
}

impl Operation {
    pub(super) fn operands(&self) -> impl Iterator<Item = &Real> {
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

    /// A bound on the degree of the result over the field of the operands.
    pub(super) fn degree(&self) -> u64 {
        match self {
            Self::Radical(_, degree) | Self::RootTrace { m: degree, .. } => *degree,
            Self::Cosine(angle, _) => cosine_degree(angle.denominator()),
            Self::PolynomialRoot(root) => root.polynomial().degree() as u64,
            _ => 1,
        }
    }

    /// Encloses the result at the precision of `like`, given enclosures of the operands.
    /// The two conversions serve the operations that only balls implement.
    fn enclose<E: Enclosure>(
        &self,
        like: &E,
        of: impl Fn(&Real) -> E,
        (to_ball, from_ball): (impl Fn(E) -> Ball, impl Fn(Ball) -> E),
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
            Self::Chebyshev(kind, x, k) => chebyshev(&Enclosures(like, meter), *kind, &of(x), k)?,
            Self::Term(value, _) => of(value),
        })
    }
}

#[derive(Debug)]
pub(super) struct Node {
    pub(super) operation: Operation,
    pub(super) machine: Machine,
    /// Above the ranks of the operands, so that sorting by rank gives an order of evaluation.
    rank: u64,
    ball: Mutex<Option<Box<Ball>>>,
}

impl Node {
    pub(super) fn new(operation: Operation) -> Self {
        let conversions = (Ball::from_machine, |ball: Ball| ball.to_machine());
        let machine = operation
            .enclose(&Machine::ZERO, Real::machine, conversions, &Meter::brief())
            .unwrap_or(Machine::UNBOUNDED);
        let step = if matches!(operation, Operation::RootTrace { .. }) { ROOT_RANK } else { 1 };
        let rank = operation.operands().filter_map(Real::node).map(|node| node.rank).max();
        Self { machine, rank: rank.unwrap_or(0) + step, operation, ball: Mutex::new(None) }
    }

    pub(super) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn ball(&self) -> MutexGuard<'_, Option<Box<Ball>>> {
        self.ball.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_deep(&self) -> bool {
        self.rank % ROOT_RANK > SHALLOW
    }

    fn is_refined(&self, bits: u32) -> bool {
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

impl Real {
    /// An enclosure computed with `bits` bits. It shrinks to the number as `bits` grows.
    pub(super) fn ball(&self, bits: u32, meter: &Meter) -> Result<Ball, Halt> {
        if bits > MAX_PRECISION {
            return Err(Halt::Precision);
        }
        let like = Ball::of(&Rational::ZERO, bits);
        let known = |number: &Real| match (number.as_rational(), number.node()) {
            (Some(value), _) => Ball::of(value, bits),
            (_, node) => node
                .and_then(|node| node.ball().as_ref().map(|ball| ball.with_bits(bits)))
                .unwrap_or_else(|| like.unbounded()),
        };
        let mut pending: Vec<&Node> = self.node().map(Arc::as_ref).into_iter().collect();
        while let Some(&node) = pending.last() {
            let mut operands = node.operation.operands().filter_map(Real::node);
            if node.is_refined(bits) {
                pending.pop();
            } else if let Some(operand) = operands.find(|operand| !operand.is_refined(bits)) {
                pending.push(operand);
            } else {
                meter.spend(2 * like.work())?;
                let conversions = (|ball| ball, |ball: Ball| ball.with_bits(bits));
                let ball = node.operation.enclose(&like, known, conversions, meter)?;
                *node.ball() = Some(Box::new(ball));
            }
        }
        Ok(known(self))
    }

    /// The nodes that this number depends on, operands first. The search stops at those that
    /// are `known`.
    pub(super) fn nodes(&self, known: impl Fn(&Node) -> bool) -> Vec<&Arc<Node>> {
        let mut seen = HashSet::new();
        let mut found: Vec<&Arc<Node>> =
            self.node().filter(|node| !known(node)).into_iter().collect();
        let mut next = 0;
        while let Some(&node) = found.get(next) {
            let operands = node.operation.operands().filter_map(Real::node);
            found.extend(operands.filter(|node| !known(node) && seen.insert(node.address())));
            next += 1;
        }
        found.sort_by_key(|node| node.rank);
        found
    }

    /// Whether it took a long chain of operations.
    pub(super) fn is_deep(&self) -> bool {
        self.node().is_some_and(|node| node.is_deep())
    }

    /// The size of the largest rational that went into this number.
    pub(super) fn input_bits(&self) -> u64 {
        let bits = |node: &&Arc<Node>| match &node.operation {
            Operation::Scale(factor, operand) => {
                factor.bits().max(operand.as_rational().map_or(0, Rational::bits))
            }
            Operation::PolynomialRoot(root) => root.polynomial().bits(),
            operation => operation
                .operands()
                .filter_map(Real::as_rational)
                .map(Rational::bits)
                .max()
                .unwrap_or(0),
        };
        self.nodes(|_| false).iter().map(bits).max().unwrap_or(0)
    }

    /// A bound on the degree over ℚ.
    pub(crate) fn degree_bound(&self) -> BigUint {
        let mut denominators = Vec::new();
        let mut bound = BigUint::from(1u32);
        for node in self.nodes(|_| false) {
            if let Operation::Cosine(angle, _) = node.operation {
                if denominators.iter().any(|q: &u64| q.is_multiple_of(angle.denominator())) {
                    continue;
                }
                denominators.push(angle.denominator());
            }
            bound *= node.operation.degree();
        }
        bound
    }
}
