//! The pair that the algorithms work on: its triple, how it was reached, and who is watching.

use num_bigint::BigInt;

use super::angle::{Recovery, recover};
use super::nielsen::Move;
use super::step::{Event, Observer, Phase, Step};
use crate::algebra::{Entry, Triple, Word};
use crate::number::{Context, Halt, Real, term};

/// A pair (U, V) that generates ⟨R,S⟩, with x ≥ 0 and y ≥ 0.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub(super) triple: Triple,
    /// The excess τ − 2.
    pub(super) excess: Real,
}

pub(super) struct Reduction<'a, 'o> {
    pub(super) context: &'a Context,
    pub(super) pair: Pair,
    pub(super) moves: Vec<Move>,
    pub(super) phase: Phase,
    observer: Observer<'o>,
    /// The number of moves at the last reported step, and the pair's words at that step. They are
    /// kept only for an observer.
    words: Option<(usize, [Word; 2])>,
}

impl Pair {
    pub(super) fn of(context: &Context, triple: &Triple) -> Result<Self, Halt> {
        Ok(Self { triple: triple.signed(context)?, excess: triple.commutator_excess() })
    }

    pub(super) fn commutator_trace(&self) -> Real {
        &self.excess + Real::TWO
    }
}

impl<'a, 'o> Reduction<'a, 'o> {
    pub(super) fn new(context: &'a Context, pair: Pair, observer: Observer<'o>) -> Self {
        Self { context, pair, moves: Vec::new(), phase: Phase::Minimization, observer, words: None }
    }

    pub(super) fn triple(&self) -> &Triple {
        &self.pair.triple
    }

    pub(super) fn is_observed(&self) -> bool {
        self.observer.is_some()
    }

    /// Reports a step that led to the current pair.
    pub(super) fn emit(&mut self, line: u8, event: Event) {
        if self.is_observed() {
            self.emit_past(line, event, self.pair.clone(), self.moves.len());
        }
    }

    /// Reports a step that led to `pair` after this number of `moves`. Steps must be reported in order.
    pub(super) fn emit_past(&mut self, line: u8, event: Event, pair: Pair, moves: usize) {
        let Some(observer) = &mut self.observer else { return };
        let (done, words) = self.words.take().unwrap_or_else(|| (0, Word::first_pair()));
        let words = self.moves[done..moves].iter().fold(words, |words, next| next.apply(words));
        self.words = Some((moves, words.clone()));
        observer(Step {
            phase: self.phase,
            line: matches!(self.phase, Phase::Minimization | Phase::Extended).then_some(line),
            event,
            commutator_trace: pair.commutator_trace(),
            triple: pair.triple,
            generators: Some(words),
            moves,
        });
    }

    pub(super) fn swap_xy(&mut self) {
        let Triple { x, y, .. } = &mut self.pair.triple;
        std::mem::swap(x, y);
        self.moves.push(Move::SwapXY);
    }

    /// Interchanges y and z, and changes both signs if z was negative.
    pub(super) fn swap_yz(&mut self) -> Result<(), Halt> {
        let Triple { y, z, .. } = &mut self.pair.triple;
        let negate = self.context.sign(z)?.is_lt();
        (*y, *z) = (z.negated_if(negate), y.negated_if(negate));
        self.moves.push(Move::SwapYZ);
        Ok(())
    }

    /// Replaces z by its `opposite`, which is xy − z.
    pub(super) fn flip(&mut self, opposite: Real) -> Result<(), Halt> {
        self.context.tick(&self.triple().z)?;
        self.pair.triple.z = opposite;
        self.moves.push(Move::Flip);
        Ok(())
    }

    /// Replaces z by xy − z and interchanges y and z, `count` times.
    pub(super) fn slide(&mut self, count: &BigInt) {
        let Triple { x, y, z } = &mut self.pair.triple;
        (*y, *z) = (term(x, z, y, &(count + 1)), term(x, z, y, count));
        self.moves.push(Move::Slide(-count));
    }

    /// Orders the triple to 0 ≤ x ≤ y ≤ |z|, and tells whether that changed it.
    pub(super) fn order(&mut self) -> Result<bool, Halt> {
        let before = self.moves.len();
        self.order_xy()?;
        if self.order_yz()? {
            self.order_xy()?;
        }
        Ok(self.moves.len() > before)
    }

    pub(super) fn order_xy(&mut self) -> Result<bool, Halt> {
        let swaps = self.context.less(&self.triple().y, &self.triple().x)?;
        if swaps {
            self.swap_xy();
        }
        Ok(swaps)
    }

    pub(super) fn order_yz(&mut self) -> Result<bool, Halt> {
        let swaps = self.context.compare_size(&self.triple().z, &self.triple().y)?.is_lt();
        if swaps {
            self.swap_yz()?;
        }
        Ok(swaps)
    }

    /// Recovers the angle of an elliptic entry, and stores a rational angle with the trace. For z it
    /// is the angle of |z|.
    pub(super) fn recover(&mut self, line: u8, entry: Entry) -> Result<Recovery, Halt> {
        let mut commutator;
        let (slot, negate) = match entry {
            Entry::X => (&mut self.pair.triple.x, false),
            Entry::Y => (&mut self.pair.triple.y, false),
            Entry::Z => {
                let is_negative = self.context.sign(&self.pair.triple.z)?.is_lt();
                (&mut self.pair.triple.z, is_negative)
            }
            Entry::Commutator => {
                commutator = self.pair.commutator_trace();
                (&mut commutator, true)
            }
        };
        let mut value = slot.negated_if(negate);
        let recovery = recover(self.context, &value)?;
        if let Recovery::Rational(angle) = recovery {
            value = value.with_angle(angle);
            *slot = value.negated_if(negate);
        }
        self.emit(line, Event::Angle(entry, value, recovery.clone()));
        Ok(recovery)
    }
}
