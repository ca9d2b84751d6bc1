//! A search through the short words for one of finite order, or for two that share a fixed point.

use foldhash::HashMap;

use super::residue::{Residue, is_nontrivial};
use crate::algebra::{GroupElement, Word};
use crate::number::Halt;
use crate::polygon::{Arithmetic, Projective};

/// How many words are tried.
const WORDS: usize = 400_000;
/// How many of the words are also tested for the orders that only fields larger than ℚ have.
const WORDS_FOR_ORDERS: usize = 5000;
/// A multiple of every order up to 30.
const ORDERS: u64 = 2_329_089_562_800;

/// How a search for a relator ended.
pub(crate) enum Found {
    Relator(Word),
    /// How far it went: the length up to which all words were tried, or the number of points of an orbit.
    Nothing(usize),
}

/// A word, as a shorter word and a letter. The letter 2k is the generator k, and 2k + 1 its inverse.
struct Node {
    parent: usize,
    letter: usize,
    length: usize,
    residue: Residue,
}

/// The word of the node `last`.
fn word(nodes: &[Node], last: usize) -> Word {
    let path = std::iter::successors(Some(last), |&node| Some(nodes[node].parent));
    let letters: Vec<_> =
        path.take_while(|&node| node > 0).map(|node| nodes[node].letter).collect();
    let factor =
        |&letter: &usize| (Word::generator(letter / 2), (1 - 2 * (letter as i64 % 2)).into());
    Word::product(letters.iter().rev().map(factor))
}

/// A relator for two elements that share a fixed point: their commutator is parabolic, and commutes
/// with its conjugates.
pub(crate) fn solvable_relator(u: &Word, v: &Word) -> Word {
    let commutator = Word::commutator(u, v);
    Word::commutator(&commutator, &Word::spelled("ucU", &[('u', u), ('c', &commutator)]))
}

/// Searches the words in the `generators`, the shortest first.
pub(crate) fn search(ring: Arithmetic<'_>, generators: &[Projective]) -> Result<Found, Halt> {
    let letters: Vec<_> = Residue::of_all(ring, generators)?
        .iter()
        .flat_map(|residue| [*residue, residue.inverse()])
        .collect();
    let identity = letters[0].times(&letters[1]);
    let mut nodes = vec![Node { parent: 0, letter: usize::MAX, length: 0, residue: identity }];
    let holds = |relator: &Word| {
        let is_likely =
            relator.evaluate(|letter| letters[2 * letter.place()], &identity).is_identity();
        Ok::<_, Halt>(
            is_likely
                && is_nontrivial(relator)
                && ring.evaluate(relator, generators)?.is_identity(),
        )
    };
    let mut axes = HashMap::default();
    let mut points = HashMap::default();
    let mut parent = 0;
    while nodes.len() < WORDS {
        let last = nodes[parent].letter;
        for letter in (0..letters.len()).filter(|letter| letter ^ 1 != last) {
            ring.context.spend(2000)?;
            let residue = nodes[parent].residue.times(&letters[letter]);
            let node = nodes.len();
            nodes.push(Node { parent, letter, length: nodes[parent].length + 1, residue });
            let mut candidates = Vec::new();
            let may_be_finite = residue.is_identity()
                || residue.has_small_order()
                || (ring.field.degree() > 1
                    && node < WORDS_FOR_ORDERS
                    && residue.power(&ORDERS.into()).is_identity());
            if may_be_finite {
                let rotation = word(&nodes, node);
                let order = ring.order(&ring.evaluate(&rotation, generators)?)?;
                candidates.extend(order.map(|order| rotation.power(&order.into())));
            }
            let coaxial = *axes.entry(residue.axis()).or_insert(node);
            if coaxial != node {
                let [u, v] = [coaxial, node].map(|node| word(&nodes, node));
                candidates.extend([v.times(&u.inverse()), v.times(&u), Word::commutator(&u, &v)]);
            }
            for point in residue.fixed_points().into_iter().filter(|_| coaxial == node) {
                let other = *points.entry(point).or_insert(node);
                candidates.extend(
                    (other != node)
                        .then(|| solvable_relator(&word(&nodes, other), &word(&nodes, node))),
                );
            }
            for candidate in candidates {
                if holds(&candidate)? {
                    return Ok(Found::Relator(candidate));
                }
            }
        }
        parent += 1;
    }
    Ok(Found::Nothing(nodes[parent].length))
}
