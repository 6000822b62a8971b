//! For a nullable `A`, a twin `A⁺` that derives the same strings except the empty one.
//!
//! A non-empty string of `X Y Z` has a first symbol that does not vanish, so the alternatives of a
//! twin are `X⁺ Y Z | Y⁺ Z | Z⁺`. That is one for each symbol, where removing every empty rule
//! would make one for each subset.

use rustc_hash::FxHashMap;

use super::edit::{Alternative, Edit, TooLarge};
use crate::NonterminalId;

#[derive(Default)]
pub(super) struct Twins {
    known: FxHashMap<NonterminalId, NonterminalId>,
    /// Nonterminals, each with a twin that has no alternatives yet.
    undefined: Vec<(NonterminalId, NonterminalId)>,
}

impl Twins {
    pub(super) fn of(&mut self, edit: &mut Edit<'_>, nullable: NonterminalId) -> NonterminalId {
        *self.known.entry(nullable).or_insert_with(|| {
            let twin = edit.add(nullable, false);
            self.undefined.push((nullable, twin));
            twin
        })
    }

    /// Alternatives that start with no nullable symbol, and derive the non-empty strings of `whole`.
    pub(super) fn variants(
        &mut self,
        edit: &mut Edit<'_>,
        lhs: NonterminalId,
        whole: &Alternative,
    ) -> Result<Vec<Alternative>, TooLarge> {
        let mut variants = Vec::new();
        for vanished in 0..whole.symbols.len() {
            let mut variant = edit.made(lhs, whole.after(vanished))?;
            let nullable = variant.leader().filter(|&leader| edit.is_nullable(leader));
            if let Some(leader) = nullable {
                variant.symbols[0] = self.of(edit, leader).into();
            }
            variants.push(variant);
            if nullable.is_none() {
                break;
            }
        }
        Ok(variants)
    }

    /// Gives each twin its alternatives, from those that its nonterminal has by now.
    pub(super) fn define(&mut self, edit: &mut Edit<'_>) -> Result<(), TooLarge> {
        while let Some((nullable, twin)) = self.undefined.pop() {
            for alternative in edit[nullable].clone() {
                let variants = self.variants(edit, twin, &alternative)?;
                edit[twin].extend(variants);
            }
            edit.remove_duplicates(twin);
        }
        Ok(())
    }
}
