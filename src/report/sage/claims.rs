//! What the script is asked to check about a verdict.

use super::python::{Claims, boolean, list, numbers, parts, quoted, signature, words};
use crate::algebra::{Alphabet, Elementary, Matrix, Presentation, Speller, Verdict, Word};
use crate::algorithm::Classification;
use crate::group::{Answer, Element, RelationGround, Relations};
use crate::number::{Context, Halt, Style};
use crate::polygon::{Decision, Fuchsian, Membership};
use crate::problem::{Signs, Solved};
use crate::report::describe::EVIDENCE_WORK;

/// The claims of one certificate, as they are gathered.
pub(super) struct ClaimsBuilder<'a> {
    context: &'a Context,
    speller: Speller<'a>,
    claims: Claims,
}

impl<'a> ClaimsBuilder<'a> {
    /// Starts with the names of the generators, and with the signature, the witness, or whether an
    /// elementary group is discrete.
    pub(super) fn new(
        context: &'a Context,
        alphabet: &'a Alphabet,
        answer: &Answer,
    ) -> Result<Self, Halt> {
        let speller = Speller::new(alphabet, Style::Input);
        let mut builder = Self { context, speller, claims: Vec::new() };
        builder.add_words("names", (0..alphabet.len()).map(Word::generator));
        match answer.verdict() {
            Verdict::Discrete(claimed) => builder.claims.push(("signature", signature(claimed))),
            Verdict::Elementary(kind) => {
                builder.claims.push(("discrete", boolean(kind.is_discrete())))
            }
            Verdict::NotDiscrete => {
                let witness = context.attempt(EVIDENCE_WORK, || answer.witness(context))?.flatten();
                let word = witness.map(|witness| builder.speller.abbreviated(&witness.word));
                builder.claims.extend(word.map(|word| ("witness", quoted(&word))));
            }
        }
        Ok(builder)
    }

    fn add_words(&mut self, key: &'static str, values: impl IntoIterator<Item = Word>) {
        self.claims.push((key, words(&mut self.speller, values)));
    }

    fn add_presentation(&mut self, presentation: Option<Presentation>) {
        let Some(presentation) = presentation else { return };
        let relators: Vec<_> = presentation.relators().collect();
        let (letters, values): (Vec<_>, Vec<_>) = presentation.generators.into_iter().unzip();
        self.add_words("letters", letters);
        self.add_words("generators", values);
        self.add_words("relators", relators);
        self.add_words("back", presentation.way_back.into_iter().map(|(_, word)| word));
    }

    fn finish(mut self, verdict: &str) -> Claims {
        self.claims.insert(0, ("verdict", quoted(verdict)));
        self.claims.push(("parts", parts(&self.speller)));
        self.claims
    }

    /// The claims of a proof by traces.
    pub(super) fn by_traces(mut self, classification: &Classification) -> Claims {
        self.add_words("pair_names", Word::final_pair());
        self.add_words("pair", classification.generators());
        self.add_words("in_pair", classification.roots_in_generators());
        self.add_presentation(classification.presentation_on_final_pair());
        self.finish(match (&classification.verdict).into() {
            Verdict::Discrete(_) => "discrete",
            Verdict::NotDiscrete => "not discrete",
            Verdict::Elementary(Elementary::Dihedral) => "dihedral",
            Verdict::Elementary(_) => "common fixed point",
        })
    }

    /// The claims of a proof by a polygon.
    pub(super) fn by_polygon(
        mut self,
        solved: &Solved,
        decision: &Decision,
    ) -> Result<Claims, Halt> {
        if let Some(group) = decision.fuchsian() {
            let base_point =
                list(group.base_point.iter().map(|coordinate| quoted(&coordinate.to_string())));
            self.claims.push(("base_point", base_point));
            self.add_words(
                "side_names",
                (1..=group.corners().len()).map(|side| Word::auxiliary('s', side)),
            );
            self.add_words("sides", group.side_words().cloned());
            self.add_members(solved, group)?;
            let presentation =
                self.context.attempt(EVIDENCE_WORK, || group.presentation(self.context))?;
            self.add_presentation(presentation);
        }
        Ok(self.finish(match decision.verdict() {
            Verdict::Discrete(_) => "discrete",
            Verdict::NotDiscrete => "not discrete",
            Verdict::Elementary(_) => "elementary",
        }))
    }

    /// The claims about signs, and about a subgroup of the modular group.
    pub(super) fn with_signs(mut self, solved: &Solved, signs: &Signs) -> Result<Claims, Halt> {
        let answer = &solved.answer;
        let presentation = match answer.by_traces() {
            Some(pair) => pair.classification.presentation_on_roots(),
            None => answer.shown_presentation(self.context)?,
        };
        self.add_presentation(presentation);
        self.claims.push(("minus_one", boolean(signs.holds_minus_one)));
        self.claims
            .push(("named_with_minus_one", boolean(answer.group().source().holds_minus_one)));
        let mut members = Vec::new();
        for (reply, is_member) in solved.elements.iter().zip(&signs.members) {
            if let (Element::Matrix(matrix), Ok(Membership::Member(word))) =
                (&reply.asked, &reply.membership)
            {
                let word = quoted(&self.speller.abbreviated(word));
                let matrix = numbers(self.context, matrix.entries())?;
                members.extend(
                    matrix.map(|matrix| format!("({matrix}, {word}, {})", boolean(*is_member))),
                );
            }
        }
        self.claims.push(("members", list(members)));
        if let Some(modular) = &solved.modular {
            let images = [&modular.action.s, &modular.action.t]
                .map(|letter| format!("{:?}", letter.images()));
            let [image, signed] = modular.failures.map(|failure| boolean(failure.is_none()));
            self.claims.extend([
                ("cosets", list(images)),
                ("index", modular.index.to_string()),
                ("widths", list(modular.cusps.iter().map(|cusp| cusp.width.to_string()))),
                ("congruence", format!("({image}, {signed})")),
            ]);
        }
        Ok(self.finish("signs"))
    }

    /// The claims about relations. `conjugate` has the traces or the matrices of a Galois conjugate.
    pub(super) fn with_relations(
        mut self,
        answer: &Answer,
        relations: &Relations,
        conjugate: Option<String>,
    ) -> Claims {
        self.claims.retain(|(key, _)| *key == "names");
        self.claims.push(("by_traces", boolean(answer.group().is_given_by_traces())));
        let fuchsian = relations.conjugate().unwrap_or(answer);
        if let Some(conjugate) = conjugate {
            self.claims.push(("conjugate", conjugate));
            self.claims
                .push(("conjugate_by_traces", boolean(fuchsian.group().is_given_by_traces())));
        }
        let claims = match (&relations.ground, fuchsian.signature()) {
            (RelationGround::Relator(word), _) => {
                vec![("relator", quoted(&self.speller.abbreviated(word)))]
            }
            (RelationGround::Tree(proof), _) => vec![("prime", proof.prime.to_string())],
            (RelationGround::LargeConjugate(_), _) => vec![("parabolics", boolean(true))],
            (RelationGround::InfiniteOrder, _) => vec![("infinite_order", boolean(true))],
            (RelationGround::Rank, Some(claimed)) => {
                vec![
                    ("rank", signature(claimed)),
                    ("reverses", boolean(fuchsian.group().reverses_orientation())),
                ]
            }
            _ => Vec::new(),
        };
        self.claims.extend(claims);
        self.finish("relations")
    }

    /// Adds a list of matrices, each with a word or `None`. A matrix that is too long to write is
    /// left out.
    fn add_matrices(
        &mut self,
        key: &'static str,
        rows: Vec<(Matrix, Option<Word>)>,
    ) -> Result<(), Halt> {
        let mut entries = Vec::new();
        for (matrix, word) in rows {
            let word = word.map_or("None".into(), |word| quoted(&self.speller.abbreviated(&word)));
            let matrix = numbers(self.context, matrix.entries())?;
            entries.extend(matrix.map(|matrix| format!("\n        ({matrix}, {word})")));
        }
        self.claims.push((key, list(entries)));
        Ok(())
    }

    /// Adds the generators in terms of the sides, and each matrix whose membership was decided.
    fn add_members(&mut self, solved: &Solved, group: &Fuchsian) -> Result<(), Halt> {
        let mut members = Vec::new();
        let mut outsiders = Vec::new();
        for reply in &solved.elements {
            match (&reply.asked, &reply.membership) {
                (Element::Matrix(matrix), Ok(Membership::Member(word))) => {
                    members.push((matrix.clone(), Some(word.clone())))
                }
                (Element::Matrix(matrix), Ok(Membership::Outside(_))) => {
                    outsiders.push(matrix.clone())
                }
                _ => {}
            }
        }
        let [generators, nearest] = group.in_sides(self.context, &outsiders)?;
        self.add_words("in_sides", generators.into_iter().flatten());
        self.add_matrices("members", members)?;
        self.add_matrices("outsiders", outsiders.into_iter().zip(nearest).collect())
    }
}
