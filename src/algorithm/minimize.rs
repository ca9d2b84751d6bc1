//! Algorithm 1, Trace Minimization. It tests before it steps (erratum 5), and jumps long runs.

use std::cell::OnceCell;
use std::cmp::Ordering;

use num_bigint::BigInt;

use super::angle::{Recovery, recover_angle};
use super::failure::{Failure, Refusal};
use super::nielsen::Move;
use super::reduction::{Pair, Reduction};
use super::step::{Event, Observer, Phase};
use super::verdict::Witness;
use crate::algebra::{Entry, Triple};
use crate::number::{Context, Halt, Real};

/// A run of more steps than this is jumped.
const SHORT_RUN: usize = 20;
/// Below this |τ − 2|, a witness is looked for early. It affects the time and the witness, never the verdict.
const NEARLY_COMMUTING: f64 = 1e-50;

/// The sign of τ − 2, which says what a minimal triple is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Axes {
    /// τ < 2.
    Crossing,
    /// τ > 2: the axes are disjoint, or a generator has none.
    Disjoint,
}

/// The minimal triple of a pair that is Nielsen equivalent to the given one.
///
/// For τ < 2 it has 2 < x ≤ y ≤ z ≤ xy/2. For τ > 2 it has 0 ≤ x ≤ y and z < 0. For τ = 2 there is
/// no minimal triple.
pub fn minimize(
    context: &Context,
    triple: &Triple,
    observer: Observer<'_>,
) -> Result<Option<Triple>, Failure> {
    let mut reduction = Reduction::new(context, Pair::of(context, triple)?, observer);
    let axes = match context.sign(&reduction.pair.excess)? {
        Ordering::Less => Axes::Crossing,
        Ordering::Equal => return Ok(None),
        Ordering::Greater => Axes::Disjoint,
    };
    reduction.minimize(axes)?;
    Ok(Some(reduction.pair.triple))
}

impl Reduction<'_, '_> {
    pub(super) fn minimize(&mut self, axes: Axes) -> Result<(), Failure> {
        self.minimize_until(axes, |_| Ok(false)).map(drop)
    }

    /// Minimizes the triple, unless `stops` holds before one of the runs. Tells whether it stopped
    /// early.
    fn minimize_until(
        &mut self,
        axes: Axes,
        stops: impl Fn(&Self) -> Result<bool, Halt>,
    ) -> Result<bool, Failure> {
        if self.order()? {
            self.emit(2, Event::Order);
        }
        if axes == Axes::Crossing && !self.context.less(&Real::TWO, &self.triple().x)? {
            return Err(Refusal::NotReal.into());
        }
        let context = self.context;
        // The xy − z that replaces z, unless the triple is minimal.
        let next_z = |triple: &Triple| match axes {
            Axes::Crossing => {
                let opposite = triple.opposite();
                Ok(context.less(&opposite, &triple.z)?.then_some(opposite))
            }
            Axes::Disjoint => Ok(context.sign(&triple.z)?.is_ge().then(|| triple.opposite())),
        };
        while let Some(opposite) = next_z(self.triple())? {
            if stops(self)? {
                return Ok(true);
            }
            let x = self.triple().x.clone();
            self.run(4, &x, opposite, next_z)?;
        }
        self.emit(5, Event::Minimal);
        Ok(false)
    }

    /// Minimizes for a verdict. A pair that nearly commutes would take a step for each digit of
    /// τ − 2, so it stops as soon as x, or for τ < 2 the commutator, is elliptic of infinite order.
    pub(super) fn minimize_or_refute(&mut self, axes: Axes) -> Result<Option<Witness>, Failure> {
        let (entry, phase) = match axes {
            Axes::Crossing => (Entry::Commutator, Phase::Commutator),
            Axes::Disjoint => (Entry::X, Phase::Extended),
        };
        let nearly_commutes = OnceCell::new();
        let stops = |reduction: &Self| {
            let is_tiny = *nearly_commutes.get_or_init(|| {
                reduction
                    .context
                    .estimate(&reduction.pair.excess)
                    .is_ok_and(|gap| gap.to_steer().abs() < NEARLY_COMMUTING)
            });
            Ok(is_tiny
                && matches!(
                    recover_angle(reduction.context, &reduction.entry(entry)?)?,
                    Some(Recovery::Irrational(_))
                ))
        };
        if !self.minimize_until(axes, stops)? {
            return Ok(None);
        }
        self.phase = phase;
        let trace = match axes {
            Axes::Crossing => self.pair.commutator_trace(),
            Axes::Disjoint => self.triple().x.clone(),
        };
        if let Recovery::Irrational(why) = self.recover(3, entry)? {
            return Ok(Some(Witness::Elliptic { entry, trace, why }));
        }
        self.minimize(axes).map(|()| None)
    }

    /// Replaces z by its `opposite` xy − z and orders the triple. It goes on for as long as the new entry
    /// is above `floor` ≥ x and `next_z` gives the next opposite. The triple is ordered, and z > 0, before
    /// each step.
    pub(super) fn run(
        &mut self,
        line: u8,
        floor: &Real,
        mut opposite: Real,
        next_z: impl Fn(&Triple) -> Result<Option<Real>, Halt>,
    ) -> Result<(), Halt> {
        let start = self.pair.clone();
        let start_moves = self.moves.len();
        let mut steps = Vec::new();
        for _ in 0..=SHORT_RUN {
            self.flip(opposite)?;
            let replaced = self.is_observed().then(|| self.triple().clone());
            let stays_above = self.context.less(floor, &self.triple().z)?;
            // An entry that turns negative is left in last place, as the paper reports it.
            if stays_above || self.context.sign(&self.triple().z)?.is_ge() {
                self.order()?;
            }
            if let [.., Move::Flip, Move::SwapYZ] = self.moves[..] {
                self.moves.truncate(self.moves.len() - 2);
                self.moves.push(Move::Slide((-1).into()));
            }
            steps.extend(replaced.map(|replaced| (replaced, self.pair.clone(), self.moves.len())));
            let next = if stays_above { next_z(self.triple())? } else { None };
            let Some(next) = next else {
                for (replaced, pair, moves) in steps {
                    self.emit_past(line, Event::Replace(replaced), pair, moves);
                }
                return Ok(());
            };
            opposite = next;
        }
        let Triple { x, y, z } = &start.triple;
        let count: BigInt = self.context.descent_length(x, z, y, floor)? - 1;
        self.pair = start;
        self.moves.truncate(start_moves);
        self.slide(&count);
        self.emit(line, Event::Run(count));
        Ok(())
    }
}
