//! Algorithm 3, Extended Trace Minimization, with the repair of erratum 3. The numbers passed to
//! each step are the lines of the printed algorithm.

use super::angle::{InfiniteOrder, Recovery};
use super::failure::Failure;
use super::minimize::Axes;
use super::reduction::{Pair, Reduction};
use super::step::{Event, Observer, Phase};
use crate::algebra::{Entry, Triple};
use crate::number::{Angle, Context, Halt, Real};

/// Why the algorithm stopped before it could return a triple.
pub(super) enum Stop {
    /// This entry belongs to an elliptic of infinite order.
    NotDiscrete(Entry, InfiniteOrder),
    Failed(Failure),
}

impl<F: Into<Failure>> From<F> for Stop {
    fn from(failure: F) -> Self {
        Self::Failed(failure.into())
    }
}

/// The triple that Algorithm 3 returns: x = 2cos(π/p); y ≥ 2 or y = 2cos(π/q); z ≤ −2 or
/// z = −2cos(rπ/s). `None` if the algorithm meets an elliptic of infinite order, so that the group is
/// not discrete. Also `None` if it does not apply: it needs τ > 2 and a group that is not free.
pub fn minimize_extended(
    context: &Context,
    triple: &Triple,
    observer: Observer<'_>,
) -> Result<Option<Triple>, Failure> {
    let mut reduction = Reduction::new(context, Pair::of(context, triple)?, observer);
    if context.sign(&reduction.pair.excess)?.is_le() {
        return Ok(None);
    }
    reduction.minimize(Axes::Disjoint)?;
    if reduction.is_free()? {
        return Ok(None);
    }
    match reduction.minimize_extended() {
        Ok(()) => Ok(Some(reduction.pair.triple)),
        Err(Stop::NotDiscrete(..)) => Ok(None),
        Err(Stop::Failed(failure)) => Err(failure),
    }
}

impl Reduction<'_, '_> {
    /// Whether a minimal triple with τ > 2 has 2 ≤ x ≤ y and z ≤ −2.
    pub(super) fn is_free(&self) -> Result<bool, Halt> {
        Ok(!self.is_elliptic(Entry::X)? && !self.is_elliptic(Entry::Z)?)
    }

    pub(super) fn entry(&self, entry: Entry) -> Result<Real, Halt> {
        match entry {
            Entry::X => Ok(self.triple().x.clone()),
            Entry::Y => Ok(self.triple().y.clone()),
            Entry::Z => self.context.abs(&self.triple().z),
            Entry::Commutator => Ok(-self.pair.commutator_trace()),
        }
    }

    pub(super) fn is_elliptic(&self, entry: Entry) -> Result<bool, Halt> {
        match entry {
            Entry::Z => Ok(self.context.compare_size(&self.triple().z, &Real::TWO)?.is_lt()),
            _ => self.context.less(&self.entry(entry)?, &Real::TWO),
        }
    }

    /// The angle of an elliptic entry; an irrational angle ends the computation.
    pub(super) fn rational_angle(&mut self, line: u8, entry: Entry) -> Result<Angle, Stop> {
        match self.recover(line, entry)? {
            Recovery::Rational(angle) => Ok(angle),
            Recovery::Irrational(why) => Err(Stop::NotDiscrete(entry, why)),
        }
    }

    /// Runs lines 2 to 27 of Algorithm 3, for a minimal triple that is not free.
    pub(super) fn minimize_extended(&mut self) -> Result<(), Stop> {
        self.phase = Phase::Extended;
        let context = self.context;
        loop {
            if self.order()? {
                self.emit(2, Event::Order);
            }
            let angle = self.rational_angle(3, Entry::X)?;
            if angle.numerator() > 1 {
                self.normalize(7, Entry::X, angle)?;
            }
            if self.order_yz()? {
                self.emit(9, Event::Interchange(Entry::Y, Entry::Z));
            }
            if !self.is_elliptic(Entry::Y)? {
                if context.sign(&self.triple().z)?.is_lt() {
                    self.emit(12, Event::Return);
                    return Ok(());
                }
                // While y stays above 2, lines 2 to 10 change nothing between these steps.
                let opposite = self.triple().opposite();
                self.run(11, &Real::TWO, opposite, |triple| Ok(Some(triple.opposite())))?;
                continue;
            }
            let angle = self.rational_angle(13, Entry::Y)?;
            if angle.numerator() > 1 {
                self.normalize(17, Entry::Y, angle)?;
            }
            if self.order_xy()? {
                self.emit(19, Event::Interchange(Entry::X, Entry::Y));
            }
            if context.sign(&self.triple().z)?.is_gt() {
                self.flip(self.triple().opposite())?;
                self.emit(21, Event::Replace(self.triple().clone()));
                continue;
            }
            if self.is_elliptic(Entry::Z)? {
                let angle = self.rational_angle(23, Entry::Z)?;
                if angle.numerator() > 1
                    && context.less(&self.entry(Entry::Z)?, &self.triple().y)?
                {
                    continue;
                }
            }
            self.emit(27, Event::Return);
            return Ok(());
        }
    }
}
