//! What to draw for an answer, at one step and in one view.

use std::collections::HashSet;

use super::domain::Domain;
use super::geometry::{Arc, Point};
use super::motion::Motion;
use super::tiles::most_prominent;
use crate::algorithm::{Answer, Generators, Group, Move, Step, Verdict, Word};
use crate::number::{Cancel, Context, Halt};

/// The most translates, and the most orbit points, in one scene.
const MAX_TILES: usize = 3000;
const MAX_ORBIT: usize = 900;
const WITNESS_POWERS: usize = 60;

/// The part of the plane in view: `centre` ± 1/`zoom`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub(crate) centre: Point,
    pub(crate) zoom: f64,
}

impl Camera {
    pub(crate) const ZOOMS: std::ops::RangeInclusive<f64> = 0.5..=4096.0;
}

impl Default for Camera {
    fn default() -> Self {
        Self { centre: Point::default(), zoom: 1.0 }
    }
}

/// What a shape stands for. Later roles are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// A translate of the domain, or a point of the orbit.
    Translate,
    Boundary,
    /// The domain, or the orbit of the witness.
    Highlight,
    First,
    Second,
}

#[derive(Debug, Default)]
pub(crate) struct Scene {
    pub(crate) arcs: Vec<(Role, Arc)>,
    pub(crate) dots: Vec<(Role, Point)>,
    /// The generators, each at its fixed point or the middle of its axis.
    pub(crate) labels: Vec<(Role, Point, char)>,
    /// The closed boundary of the fundamental domain; empty if there is none.
    pub(crate) domain: Vec<Arc>,
}

/// The group of an answer, in floats.
pub(crate) struct Model {
    pair: [Motion; 2],
    moves: Vec<Move>,
    pub(super) domain: Option<Domain>,
    witness: Option<Motion>,
}

impl Model {
    /// `None` if the input fixes no group: traces with τ = 2.
    pub(crate) fn new(context: &Context, answer: &Answer) -> Result<Option<Self>, Halt> {
        let found = &answer.classification;
        let pair = if !context.equal(&found.commutator_trace, &2.into())? {
            Motion::pair(context, &found.final_traces)?
        } else if let (Generators::Matrices(_), Some([r, s])) =
            (answer.base.generators(), answer.matrices(context)?)
        {
            [Motion::of_matrix(context, &r)?, Motion::of_matrix(context, &s)?]
        } else {
            return Ok(None);
        };
        let domain = match (&found.verdict, found.presentation()) {
            (Verdict::Discrete(signature), Some(presentation)) => {
                Some(Domain::new(signature, &presentation, pair))
            }
            _ => None,
        };
        let witness = found.witness(&['U', 'V'].map(Word::letter));
        let witness = witness
            .map(|(word, _)| word.evaluate(&[('U', pair[0]), ('V', pair[1])], &Motion::IDENTITY));
        Ok(Some(Self { pair, moves: found.moves.clone(), domain, witness }))
    }

    /// What the picture shows besides the generators.
    pub(crate) fn caption(&self) -> &'static str {
        match (&self.domain, self.witness) {
            (Some(_), _) => "A fundamental domain and its translates",
            (None, Some(_)) => "The orbit of a point, and its crowding images under the witness",
            (None, None) => "The orbit of a point",
        }
    }

    /// The scene with the generators after this `step`, or the final ones. Nothing smaller
    /// than `resolution`, as a share of the view's radius, is worth drawing.
    pub(crate) fn scene(
        &self,
        step: Option<&Step>,
        camera: Camera,
        resolution: f64,
        cancel: &Cancel,
    ) -> Scene {
        let mut scene = Scene::default();
        match &self.domain {
            Some(domain) => tile(&mut scene, domain, camera, resolution, cancel),
            None => self.orbit(&mut scene, camera, cancel),
        }
        scene.arcs.extend(Arc::circle(0.0, std::f64::consts::TAU).map(|arc| (Role::Boundary, arc)));
        let later = &self.moves[step.map_or(usize::MAX, |step| step.moves).min(self.moves.len())..];
        let pair = later.iter().rev().fold(self.pair, |pair, last| last.undo(pair));
        for ((role, name), motion) in
            [(Role::First, 'U'), (Role::Second, 'V')].into_iter().zip(pair)
        {
            let vector = motion.vector();
            if vector.square() > 0.0 {
                scene.arcs.push((role, vector.axis()));
                scene.dots.extend([(role, vector.axis().from), (role, vector.axis().to)]);
                scene.labels.push((role, vector.axis().halves()[0].halves()[0].to, name));
            } else {
                scene.dots.push((role, vector.point()));
                scene.labels.push((role, vector.point(), name));
            }
        }
        // Traces past the range of floats leave nothing to draw.
        let is_drawable = |point: Point| point.norm() < 1.001;
        let is_whole =
            |arc: &Arc| is_drawable(arc.from) && is_drawable(arc.to) && arc.bend.is_finite();
        scene.arcs.retain(|(_, arc)| is_whole(arc));
        scene.dots.retain(|(_, point)| is_drawable(*point));
        scene.labels.retain(|(_, point, _)| is_drawable(*point));
        if !scene.domain.iter().all(is_whole) {
            scene.domain.clear();
        }
        scene
    }

    fn orbit(&self, scene: &mut Scene, camera: Camera, cancel: &Cancel) {
        let seed = Point::new(0.31, 0.17);
        let steps: Vec<_> =
            self.pair.iter().flat_map(|motion| [*motion, motion.inverse()]).collect();
        let prominence = |motion: Motion, length: u32| {
            let point = motion.apply(seed);
            Some(
                (1.0 - point.dot(point)).sqrt()
                    / (camera.zoom.recip() + (point - camera.centre).norm())
                    / f64::from(length).powi(2),
            )
        };
        let orbit = most_prominent(&steps, MAX_ORBIT, cancel, prominence);
        scene.dots.extend(orbit.into_iter().map(|motion| (Role::Translate, motion.apply(seed))));
        if let Some(witness) = self.witness {
            let images = std::iter::successors(Some(seed), |point| Some(witness.apply(*point)));
            scene.dots.extend(images.take(WITNESS_POWERS).map(|point| (Role::Highlight, point)));
        }
    }
}

fn tile(scene: &mut Scene, domain: &Domain, camera: Camera, resolution: f64, cancel: &Cancel) {
    let sides = domain.sides();
    let image =
        |motion: Motion, side: &Arc| Arc::geodesic(motion.apply(side.from), motion.apply(side.to));
    // Sides that run to a cusp stay long; their middles show how thin a tile has become.
    let middles: Vec<_> = sides.iter().map(|side| side.halves()[0].to).collect();
    let size = |motion: Motion| {
        let anchor = motion.apply(middles[0]);
        (
            anchor,
            middles
                .iter()
                .map(|&middle| (motion.apply(middle) - anchor).norm())
                .fold(0.0, f64::max),
        )
    };
    // A domain that is itself small still gets its neighbours.
    let resolution = resolution.min(0.4 * size(Motion::IDENTITY).1 * camera.zoom);
    let prominence = |motion: Motion, _| {
        let (anchor, size) = size(motion);
        let distance =
            camera.zoom.recip().max(2.0 * ((anchor - camera.centre).norm() - 1.5 / camera.zoom));
        Some(size / distance).filter(|share| *share > resolution)
    };
    // Two tiles share each side, which its middle tells from all others.
    let key = |arc: &Arc| {
        let middle = arc.halves()[0].to;
        [middle.x, middle.y].map(|coordinate| (coordinate * 1e9).round() as i64)
    };
    let mut drawn = HashSet::new();
    for motion in
        most_prominent(&domain.pairings, MAX_TILES, cancel, prominence).into_iter().skip(1)
    {
        let unseen =
            sides.iter().map(|side| image(motion, side)).filter(|arc| drawn.insert(key(arc)));
        scene.arcs.extend(unseen.map(|arc| (Role::Translate, arc)));
    }
    scene.arcs.extend(sides.into_iter().map(|side| (Role::Highlight, side)));
    scene.domain = domain.outline();
}
