//! From the disc in which the group is computed to the plane that is shown: that disc, or the
//! upper half-plane in the coordinates of the user's matrices.

use std::f64::consts::FRAC_PI_2;

use super::geometry::{Arc, Point};

/// What lies further out than this is cut off. No camera sees that far.
pub(super) const FAR: f64 = 400.0;
/// Where the real axis lies in the first view, which reaches from −1 to 1.
const FLOOR: f64 = -0.85;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Plane {
    #[default]
    Disc,
    HalfPlane,
}

/// The part of the plane in view: `centre` ± 1/`zoom`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub(crate) plane: Plane,
    pub(crate) centre: Point,
    pub(crate) zoom: f64,
}

impl Camera {
    pub(crate) const ZOOMS: std::ops::RangeInclusive<f64> = 0.0625..=4096.0;
    /// How far the centre may be from 0, across and up.
    pub(crate) const REACH: f64 = 64.0;

    /// The camera moved by `offset`, in units of the view's radius.
    pub(crate) fn panned(self, offset: Point) -> Self {
        let Point { x, y } = self.centre + offset * self.zoom.recip();
        let (reach, low) =
            if self.plane == Plane::Disc { (1.0, -1.0) } else { (Self::REACH, FLOOR) };
        Self { centre: Point::new(x.clamp(-reach, reach), y.clamp(low, reach)), ..self }
    }

    /// Where a point is in the view, whose radius is 1.
    pub(crate) fn view(self, point: Point) -> Point {
        (point - self.centre) * self.zoom
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self { plane: Plane::Disc, centre: Point::default(), zoom: 1.0 }
    }
}

impl Plane {
    /// The size that a hyperbolic length of 2 has at this point.
    pub(crate) fn scale(self, point: Point) -> f64 {
        if self == Self::Disc { 1.0 - point.dot(point) } else { 2.0 * (point.y - FLOOR) }.max(0.0)
    }
}

/// How the disc lies in the user's half-plane.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// Where the centre of the disc lies in the half-plane.
    pub(super) origin: Point,
    /// Whether the disc is mirrored in its real axis, before it is multiplied by `turn`.
    pub(super) is_mirrored: bool,
    pub(super) turn: Point,
}

/// A traceless matrix [a, b; c, −a].
pub(super) type Traceless = [f64; 3];

fn bracket([a, b, c]: Traceless, [p, q, r]: Traceless) -> Traceless {
    [b * r - c * q, 2.0 * (a * q - b * p), 2.0 * (c * p - a * r)]
}

fn determinant([u, v, w]: [Traceless; 3]) -> f64 {
    (0..3).map(|i| u[i] * (v[(i + 1) % 3] * w[(i + 2) % 3] - v[(i + 2) % 3] * w[(i + 1) % 3])).sum()
}

impl Frame {
    /// The Cayley map, which puts the centre at i.
    pub(super) const CAYLEY: Self =
        Self { origin: Point::new(0.0, 1.0), is_mirrored: false, turn: Point::new(1.0, 0.0) };

    /// The frame that conjugates the model's pair into the user's pair. Each pair is given by its
    /// traceless parts. It must have no common fixed point, so that those and their bracket are a basis.
    pub(super) fn between(
        [u, v]: [Traceless; 2],
        [user_u, user_v]: [Traceless; 2],
    ) -> Option<Self> {
        let basis = [u, v, bracket(u, v)];
        let images = [user_u, user_v, bracket(user_u, user_v)];
        let image = |vector: Traceless| {
            let weights = [0, 1, 2].map(|i| {
                let mut replaced = basis;
                replaced[i] = vector;
                determinant(replaced) / determinant(basis)
            });
            [0, 1, 2].map(|entry| (0..3).map(|i| weights[i] * images[i][entry]).sum::<f64>())
        };
        // The rotation about the centre, and parabolics that fix the points 1 and i of the rim.
        let [a, _, c] = image([0.0, 1.0, -1.0]);
        let origin = Point::new(a / c, c.abs().recip());
        let on_rim = |[a, b, c]: Traceless| {
            let (top, bottom) = if c.abs() >= b.abs() { (a, c) } else { (-b, a) };
            (Point::new(top, 0.0) - origin * bottom)
                / (Point::new(top, 0.0) - origin.conjugate() * bottom)
        };
        let turn = on_rim(image([0.0, 1.0, 0.0]));
        let quarter = on_rim(image([-1.0, -1.0, 1.0]));
        // Floats cannot hold a frame that lies too far out.
        (turn.dot(quarter).abs() < 1e-4 && origin.y > 0.0).then(|| Self {
            origin,
            is_mirrored: turn.cross(quarter) < 0.0,
            turn,
        })
    }

    /// Takes a point of the disc to the half-plane, in coordinates that have the frame's origin at i.
    fn relative(&self, point: Point) -> Point {
        let one = Point::new(1.0, 0.0);
        let turned = self.turn * if self.is_mirrored { point.conjugate() } else { point };
        let Point { x, y } = Point::new(0.0, 1.0) * (one + turned) / (one - turned);
        // Rounding must not take a point of the rim below the axis.
        Point::new(x, y.abs())
    }

    /// Takes a point from the coordinates of [`relative`](Self::relative) to the user's.
    fn absolute(&self, relative: Point) -> Point {
        Point::new(self.origin.x, 0.0) + relative * self.origin.y
    }
}

/// Takes the points of a scene back to the user's half-plane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Locator(pub(super) Frame, pub(super) Projection);

impl Locator {
    /// The point of the half-plane, unless the scene's `point` lies outside the model.
    pub(crate) fn locate(&self, point: Point) -> Option<Point> {
        let Self(frame, projection) = self;
        match projection {
            Projection::Disc => (point.norm() < 1.0).then(|| frame.relative(point)),
            Projection::HalfPlane { middle, radius, .. } => (point.y > FLOOR)
                .then(|| Point::new(*middle, 0.0) + (point - Point::new(0.0, FLOOR)) * *radius),
        }
        .map(|relative| frame.absolute(relative))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Projection {
    Disc,
    /// The half-plane, with the middle and the radius of the first view, relative to the frame's
    /// origin.
    HalfPlane {
        frame: Frame,
        middle: f64,
        radius: f64,
    },
}

impl Projection {
    /// The half-plane, with a first view that holds those of the `landmarks` that are not far out.
    pub(super) fn half_plane(frame: Frame, landmarks: impl Iterator<Item = Point>) -> Self {
        let near = landmarks.map(|point| frame.relative(point)).filter(|point| point.norm() < 30.0);
        let (left, right, top) = near.fold((0f64, 0f64, 0f64), |(left, right, top), point| {
            (left.min(point.x), right.max(point.x), top.max(point.y))
        });
        Self::HalfPlane {
            frame,
            middle: (left + right) / 2.0,
            // Landmarks that all lie at one point give no scale.
            radius: Some((0.6 * (right - left)).max(1.1 * top))
                .filter(|radius| *radius > 0.01)
                .unwrap_or(1.0),
        }
    }

    pub(super) fn point(&self, point: Point) -> Point {
        match self {
            Self::Disc => point,
            Self::HalfPlane { frame, middle, radius } => {
                (frame.relative(point) - Point::new(*middle, 0.0)) * radius.recip()
                    + Point::new(0.0, FLOOR)
            }
        }
    }

    /// The image of the arc in pieces, without what is far out.
    pub(super) fn arc(&self, arc: Arc) -> Vec<Arc> {
        if matches!(self, Self::Disc) {
            return vec![arc];
        }
        let mut pending = vec![(arc, 0)];
        let mut pieces = Vec::new();
        while let Some((arc, depth)) = pending.pop() {
            let [first, second] = arc.halves();
            let points = [arc.from, first.to, arc.to].map(|point| self.point(point));
            let image = Arc::through(points);
            let near = points.iter().filter(|point| point.norm() < FAR).count();
            if near == 3 && image.bend.abs() < FRAC_PI_2 + 1e-6 {
                pieces.push(image);
            } else if near > 0 && depth < 14 {
                pending.extend([(second, depth + 1), (first, depth + 1)]);
            }
        }
        pieces
    }

    /// The image of a closed boundary. Where that runs through ∞, it is closed far above the view.
    pub(super) fn outline(&self, boundary: &[Arc]) -> Vec<Arc> {
        let pieces: Vec<Arc> = boundary.iter().flat_map(|arc| self.arc(*arc)).collect();
        let mut closed = Vec::new();
        for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
            closed.push(*piece);
            if (next.from - piece.to).norm() > 1e-4 {
                let path = [
                    piece.to,
                    Point::new(piece.to.x, FAR),
                    Point::new(next.from.x, FAR),
                    next.from,
                ];
                closed.extend(path.windows(2).map(|ends| Arc {
                    from: ends[0],
                    to: ends[1],
                    bend: 0.0,
                }));
            }
        }
        closed
    }

    pub(super) fn boundary(&self) -> Vec<Arc> {
        match self {
            Self::Disc => Arc::circle(0.0, std::f64::consts::TAU).into(),
            Self::HalfPlane { .. } => {
                vec![Arc { from: Point::new(-FAR, FLOOR), to: Point::new(FAR, FLOOR), bend: 0.0 }]
            }
        }
    }

    /// Round numbers on the real axis near the view. They are at least `gap` apart, in units of the
    /// view's radius.
    pub(super) fn ticks(&self, camera: Camera, gap: f64) -> Vec<(Point, String)> {
        let Self::HalfPlane { frame, middle, radius } = self else { return Vec::new() };
        let unit = frame.origin.y * radius;
        let zero = frame.origin.x + frame.origin.y * middle;
        let wanted = gap * unit / camera.zoom;
        let power = wanted.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|digit| digit * 10f64.powf(power))
            .into_iter()
            .find(|step| *step >= wanted)
            .unwrap_or(wanted);
        let first = ((zero + unit * camera.centre.x) / step).round();
        let reach = (4.0 / gap) as i32;
        let tick = |index: i32| {
            let value = (first + f64::from(index)) * step + 0.0;
            let text = if power.abs() > 6.0 {
                format!("{value:.2e}")
            } else {
                format!("{value:.0$}", (-step.log10()).ceil().max(0.0) as usize)
            };
            (Point::new((value - zero) / unit, FLOOR), text.replace('-', "−"))
        };
        (-reach..=reach).map(tick).filter(|(point, _)| point.x.is_finite()).collect()
    }
}
