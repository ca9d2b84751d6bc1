//! Whether the generators are a free basis, and why.

use super::pages::{Pages, Sink};
use super::sentence::{Sentence, Topic};
use super::summary::verdict_phrase;
use super::{Describer, Section};
use crate::algebra::{Presentation, Speller, Word};
use crate::group::{Answer, RelationGround, Relations};
use crate::number::Halt;

/// The longest relator in a sentence.
const MAX_WORD: u64 = 70;
/// The presentation of a Galois conjugate is shown if it has fewer generators than this.
const PRESENTED_GENERATORS: usize = 100;

/// The presentation of the Galois `conjugate` as markup, with the words that its letters stand for.
fn conjugate_presentation(
    conjugate: &Answer,
    presentation: &Presentation,
    speller: &mut Speller<'_>,
) -> String {
    let mut list = |words: Vec<Word>| {
        words.iter().map(|word| speller.abbreviated(word)).collect::<Vec<_>>().join(", ")
    };
    let (letters, values): (Vec<_>, Vec<_>) = presentation.generators.iter().cloned().unzip();
    // The letters U and V belong to the group's own final pair.
    let renamed = |word: &Word| {
        let number = |letter| {
            letters.iter().position(|known| known.as_letter() == Some(letter)).unwrap_or(0) + 1
        };
        if conjugate.by_traces().is_some() {
            word.evaluate(|letter| Word::auxiliary('e', number(letter)), &Word::identity())
        } else {
            word.clone()
        }
    };
    let names = list(letters.iter().map(renamed).collect());
    let relators = list(presentation.relators().map(|relator| renamed(&relator)).collect());
    let bar = if relators.is_empty() { "" } else { " | " };
    format!("$⟨{names}{bar}{relators}⟩$, where ${names}$ are ${}$", list(values))
}

impl Relations {
    /// The answer in a word or two, for a column.
    pub(crate) fn brief(&self) -> &'static str {
        match self.free_basis() {
            Some(true) => "free basis",
            Some(false) => "a relation",
            None => "relations open",
        }
    }
}

impl Describer<'_> {
    /// Why the generators are a free basis or not, or how far the search went.
    pub(crate) fn relation_reason(&self, relations: &Relations) -> Result<String, Halt> {
        let conjugate = relations.conjugate().map(|answer| {
            format!("a Galois conjugate of the group is {}", verdict_phrase(answer.verdict()))
        });
        Ok(match &relations.ground {
            RelationGround::Relator(word) => {
                let relation = self.speller().written_within(word, MAX_WORD).map_or_else(
                    || "they satisfy a long relation, which the evidence has".into(),
                    |text| format!("${text} = 1$"),
                );
                conjugate.map_or(relation.clone(), |conjugate| format!("{relation}; {conjugate}"))
            }
            RelationGround::Rank => {
                conjugate.unwrap_or("the group is free, and they are as many as its rank".into())
            }
            RelationGround::InfiniteOrder => "the only generator has infinite order".into(),
            RelationGround::Tree(proof) => format!(
                "they act on the tree of the prime {} as a Schottky group does",
                proof.prime
            ),
            RelationGround::LargeConjugate(q) => format!(
                "they are parabolics with $q {}$, and a complex conjugate of $q$ has a size of at least 4",
                self.equal_to(q)?
            ),
            RelationGround::Open { length: 0, points: 0 } => {
                "the limits allowed no search for a relation".into()
            }
            RelationGround::Open { length, points } => {
                let orbit = if *points > 0 {
                    format!(", nor do {points} points in the orbit of a cusp")
                } else {
                    String::new()
                };
                format!("the words of up to {length} letters show no relation{orbit}")
            }
        })
    }

    pub(crate) fn relation_sentence(&self, relations: &Relations) -> Result<Sentence, Halt> {
        let claim = match relations.free_basis() {
            Some(true) => "The generators are a free basis",
            Some(false) => "The generators are no free basis",
            None => "Whether the generators are a free basis is open",
        };
        Ok(Topic::Freeness.says(format!("{claim}: {}.", self.relation_reason(relations)?)))
    }

    /// The evidence on the relations, without the evidence on the verdict.
    pub(crate) fn relations_alone(
        &self,
        relations: &Relations,
        sink: Sink<'_>,
    ) -> Result<(), Halt> {
        let pages = &mut self.pages(sink);
        self.relations(relations, pages)?;
        pages.add_definitions()
    }

    pub(super) fn relations(
        &self,
        relations: &Relations,
        pages: &mut Pages<'_>,
    ) -> Result<(), Halt> {
        let mut section = Section::new("Relations");
        let speller = &mut pages.speller;
        if let Some(word) = relations.relator() {
            section.push("relator", format!("${}$", speller.abbreviated(word)));
        }
        if let RelationGround::Tree(proof) = &relations.ground {
            let [u, v] = proof.pair.each_ref().map(|word| speller.abbreviated(word));
            let [a, b, c, d] = proof.lengths;
            section.push("prime", proof.prime.to_string());
            section.push(
                "reduced pair",
                format!("${u}$ and ${v}$, which move by {a} and {b} on its tree"),
            );
            section.push(
                "their products",
                format!("move by {c} and {d}, both more than the difference of those (Conder)"),
            );
        }
        if let Some(conjugate) = &relations.conjugate {
            let [from, to] =
                [&conjugate.field, &conjugate.image].map(|field| self.in_full(field.generator()));
            section.push("conjugation", format!("takes ${}$ to ${}$", from?, to?));
            section.push("conjugate", verdict_phrase(conjugate.answer.verdict()));
            let answer = &conjugate.answer;
            if answer.group().generator_count() < PRESENTED_GENERATORS
                && let Some(presentation) = answer.presentation(self.context)?
            {
                section
                    .push("presentation", conjugate_presentation(answer, &presentation, speller));
            }
        }
        pages.add(section)
    }
}
