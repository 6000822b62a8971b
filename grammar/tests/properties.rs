//! What must hold for every grammar, tried on seeded random ones.

mod common;

use common::{earley, random_grammars};

#[test]
fn the_two_judges_agree() {
    for (text, grammar) in random_grammars(1, false).take(100) {
        let sentences = earley::sentences(&grammar, 4);
        for input in common::inputs(&grammar, 4) {
            let names: Vec<String> =
                input.iter().map(|&token| grammar.name(token).to_owned()).collect();
            assert_eq!(
                earley::accepts(&grammar, &input),
                sentences.contains(&names),
                "{names:?} in {text}"
            );
        }
    }
}
