//! The lengths in ascending order. They are found in rounds, each up to a greater length.

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use foldhash::HashMap;
use num_rational::BigRational;

use super::edges::{Edge, edges};
use super::frame::{Enclosed, unit};
use super::portals::{Builder, Portal, Precision};
use super::walk::{Class, Range, Walk};
use crate::algebra::Word;
use crate::number::{
    Ball, Context, Enclosure, FieldElement, Halt, Interval, Machine, Rational, Real, precisions,
};
use crate::polygon::{Discrete, Fuchsian, Projective};

/// The most classes that are listed.
const MAX_CLASSES: u64 = 5_000_000;
/// The most bits of the ends of the edges with which machine words are tried.
const MACHINE_POINTS: u32 = 256;
/// The bits that are right in a length.
const ACCURACY: i64 = 90;

/// The closed geodesics of one length.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Length {
    /// The size of their trace at determinant 1. The length is 2·arccosh(trace/2).
    pub trace: Real,
    /// The number of conjugacy classes of primitive elements with this trace.
    pub classes: u64,
    /// The number of geodesics, which counts g and g⁻¹ as one.
    pub geodesics: u64,
    /// A word for each class, if words were asked for.
    pub words: Vec<Word>,
    /// For each word, the sides of the polygon that its axis crosses.
    pub(crate) crossings: Vec<Vec<usize>>,
}

impl Length {
    /// The length, to at most 25 significant `digits`.
    pub fn decimal(&self, context: &Context, digits: u32) -> Result<String, Halt> {
        decimal_length(context, &self.trace, digits)
    }
}

fn decimal_length(context: &Context, trace: &Real, digits: u32) -> Result<String, Halt> {
    context.decimal(&context.length(trace, ACCURACY)?.leading_bits(ACCURACY).into(), digits.min(25))
}

/// A bound on the length that would give too many classes.
#[derive(Clone, Debug, thiserror::Error)]
#[error("up to that length there are about {estimate} classes, past the limit of {MAX_CLASSES}")]
pub struct TooMany {
    estimate: String,
}

/// The classes of one squared trace.
#[derive(Default)]
struct Count {
    classes: u64,
    reversible: u64,
    crossings: Vec<Vec<usize>>,
}

type Counts = HashMap<FieldElement, Count>;

/// The lengths of the closed geodesics, each once and in ascending order. After a limit or a
/// cancellation it gives that [`Halt`], and ends.
pub struct Geodesics<'a> {
    context: &'a Context,
    group: Arc<Fuchsian>,
    bound: Option<Rational>,
    wants_words: bool,
    threads: usize,
    /// The work for each round on each thread.
    work: u64,
    edges: Vec<Edge>,
    /// The ends of the edges, and how many bits they were computed with.
    points: (Vec<[Enclosed<Ball>; 2]>, u32),
    /// All classes are found whose tr² − 4 is at most this.
    reached: Rational,
    /// The power of 2 by which the next round goes further, and the steps of the last round.
    stride: u32,
    steps: u64,
    classes: u64,
    ready: VecDeque<(FieldElement, Count)>,
    is_over: bool,
}

fn trace_of(excess: &Rational) -> Real {
    Real::from(excess + &4.into()).radical(2)
}

impl<'a> Geodesics<'a> {
    pub(crate) fn new(context: &'a Context, group: Arc<Fuchsian>) -> Self {
        Self {
            context,
            group,
            bound: None,
            wants_words: false,
            threads: 1,
            work: u64::MAX,
            edges: Vec::new(),
            points: (Vec::new(), 0),
            reached: Rational::ZERO,
            stride: 1,
            steps: 0,
            classes: 0,
            ready: VecDeque::new(),
            is_over: false,
        }
    }

    /// Only the lengths up to this one. A lattice has about e^L/L classes up to a length L, and a
    /// bound is refused if those are too many.
    pub fn up_to(self, length: &BigRational) -> Result<Self, TooMany> {
        let bound = Rational::new(length.numer().clone(), length.denom().clone());
        let size = Machine::of(&bound).estimate().to_steer().max(1.0);
        let digits = (size - size.ln()) / std::f64::consts::LN_10;
        if self.group.gluing.signature.is_cofinite()
            && (bound > 1000.into() || digits > (MAX_CLASSES as f64).log10())
        {
            let estimate = if bound > 1000.into() {
                "10^431 or more".into()
            } else {
                format!("{:.0}·10^{}", 10f64.powf(digits.fract()), digits.floor())
            };
            return Err(TooMany { estimate });
        }
        Ok(Self { is_over: bound <= Rational::ZERO, bound: Some(bound), ..self })
    }

    /// With a word for each class.
    pub fn with_words(self) -> Self {
        Self { wants_words: true, ..self }
    }

    /// With the search shared among this many threads. The lengths and their words stay the same.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    pub(crate) fn with_work(self, work: u64) -> Self {
        Self { work, ..self }
    }

    /// The length up to which all were found so far, rounded to nine digits.
    pub fn complete_up_to(&self) -> String {
        let decimal = || decimal_length(&Context::default(), &trace_of(&self.reached), 9).ok();
        (!self.reached.is_zero()).then(decimal).flatten().unwrap_or("0".into())
    }

    /// Whether the length with this `trace` is past the bound. It is never equal to the bound, since
    /// e^L is transcendental.
    fn is_past_bound(&self, trace: &Real) -> Result<bool, Halt> {
        let Some(bound) = &self.bound else { return Ok(false) };
        for bits in std::iter::once(40).chain(precisions()) {
            if let Some(sign) =
                self.context.length(trace, bits.into())?.sub(&Ball::of(bound, bits)).sign()
            {
                return Ok(sign.is_gt());
            }
        }
        Err(Halt::Precision)
    }

    /// Where the first round ends: a little past the shortest of the elements at hand, or at about 1.
    fn first_goal(&self) -> Result<Rational, Halt> {
        let ring = self.group.ring(self.context);
        let count = self.group.corners().len();
        let sides = |side: usize| {
            [
                vec![side],
                vec![self.group.gluing.partners[side], (side + 1) % count],
                vec![side, (side + 1) % count],
            ]
        };
        let cycles = self.group.gluing.cycles.iter().map(|cycle| cycle.sides.clone());
        let mut exponent = 0;
        for sides in (0..count.min(200)).flat_map(sides).chain(cycles.take(200)) {
            let matrix: Projective = self.group.across_all(self.context, &sides)?;
            let parts = [ring.discriminant(&matrix), ring.determinant(&matrix)];
            if ring.sign(&parts[0])?.is_gt() {
                let size = |part: &FieldElement| {
                    let ([value], shift) =
                        ring.field.enclosures(self.context, std::array::from_ref(part))?;
                    Ok::<_, Halt>(value.log2_bound() + shift)
                };
                exponent = exponent.min(size(&parts[0])? - size(&parts[1])? + 1);
            }
        }
        Ok(Rational::HALF.pow(exponent.unsigned_abs() as u32))
    }

    /// The tr² − 4 up to which the next round goes, and whether that round is the last.
    fn goal(&self) -> Result<(Rational, bool), Halt> {
        let factor = |exponent: u32| Rational::from(2).pow(exponent);
        let goal = if self.reached.is_zero() {
            self.first_goal()?
        } else {
            &self.reached * &factor(self.stride)
        };
        if self.bound.is_none() {
            return Ok((goal, false));
        }
        // With a bound there is no gain in small rounds, nor in one just short of the last.
        let goal = if self.reached >= Rational::ONE { &goal * &factor(2) } else { goal };
        let [mut low, mut high] = [self.reached.clone(), &goal * &factor(2)];
        if !self.is_past_bound(&trace_of(&high))? {
            return Ok((goal, false));
        }
        for _ in 0..12 + self.stride {
            let middle = &(&low + &high) * &Rational::HALF;
            if self.is_past_bound(&trace_of(&middle))? { high = middle } else { low = middle }
        }
        Ok((high, true))
    }

    /// The classes that the `portals` give, on all threads, and the steps that this took.
    fn search<E: Enclosure + Send + Sync>(
        &self,
        portals: &[Portal<E>],
        range: &Range<E>,
    ) -> Result<(Counts, u64), Halt> {
        let (tickets, classes) = (AtomicU64::new(0), AtomicU64::new(self.classes));
        let (group, cancel, work, starts) =
            (&*self.group, self.context.cancel(), self.work, self.edges.len());
        let share = || {
            let context = Context::new(cancel.clone());
            let mut counts = Counts::default();
            let mut found = |Class { square, is_reversible, sides }| {
                let count = counts.entry(square).or_default();
                count.classes += 1;
                count.reversible += u64::from(is_reversible);
                count.crossings.extend(range.wants_sides.then_some(sides));
                if classes.fetch_add(1, Relaxed) < MAX_CLASSES {
                    Ok(())
                } else {
                    Err(Halt::Classes)
                }
            };
            // Each thread meets the same tasks in the same order, and does those that it has a ticket for.
            let (mut task, mut ticket) = (0, None);
            let mut is_mine = || {
                task += 1;
                let is_mine =
                    *ticket.get_or_insert_with(|| tickets.fetch_add(1, Relaxed)) + 1 == task;
                ticket = ticket.filter(|_| !is_mine);
                is_mine
            };
            let mut walk = Walk::new(&context, group, portals, range);
            let steps = context.within(work, || {
                (0..starts)
                    .map(|start| walk.run(start, &mut is_mine, &mut found))
                    .sum::<Result<u64, Halt>>()
            })?;
            Ok((counts, steps))
        };
        let shares: Vec<Result<_, Halt>> = std::thread::scope(|scope| {
            let others = (1..self.threads)
                .filter(|_| self.steps > 5000)
                .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, share).ok());
            let others: Vec<_> = others.collect();
            let first = share();
            others
                .into_iter()
                .map(|other| other.join().unwrap_or(Err(Halt::Work)))
                .chain([first])
                .collect()
        });
        let (mut total, mut steps) = (Counts::default(), 0);
        for share in shares {
            let (counts, more) = share?;
            steps += more;
            for (square, count) in counts {
                let sum = total.entry(square).or_default();
                sum.classes += count.classes;
                sum.reversible += count.reversible;
                sum.crossings.extend(count.crossings);
            }
        }
        Ok((total, steps))
    }

    /// The classes up to the `goal`, unless the frames have fewer correct bits than are `needed`, or the
    /// walk uses them up.
    fn search_with<E: Precision>(
        &self,
        goal: &Rational,
        needed: i64,
    ) -> Result<Option<(Counts, u64)>, Halt> {
        let cosh = |excess: &Rational| &(excess * &Rational::HALF) + &Rational::ONE;
        let builder = Builder::<E>::new(
            self.context,
            &self.group,
            &self.edges,
            (&self.points.0, self.points.1),
            &cosh(goal),
        );
        if !builder.is_accurate(needed) {
            return Ok(None);
        }
        let up_to = builder.limit();
        let range = Range {
            above: up_to.constant(&cosh(&self.reached)),
            up_to,
            wants_sides: self.wants_words,
        };
        match self.search(&builder.portals()?, &range) {
            Err(Halt::Precision) => Ok(None),
            found => found.map(Some),
        }
    }

    /// The classes up to the `goal`, with the quickest enclosures that are sharp enough. Blunt ones
    /// would prune less, and miss nothing.
    fn classes_up_to(&mut self, goal: &Rational) -> Result<(Counts, u64), Halt> {
        let size = goal.numerator().bits() as i64 - goal.denominator_bits() as i64;
        let known = self.points.1;
        for bits in precisions().skip_while(|&bits| bits < known) {
            if bits > known {
                let ring = self.group.ring(self.context);
                let ends = |Edge { ends: [start, end], .. }: &Edge| {
                    Ok([unit(ring, start, bits)?, unit(ring, end, bits)?])
                };
                self.points = (self.edges.iter().map(ends).collect::<Result<_, Halt>>()?, bits);
            }
            // Once the points are sharper than machine words, sharper ones do not help those.
            let fits_machine = (-16..=30).contains(&size) && bits <= MACHINE_POINTS;
            let needed = 30 + size.abs() / 2;
            let mut found =
                if fits_machine { self.search_with::<Interval>(goal, needed)? } else { None };
            if found.is_none() && fits_machine {
                found = self.search_with::<Machine>(goal, needed)?;
            }
            if found.is_none() {
                found = self.search_with::<Ball>(
                    goal,
                    i64::from(self.points.1 / 3).max(64 + 4 * size.abs()),
                )?;
            }
            if let Some(found) = found {
                return Ok(found);
            }
        }
        Err(Halt::Precision)
    }

    fn round(&mut self) -> Result<(), Halt> {
        if self.edges.is_empty() {
            self.edges = edges(self.context, &self.group)?;
        }
        let (goal, is_last) = self.goal()?;
        let (counts, steps) = self.classes_up_to(&goal)?;
        let ring = self.group.ring(self.context);
        let is_within = |square: &FieldElement, excess: &Rational| {
            Ok(ring.sign(&(square - &(&(excess + &4.into())).into()))?.is_le())
        };
        let mut found = Vec::new();
        for (square, count) in counts {
            if is_within(&square, &goal)? && !is_within(&square, &self.reached)? {
                self.classes += count.classes;
                found.push((square, count));
            }
        }
        let mut failure = Ok(());
        found.sort_by(|a, b| {
            ring.sign(&(&a.0 - &b.0)).unwrap_or_else(|halt| {
                failure = Err(halt);
                Ordering::Equal
            })
        });
        failure?;
        while let Some((square, _)) = found.last().filter(|_| is_last)
            && self.is_past_bound(&ring.field.real(square).radical(2))?
        {
            found.pop();
        }
        // Where the geodesics are sparse, the rounds take ever larger strides.
        self.stride = if 2 * steps < 3 * self.steps {
            self.stride + 1 + self.stride / 4
        } else {
            (self.stride / 2).max(1)
        };
        (self.reached, self.steps, self.is_over, self.ready) = (goal, steps, is_last, found.into());
        Ok(())
    }

    fn length(&self, square: &FieldElement, mut count: Count) -> Length {
        count.crossings.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let word = |sides: &Vec<usize>| {
            Word::product(sides.iter().map(|&side| (self.group.across(side).1.clone(), 1.into())))
                .tidied()
        };
        Length {
            trace: self.group.half().field.real(square).radical(2),
            classes: count.classes,
            geodesics: (count.classes + count.reversible) / 2,
            words: count.crossings.iter().map(word).collect(),
            crossings: count.crossings,
        }
    }
}

impl Iterator for Geodesics<'_> {
    type Item = Result<Length, Halt>;

    fn next(&mut self) -> Option<Self::Item> {
        let context = self.context;
        while self.ready.is_empty() && !self.is_over {
            if let Err(halt) = context.afresh(|| context.within(self.work, || self.round())) {
                self.is_over = true;
                return Some(Err(halt));
            }
        }
        let (square, count) = self.ready.pop_front()?;
        Some(Ok(self.length(&square, count)))
    }
}
