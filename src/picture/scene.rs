//! What to draw for a group, at one step and in one view.

use std::collections::HashSet;

use super::domain::Domain;
use super::geometry::{Arc, Point};
use super::model::Model;
use super::motion::Motion;
use super::projection::{Camera, FAR, Locator, Plane, Projection};
use super::tiles::most_prominent;
use crate::algebra::GroupElement;
use crate::number::Cancel;

/// The most sides of translates in one scene.
const MAX_SIDES: usize = 48_000;
/// The most points of an orbit in one scene.
const MAX_ORBIT: usize = 900;
const WITNESS_POWERS: usize = 60;
/// The point whose orbit is shown.
const SEED: Point = Point::new(0.31, 0.17);
/// The most sides of a domain whose sides are numbered.
const MAX_NUMBERED: usize = 36;
/// Floats cannot place a translate that lies further off than this, in the sense of [`Motion::size`].
const MAX_SIZE: f64 = 1e5;

/// What a shape stands for. Later roles are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// A translate of the domain, or a point of the orbit.
    Translate,
    Boundary,
    /// The domain, or the orbit of the witness.
    Highlight,
    /// The generators after the second.
    Further,
    First,
    Second,
    /// The element that was asked about, or the selected geodesic.
    Asked,
}

impl Role {
    pub(crate) const ALL: [Self; 7] = [
        Self::Translate,
        Self::Boundary,
        Self::Highlight,
        Self::Further,
        Self::First,
        Self::Second,
        Self::Asked,
    ];
}

/// A camera, and what the medium can show. Sizes are shares of the view's radius.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewport {
    pub(crate) camera: Camera,
    /// Half the width and half the height.
    pub(crate) extent: Point,
    /// The smallest tile that is worth drawing.
    pub(crate) detail: f64,
    /// The height of a letter.
    pub(crate) letter: f64,
}

/// Shapes in the camera's plane.
#[derive(Debug, Default)]
pub(crate) struct Scene {
    pub(crate) arcs: Vec<(Role, Arc)>,
    pub(crate) dots: Vec<(Role, Point)>,
    /// The tip and the direction of each arrow.
    pub(crate) arrows: Vec<(Role, Point, Point)>,
    /// The labels, each placed by its middle, clear of the lines that are not translates.
    pub(crate) labels: Vec<(Role, Point, String)>,
    /// Numbers on the real axis.
    pub(crate) ticks: Vec<(Point, String)>,
    /// The closed boundary of the fundamental domain; empty if there is none.
    pub(crate) domain: Vec<Arc>,
    pub(crate) legend: Vec<(Role, String)>,
    pub(crate) locator: Option<Locator>,
}

/// A scene in the making, which takes shapes in the model's disc.
struct Painter<'a> {
    scene: Scene,
    projection: Projection,
    viewport: Viewport,
    cancel: &'a Cancel,
}

impl Viewport {
    fn shows(&self, point: Point, margin: f64) -> bool {
        let Point { x, y } = self.camera.view(point);
        x.abs() <= self.extent.x - margin && y.abs() <= self.extent.y - margin
    }
}

/// Whether the arc can be drawn. Traces past the range of floats leave nothing to draw.
fn is_drawable(arc: &Arc) -> bool {
    arc.from.norm() < 1.001 && arc.to.norm() < 1.001 && arc.bend.is_finite()
}

impl Painter<'_> {
    fn arc(&mut self, role: Role, arc: Arc) {
        if is_drawable(&arc) {
            self.scene.arcs.extend(self.projection.arc(arc).into_iter().map(|piece| (role, piece)));
        }
    }

    fn dot(&mut self, role: Role, point: Point) {
        let image = self.projection.point(point);
        self.scene
            .dots
            .extend((point.norm() < 1.001 && image.norm() < FAR).then_some((role, image)));
    }

    /// The point at this `share` of the way along the visible part of the arc, and the direction there.
    fn spot(&self, arc: Arc, share: f64) -> Option<(Point, Point)> {
        let points: Vec<_> =
            arc.points(6).into_iter().map(|point| self.projection.point(point)).collect();
        let visible: Vec<_> = points
            .windows(2)
            .filter(|pair| {
                self.viewport.shows(pair[0], 2.0 * self.viewport.letter) && pair[1].norm() < FAR
            })
            .collect();
        let pair =
            visible.get((visible.len() as f64 * share) as usize).filter(|_| is_drawable(&arc))?;
        Some((pair[0], (pair[1] - pair[0]) * (pair[1] - pair[0]).norm().recip()))
            .filter(|(_, direction)| direction.x.is_finite())
    }

    /// Draws and names the axis or the fixed point of an element.
    fn element(&mut self, role: Role, name: &str, motion: Motion) {
        let vector = motion.vector();
        if vector.square() <= 0.0 {
            self.dot(role, vector.point());
            let at = self.projection.point(vector.point());
            // A fixed point at ∞ is named at the top of the view.
            let top = self.viewport.camera.centre
                + Point::new(
                    0.0,
                    (self.viewport.extent.y - self.viewport.letter) / self.viewport.camera.zoom,
                );
            let is_infinite = vector.point().norm() < 1.001 && (at.norm() > 1e6 || at.x.is_nan());
            self.scene.labels.push(if is_infinite {
                (role, top, format!("{name} at ∞"))
            } else {
                (role, at, name.into())
            });
            return;
        }
        let mut axis = vector.axis();
        let image = motion.apply(axis.halves()[0].to);
        if (image - axis.from).norm() < (image - axis.to).norm() {
            axis = Arc { from: axis.to, to: axis.from, bend: -axis.bend };
        }
        self.arc(role, axis);
        self.scene
            .arrows
            .extend(self.spot(axis, 0.7).map(|(tip, direction)| (role, tip, direction)));
        self.scene.labels.extend(self.spot(axis, 0.85).map(|(at, _)| (role, at, name.into())));
    }

    fn orbit(&mut self, generators: &[Motion], witness: Option<Motion>) {
        let steps: Vec<_> =
            generators.iter().flat_map(|motion| [*motion, motion.inverse()]).collect();
        let camera = self.viewport.camera;
        let prominence = |motion: Motion, length: u32| {
            let point = self.projection.point(motion.apply(SEED));
            Some(
                camera.plane.scale(point).min(1.0).sqrt()
                    / (1.0 + camera.view(point).norm())
                    / f64::from(length).powi(2),
            )
        };
        for motion in most_prominent(&steps, MAX_ORBIT, self.cancel, prominence) {
            self.dot(Role::Translate, motion.apply(SEED));
        }
        self.scene.legend.push((Role::Translate, "the orbit of a point".into()));
        if let Some(witness) = witness {
            std::iter::successors(Some(SEED), |point| Some(witness.apply(*point)))
                .take(WITNESS_POWERS)
                .for_each(|point| self.dot(Role::Highlight, point));
            self.scene.legend.push((
                Role::Highlight,
                "its images under the witness, which crowd together".into(),
            ));
            self.element(Role::Highlight, "witness", witness);
        }
    }

    fn tiles(&mut self, domain: &Domain) {
        let sides = domain.sides();
        let Viewport { camera, extent, detail, .. } = self.viewport;
        let stride = sides.len().div_ceil(8).max(1);
        let samples: Vec<_> = sides
            .iter()
            .step_by(stride)
            .flat_map(|side| [side.from, side.halves()[0].to])
            .collect();
        // A tile out of view is measured by the angle that it takes up, so that the search finds its way
        // into the view. A distant tile counts less, or the search would follow the half-plane to ∞.
        let reach = extent.norm();
        let apparent_size = |motion: Motion| {
            let seen = samples
                .iter()
                .map(|&point| camera.view(self.projection.point(motion.apply(point))));
            let seen: Vec<_> = seen.filter(|point| point.norm().is_finite()).collect();
            let nearest = seen.iter().map(|point| point.norm()).fold(f64::INFINITY, f64::min);
            let clamped = |point: Point| point * (reach / point.norm()).min(1.0);
            let width = seen
                .iter()
                .map(|point| (clamped(*point) - clamped(seen[0])).norm())
                .fold(0.0, f64::max);
            if nearest < reach { width } else { 0.3 * width * reach / nearest }
        };
        // A domain that is itself small still gets its neighbours.
        let least = detail.min(0.8 * apparent_size(Motion::IDENTITY));
        let translates = most_prominent(
            &domain.pairings,
            MAX_SIDES / sides.len().max(1),
            self.cancel,
            |motion, _| {
                Some(apparent_size(motion)).filter(|size| *size > least && motion.size() < MAX_SIZE)
            },
        );
        // Two tiles share each side. Its middle identifies it, so that it is drawn once.
        let key = |arc: &Arc| {
            let middle = arc.halves()[0].to;
            [middle.x, middle.y].map(|coordinate| (coordinate * 1e9).round() as i64)
        };
        let mut drawn = HashSet::new();
        for motion in translates.into_iter().skip(1) {
            for side in &sides {
                let image = Arc::geodesic(motion.apply(side.from), motion.apply(side.to));
                if drawn.insert(key(&image)) {
                    self.arc(Role::Translate, image);
                }
            }
        }
    }

    fn domain(&mut self, domain: &Domain, is_unfinished: bool) {
        self.tiles(domain);
        let sides = domain.sides();
        let outline = domain.outline();
        sides.iter().for_each(|side| self.arc(Role::Highlight, *side));
        if outline.iter().all(is_drawable) {
            self.scene.domain = self.projection.outline(&outline);
        }
        if is_unfinished {
            self.scene.legend.push((Role::Highlight, "the polygon after this round".into()));
            return;
        }
        let mut meaning = "a fundamental domain".to_owned();
        if sides.len() <= MAX_NUMBERED {
            for (number, side) in (1..).zip(&sides) {
                let spot = self.spot(*side, 0.5);
                self.scene
                    .labels
                    .extend(spot.map(|(at, _)| (Role::Highlight, at, format!("{number}"))));
            }
            let pair = |[side, other]: [usize; 2]| {
                if side == other {
                    format!("{} to itself", side + 1)
                } else {
                    format!("{}–{}", side + 1, other + 1)
                }
            };
            let pairs: Vec<_> = domain.paired_sides().into_iter().map(pair).collect();
            meaning += &format!("; its sides are glued {}", pairs.join(", "));
        }
        self.scene
            .legend
            .extend([(Role::Highlight, meaning), (Role::Translate, "its translates".into())]);
    }

    /// Draws the axis or the fixed point of each of these elements, and says so in the legend.
    fn elements(&mut self, role: Role, named: &[(String, Motion)]) {
        named.iter().for_each(|(name, motion)| self.element(role, name, *motion));
        let names: Vec<_> = named.iter().map(|(name, _)| name.as_str()).collect();
        let meaning = match named {
            [] => return,
            [(_, motion)] if motion.vector().square() > 0.0 => "its axis",
            [_] => "its fixed point",
            _ => "their axes or fixed points",
        };
        self.scene.legend.push((role, format!("{}: {meaning}", names.join(", "))));
    }

    /// Moves each label from the point that it names to the clearest place beside that.
    fn place_labels(&mut self) {
        let viewport = self.viewport;
        let scene = &mut self.scene;
        let letter = viewport.letter / viewport.camera.zoom;
        let lines = scene
            .arcs
            .iter()
            .filter(|(role, _)| *role != Role::Translate)
            .take(200)
            .flat_map(|(_, arc)| arc.points(8));
        let marks = scene
            .dots
            .iter()
            .filter(|(role, _)| *role >= Role::Further)
            .map(|(_, point)| *point)
            .chain(scene.arrows.iter().map(|(_, tip, _)| *tip));
        let mut taken: Vec<Point> =
            lines.chain(marks).filter(|point| viewport.shows(*point, 0.0)).collect();
        scene.labels.retain(|(_, point, _)| viewport.shows(*point, 0.0));
        for (_, point, _) in &mut scene.labels {
            let around = [0.9, 1.5].into_iter().flat_map(|radius| {
                (0..12).map(move |k| (radius, f64::from(k) * std::f64::consts::FRAC_PI_6))
            });
            let places = around.map(|(radius, angle)| {
                (radius, *point + Point::new(angle.cos(), angle.sin()) * (radius * letter))
            });
            let clearance = |(radius, place): (f64, Point)| {
                let nearest =
                    taken.iter().map(|other| (*other - place).norm()).fold(0.8 * letter, f64::min);
                let is_inside = viewport.shows(place, viewport.letter / 2.0)
                    && (viewport.camera.plane == Plane::Disc
                        || viewport.camera.plane.scale(place) > 0.0);
                (if is_inside { nearest / letter - 0.1 * radius } else { -1.0 }, place)
            };
            *point = places
                .map(clearance)
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map_or(*point, |(_, place)| place);
            taken.extend(
                [-0.4, 0.0, 0.4]
                    .into_iter()
                    .flat_map(|x| [-0.4, 0.4].map(|y| *point + Point::new(x, y) * letter)),
            );
        }
    }
}

impl Model {
    /// The shapes to draw in this viewport. `None` if the model cannot be placed in the camera's
    /// plane.
    pub(crate) fn scene(&self, viewport: Viewport, cancel: &Cancel) -> Option<Scene> {
        let projection = match viewport.camera.plane {
            Plane::Disc => Projection::Disc,
            Plane::HalfPlane => {
                let corners = self
                    .domain
                    .iter()
                    .flat_map(Domain::sides)
                    .flat_map(|side| [side.from, side.to]);
                let ends =
                    self.generators.iter().map(|motion| motion.vector()).flat_map(|vector| {
                        if vector.square() > 0.0 {
                            [vector.axis().from, vector.axis().to]
                        } else {
                            [vector.point(); 2]
                        }
                    });
                Projection::half_plane(self.frame?, corners.chain(ends))
            }
        };
        let mut painter = Painter { scene: Scene::default(), projection, viewport, cancel };
        match &self.domain {
            Some(domain) => painter.domain(domain, self.is_unfinished),
            None => painter.orbit(&self.generators, self.witness),
        }
        painter
            .scene
            .arcs
            .extend(projection.boundary().into_iter().map(|arc| (Role::Boundary, arc)));
        painter.scene.ticks = projection.ticks(viewport.camera, 4.5 * viewport.letter);
        painter.scene.ticks.retain(|(point, _)| viewport.shows(*point, viewport.letter));
        painter.scene.legend.extend(self.base_point.clone().map(|remark| (Role::Boundary, remark)));
        painter.scene.locator = self.frame.map(|frame| Locator(frame, projection));
        if let Some((name, pieces)) = &self.geodesic {
            pieces.iter().for_each(|piece| painter.arc(Role::Asked, *piece));
            painter.scene.legend.push((Role::Asked, name.clone()));
        } else {
            let (pair, further) = self.named.split_at(self.named.len().min(2));
            for (role, named) in [Role::First, Role::Second].into_iter().zip(pair.chunks(1)) {
                painter.elements(role, named);
            }
            painter.elements(Role::Further, further);
            painter.elements(Role::Asked, &self.asked);
        }
        painter.place_labels();
        Some(painter.scene)
    }
}
