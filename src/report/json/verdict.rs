//! The fields that give a verdict, or say why there is none.

use super::text::Fields;
use crate::algebra::{Elementary, Signature, Verdict};
use crate::problem::Mark;

impl Fields {
    pub(super) fn failure(&mut self, mark: Mark, message: &str) {
        self.key("verdict").string(mark.keyword()).key("discrete").raw("null");
        self.key("message").string(message);
    }

    fn signature(&mut self, Signature { genus, cones, cusps, funnels }: &Signature) {
        self.raw("{").key("genus").count(*genus).key("cones").raw("[");
        for (place, order) in cones.iter().enumerate() {
            self.raw(if place > 0 { "," } else { "" }).count(*order);
        }
        self.raw("]").key("cusps").count(*cusps).key("funnels").count(*funnels).raw("}");
    }

    pub(super) fn verdict(&mut self, verdict: &Verdict) {
        self.key("verdict").string(Mark::of(verdict).keyword()).key("discrete");
        match verdict.is_discrete() {
            Some(is_discrete) => self.boolean(is_discrete),
            None => self.raw("null"),
        };
        if let Some(signature) = verdict.signature() {
            self.key("signature").signature(signature);
            self.key("free").boolean(signature.is_free());
            self.key("group").displayed(signature.name());
        }
        if let Verdict::Elementary(Elementary::Undecided(halt)) = verdict {
            self.key("message").string(&halt.to_string());
        }
    }
}
