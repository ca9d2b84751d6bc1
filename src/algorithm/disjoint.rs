//! τ > 2: the axes are disjoint, or a generator has none.
//!
//! The verdict comes from reaching a *standard* pair (z ≤ 0, and each elliptic entry normalized)
//! or an elliptic of infinite order. Knapp's table, Case II(c), is cited and decides nothing.

use super::classify::Conclusion;
use super::extended::Stop;
use super::failure::Failure;
use super::minimize::Axes;
use super::reduction::Reduction;
use super::signature::Signature;
use super::step::{Event, Phase};
use super::verdict::{Ground, Verdict, Witness};
use crate::algebra::{Elementary, Entry, Triple};
use crate::number::{Angle, Halt, Real};

const ENTRIES: [Entry; 3] = [Entry::X, Entry::Y, Entry::Z];

/// The row of Case II(c) for x = 2cos(π/p), y = 2cos(π/q) and z = −2cos(rπ/s).
pub(super) fn knapp_row(p: u64, q: u64, angle: Angle) -> Option<u8> {
    let (r, s) = (angle.numerator(), angle.denominator());
    let rows = [
        r == 1,
        p == q && r == 2,
        p == 2 && r == 2 && s == q,
        p == 3 && q >= 7 && r == 3 && s == q,
        p == q && q == s && r == 4 && s >= 7,
        (p, q, r, s) == (3, 7, 2, 7),
    ];
    (1..).zip(rows).find_map(|(row, holds)| holds.then_some(row))
}

/// The angle of an entry that has been through Algorithm 2; `None` if it is not elliptic.
fn elliptic_angle(size: &Real) -> Option<Angle> {
    size.known_angle().filter(|angle| angle.denominator() > 1)
}

/// The paper's case for the result of Algorithm 3.
fn paper_case(Triple { x, y, z }: &Triple) -> Ground {
    match (elliptic_angle(x), elliptic_angle(y), elliptic_angle(&-z)) {
        (Some(x), Some(y), Some(z)) => {
            Ground::ThreeElliptics(knapp_row(x.denominator(), y.denominator(), z))
        }
        (_, Some(_), _) => Ground::TwoCones,
        _ => Ground::OneCone,
    }
}

impl Reduction<'_, '_> {
    pub(super) fn classify_disjoint(&mut self) -> Result<Conclusion, Failure> {
        if let Some(witness) = self.minimize_or_refute(Axes::Disjoint)? {
            return Ok(self.conclusion(Verdict::NotDiscrete(witness), Ground::InfiniteOrder));
        }
        if self.context.sign(&self.triple().y)?.is_eq() {
            return Ok(self.elementary(Elementary::Dihedral));
        }
        if self.is_free()? {
            let verdict = Verdict::Discrete(self.standard_signature()?);
            return Ok(self.conclusion(verdict, Ground::FreeDisjoint));
        }
        if let Err(stop) = self.minimize_extended() {
            return Ok(self.conclusion(self.not_discrete(stop)?, Ground::InfiniteOrder));
        }
        let minimal_traces = self.triple().clone();
        let verdict = match self.standardize() {
            Ok(()) => Verdict::Discrete(self.standard_signature()?),
            Err(stop) => self.not_discrete(stop)?,
        };
        Ok(Conclusion { verdict, ground: paper_case(&minimal_traces), minimal_traces })
    }

    fn not_discrete(&self, stop: Stop) -> Result<Verdict, Failure> {
        match stop {
            Stop::NotDiscrete(entry, why) => Ok(Verdict::NotDiscrete(Witness::Elliptic {
                entry,
                trace: self.entry(entry)?,
                why,
            })),
            Stop::Failed(failure) => Err(failure),
        }
    }

    /// Goes on from the result of Algorithm 3 until the pair is standard. Each normalization
    /// shrinks τ − 2, and the field holds finitely many cosines, so this ends.
    fn standardize(&mut self) -> Result<(), Stop> {
        self.phase = Phase::Standardization;
        let Some(angle) =
            elliptic_angle(&self.entry(Entry::Z)?).filter(|angle| angle.numerator() > 1)
        else {
            return Ok(());
        };
        let mut pending = Some((Entry::Z, angle));
        while let Some((entry, angle)) = pending {
            self.normalize(0, entry, angle)?;
            self.minimize(Axes::Disjoint)?;
            pending = self.first_unnormalized()?;
        }
        self.emit(0, Event::Return);
        Ok(())
    }

    fn first_unnormalized(&mut self) -> Result<Option<(Entry, Angle)>, Stop> {
        for entry in ENTRIES {
            if self.is_elliptic(entry)? {
                let angle = self.rational_angle(0, entry)?;
                if angle.numerator() > 1 {
                    return Ok(Some((entry, angle)));
                }
            }
        }
        Ok(None)
    }

    /// The signature of a standard pair. A parabolic entry is then replaced by the integer it is.
    fn standard_signature(&mut self) -> Result<Signature, Halt> {
        let mut signature = Signature::closed(0, Vec::new());
        let Triple { x, y, z } = &mut self.pair.triple;
        for (trace, is_negative) in [(x, false), (y, false), (z, true)] {
            let size = trace.negated_if(is_negative);
            if let Some(angle) = elliptic_angle(&size) {
                signature.cones.push(angle.denominator());
            } else if self.context.equal(&size, &Real::TWO)? {
                signature.cusps += 1;
                *trace = Real::TWO.negated_if(is_negative);
            } else {
                debug_assert_eq!(
                    self.context.less(&size, &Real::TWO),
                    Ok(false),
                    "every elliptic has its angle"
                );
                signature.funnels += 1;
            }
        }
        signature.cones.sort_unstable();
        Ok(signature)
    }
}
