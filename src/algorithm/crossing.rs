//! τ < 2: the axes cross. The table is the paper's Theorem 5.1, read at −τ (erratum 2).

use super::angle::Recovery;
use super::classify::Conclusion;
use super::failure::Failure;
use super::minimize::Axes;
use super::reduction::Reduction;
use super::signature::Signature;
use super::step::Phase;
use super::verdict::{CrossingRow, Equation, Ground, Mismatch, Verdict, Witness};
use crate::algebra::{Entry, Triple};
use crate::number::{Angle, Context, Halt, Real};

impl Equation {
    fn sides(self, Triple { x, y, z }: &Triple) -> [Real; 2] {
        match self {
            Self::XIsY => [x.clone(), y.clone()],
            Self::YIsZ => [y.clone(), z.clone()],
            Self::ZIsHalfSquare => [z.clone(), x.square().half()],
            Self::XPlusOneIsY => [x + Real::ONE, y.clone()],
        }
    }
}

impl CrossingRow {
    fn for_angle(angle: Angle) -> &'static [Self] {
        match (angle.numerator(), angle.denominator()) {
            (1, _) => &[Self::Torus],
            (2, _) => &[Self::Quadrilateral],
            (3, _) => &[Self::Triangle33],
            (4, 7) => &[Self::Triangle24, Self::Hurwitz],
            (4, _) => &[Self::Triangle24],
            (6, _) => &[Self::Triangle23],
            _ => &[],
        }
    }

    pub(crate) fn equations(self) -> &'static [Equation] {
        match self {
            Self::Torus | Self::Quadrilateral => &[],
            Self::Triangle33 | Self::Triangle23 => &[Equation::XIsY, Equation::YIsZ],
            Self::Triangle24 => &[Equation::XIsY, Equation::ZIsHalfSquare],
            Self::Hurwitz => &[Equation::XPlusOneIsY, Equation::YIsZ],
        }
    }

    /// The cone orders. The order that comes from the commutator is last.
    pub(super) fn cones(self, q: u64) -> Vec<u64> {
        match self {
            Self::Torus => vec![q],
            Self::Quadrilateral => vec![2, 2, 2, q],
            Self::Triangle33 => vec![3, 3, q],
            Self::Triangle24 => vec![2, 4, q],
            Self::Triangle23 | Self::Hurwitz => vec![2, 3, q],
        }
    }
}

/// The row that holds for this angle and minimal triple, or why each of its rows fails.
pub(super) fn find_row(
    context: &Context,
    angle: Angle,
    minimal: &Triple,
) -> Result<Result<CrossingRow, Vec<Mismatch>>, Halt> {
    let mut mismatches = Vec::new();
    'rows: for &row in CrossingRow::for_angle(angle) {
        for &equation in row.equations() {
            let sides = equation.sides(minimal);
            if !context.equal(&sides[0], &sides[1])? {
                mismatches.push(Mismatch { row, equation, sides });
                continue 'rows;
            }
        }
        return Ok(Ok(row));
    }
    Ok(Err(mismatches))
}

impl Reduction<'_, '_> {
    pub(super) fn classify_crossing(&mut self) -> Result<Conclusion, Failure> {
        if let Some(witness) = self.minimize_or_refute(Axes::Crossing)? {
            return Ok(self.conclusion(Verdict::NotDiscrete(witness), Ground::InfiniteOrder));
        }
        // τ is compared with −2.
        let ordering = self.context.compare(&self.pair.excess, &(-4).into())?;
        if ordering.is_le() {
            let torus = Signature {
                genus: 1,
                cones: Vec::new(),
                cusps: ordering.is_eq().into(),
                funnels: ordering.is_lt().into(),
            };
            return Ok(self.conclusion(Verdict::Discrete(torus), Ground::FreeCrossing));
        }
        self.phase = Phase::Commutator;
        let angle = match self.recover(0, Entry::Commutator)? {
            Recovery::Rational(angle) => angle,
            Recovery::Irrational(why) => {
                let witness = Witness::Elliptic {
                    entry: Entry::Commutator,
                    trace: self.pair.commutator_trace(),
                    why,
                };
                return Ok(self.conclusion(Verdict::NotDiscrete(witness), Ground::InfiniteOrder));
            }
        };
        Ok(match find_row(self.context, angle, self.triple())? {
            Ok(row) => {
                let signature = Signature::closed(
                    (row == CrossingRow::Torus).into(),
                    row.cones(angle.denominator()),
                );
                self.conclusion(Verdict::Discrete(signature), Ground::Crossing(angle, Some(row)))
            }
            Err(mismatches) => self.conclusion(
                Verdict::NotDiscrete(Witness::Table(angle, mismatches)),
                Ground::Crossing(angle, None),
            ),
        })
    }
}
