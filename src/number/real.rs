//! The number type, and the ways to make one.

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::angle::Angle;
use super::chebyshev::{Enclosures, Kind, Rationals, chebyshev};
use super::enclosure::{Enclosure, Machine};
use super::meter::Meter;
use super::node::{Node, Operation};
use super::rational::Rational;

/// Rationals past these sizes stay unevaluated: an enclosure is then cheaper than the value.
const EAGER_BITS: u64 = 1 << 19;
const EAGER_DENOMINATOR_BITS: u64 = 512;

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

    /// The θ with 2cos θ = self, if the number remembers one. `None` proves nothing.
    pub(crate) fn known_angle(&self) -> Option<Angle> {
        match (self.as_rational(), self.operation()) {
            (Some(&Rational::Small(n @ -2..=2, 1)), _) => {
                Some(Angle::folded([6, 4, 3, 2, 0][(n + 2) as usize], 6))
            }
            (_, Some(Operation::Cosine(angle, _))) => Some(*angle),
            _ => None,
        }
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

    /// 2cos θ. The number remembers its angle.
    pub fn two_cos(angle: Angle) -> Self {
        Self::cosine(angle, None)
    }

    fn cosine(angle: Angle, source: Option<(Self, Angle)>) -> Self {
        match (angle.numerator(), angle.denominator()) {
            (p, 1) => (2 - 4 * p as i64).into(),
            (_, 2) => Self::ZERO,
            (p, 3) => (3 - 2 * p as i64).into(),
            _ => Self::lazy(Operation::Cosine(angle, source)),
        }
    }

    /// This number, which was proved to be 2cos(`angle`), remembering that.
    pub(crate) fn with_angle(&self, angle: Angle) -> Self {
        if self.known_angle().is_some() {
            self.clone()
        } else {
            Self::cosine(angle, Some((self.clone(), angle)))
        }
    }

    /// 2cos(`angle`), for an angle that is a multiple of this number's, up to a supplement.
    fn related_cosine(&self, angle: Angle) -> Self {
        match self.operation() {
            Some(Operation::Cosine(_, source)) => Self::cosine(angle, source.clone()),
            _ => Self::two_cos(angle),
        }
    }

    fn scaled(&self, factor: &Rational) -> Self {
        match (factor, self.operation()) {
            (Rational::Small(0, _), _) => Self::ZERO,
            (Rational::Small(1, 1), _) => self.clone(),
            (Rational::Small(-1, 1), Some(Operation::Cosine(angle, _))) => {
                self.related_cosine(angle.supplement())
            }
            (_, Some(Operation::Scale(inner, number))) if is_cheap(factor, inner) => {
                number.scaled(&(factor * inner))
            }
            _ => Self::lazy(Operation::Scale(factor.clone(), self.clone())),
        }
    }

    pub(crate) fn half(&self) -> Self {
        self * Self::from(Rational::HALF)
    }

    pub(crate) fn square(&self) -> Self {
        self * self
    }

    /// The product with −1 if `negate` holds.
    pub(crate) fn negated_if(&self, negate: bool) -> Self {
        if negate { -self } else { self.clone() }
    }

    /// The reciprocal of a number that the caller has proved not to be zero.
    pub(crate) fn reciprocal(&self) -> Self {
        match self.as_rational() {
            Some(value) => value.recip().into(),
            None => Self::lazy(Operation::Reciprocal(self.clone())),
        }
    }

    /// The positive root of a number that the caller has proved positive.
    pub(crate) fn radical(&self, degree: u64) -> Self {
        match self.as_rational().and_then(|value| value.root(degree)) {
            Some(root) => root.into(),
            None if degree == 1 => self.clone(),
            None => Self::lazy(Operation::Radical(self.clone(), degree)),
        }
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        match exponent {
            0 => Self::ONE,
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => self.pow(exponent / 2).square(),
            _ => self.pow(exponent - 1) * self,
        }
    }

    /// The Chebyshev polynomial S_k at this number: S_0 = 0, S_1 = 1, S_k = x·S_{k−1} − S_{k−2}.
    pub fn chebyshev_s(&self, k: impl Into<BigUint>) -> Self {
        let k = k.into();
        match self.known_angle() {
            Some(angle) if angle.denominator() == 1 => {
                let negate = angle.numerator() == 1 && !k.bit(0);
                return Self::from(BigInt::from(k)).negated_if(negate);
            }
            Some(angle) => {
                return self
                    .sine_ratio(angle, (k % (2 * angle.denominator())).to_u64().unwrap_or(0));
            }
            None => {}
        }
        self.plain_chebyshev_s(k)
    }

    fn plain_chebyshev_s(&self, k: BigUint) -> Self {
        match k.to_u8() {
            Some(k @ (0 | 1)) => i64::from(k).into(),
            Some(2) => self.clone(),
            _ => self.chebyshev(Kind::S, k),
        }
    }

    /// S_k = sin kθ / sin θ at this 2cos θ, through the smallest index that its symmetries allow.
    fn sine_ratio(&self, angle: Angle, k: u64) -> Self {
        let (is_odd, q) = (angle.numerator() % 2 == 1, angle.denominator());
        if k >= q {
            return self.sine_ratio(angle, k - q).negated_if(is_odd);
        }
        if 2 * k > q {
            return self.sine_ratio(angle, q - k).negated_if(!is_odd);
        }
        // S_k(x)·S_j(C_k(x)) = S_jk(x), which is ±1 when j undoes k, as it does in a normalization.
        let undoing = (2..=(k / 16).min(64)).find_map(|j| {
            let product = u128::from(j) * u128::from(k) % u128::from(2 * q);
            [1, q - 1].contains(&(product as u64 % q)).then_some((j, product as u64))
        });
        match undoing {
            Some((j, product)) => {
                self.sine_ratio(angle, product)
                    * self.chebyshev_c(k).plain_chebyshev_s(j.into()).reciprocal()
            }
            None => self.plain_chebyshev_s(k.into()),
        }
    }

    /// C_k = x·S_k − 2·S_{k−1} at this number: the trace of the k-th power of a matrix of trace x.
    pub fn chebyshev_c(&self, k: impl Into<BigUint>) -> Self {
        let k = k.into();
        match (k.to_u8(), self.known_angle()) {
            (Some(0), _) => Self::TWO,
            (Some(1), _) => self.clone(),
            (_, Some(angle)) => {
                let k = (k % (2 * angle.denominator())).to_u64().unwrap_or(0);
                self.related_cosine(angle.times(k))
            }
            _ => self.chebyshev(Kind::C, k),
        }
    }

    fn chebyshev(&self, kind: Kind, k: BigUint) -> Self {
        let is_small = |x: &&Rational| {
            let k = k.to_u64().unwrap_or(u64::MAX);
            k.saturating_mul(x.bits()) <= EAGER_BITS
                && k.saturating_mul(x.denominator_bits()) <= EAGER_DENOMINATOR_BITS
        };
        match self.as_rational().filter(is_small).map(|x| chebyshev(&Rationals, kind, x, &k)) {
            Some(Ok(value)) => value.into(),
            _ => Self::lazy(Operation::Chebyshev(kind, self.clone(), k)),
        }
    }

    /// The r with C_m(r) = (−1)^choice · self that is 2cos((φ + choice·π)/m) for self = 2cos φ,
    /// and 2cosh(φ/m) for self = 2cosh φ. The caller has proved self ≥ 0 and self ≠ 2, and gives
    /// choice < m, which is 0 if self > 2.
    pub(crate) fn root_trace(&self, m: u64, choice: u64) -> Self {
        let angle = self.known_angle().and_then(|angle| {
            let (p, q) = (angle.numerator(), angle.denominator());
            Angle::new(i128::from(p) + i128::from(choice) * i128::from(q), q.checked_mul(m)?)
        });
        if let Some(angle) = angle {
            return Self::two_cos(angle);
        }
        let root = Self::lazy(Operation::RootTrace { x: self.clone(), m, choice });
        let rational = self.as_rational().and_then(|x| rational_root_trace(x, m, choice, &root));
        rational.map_or(root, Self::from)
    }
}

/// The value of `root`, if it is rational. A rational r has C_m(r) with denominator den(r)^m.
fn rational_root_trace(x: &Rational, m: u64, choice: u64, root: &Real) -> Option<Rational> {
    // An integer r > 2 has C_m(r) > 2^m, and a fraction has a denominator of at least 2^m.
    if m >= x.bits() + 2 {
        return None;
    }
    let denominator = Rational::from(x.denominator().into_owned()).root(m)?;
    let scaled = root.machine().mul(&Machine::of(&denominator));
    let numerator = match scaled.rounded() {
        Some(whole) => Some(BigInt::from(whole))
            .filter(|whole| !scaled.sub(&Machine::of(&whole.clone().into())).is_nonzero())?,
        None => {
            let ball = root.ball(u32::try_from(x.bits() / m).ok()? + 128, &Meter::brief()).ok()?;
            let scaled = ball.mul(&ball.constant(&denominator));
            (scaled.log2_radius() < -8).then(|| (scaled.midpoint_in_units(-1) + 1) >> 1)?
        }
    };
    let candidate = &Rational::from(numerator) * &denominator.recip();
    let power = chebyshev(&Rationals, Kind::C, &candidate, &m.into()).ok()?;
    if power != if choice % 2 == 1 { -x } else { x.clone() } {
        return None;
    }
    // Both solve C_m(r) = ±x. Above 2 that has one positive solution; below 2, the solutions are
    // separated by the zeros of S_m.
    let between = root.machine().widened(root.machine().sub(&Machine::of(&candidate)).log2_bound());
    let meter = Meter::brief();
    let slope = chebyshev(&Enclosures(&between, &meter), Kind::S, &between, &m.into());
    (*x > 2.into() || slope.is_ok_and(|slope| slope.is_nonzero())).then_some(candidate)
}

fn is_cheap(a: &Rational, b: &Rational) -> bool {
    a.bits() + b.bits() <= EAGER_BITS
        && a.denominator_bits() + b.denominator_bits() <= EAGER_DENOMINATOR_BITS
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

impl Real {
    fn sum(&self, other: &Self) -> Self {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), _) if a.is_zero() => other.clone(),
            (_, Some(b)) if b.is_zero() => self.clone(),
            (Some(a), Some(b)) if is_cheap(a, b) => (a + b).into(),
            _ => Self::lazy(Operation::Add(self.clone(), other.clone())),
        }
    }

    fn difference(&self, other: &Self) -> Self {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), _) if a.is_zero() => -other,
            (_, Some(b)) if b.is_zero() => self.clone(),
            (Some(a), Some(b)) if is_cheap(a, b) => (a - b).into(),
            _ if self.is_same(other) => Self::ZERO,
            _ => Self::lazy(Operation::Sub(self.clone(), other.clone())),
        }
    }

    fn product(&self, other: &Self) -> Self {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) if is_cheap(a, b) => (a * b).into(),
            (Some(a), Some(b)) if b.bits() < a.bits() => self.scaled(b),
            (Some(factor), _) => other.scaled(factor),
            (_, Some(factor)) => self.scaled(factor),
            _ => Self::lazy(Operation::Mul(self.clone(), other.clone())),
        }
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        self.as_rational().map_or_else(|| self.scaled(&(-1).into()), |value| (-value).into())
    }
}

impl Neg for Real {
    type Output = Real;
    fn neg(self) -> Real {
        -&self
    }
}

/// An operator on every mix of owned and borrowed operands.
macro_rules! operator {
    ($name:ident, $method:ident, $body:ident) => {
        operator!($name, $method, $body, Real, Real);
        operator!($name, $method, $body, Real, &Real);
        operator!($name, $method, $body, &Real, Real);
        operator!($name, $method, $body, &Real, &Real);
    };
    ($name:ident, $method:ident, $body:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Real;
            fn $method(self, other: $right) -> Real {
                self.$body(std::borrow::Borrow::borrow(&other))
            }
        }
    };
}

operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);
