//! Moving the image of the base point into a polygon by its sides. Each move brings it nearer.

use std::cell::OnceCell;

use num_bigint::BigInt;

use super::bisector::{complex_product, direction, parts, squared_length};
use super::dirichlet::Polygon;
use super::projective::{Arithmetic, Projective};
use crate::algebra::Word;
use crate::number::{Enclosure, FieldElement, Halt, Rational};

/// The moves after which a walk is first searched for a period. This affects only time.
const MOVES_PER_LOOK: usize = 6;

/// Which sides a reduction tries.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    All,
    /// This many sides in the direction of the image, except the side of the element with this number.
    Nearby {
        count: usize,
        without: usize,
    },
}

/// The product of some sides' elements, to a power.
#[derive(Debug)]
enum Move {
    Side(usize),
    Repeated(Vec<usize>, BigInt),
}

/// An element as the product of `moves` and a `rest`.
#[derive(Debug)]
pub(super) struct Reduced {
    moves: Vec<Move>,
    pub(super) rest: Projective,
    /// The sides of a walk that was broken off, because the powers of their product grew too large.
    pub(super) outgrown: Option<Vec<usize>>,
}

/// A power that was taken off a matrix in one go.
struct Jump {
    exponent: BigInt,
    /// Whether a higher power was left out because it had too many bits.
    is_outgrown: bool,
}

/// The length of the shortest run that `walk` ends with three times.
fn period(walk: &[usize]) -> Option<usize> {
    // Knuth, Morris and Pratt's borders, of the walk read backwards.
    let back = |index: usize| walk[walk.len() - 1 - index];
    let mut borders = vec![0; walk.len()];
    for index in 1..walk.len() {
        let mut border = borders[index - 1];
        while border > 0 && back(index) != back(border) {
            border = borders[border - 1];
        }
        borders[index] = border + usize::from(back(index) == back(border));
        let period = index + 1 - borders[index];
        if index + 1 >= (3 * period).max(MOVES_PER_LOOK) {
            return Some(period);
        }
    }
    None
}

impl Arithmetic<'_> {
    /// Multiplies `matrix` by the power of a `parabolic` that brings it nearest, and returns the exponent.
    ///
    /// The parabolic is a multiple of 1 + N, and the distance grows with |M + kNM|², which is quadratic
    /// in k.
    fn take_off_parabolic(
        self,
        parabolic: &Projective,
        matrix: &mut Projective,
    ) -> Result<BigInt, Halt> {
        let [a, b, c, d] = &parabolic.0;
        let trace = parabolic.trace();
        let nilpotent = Projective([a - d, b + b, c + c, d - a]);
        let step = self.product(&nilpotent, matrix);
        let inner = |other: &[FieldElement; 4]| {
            self.field.dot(&[0, 1, 2, 3].map(|index| (&step[index], &other[index])))
        };
        let count = -self.field.rounded_quotient(
            self.context,
            &self.field.mul(&trace, &inner(&matrix.0)),
            &inner(&step),
        )?;
        let factor = Rational::from(count.clone());
        let entries = [0, 1, 2, 3]
            .map(|index| &self.field.mul(&trace, &matrix.0[index]) + &step[index].scaled(&factor));
        // The entries are those of tr·(1 + kN)·M, and the k-th power has the sign of trᵏ.
        let negates = self.sign(&trace)?.is_lt() && !count.bit(0);
        *matrix =
            self.tidy(Projective::new(entries.map(|entry| if negates { -&entry } else { entry })))?;
        Ok(count)
    }
}

impl Reduced {
    /// The product of the moves, given a word for each side.
    pub(super) fn word<'a>(&self, of_side: impl Fn(usize) -> &'a Word) -> Word {
        Word::product(self.moves.iter().map(|step| match step {
            Move::Side(side) => (of_side(*side).clone(), 1.into()),
            Move::Repeated(sides, count) => (
                Word::product(sides.iter().map(|&side| (of_side(side).clone(), 1.into()))),
                count.clone(),
            ),
        }))
    }
}

impl Polygon {
    /// A side within `reach` that cuts off the image of the base point under `matrix`.
    fn side_cutting_off(
        &self,
        ring: Arithmetic<'_>,
        matrix: &Projective,
        reach: Reach,
    ) -> Result<Option<usize>, Halt> {
        let [[r, s], [p, q]] = parts(matrix);
        let ([r, s, p, q], _) = ring.field.enclosures(ring.context, &[r, s, p, q])?;
        let [u, v] = complex_product([r, s], [p, q]);
        let point = [squared_length([r, s]).add(&squared_length([p, q])).shifted(-1), u, v];
        let first = self.side_towards(direction([u, v]));
        let exact = OnceCell::new();
        let (count, without) = match reach {
            Reach::All => (self.len(), None),
            Reach::Nearby { count, without } => (self.len().min(count), Some(without)),
        };
        for index in (1..=count as isize)
            .map(|k| self.step(first, if k % 2 == 0 { k / 2 } else { -(k / 2) }))
        {
            ring.context.spend(100)?;
            if Some(self.sides[index].number) != without
                && self.sides[index]
                    .bisector
                    .cuts_off(ring, point, || exact.get_or_init(|| ring.image(matrix)))?
            {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Takes the power of these `sides` off `matrix` that brings it nearest, by doubling and halving.
    /// The doubling ends at a power with more bits than `limit`.
    fn jump(
        &self,
        ring: Arithmetic<'_>,
        sides: &[usize],
        matrix: &mut Projective,
        limit: u64,
    ) -> Result<Jump, Halt> {
        let distance = |element: &Projective| {
            let [a, b, c, d] = &element.0;
            (ring.field.dot(&[(a, a), (b, b), (c, c), (d, d)]), ring.determinant(element))
        };
        let back = sides.iter().try_fold(Projective::identity(), |product, &side| {
            ring.times(&self.sides[side].inverse, &product)
        })?;
        if ring.discriminant(&back).is_zero() && !back.is_identity() {
            let exponent = ring.take_off_parabolic(&back, matrix)?;
            return Ok(Jump { exponent, is_outgrown: false });
        }
        let mut powers = vec![ring.tidy(back)?];
        let mut least = distance(matrix);
        let mut exponent = BigInt::ZERO;
        let mut is_doubling = true;
        while let Some(power) = powers.pop() {
            let moved = ring.tidy(ring.times(&power, matrix)?)?;
            let moved_distance = distance(&moved);
            let is_nearer = ring
                .sign(&ring.cross([&moved_distance.0, &least.1], [&least.0, &moved_distance.1]))?
                .is_lt();
            is_doubling &= is_nearer;
            if is_nearer {
                *matrix = moved;
                least = moved_distance;
                exponent += BigInt::from(1) << powers.len();
            }
            if is_doubling && power.bits() > limit {
                return Ok(Jump { exponent, is_outgrown: true });
            }
            if is_doubling {
                let square = ring.tidy(ring.times(&power, &power)?)?;
                powers.extend([power, square]);
            }
        }
        Ok(Jump { exponent, is_outgrown: false })
    }

    /// Reduces a matrix by all the sides, until the rest takes the base point into the polygon.
    pub(super) fn reduce(
        &self,
        ring: Arithmetic<'_>,
        matrix: &Projective,
    ) -> Result<Reduced, Halt> {
        self.reduce_by(ring, matrix, Reach::All, u64::MAX)
    }

    /// Reduces by the sides within `reach`, and by no power with more bits than `limit`.
    pub(super) fn reduce_by(
        &self,
        ring: Arithmetic<'_>,
        matrix: &Projective,
        reach: Reach,
        limit: u64,
    ) -> Result<Reduced, Halt> {
        let mut rest = matrix.clone();
        let mut moves = Vec::new();
        let mut recent = Vec::new();
        let mut next_look = MOVES_PER_LOOK;
        // Many short runs can outgrow the input together. The run that added the most bits is then to blame.
        let most_bits = limit.saturating_mul(2).saturating_add(matrix.bits());
        let mut costliest = (0, Vec::new());
        while !rest.is_identity()
            && let Some(side) = self.side_cutting_off(ring, &rest, reach)?
        {
            if limit < u64::MAX && rest.bits() > most_bits {
                let sides = if costliest.0 > 0 { costliest.1 } else { vec![side] };
                return Ok(Reduced { moves, rest, outgrown: Some(sides) });
            }
            rest = ring.times(&self.sides[side].inverse, &rest)?;
            moves.push(Move::Side(side));
            recent.push(side);
            if recent.len() < next_look {
                continue;
            }
            // A walk around a cusp, a cone or a short geodesic repeats itself.
            let Some(period) = period(&recent) else {
                next_look += MOVES_PER_LOOK.max(next_look / 4);
                continue;
            };
            let sides = recent.split_off(recent.len() - period);
            let bits = rest.bits();
            let Jump { exponent, is_outgrown } = self.jump(ring, &sides, &mut rest, limit)?;
            costliest = costliest.max((rest.bits().saturating_sub(bits), sides.clone()));
            moves.splice(moves.len() - 3 * period.., [Move::Repeated(sides.clone(), exponent + 3)]);
            if is_outgrown {
                return Ok(Reduced { moves, rest, outgrown: Some(sides) });
            }
            recent.clear();
            next_look = MOVES_PER_LOOK;
        }
        Ok(Reduced { moves, rest, outgrown: None })
    }
}
