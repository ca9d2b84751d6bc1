//! The verdict in plain words.

use super::Describer;
use super::step::{infinite_order, two_cos};
use crate::algorithm::{
    Answer, Base, Case, CrossingRow, Elementary, Equation, Erratum, FreeCriterion, Ground,
    GroupName, Mismatch, Signature, Verdict, Witness,
};
use crate::input::Remark;
use crate::number::Halt;
use crate::report::cell::Mark;
use crate::report::notation::subscript;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Summary {
    pub(crate) mark: Mark,
    /// The answer and the group.
    pub(crate) headline: String,
    /// The paper's case, and the criterion in it.
    pub(crate) case: String,
    pub(crate) signature: Option<String>,
    pub(crate) reason: String,
    /// The criterion F1 or F2.
    pub(crate) criterion: Option<String>,
    pub(crate) warnings: Vec<String>,
    /// The verdict on ⟨A,B⟩ in a few words.
    pub(crate) base: String,
}

const ROMAN: [&str; 6] = ["i", "ii", "iii", "iv", "v", "vi"];

fn group_phrase(signature: &Signature) -> String {
    match signature.name() {
        name @ GroupName::Modular => format!("the {name}, $ℤ₂ ∗ ℤ₃$"),
        GroupName::Hecke(q) => format!("the Hecke group $H{0}$, $ℤ₂ ∗ ℤ{0}$", subscript(q)),
        name @ GroupName::Triangle(_) => format!("the {name}"),
        name @ GroupName::FreeProduct(..) => format!("${name}$"),
        name @ GroupName::Free => name.to_string(),
        name => format!("a {name}"),
    }
}

fn verdict_phrase(verdict: &Verdict) -> String {
    match (verdict, verdict.is_discrete()) {
        (Verdict::Discrete(signature), _) => format!("discrete: {}", group_phrase(signature)),
        (Verdict::NotDiscrete(_), _) => "not discrete".into(),
        (_, Some(true)) => "elementary and discrete".into(),
        (_, Some(false)) => "elementary and not discrete".into(),
        (_, None) => "elementary".into(),
    }
}

fn elementary_reason(kind: &Elementary) -> String {
    match kind {
        Elementary::Dihedral => "Two half-turns with different centres generate an infinite dihedral group.".into(),
        Elementary::CommonFixedPoint => "$τ = 2$: the generators share a fixed point. Traces do not tell whether such a group is discrete; matrices do.".into(),
        Elementary::Undecided(halt) => format!("$τ = 2$: the generators share a fixed point. Whether the group is discrete is open: {halt}."),
        Elementary::Finite => "The generators have finite order and a common centre, so the group is finite cyclic.".into(),
        Elementary::InfiniteCyclic => "The generators commute and move by commensurable amounts, so the group is infinite cyclic.".into(),
        Elementary::NotAbelian => "The generators share just one fixed point, so conjugates of their parabolic commutator tend to the identity.".into(),
        Elementary::Incommensurable => "The generators commute and move by incommensurable amounts, so their products come arbitrarily close to the identity.".into(),
        Elementary::IrrationalRotation(_) => "A generator is a rotation of infinite order.".into(),
    }
}

impl Equation {
    /// Its two sides.
    pub(crate) fn spelling(self) -> [&'static str; 2] {
        [["x", "y"], ["y", "z"], ["z", "x²/2"], ["x + 1", "y"]][self as usize]
    }
}

impl CrossingRow {
    /// Its number in Case IV(b).
    fn numeral(self) -> &'static str {
        ROMAN[[0, 1, 4, 3, 2, 5][self as usize]]
    }
}

impl Ground {
    /// The paper's name for the criterion.
    pub(crate) fn citation(self) -> Option<String> {
        Some(match self {
            Self::FreeCrossing => "Thm 4.1(a)".into(),
            Self::FreeDisjoint => "Thm 4.1(b)".into(),
            Self::Crossing(_, Some(row)) => format!("IV(b)({})", row.numeral()),
            Self::Crossing(_, None) => "IV(b)".into(),
            Self::OneCone => "II(a)".into(),
            Self::TwoCones => "II(b)".into(),
            Self::ThreeElliptics(Some(row)) => format!("II(c)({})", ROMAN[usize::from(row) - 1]),
            Self::ThreeElliptics(None) => "II(c)".into(),
            Self::Elementary | Self::InfiniteOrder => return None,
        })
    }
}

impl Describer<'_> {
    fn mismatch(&self, Mismatch { row, equation, sides }: &Mismatch) -> Result<String, Halt> {
        let [left, right] = equation.spelling();
        let (a, b) = (self.equal_to(&sides[0])?, self.equal_to(&sides[1])?);
        let gap = if a == b {
            format!(", which differ by ${}$", self.number(&(&sides[0] - &sides[1]))?)
        } else {
            String::new()
        };
        Ok(format!(
            "row ({}) needs ${left} = {right}$, but ${left} {a}$ and ${right} {b}${gap}",
            row.numeral()
        ))
    }

    /// Why the verdict holds. `with_proof` adds why a witness has infinite order.
    pub(crate) fn reason(&self, answer: &Answer, with_proof: bool) -> Result<String, Halt> {
        let found = &answer.classification;
        let triple = || self.triple(&found.minimal_traces);
        Ok(match (&found.verdict, found.ground) {
            (Verdict::Elementary(kind), _) => elementary_reason(kind),
            (Verdict::NotDiscrete(Witness::Elliptic { trace, why, .. }), _) => {
                let proof = if with_proof {
                    format!(" That is no $2cos(pπ/q)$: {}.", infinite_order(why))
                } else {
                    String::new()
                };
                let value = self.valued(trace)?;
                format!(
                    "$⟨R,S⟩$ has an elliptic element of infinite order, with trace ${}$.{proof}",
                    value.trim_start_matches("= ")
                )
            }
            (Verdict::NotDiscrete(Witness::Table(angle, mismatches)), _) => {
                let failures: Result<Vec<_>, _> =
                    mismatches.iter().map(|mismatch| self.mismatch(mismatch)).collect();
                let failures = if mismatches.is_empty() {
                    format!("no row has $p = {}$", angle.numerator())
                } else {
                    failures?.join("; ")
                };
                format!(
                    "$−τ = {}$, and in the table of discrete groups {failures}.",
                    two_cos(*angle)
                )
            }
            (_, Ground::FreeCrossing) => format!(
                "The axes of $R$ and $S$ cross, and $τ {}$ is at most $−2$.",
                self.equal_to(&found.commutator_trace)?
            ),
            (_, Ground::Crossing(angle, Some(row))) => {
                let equations: Vec<_> = row
                    .equations()
                    .iter()
                    .map(|equation| format!("${}$", equation.spelling().join(" = ")))
                    .collect();
                let shape = if equations.is_empty() {
                    String::new()
                } else {
                    format!(
                        ", and the minimal triple {} has {}",
                        triple()?,
                        equations.join(" and ")
                    )
                };
                format!("The axes of $R$ and $S$ cross, $−τ = {}${shape}.", two_cos(angle))
            }
            (_, Ground::FreeDisjoint) => {
                format!("Trace minimization ends at {}, with no elliptic element.", triple()?)
            }
            (_, Ground::ThreeElliptics(Some(2..))) => format!(
                "Extended trace minimization ends at {}, a row of Knapp's table.",
                triple()?
            ),
            _ => format!(
                "Extended trace minimization ends at {}, where every elliptic is normalized.",
                triple()?
            ),
        })
    }

    fn criterion(&self, answer: &Answer) -> Result<Option<String>, Halt> {
        let is_free = answer.classification.verdict.signature().is_some_and(Signature::is_free);
        let outcome = if is_free { "holds" } else { "fails" };
        Ok(Some(match answer.free_criterion() {
            None => return Ok(None),
            Some(FreeCriterion::F1 { left, right }) => format!(
                "F1 {outcome}: $Sₘ(tr R)²·Sₙ(tr S)² {}$ is {} $1/2 − tr [A,B]/4 {}$.",
                self.equal_to(&left)?,
                if is_free { "at most" } else { "above" },
                self.equal_to(&right)?
            ),
            Some(FreeCriterion::F2) => {
                format!("F2 {outcome}: free roots minimize to $2 ≤ x ≤ y$ and $z ≤ −2$.")
            }
        }))
    }

    /// Remarks on the input, and on a pair (A, B) that is not Fuchsian.
    pub(crate) fn input_warnings(
        &self,
        base: &Base,
        remarks: &[Remark],
    ) -> Result<Vec<String>, Halt> {
        let mut warnings =
            remarks.iter().map(|remark| self.remark(remark)).collect::<Result<Vec<_>, _>>()?;
        match base.verdict() {
            Ok(Verdict::Discrete(_)) => {}
            Ok(verdict) => warnings.push(format!(
                "$⟨A,B⟩$ is {}; the paper assumes it Fuchsian.",
                verdict_phrase(verdict)
            )),
            Err(halt) => warnings.push(format!("The verdict on $⟨A,B⟩$ is open: {halt}.")),
        }
        Ok(warnings)
    }

    /// Those, and a verdict against the printed paper.
    pub(crate) fn warnings(
        &self,
        answer: &Answer,
        remarks: &[Remark],
    ) -> Result<Vec<String>, Halt> {
        let mut warnings = self.input_warnings(&answer.base, remarks)?;
        warnings.extend(answer.erratum.map(|erratum| {
            match erratum {
                Erratum::CaseOne => {
                    "The paper's Case I, as printed, says the opposite; it is false (erratum 1)."
                        .to_owned()
                }
                Erratum::AbsoluteTrace => {
                    "The paper's Case IV(b) says the opposite: it has $|τ|$ for $−τ$ (erratum 2)."
                        .to_owned()
                }
            }
        }));
        Ok(warnings)
    }

    pub(crate) fn summary(&self, answer: &Answer, remarks: &[Remark]) -> Result<Summary, Halt> {
        let found = &answer.classification;
        let case = answer.base.case().map(Case::numeral).map(|numeral| format!("Case {numeral}"));
        let case: Vec<_> = case
            .into_iter()
            .chain(found.ground.citation().map(|citation| format!("criterion {citation}")))
            .collect();
        Ok(Summary {
            mark: Mark::of(&found.verdict),
            headline: format!("$⟨R,S⟩$ is {}", verdict_phrase(&found.verdict)),
            case: case.join(", "),
            signature: found
                .verdict
                .signature()
                .map(|signature| format!("Signature: {signature}.")),
            reason: self.reason(answer, false)?,
            criterion: self.criterion(answer)?,
            warnings: self.warnings(answer, remarks)?,
            base: format!(
                "$⟨A,B⟩$ is {}.",
                answer.base.verdict().map_or_else(|_| "undecided".into(), verdict_phrase)
            ),
        })
    }
}

impl Summary {
    /// The sentences under the headline, each with whether it is a warning. Those come first.
    pub(crate) fn sentences(&self) -> impl Iterator<Item = (bool, &str)> {
        let base = Some(&self.base)
            .filter(|_| !self.warnings.iter().any(|warning| warning.contains("⟨A,B⟩")));
        let statements =
            [Some(&self.reason), self.signature.as_ref(), self.criterion.as_ref(), base];
        let warnings = self.warnings.iter().map(|warning| (true, warning.as_str()));
        warnings
            .chain(statements.into_iter().flatten().map(|statement| (false, statement.as_str())))
    }
}
