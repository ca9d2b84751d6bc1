//! Independent generators of a subgroup of PSL(2,ℤ) = ℤ₂ ∗ ℤ₃, by Reidemeister and Schreier.

use super::action::Action;
use super::integral::Integral;
use crate::number::{Context, Halt};

/// A matrix, and the coset that it lies in.
struct Placed {
    matrix: Integral,
    coset: usize,
}

impl Action {
    /// Generators of the subgroup, each with a sign that the subgroup has. They need not generate −1, even
    /// if the subgroup holds it.
    pub(crate) fn generators(&self, context: &Context) -> Result<Vec<Integral>, Halt> {
        let times_s = |placed: &Placed| Placed {
            matrix: placed.matrix.times_s(),
            coset: self.moved(placed.coset)[0],
        };
        let times_st = |placed: &Placed| {
            let Placed { matrix, coset } = times_s(placed);
            Placed { matrix: matrix.times_t(), coset: self.moved(coset)[1] }
        };
        let unsigned = |placed: &Placed| placed.coset.min(self.negated(placed.coset));
        let quotient =
            |a: &Placed, b: &Placed| a.matrix.over(&b.matrix).negated_if(a.coset != b.coset);
        let mut places = vec![None; self.len()];
        let mut tree = Vec::<Placed>::new();
        let mut generators = Vec::new();
        let mut next = 0;
        while next <= tree.len() {
            let reached = if next == 0 {
                Placed { matrix: Integral::IDENTITY, coset: 0 }
            } else {
                times_s(&tree[next - 1])
            };
            context.spend(reached.matrix.work())?;
            match places[unsigned(&reached)] {
                // An edge outside the tree is met from both ends.
                Some(place) if place + 1 >= next => {
                    generators.push(quotient(&reached, &tree[place]))
                }
                Some(_) => {}
                None => {
                    let turned = times_st(&reached);
                    let orbit = if unsigned(&turned) == unsigned(&reached) {
                        generators.push(quotient(&turned, &reached));
                        vec![reached]
                    } else {
                        let last = times_st(&turned);
                        vec![reached, turned, last]
                    };
                    for placed in orbit {
                        places[unsigned(&placed)] = Some(tree.len());
                        tree.push(placed);
                    }
                }
            }
            next += 1;
        }
        Ok(generators)
    }
}
