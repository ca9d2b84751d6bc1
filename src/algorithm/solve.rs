//! A whole problem: the pair (A, B), the roots (R, S), and the verdicts on both.

use std::sync::Arc;

use super::case::{Case, Erratum, FreeCriterion};
use super::classify::classify_pair;
use super::elementary::classify_elementary;
use super::failure::{Failure, Refusal};
use super::matrix::Matrix;
use super::nielsen::Group;
use super::reduction::{Pair, letters};
use super::roots::{Relative, Root, Side, check_choice, recognize, root_count};
use super::step::{Event, Observer, Phase, Step};
use super::triple::{Isometry, Triple};
use super::verdict::{Classification, Elementary, Verdict};
use crate::number::{Context, Halt, Real, Sequence};

/// How the pair (A, B) is given.
#[derive(Clone, Debug)]
pub enum Generators {
    /// By tr A, tr B and tr AB.
    Traces(Triple),
    /// As matrices. Only then is an elementary group with τ = 2 told discrete or not.
    Matrices(Box<[Matrix; 2]>),
}

/// Everything about (A, B) that its roots share, for given denominators of the exponents.
#[derive(Debug)]
pub struct Base {
    generators: Generators,
    given: Pair,
    classification: Result<Classification, Halt>,
    denominators: [u64; 2],
    /// A^q and B^q′ relative to A and B as given, their types, and their pair.
    powers: [Relative; 2],
    types: [Isometry; 2],
    powered: Pair,
    /// 2z − xy for the powers.
    skew: Real,
    is_identity: [bool; 2],
    axes_cross: bool,
    powers_are_fuchsian: bool,
    case: Option<Case>,
}

/// The answer to a problem.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The pair (A, B).
    pub base: Arc<Base>,
    /// The roots that were asked for.
    pub roots: [Root; 2],
    /// The triple of (R, S), with tr R ≥ 0 and tr S ≥ 0.
    pub root_traces: Triple,
    /// The verdict on ⟨R,S⟩.
    pub classification: Classification,
    /// Set where the paper, as printed, says the opposite.
    pub erratum: Option<Erratum>,
    relatives: [Relative; 2],
}

/// Decides whether these roots of these generators generate a Fuchsian group.
pub fn solve(
    context: &Context,
    generators: Generators,
    roots: [Root; 2],
    observer: Observer<'_>,
) -> Result<Answer, Failure> {
    Base::new(context, generators, roots)?.solve(context, roots, observer)
}

impl Generators {
    /// tr A, tr B and tr AB.
    pub fn traces(&self) -> Triple {
        match self {
            Self::Traces(triple) => triple.clone(),
            Self::Matrices(pair) => {
                Triple::new(pair[0].trace(), pair[1].trace(), pair[0].times(&pair[1]).trace())
            }
        }
    }
}

/// The number, or the rational 0 if it is zero; products with that vanish without any proof.
fn plain_if_zero(context: &Context, number: Real) -> Result<Real, Halt> {
    Ok(if context.sign(&number)?.is_eq() { Real::ZERO } else { number })
}

/// The classification of a pair that is not the one asked about: a limit does not end the problem.
fn classify_aside(context: &Context, pair: &Pair) -> Result<Result<Classification, Halt>, Failure> {
    match context.with_half_the_work(|| classify_pair(context, pair.clone(), None)) {
        Err(Failure::Halted(halt)) if halt != Halt::Cancelled => Ok(Err(halt)),
        result => result.map(Ok),
    }
}

impl Base {
    /// Prepares the pair for roots whose exponents have the denominators of `roots`.
    pub fn new(
        context: &Context,
        generators: Generators,
        roots: [Root; 2],
    ) -> Result<Arc<Self>, Failure> {
        let denominators = roots.map(Root::denominator);
        let traces = generators.traces();
        let (first, second) = (recognize(context, &traces.x)?, recognize(context, &traces.y)?);
        let types = [first.0, second.0];
        let mut signed =
            Triple::new(first.1.clone(), second.1.clone(), traces.z.clone()).signed(context)?;
        if context.equal(&signed.x, &signed.y)? {
            signed.y = signed.x.clone();
        }
        let given =
            Pair { excess: plain_if_zero(context, signed.commutator_excess())?, triple: signed };
        let mut classification = classify_aside(context, &given)?;
        let mut is_identity = [false; 2];
        if let Generators::Matrices(matrices) = &generators
            && let Ok(Classification {
                verdict: Verdict::Elementary(kind @ Elementary::CommonFixedPoint),
                ..
            }) = &mut classification
        {
            is_identity = [matrices[0].is_identity(context)?, matrices[1].is_identity(context)?];
            *kind = match classify_elementary(context, matrices) {
                Err(halt) if halt != Halt::Cancelled => Elementary::Undecided(halt),
                result => result?,
            };
        }

        let power = |side: Side, unsigned: &Real, trace: &Real| {
            let q = denominators[side as usize];
            let mut power = Relative::power(context, trace, q)?;
            if types[side as usize] == Isometry::Elliptic && power.trace.is_same(&Real::TWO) {
                return Err(Refusal::IdentityPower(side, q).into());
            }
            power.scale = power.scale.negated_if(context.sign(unsigned)?.is_lt());
            Ok::<_, Failure>(power)
        };
        let mut powers = [
            power(Side::A, &first.1, &given.triple.x)?,
            power(Side::B, &second.1, &given.triple.y)?,
        ];
        if denominators[0] == denominators[1] && given.triple.x.is_same(&given.triple.y) {
            powers[1].trace = powers[0].trace.clone();
        }
        let skew = plain_if_zero(context, Real::TWO * &traces.z - first.1 * second.1)?
            * &powers[0].scale
            * &powers[1].scale;
        let (powered, powers_classified) = if denominators == [1, 1] {
            (given.clone(), None)
        } else {
            let powered = related_pair(&given, &skew, &powers);
            let classified = classify_aside(context, &powered)?;
            (powered, Some(classified))
        };
        let verdict = powers_classified
            .as_ref()
            .unwrap_or(&classification)
            .as_ref()
            .ok()
            .map(|found| &found.verdict);
        let case = Case::of(context, &powered, types, verdict)?;
        let axes_cross = context.sign(&given.excess)?.is_lt();
        let powers_are_fuchsian = verdict.and_then(Verdict::signature).is_some();
        Ok(Arc::new(Self {
            generators,
            given,
            classification,
            denominators,
            powers,
            types,
            powered,
            skew,
            is_identity,
            axes_cross,
            powers_are_fuchsian,
            case,
        }))
    }

    /// How the pair was given.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// The verdict on ⟨A,B⟩, or the limit that it passed.
    pub fn verdict(&self) -> Result<&Verdict, Halt> {
        self.classification.as_ref().map(|found| &found.verdict).map_err(|halt| *halt)
    }

    /// The paper's case. `None` if the verdict on the pair was needed and passed a limit.
    pub fn case(&self) -> Option<Case> {
        self.case
    }

    /// The number of choices ℓ for a root of that generator.
    pub fn root_count(&self, side: Side, root: Root) -> u64 {
        root_count(self.types[side as usize], root.numerator())
    }

    /// Answers the problem for these roots. It is fastest if they have the prepared denominators.
    pub fn solve(
        self: &Arc<Self>,
        context: &Context,
        roots: [Root; 2],
        mut observer: Observer<'_>,
    ) -> Result<Answer, Failure> {
        if roots.map(Root::denominator) != self.denominators {
            return solve(context, self.generators.clone(), roots, observer);
        }
        let relatives = self.relatives(context, roots)?;
        let pair = self.root_pair(roots, &relatives);
        if let Some(observer) = &mut observer {
            self.report_roots(roots, &relatives, &pair, observer);
        }
        let root_traces = pair.triple.clone();
        let mut classification = match &self.classification {
            Ok(known) if roots == [Root::IDENTITY; 2] && observer.is_none() => known.clone(),
            _ => classify_pair(context, pair, observer)?,
        };
        if let (Verdict::Elementary(Elementary::CommonFixedPoint), Ok(verdict)) =
            (&classification.verdict, self.verdict())
        {
            classification.verdict = verdict.clone();
        }
        let is_proper = roots.map(Root::numerator) != [1, 1];
        let erratum = match self.case.filter(|_| is_proper && self.powers_are_fuchsian) {
            Some(case) => case.erratum(context, &classification)?,
            None => None,
        };
        Ok(Answer {
            base: Arc::clone(self),
            roots,
            root_traces,
            classification,
            erratum,
            relatives,
        })
    }

    /// R and S relative to the powers.
    fn relatives(&self, context: &Context, roots: [Root; 2]) -> Result<[Relative; 2], Failure> {
        let relative = |side: Side| {
            let (i, root) = (side as usize, roots[side as usize]);
            check_choice(side, self.types[i], root)?;
            if self.is_identity[i] && root.numerator() > 1 {
                return Err(Refusal::IdentityPower(side, 1).into());
            }
            Ok::<_, Failure>(Relative::root(
                context,
                self.types[i],
                &self.powers[i].trace,
                root.numerator(),
                root.choice(),
            )?)
        };
        let first = relative(Side::A)?;
        let is_symmetric = roots[0] == roots[1]
            && self.given.triple.x.is_same(&self.given.triple.y)
            && self.is_identity == [false; 2];
        Ok(if is_symmetric { [first.clone(), first] } else { [first, relative(Side::B)?] })
    }

    /// The pair (R, S). Its third trace is tagged as a term of tr(R^k S) and of tr(R S^k).
    fn root_pair(&self, roots: [Root; 2], relatives: &[Relative; 2]) -> Pair {
        if roots.map(Root::numerator) == [1, 1] {
            return self.powered.clone();
        }
        let mut pair = related_pair(
            &self.powered,
            &(&self.skew * &relatives[0].scale * &relatives[1].scale),
            relatives,
        );
        for (own, other) in [(0, 1), (1, 0)] {
            let (m, x) = (roots[own].numerator(), &relatives[own].trace);
            pair.triple.z = Sequence::tag_first(pair.triple.z, x, m, || {
                let is_negative =
                    (roots[own].choice() % 2 == 1) != (relatives[own].negated && m % 2 == 1);
                Sequence {
                    x: x.clone(),
                    stride: m,
                    stride_x: self.powers[own].trace.negated_if(is_negative),
                    origin: relatives[other].trace.clone(),
                    at_stride: self.mixed_trace(own, &relatives[other]).negated_if(is_negative),
                }
            });
        }
        pair
    }

    /// The trace of the product of one power with the `root` of the other.
    fn mixed_trace(&self, power: usize, root: &Relative) -> Real {
        (&self.powers[power].trace * &root.trace + &self.skew * &root.scale).half()
    }

    fn report_roots(
        &self,
        roots: [Root; 2],
        relatives: &[Relative; 2],
        pair: &Pair,
        observer: &mut dyn FnMut(Step),
    ) {
        let [m, n] = roots.map(Root::numerator);
        let mut emit = |event, pair: &Pair, exponents: Option<[u64; 2]>| {
            let [r, s] = letters(['R', 'S']);
            let generators = exponents.map(|[i, j]| [r.power(&i.into()), s.power(&j.into())]);
            let (triple, commutator_trace) = (pair.triple.clone(), pair.commutator_trace());
            observer(Step {
                phase: Phase::Roots,
                line: None,
                event,
                triple,
                commutator_trace,
                generators,
                moves: 0,
            });
        };
        let root = |side: Side| {
            let (isometry, root) = (self.types[side as usize], roots[side as usize]);
            Event::Root { side, isometry, m: root.numerator(), choice: root.choice() }
        };
        emit(Event::Given, &self.given, (self.denominators == [1, 1]).then_some([m, n]));
        if self.denominators != [1, 1] {
            emit(Event::Powers(self.denominators), &self.powered, Some([m, n]));
        }
        if m > 1 && n > 1 {
            let triple = Triple::new(
                relatives[0].trace.clone(),
                self.powers[1].trace.clone(),
                self.mixed_trace(1, &relatives[0]),
            );
            emit(
                root(Side::A),
                &Pair { triple, excess: &self.powered.excess * &relatives[0].squared_scale },
                Some([1, n]),
            );
        }
        if m > 1 || n > 1 {
            emit(root(if n > 1 { Side::B } else { Side::A }), pair, Some([1, 1]));
        }
    }
}

/// The pair of two `relatives` of the members of `pair`, given its 2z − xy.
fn related_pair(pair: &Pair, skew: &Real, [u, v]: &[Relative; 2]) -> Pair {
    let triple = Triple::new(u.trace.clone(), v.trace.clone(), (&u.trace * &v.trace + skew).half());
    Pair { triple, excess: &pair.excess * &u.squared_scale * &v.squared_scale }
}

impl Answer {
    /// The criterion for free roots, in Case IV.
    pub fn free_criterion(&self) -> Option<FreeCriterion> {
        (self.base.case == Some(Case::IV)).then(|| {
            if !self.base.axes_cross {
                return FreeCriterion::F2;
            }
            let factor =
                |i: usize| self.relatives[i].trace.chebyshev_s(self.roots[i].numerator()).square();
            FreeCriterion::F1 {
                left: factor(0) * factor(1),
                right: -self.base.powered.excess.half().half(),
            }
        })
    }

    /// A and B: those that were given, or a normal form for the traces. `None` for traces with
    /// τ = 2, which belong to pairs that are not conjugate.
    pub fn base_matrices(&self, context: &Context) -> Result<Option<[Matrix; 2]>, Halt> {
        match &self.base.generators {
            Generators::Matrices(pair) => Ok(Some((**pair).clone())),
            Generators::Traces(_) if self.base.given.excess.is_same(&Real::ZERO) => Ok(None),
            Generators::Traces(triple) => Matrix::normal_form(context, triple).map(Some),
        }
    }

    /// R and S, as roots of [`base_matrices`](Self::base_matrices), with the triple `root_traces`.
    pub fn matrices(&self, context: &Context) -> Result<Option<[Matrix; 2]>, Halt> {
        let root = |i: usize, generator: &Matrix| {
            generator.with_trace(
                &self.relatives[i].trace,
                &(&self.relatives[i].scale * &self.base.powers[i].scale),
            )
        };
        Ok(self.base_matrices(context)?.map(|[a, b]| [root(0, &a), root(1, &b)]))
    }
}
