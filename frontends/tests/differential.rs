//! The parsers against each other, on random programs both sound and damaged.

mod common;

use std::collections::BTreeSet;

use common::{damaged, example, random_program, real_kinds};
use fastrand::Rng;
use mini_ast::{BinaryOp, Kind, Node, first_difference, print};
use mini_frontends::{BUILT_IN, ParseError, compare};
use mini_lexer::{Token, TokenKind, TokenSet};
use pretty_assertions::assert_eq;

fn programs(count: u64) -> impl Iterator<Item = Node> {
    (0..count).map(|seed| random_program(&mut Rng::with_seed(seed)))
}

fn damaged_programs(count: u64) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(count);
    programs(count).map(move |tree| damaged(&print::source(&tree), &mut random))
}

/// The result that every parser gives.
fn agreed(source: &str) -> Result<Node, ParseError> {
    let mut comparison = compare(BUILT_IN, source);
    assert_eq!(comparison.disagreement(), None, "{source}");
    comparison.verdicts.swap_remove(0).result
}

fn syntax_error(source: &str) -> Option<(Token, TokenSet)> {
    match agreed(source).err()? {
        ParseError::Syntax { found, expected, .. } => Some((found, expected)),
        other => panic!("{other:?} in {source}"),
    }
}

#[test]
fn the_generator_makes_every_kind_of_node() {
    let mut heads = BTreeSet::new();
    for tree in programs(300) {
        heads.extend(tree.preorder().map(|(_, node)| node.head().into_owned()));
    }
    let others = "neg pos ! = index call read print if while do for () var array return break \
                  continue seq define";
    for head in BinaryOp::ALL.iter().map(|operator| operator.symbol()).chain(others.split(' ')) {
        assert!(heads.contains(head), "{head}");
    }
}

#[test]
fn a_printed_tree_parses_back() {
    for tree in programs(1_000) {
        for source in [print::source(&tree), print::parens(&tree)] {
            let parsed = agreed(&source).expect(&source);
            let difference = first_difference(&tree, &parsed).filter(|it| !it.only_spans);
            assert!(difference.is_none(), "{difference:?} in {source}");
            assert_spans_nest(&parsed, &source);
        }
    }
}

/// The children that were written lie inside their parent, in order and apart.
fn assert_spans_nest(tree: &Node, source: &str) {
    for (_, parent) in tree.preorder() {
        let written = parent.children().filter(|child| !matches!(child.kind, Kind::Empty));
        let inner = written.flat_map(|child| [child.span.start(), child.span.end()]);
        let edges = [parent.span.start()].into_iter().chain(inner).chain([parent.span.end()]);
        assert!(edges.is_sorted(), "{parent:?} in {source}");
    }
}

#[test]
fn parsers_agree_on_a_damaged_program_and_the_diagnostic_keeps_their_answer() {
    let mut rejected = 0;
    for source in damaged_programs(4_000) {
        let Some((found, expected)) = syntax_error(&source) else { continue };
        let diagnostic = ParseError::syntax(found, expected).explain(&source);
        let spellings: Vec<_> = expected.iter().map(TokenKind::spelling).collect();
        assert_eq!(diagnostic.span, Some(found.span), "{source}");
        assert_eq!(diagnostic.expected, spellings, "{source}");
        assert!(diagnostic.labels.iter().all(|label| source.get(label.span.range()).is_some()));
        rejected += 1;
    }
    assert!(rejected > 3_000, "{rejected}");
}

#[test]
fn exactly_the_expected_tokens_get_past_the_error() {
    for source in damaged_programs(400) {
        let Some((found, expected)) = syntax_error(&source) else { continue };
        let prefix = &source[..found.span.start()];
        let gets_past = |&kind: &TokenKind| {
            let next_error = syntax_error(&format!("{prefix} {}", example(kind)));
            next_error.is_none_or(|(next, _)| next.kind == TokenKind::Eof && kind != next.kind)
        };
        assert_eq!(real_kinds().filter(gets_past).collect::<TokenSet>(), expected, "{prefix}");
    }
}

#[test]
fn the_tree_knows_the_same_keywords_as_the_lexer() {
    let keywords = TokenKind::all().filter(|kind| kind.is_keyword()).map(TokenKind::spelling);
    assert_eq!(keywords.collect::<BTreeSet<_>>(), mini_ast::KEYWORDS.iter().copied().collect());
}
