//! The pair (A, B): what all of its roots share.

use std::sync::Arc;

use super::case::Case;
use super::classify::classify_pair;
use super::depth::RootFamily;
use super::elementary::classify_elementary;
use super::failure::{Failure, Refusal};
use super::reduction::Pair;
use super::roots::{Coaxial, recognize, root_count};
use super::verdict::{Classification, Verdict};
use crate::algebra::{Elementary, Isometry, Matrix, Root, Side, Triple};
use crate::number::{Context, Halt, Real};

/// How the pair (A, B) is given.
#[derive(Clone, Debug)]
pub enum Generators {
    /// The pair is given by tr A, tr B and tr AB.
    Traces(Triple),
    /// The pair is given as matrices of positive determinant. Only then is it decided whether an
    /// elementary group with τ = 2 is discrete.
    Matrices(Box<[Matrix; 2]>),
}

impl Generators {
    /// The traces tr A, tr B and tr AB.
    pub fn traces(&self) -> Triple {
        match self {
            Self::Traces(triple) => triple.clone(),
            Self::Matrices(pair) => {
                let [a, b] = pair.clone().map(Matrix::over_determinant);
                Triple::new(a.trace(), b.trace(), a.times(&b).trace())
            }
        }
    }

    /// Scales the matrices to determinant 1, and returns the former determinant of each matrix that
    /// needed scaling.
    fn normalize(&mut self, context: &Context) -> Result<[Option<Real>; 2], Failure> {
        let mut determinants = [None, None];
        let Self::Matrices(pair) = self else { return Ok(determinants) };
        for (matrix, determinant) in pair.iter_mut().zip(&mut determinants) {
            if matrix.reverses_orientation() {
                return Err(Refusal::ReversesOrientation.into());
            }
            *determinant = (!matrix.is_unimodular(context)?).then(|| matrix.determinant());
            *matrix = match determinant {
                Some(determinant) => Matrix::over_root(matrix.entries().clone(), determinant),
                None => Matrix::unimodular(matrix.entries().clone()),
            };
        }
        Ok(determinants)
    }
}

/// Everything about (A, B) that its roots share, for given denominators q, q′ of the exponents.
#[derive(Debug)]
pub struct Base {
    pub(super) generators: Generators,
    /// The determinant that each matrix had, if it was scaled.
    pub(crate) former_determinants: [Option<Real>; 2],
    pub(super) types: [Isometry; 2],
    /// The pair with tr A ≥ 0 and tr B ≥ 0, and the verdict on it.
    pub(super) given: Pair,
    pub(super) classification: Result<Classification, Halt>,
    pub(super) axes_cross: bool,
    /// Whether each generator is the matrix ±1, which its trace cannot tell.
    pub(super) is_identity: [bool; 2],
    pub(super) denominators: [u64; 2],
    /// The powers A^q and B^q′ relative to A and B as given.
    pub(super) powers: [Coaxial; 2],
    /// The pair (A^q, B^q′).
    pub(super) powered: Pair,
    /// 2z − xy for the pair (A^q, B^q′).
    pub(super) inner_product: Real,
    pub(super) powers_are_fuchsian: bool,
    pub(super) case: Option<Case>,
}

/// The number, or the rational 0 if it is zero; products with the rational 0 vanish without any
/// proof.
fn plain_if_zero(context: &Context, number: Real) -> Result<Real, Halt> {
    Ok(if context.is_plainly_equal(&number, &Real::ZERO)? { Real::ZERO } else { number })
}

/// The classification of a pair, or the limit that it reached. The question is about the pair's roots,
/// so such a limit must not end the computation.
fn classify_unless_halted(
    context: &Context,
    pair: &Pair,
) -> Result<Result<Classification, Halt>, Failure> {
    match context.with_half_the_work(|| classify_pair(context, pair.clone(), None)) {
        Err(Failure::Halted(halt)) if halt != Halt::Cancelled => Ok(Err(halt)),
        result => result.map(Ok),
    }
}

/// For matrices with a common fixed point, decides which elementary group they generate. Returns
/// whether each of them is ±1.
fn refine_elementary(
    context: &Context,
    generators: &Generators,
    classification: &mut Classification,
) -> Result<[bool; 2], Halt> {
    let (Generators::Matrices(matrices), Verdict::Elementary(kind @ Elementary::CommonFixedPoint)) =
        (generators, &mut classification.verdict)
    else {
        return Ok([false; 2]);
    };
    *kind = match classify_elementary(context, matrices) {
        Err(halt) if halt != Halt::Cancelled => Elementary::Undecided(halt),
        result => result?,
    };
    Ok([matrices[0].is_identity(context)?, matrices[1].is_identity(context)?])
}

/// The powers A^q and B^q′ for the `traces` of A and B. If they are symmetric, their traces are
/// made one number, so that this tie needs no proof later.
fn powers(
    context: &Context,
    traces: &Triple,
    types: [Isometry; 2],
    denominators: [u64; 2],
    is_symmetric: bool,
) -> Result<[Coaxial; 2], Failure> {
    let power = |side: Side| {
        let trace = traces.entries()[side as usize];
        let q = denominators[side as usize];
        let power = Coaxial::power(context, trace, q)?;
        if types[side as usize] == Isometry::Elliptic && power.trace.is_same(&Real::TWO) {
            return Err(Failure::from(Refusal::IdentityPower(side, q)));
        }
        Ok(power)
    };
    let (first, second) = (power(Side::A)?, power(Side::B)?);
    let trace = if is_symmetric { first.trace.clone() } else { second.trace.clone() };
    Ok([first, Coaxial { trace, ..second }])
}

/// The pair that results when the members of `pair` are replaced by the coaxial elements `u` and `v`.
/// The `inner_product` is 2z − xy for the new pair.
pub(super) fn coaxial_pair(pair: &Pair, inner_product: &Real, [u, v]: &[Coaxial; 2]) -> Pair {
    let triple =
        Triple::new(u.trace.clone(), v.trace.clone(), (&u.trace * &v.trace + inner_product).half());
    Pair { triple, excess: &pair.excess * &u.squared_scale * &v.squared_scale }
}

impl Base {
    /// Prepares the pair for roots whose exponents have the denominators of `roots`.
    pub fn new(
        context: &Context,
        mut generators: Generators,
        roots: [Root; 2],
    ) -> Result<Arc<Self>, Failure> {
        let former_determinants = generators.normalize(context)?;
        let Triple { x, y, z } = generators.traces();
        let (first_type, x) = recognize(context, &x)?;
        let (second_type, y) = recognize(context, &y)?;
        let types = [first_type, second_type];
        let traces = Triple { x, y, z };
        let mut triple = traces.signed(context)?;
        if context.is_plainly_equal(&triple.x, &triple.y)? {
            triple.y = triple.x.clone();
        }
        let excess = triple.commutator_excess();
        let excess_sign = context.sign(&excess)?;
        let given = Pair { excess: if excess_sign.is_eq() { Real::ZERO } else { excess }, triple };
        let mut classification = classify_unless_halted(context, &given)?;
        let is_identity = classification
            .as_mut()
            .map_or(Ok([false; 2]), |found| refine_elementary(context, &generators, found))?;

        let denominators = roots.map(Root::denominator);
        let is_symmetric =
            denominators[0] == denominators[1] && given.triple.x.is_same(&given.triple.y);
        let powers = powers(context, &traces, types, denominators, is_symmetric)?;
        let inner_product = plain_if_zero(context, Real::TWO * traces.z - traces.x * traces.y)?;
        let inner_product = inner_product * &powers[0].scale * &powers[1].scale;
        let powered =
            (denominators != [1, 1]).then(|| coaxial_pair(&given, &inner_product, &powers));
        let powers_classified =
            powered.as_ref().map(|pair| classify_unless_halted(context, pair)).transpose()?;
        let found = powers_classified.as_ref().unwrap_or(&classification);
        let verdict = found.as_ref().ok().map(|found| &found.verdict);
        let powered = powered.unwrap_or_else(|| given.clone());
        Ok(Arc::new(Self {
            case: Case::of(context, &powered, types, verdict)?,
            powers_are_fuchsian: verdict.and_then(Verdict::signature).is_some(),
            axes_cross: excess_sign.is_lt(),
            generators,
            former_determinants,
            types,
            given,
            classification,
            is_identity,
            denominators,
            powers,
            powered,
            inner_product,
        }))
    }

    /// Whether these roots have the denominators that the pair was prepared for.
    pub(crate) fn is_prepared_for(&self, roots: [Root; 2]) -> bool {
        roots.map(Root::denominator) == self.denominators
    }

    /// How the pair was given.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// The verdict on ⟨A,B⟩, or the limit that was reached in deciding it.
    pub fn verdict(&self) -> Result<&Verdict, Halt> {
        self.classification().map(|found| &found.verdict)
    }

    pub(crate) fn classification(&self) -> Result<&Classification, Halt> {
        self.classification.as_ref().map_err(|halt| *halt)
    }

    /// The roots that the generator has.
    pub(crate) fn family(&self, side: Side) -> RootFamily {
        let i = side as usize;
        RootFamily {
            isometry: self.types[i],
            trace: self.powers[i].trace.clone(),
            denominator: self.denominators[i],
        }
    }

    /// The paper's case. `None` if the verdict on the pair was needed and passed a limit.
    pub fn case(&self) -> Option<Case> {
        self.case
    }

    /// The trace of the power A^q or B^q′ whose roots are taken, which is not negative.
    pub(crate) fn power_trace(&self, side: Side) -> &Real {
        &self.powers[side as usize].trace
    }

    /// Whether τ < 2.
    pub(crate) fn axes_cross(&self) -> bool {
        self.axes_cross
    }

    /// The number of choices ℓ for a root of the generator on this `side`.
    pub fn root_count(&self, side: Side, root: Root) -> u64 {
        root_count(self.types[side as usize], root.numerator())
    }
}
