//! The group of an answer, in floats.

use super::domain::{Domain, clipped};
use super::geometry::{Arc, Point};
use super::motion::{Motion, float};
use super::projection::{Frame, Plane, Traceless};
use crate::algebra::{Alphabet, Letter, Matrix, Name, Word};
use crate::algorithm::{Answer, Generators, Move, Verdict};
use crate::geodesics::conjugates_along;
use crate::number::{Context, Halt, Style};
use crate::polygon::{Decision, Fuchsian, Sketch};

pub(crate) struct Model {
    /// The generators that are drawn, with their names.
    pub(super) named: Vec<(String, Motion)>,
    /// The elements that were asked about, with their names.
    pub(super) asked: Vec<(String, Motion)>,
    /// The name of a closed geodesic, and its pieces in the domain. It is drawn instead of the elements.
    pub(super) geodesic: Option<(String, Vec<Arc>)>,
    /// The given generators, if they all keep the orientation and none is left out.
    given: Vec<Motion>,
    /// The generators of the orbit that is drawn where there is no domain.
    pub(super) generators: Vec<Motion>,
    pub(super) domain: Option<Domain>,
    /// Whether the domain is only the polygon after some round of the search.
    pub(super) is_unfinished: bool,
    pub(super) witness: Option<Motion>,
    /// The legend's remark on the base point, if one was asked for.
    pub(crate) base_point: Option<String>,
    /// How the disc lies in the user's half-plane. `None` if the user's matrices are too large for
    /// floats to place the group.
    pub(super) frame: Option<Frame>,
}

/// The most generators of a list that are used to draw its orbit.
const MAX_DRAWN: usize = 12;
/// The most generators that are drawn and named.
const MAX_NAMED: usize = 8;
/// The most pieces of a closed geodesic that are drawn.
const MAX_PIECES: usize = 200;
/// The work that finding the final pair in the user's coordinates may take.
const FRAME_WORK: u64 = 500_000_000;

/// How the model's final `pair` lies in the half-plane of the matrices of the answer.
fn frame(context: &Context, answer: &Answer, pair: [Motion; 2]) -> Result<Option<Frame>, Halt> {
    let Some(roots) = answer.matrices(context)? else { return Ok(None) };
    let [u, v] =
        Move::merged(&answer.classification.moves).fold(roots, |pair, next| next.apply(pair));
    // The signs of the matrices must give the model's triple. A zero trace leaves one free.
    let triple = &answer.classification.final_traces;
    let differs = |matrix: &Matrix, trace| {
        Ok::<_, Halt>(float(context, &matrix.trace())? * float(context, trace)? < 0.0)
    };
    let mut flips = [differs(&u, &triple.x)?, differs(&v, &triple.y)?];
    if (flips[0] != flips[1]) != differs(&u.times(&v), &triple.z)? {
        flips[usize::from(context.sign(&triple.x)?.is_ne())] ^= true;
    }
    let traceless = |matrix: &Matrix, is_flipped: bool| {
        let [a, b, c, d] = matrix.entries();
        let [a, b, c] =
            [&(a - d).half(), b, c].map(|entry| float(context, &entry.negated_if(is_flipped)));
        Ok::<Traceless, Halt>([a?, b?, c?])
    };
    Ok(Frame::between(
        pair.map(Motion::traceless),
        [traceless(&u, flips[0])?, traceless(&v, flips[1])?],
    ))
}

fn label(name: Name<'_>) -> String {
    name.styled(Style::Input).to_string()
}

impl Model {
    /// Why an answer has no model.
    pub(crate) const WHY_NONE: &str = "With τ = 2 the traces do not fix the group; matrices do.";
    /// Why a model has no scene.
    pub(crate) const WHY_NO_SCENE: &str =
        "These matrices lie too far out for the half-plane; the disc shows them.";

    /// The model of a group with its polygon after a `round`, or with its final polygon.
    pub(crate) fn of_polygon(
        context: &Context,
        decision: &Decision,
        alphabet: &Alphabet,
        round: Option<&Sketch>,
    ) -> Result<Self, Halt> {
        let generators: Vec<_> = match decision.disc_generators(context, MAX_DRAWN)? {
            Some(matrices) => matrices.into_iter().map(Motion::of_disc).collect(),
            None => {
                let keeping = decision
                    .generators
                    .iter()
                    .filter(|matrix| !matrix.reverses_orientation())
                    .take(MAX_DRAWN);
                keeping
                    .map(|matrix| Motion::of_matrix(context, &matrix.normalized(context)?))
                    .collect::<Result<_, _>>()?
            }
        };
        let domain = match (round, decision.fuchsian()) {
            (Some(sketch), _) => Some(Domain::dirichlet(sketch, Vec::new(), Vec::new())),
            (_, Some(group)) => {
                let pairings =
                    group.disc_pairings(context)?.into_iter().map(Motion::of_disc).collect();
                Some(Domain::dirichlet(&group.sketch(), group.gluing.partners.clone(), pairings))
            }
            _ => None,
        };
        // With a reflection, the generators that are drawn are not the given ones.
        let are_given = !decision.generators.iter().any(Matrix::reverses_orientation);
        let count = decision.generators.len();
        let names = (0..if count <= MAX_NAMED { count } else { 2 })
            .filter(|_| are_given)
            .map(|place| label(alphabet.generator(place)));
        let [x, y] = decision.base_point.clone();
        let origin = Point::new(float(context, &x.into())?, float(context, &y.into())?);
        Ok(Self {
            named: names.zip(generators.iter().copied()).collect(),
            asked: Vec::new(),
            base_point: None,
            geodesic: None,
            given: if are_given && generators.len() == count {
                generators.clone()
            } else {
                Vec::new()
            },
            generators,
            domain,
            is_unfinished: round.is_some(),
            witness: None,
            frame: Some(Frame { origin, ..Frame::CAYLEY })
                .filter(|_| origin.y.is_normal() && origin.x.is_finite()),
        })
    }

    /// The model of a pair, with the generators after that many `moves`. `None` for traces with
    /// τ = 2. Placing the model in the half-plane takes work, and less is allowed if the `plane` that is
    /// shown is the disc.
    pub(crate) fn of_pair(
        context: &Context,
        answer: &Answer,
        alphabet: &Alphabet,
        moves: usize,
        plane: Plane,
    ) -> Result<Option<Self>, Halt> {
        let classification = &answer.classification;
        let (pair, frame) = if !context.equal(&classification.commutator_trace, &2.into())? {
            let pair = Motion::pair(context, &classification.final_traces)?;
            let work = if plane == Plane::HalfPlane { FRAME_WORK } else { FRAME_WORK / 100 };
            (pair, context.attempt(work, || frame(context, answer, pair))?.flatten())
        } else if let (Generators::Matrices(_), Some([r, s])) =
            (answer.base.generators(), answer.matrices(context)?)
        {
            (
                [Motion::of_matrix(context, &r)?, Motion::of_matrix(context, &s)?],
                Some(Frame::CAYLEY),
            )
        } else {
            return Ok(None);
        };
        let domain = match (&classification.verdict, classification.presentation_on_final_pair()) {
            (Verdict::Discrete(signature), Some(presentation)) => {
                Some(Domain::of_pair(&signature.into(), &presentation, pair))
            }
            _ => None,
        };
        let witness = classification.witness(&Word::final_pair());
        let later = &classification.moves[moves.min(classification.moves.len())..];
        let [u, v] = later.iter().rev().fold(pair, |pair, last| last.undo(pair));
        Ok(Some(Self {
            named: vec![
                (label(alphabet.auxiliary('U', 0)), u),
                (label(alphabet.auxiliary('V', 0)), v),
            ],
            asked: Vec::new(),
            base_point: None,
            geodesic: None,
            given: classification
                .moves
                .iter()
                .rev()
                .fold(pair, |pair, last| last.undo(pair))
                .into(),
            generators: pair.into(),
            domain,
            is_unfinished: false,
            witness: witness.map(|(word, _)| Motion::of_word(&word, pair)),
            frame,
        }))
    }

    /// Names the pair after these `moves` in place of the given one.
    pub(crate) fn follow(&mut self, moves: &[Move], alphabet: &Alphabet) {
        if let [r, s] = self.given[..] {
            let pair = Move::merged(moves).fold([r, s], |pair, next| next.apply(pair));
            self.named = ['U', 'V']
                .map(|letter| label(alphabet.auxiliary(letter, 0)))
                .into_iter()
                .zip(pair)
                .collect();
        }
    }

    fn motion_of(&self, word: &Word) -> Option<Motion> {
        let value = |letter: Letter| self.given[letter.place()];
        (!self.given.is_empty()).then(|| word.evaluate(value, &Motion::IDENTITY))
    }

    /// Draws the witness with this `word` in the given generators.
    pub(crate) fn add_witness(&mut self, word: &Word) {
        self.witness = self.motion_of(word);
    }

    /// Draws the element with this `word` in the given generators.
    pub(crate) fn add_word(&mut self, name: String, word: &Word) {
        self.asked.extend(self.motion_of(word).map(|motion| (name, motion)));
    }

    /// Draws a `matrix` in the user's coordinates, if it keeps the orientation.
    pub(crate) fn add_matrix(
        &mut self,
        context: &Context,
        name: String,
        matrix: &Matrix,
    ) -> Result<(), Halt> {
        if let Some(frame) = self.frame.filter(|_| !matrix.reverses_orientation()) {
            let [a, b, c, d] =
                matrix.normalized(context)?.entries().each_ref().map(|entry| float(context, entry));
            self.asked.push((name, Motion::in_frame([a?, b?, c?, d?], &frame)));
        }
        Ok(())
    }

    /// Draws the closed geodesic of the product of these `sides` of the polygon of the `group`.
    pub(crate) fn add_geodesic(
        &mut self,
        context: &Context,
        group: &Fuchsian,
        name: String,
        sides: &[usize],
    ) -> Result<(), Halt> {
        let sketch = group.sketch();
        let mut pieces = Vec::new();
        for matrix in conjugates_along(context, group, sides, MAX_PIECES)? {
            let motion = Motion::of_disc(group.ring(context).disc_matrix(&matrix)?);
            pieces.extend(clipped(&sketch, motion.vector().axis()));
        }
        self.geodesic = Some((name, pieces));
        Ok(())
    }
}
