//! The replies to questions about members and indices.

use serde_json::{Map, Value, json};

use super::writer::{Writer, whole_number};
use crate::algebra::Matrix;
use crate::cosets::{Cusp, Modular};
use crate::group::{Answer, Cosets, RelationGround, Relations};
use crate::number::Halt;
use crate::polygon::{Inclusion, Index, Membership};
use crate::problem::{ElementReply, Solved};
use crate::report::describe::EVIDENCE_WORK;
use crate::report::notation::plain;

pub(super) fn index_value(index: &Index) -> Value {
    match index {
        Index::Finite(whole) => whole_number(whole),
        Index::Infinite => "infinite".into(),
    }
}

fn modular_record(modular: &Modular) -> Value {
    let cusp = |cusp: &Cusp| {
        let point = cusp.point.as_ref().map_or("infinity".to_owned(), ToString::to_string);
        json!({"point": point, "width": cusp.width})
    };
    json!({
        "index": modular.index,
        "sl2_index": modular.sl2_index,
        "cusps": modular.cusps.iter().map(cusp).collect::<Vec<_>>(),
        "level": whole_number(&modular.level),
        "congruence": modular.is_congruence(),
        "sl2_congruence": modular.is_sl2_congruence(),
        "failing_relation": modular.failures[0].or(modular.failures[1]),
        "name": modular.name.filter(|(_, has_signs)| *has_signs).map(|(kind, _)| format!("{kind}({})", modular.level)),
    })
}

impl Writer<'_> {
    fn relations(&mut self, relations: &Relations) -> Result<Value, Halt> {
        let reason = plain(&self.describer.relation_reason(relations)?);
        let mut record = json!({"free_basis": relations.free_basis(), "reason": reason});
        if let Some(word) = relations.relator() {
            record["relator"] = self.word(word).into();
        }
        if let RelationGround::Tree(proof) = &relations.ground {
            record["prime"] = proof.prime.into();
            record["pair"] = json!(proof.pair.each_ref().map(|word| self.word(word)));
        }
        if let Some(signature) = relations.conjugate().and_then(Answer::signature) {
            record["conjugate"] =
                json!({"signature": signature, "group": signature.name().to_string()});
        }
        Ok(record)
    }

    /// The cosets in the larger group, whose generators the words call g1, g2, ….
    fn cosets(&mut self, cosets: &Cosets) -> Result<Value, Halt> {
        let mut representatives = Vec::new();
        for (word, matrix) in &cosets.representatives {
            representatives
                .push(json!({"word": word.to_string(), "matrix": self.rows(matrix.entries())?}));
        }
        let permutations: Vec<_> = cosets.permutations.iter().map(ToString::to_string).collect();
        Ok(json!({"representatives": representatives, "permutations": permutations}))
    }

    fn add_value(&mut self, record: &mut Value, matrix: &Matrix) -> Result<(), Halt> {
        record["matrix"] = json!(self.rows(matrix.entries())?);
        record["trace"] = json!(self.number(&matrix.trace())?);
        record["type"] = self.describer.kind(matrix)?.into();
        Ok(())
    }

    fn membership(
        &mut self,
        ElementReply { membership, value, .. }: &ElementReply,
    ) -> Result<Value, Halt> {
        let mut record = match membership {
            Ok(Membership::Member(word)) => json!({"member": true, "word": self.word(word)}),
            Ok(Membership::Outside(why)) => json!({"member": false, "reason": why.reason()}),
            Err(open) => json!({"member": null, "message": open.to_string()}),
        };
        if let Some(matrix) = value {
            self.context.attempt(EVIDENCE_WORK, || self.add_value(&mut record, matrix))?;
        }
        Ok(record)
    }

    pub(super) fn replies(&mut self, solved: &Solved) -> Result<Map<String, Value>, Halt> {
        let mut fields = match &solved.inclusion {
            None => Vec::new(),
            Some(Ok(Inclusion::Subgroup(index))) => {
                vec![("subgroup", true.into()), ("index", index_value(index))]
            }
            Some(Ok(Inclusion::Outside(place, why))) => {
                vec![
                    ("subgroup", false.into()),
                    ("outside", json!({"generator": place + 1, "reason": why.reason()})),
                ]
            }
            Some(Err(open)) => {
                vec![("subgroup", Value::Null), ("subgroup_message", open.of_overgroup().into())]
            }
        };
        fields.extend(
            solved.modular_index.as_ref().map(|index| ("modular_index", index_value(index))),
        );
        if !solved.elements.is_empty() {
            let mut records = solved
                .elements
                .iter()
                .map(|reply| self.membership(reply))
                .collect::<Result<Vec<_>, _>>()?;
            for (record, member) in
                records.iter_mut().zip(solved.signs.iter().flat_map(|signs| &signs.members))
            {
                record["sl2_member"] = json!(member);
            }
            fields.push(("elements", records.into()));
        }
        if let Some(signs) = &solved.signs {
            fields.push(("minus_one", signs.holds_minus_one.into()));
            fields.extend(
                signs
                    .index
                    .as_ref()
                    .map(|index| ("sl2_index", index.as_ref().map_or(Value::Null, index_value))),
            );
        }
        fields.extend(solved.modular.as_ref().map(|modular| ("modular", modular_record(modular))));
        if let Some(relations) = &solved.relations {
            fields.push(("relations", self.relations(relations)?));
        }
        match &solved.cosets {
            Some(Ok(cosets)) => fields.push(("cosets", self.cosets(cosets)?)),
            Some(Err(open)) => fields
                .extend([("cosets", Value::Null), ("cosets_message", open.to_string().into())]),
            None => {}
        }
        Ok(fields.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }
}
