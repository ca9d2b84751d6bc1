//! How far each round of the search goes. Lengths are given by their tr² − 4.
//!
//! The strides grow while the work does not. A round that takes far more work than the last is given up,
//! and the next ones close in on its goal. All this steers, and decides nothing.

use crate::number::Rational;

/// The work that any round may take.
const LEAST_ALLOWANCE: u64 = 20_000_000;

/// A goal that took too much work.
struct Obstacle {
    goal: Rational,
    allowance: u64,
}

pub(super) struct Pace {
    /// All classes are found whose tr² − 4 is at most this.
    pub(super) reached: Rational,
    /// The work of the last round that came to its end.
    pub(super) work: u64,
    /// The power of 2 by which the next round goes further, and the least that it may be.
    stride: i64,
    least_stride: i64,
    obstacle: Option<Obstacle>,
}

fn log2(number: &Rational) -> i64 {
    number.numerator().bits() as i64 - 1 - number.denominator_bits() as i64
}

impl Pace {
    pub(super) fn new() -> Self {
        Self { reached: Rational::ZERO, work: 0, stride: 1, least_stride: 1, obstacle: None }
    }

    /// This pace with rounds that go further by the factor 2^`least_stride` or more, unless that is too much.
    pub(super) fn with_least_stride(self, least_stride: i64) -> Self {
        Self { stride: least_stride, least_stride, ..self }
    }

    /// The end of the next round. The first is past every short geodesic.
    pub(super) fn goal(&self) -> Rational {
        let further = |exponent: i64| &self.reached * &Rational::power_of_two(exponent);
        match &self.obstacle {
            _ if self.reached.is_zero() => Rational::ONE,
            None => further(self.stride),
            Some(Obstacle { goal, .. }) if *goal > further(2) => {
                further((log2(goal) - log2(&self.reached)) / 2)
            }
            Some(Obstacle { goal, .. }) => &(&self.reached + goal) * &Rational::HALF,
        }
    }

    /// Whether no goal is known to be too far.
    pub(super) fn is_unhindered(&self) -> bool {
        self.obstacle.is_none()
    }

    /// Whether a `goal` is more than twice what is reached.
    pub(super) fn is_far(&self, goal: &Rational) -> bool {
        !self.reached.is_zero() && goal * &Rational::HALF > self.reached
    }

    /// The work that the next round may take.
    pub(super) fn allowance(&self) -> u64 {
        if self.reached.is_zero() {
            return u64::MAX;
        }
        let expected =
            LEAST_ALLOWANCE.saturating_add(self.work << (4 + 2 * (self.least_stride - 1)));
        self.obstacle.as_ref().map_or(expected, |obstacle| expected.max(obstacle.allowance / 4 * 5))
    }

    /// Records that the round to a `goal` was given up.
    pub(super) fn give_up(&mut self, goal: Rational) {
        self.obstacle = Some(Obstacle { goal, allowance: self.allowance() });
        self.stride = self.least_stride;
    }

    /// Records that a round came to its `goal` with this much `work`.
    pub(super) fn arrive(&mut self, goal: Rational, work: u64) {
        self.stride = if 2 * work < 3 * self.work && self.is_unhindered() {
            self.stride + 1 + self.stride / 2
        } else {
            (self.stride / 2).max(self.least_stride)
        };
        self.reached = goal;
        self.work = work;
        self.obstacle.take_if(|obstacle| 4 * work > obstacle.allowance);
    }
}
