//! A fundamental polygon: a Dirichlet polygon, or for a pair one built from the presentation.
//!
//! The corners of the latter are the fixed points of the elements that go around a cone point, a cusp or a
//! funnel. For a funnel the corner is the pole of an axis and lies outside the disc; the two sides
//! that run to it end on the boundary circle, and the axis cuts off the convex core.

use super::geometry::{Arc, Point, Vector};
use super::motion::Motion;
use crate::algebra::{GroupElement, Presentation, Signature};
use crate::polygon::{Corner, Sketch};

enum Shape {
    Corners(Vec<Vector>),
    /// The sides in anticlockwise order, and the partner of each once they are paired.
    Sides(Vec<Arc>, Vec<usize>),
}

pub(super) struct Domain {
    shape: Shape,
    /// The motions that take the polygon to its neighbours.
    pub(super) pairings: Vec<Motion>,
}

impl Domain {
    /// The polygon of a discrete pair, from its presentation in terms of the final pair.
    pub(super) fn of_pair(
        signature: &Signature,
        presentation: &Presentation,
        pair: [Motion; 2],
    ) -> Self {
        let generators: Vec<_> =
            presentation.generators.iter().map(|(_, word)| Motion::of_word(word, pair)).collect();
        let (a, b) = (generators[0], generators[1]);
        let corners = if let Some(&c) = generators.get(2) {
            // Three half-turns, about the midpoints of the sides of a triangle.
            let corner = a.times(&b).times(&c).vector();
            vec![corner, c.carry(corner), b.times(&c).carry(corner)]
        } else if signature.genus == 1 {
            let corner = a.times(&b).times(&b.times(&a).inverse()).vector();
            [Motion::IDENTITY, b.inverse(), b.times(&a).inverse(), a.inverse()]
                .map(|motion| motion.carry(corner))
                .to_vec()
        } else {
            // A triangle and its mirror image. Corners on one side of each other pair negatively.
            let facing = |motion: Motion| {
                motion.vector().scaled(-1f64.copysign(motion.vector().dot(a.vector())))
            };
            let third = facing(a.times(&b));
            vec![a.vector(), third, facing(b), b.carry(third)]
        };
        Self {
            shape: Shape::Corners(corners),
            pairings: generators.iter().flat_map(|motion| [*motion, motion.inverse()]).collect(),
        }
    }

    /// The Dirichlet polygon about the centre of the disc.
    pub(super) fn dirichlet(sketch: &Sketch, partners: Vec<usize>, pairings: Vec<Motion>) -> Self {
        let centre = |side: usize| {
            let [x, y] = sketch[side % sketch.len()].0;
            Point::new(x, y)
        };
        let on_rim = |centre: Point, turn: f64| {
            centre
                * Point::new(1.0, turn * (centre.dot(centre) - 1.0).max(0.0).sqrt())
                * centre.dot(centre).recip()
        };
        // The corner after a side. If that is not inside the disc, this is where the side `ending` meets
        // the rim. In Klein's model a side is the line whose product with its centre is 1.
        let corner = |side: usize, ending: usize, turn: f64| {
            let (first, second) = (centre(side), centre(side + 1));
            let klein = (second - first) * Point::new(0.0, -1.0) * first.cross(second).recip();
            match sketch[side % sketch.len()].1 {
                Corner::Finite if klein.norm() < 1.0 => from_klein(klein),
                _ => on_rim(centre(ending), turn),
            }
        };
        let side = |index: usize| {
            Arc::geodesic(corner(index + sketch.len() - 1, index, -1.0), corner(index, index, 1.0))
        };
        Self { shape: Shape::Sides((0..sketch.len()).map(side).collect(), partners), pairings }
    }

    /// The ends of each side. A side that runs to a pole ends at the point that `cut` gives for the
    /// pole and the side's other corner.
    fn side_ends(&self, cut: impl Fn(Vector, Vector) -> Vector) -> Vec<[Point; 2]> {
        let end = |corner: Vector, far| {
            if corner.square() > 0.0 { cut(corner, far) } else { corner }.point()
        };
        let corners = match &self.shape {
            Shape::Corners(corners) => corners,
            Shape::Sides(sides, _) => {
                return sides.iter().map(|side| [side.from, side.to]).collect();
            }
        };
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        sides.map(|(&a, &b)| [end(a, b), end(b, a)]).collect()
    }

    /// The sides, in their order.
    pub(super) fn sides(&self) -> Vec<Arc> {
        let ends = self.side_ends(|pole, far| {
            let pairing = pole.dot(far);
            pole.plus(far.scaled(
                pole.square()
                    / ((pairing * pairing - pole.square() * far.square()).sqrt() - pairing),
            ))
        });
        ends.into_iter().map(|[from, to]| Arc::geodesic(from, to)).collect()
    }

    /// The indices of the sides that are paired with each other, or of a side with itself.
    pub(super) fn paired_sides(&self) -> Vec<[usize; 2]> {
        if let Shape::Sides(_, partners) = &self.shape {
            return partners
                .iter()
                .zip(0..)
                .map(|(&other, side)| [side, other])
                .filter(|[side, other]| side <= other)
                .collect();
        }
        let sides = self.sides();
        let partner = |side: &Arc| {
            let images = self
                .pairings
                .iter()
                .map(|motion| [side.from, side.to].map(|end| motion.apply(end)));
            let gaps = images.flat_map(|[from, to]| {
                sides
                    .iter()
                    .map(move |other| (other.to - from).norm() + (other.from - to).norm())
                    .zip(0..)
            });
            gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index)| index)
        };
        let pairs = sides.iter().zip(0..).filter_map(|(side, index)| Some([index, partner(side)?]));
        pairs.filter(|[side, other]| side <= other).collect()
    }

    /// The closed boundary of the part in the convex core: each side, and then the piece of an axis
    /// (or the mere point) that leads to the next.
    pub(super) fn core(&self) -> Vec<Arc> {
        let points = self
            .side_ends(|pole, far| far.plus(pole.scaled(-pole.dot(far) / pole.square())))
            .concat();
        points
            .iter()
            .zip(points.iter().cycle().skip(1))
            .map(|(&from, &to)| Arc::geodesic(from, to))
            .collect()
    }

    /// The closed boundary: the sides, and the boundary circle across each funnel.
    pub(super) fn outline(&self) -> Vec<Arc> {
        let sides = self.sides();
        let (turn, least_gap) = match self.shape {
            Shape::Sides(..) => (1.0, 1e-5),
            Shape::Corners(_) => (-signed_area(&self.core()).signum(), 1e-9),
        };
        let mut outline = Vec::new();
        for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
            outline.push(*side);
            if (next.from - side.to).norm() > least_gap {
                let sweep = (turn * side.to.cross(next.from).atan2(side.to.dot(next.from)))
                    .rem_euclid(std::f64::consts::TAU);
                outline.extend(Arc::circle(side.to.y.atan2(side.to.x), turn * sweep));
            }
        }
        outline
    }
}

/// The hyperbolic area inside a closed chain of geodesics; positive if it runs clockwise.
pub(super) fn signed_area(boundary: &[Arc]) -> f64 {
    boundary.iter().filter(|arc| arc.chord() > 1e-9).map(|arc| 2.0 * arc.bend).sum()
}

/// Takes a point of Klein's disc to Poincaré's.
fn from_klein(point: Point) -> Point {
    point * (1.0 + (1.0 - point.dot(point)).max(0.0).sqrt()).recip()
}

/// The part of an `axis` inside a Dirichlet polygon, or along its edge.
pub(super) fn clipped(sketch: &Sketch, axis: Arc) -> Option<Arc> {
    let along = axis.to - axis.from;
    let [mut start, mut end] = [0.0f64, 1.0];
    for ([x, y], _) in sketch {
        let centre = Point::new(*x, *y);
        let (room, slope) = (1.0 + 1e-9 - centre.dot(axis.from), centre.dot(along));
        if slope >= 0.0 { end = end.min(room / slope) } else { start = start.max(room / slope) }
    }
    let at = |share: f64| from_klein(axis.from + along * share);
    (start < end).then(|| Arc::geodesic(at(start), at(end)))
}
