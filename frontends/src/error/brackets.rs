//! Brackets that are unclosed, mismatched or one too many.

use mini_diagnostic::Diagnostic;
use mini_lexer::TokenKind::{self, Else, Eof, If, LeftBrace, RightBrace, RightParen};

use super::indentation::outdented_block;
use super::scene::{Scene, closer};
use crate::token_groups::CLOSERS;

/// A `{` that is still open at the end of the input, or at the `else` of its `if`.
pub(super) fn unclosed_block(scene: &Scene) -> Option<Diagnostic> {
    let open = scene.innermost().filter(|_| scene.expects(RightBrace))?;
    if scene.found.kind == Else {
        let head = scene.before_group(open - 1, RightParen)?;
        let is_unclosed = scene.kind(head) == If && stays_open(scene, LeftBrace);
        return is_unclosed.then(|| unclosed_here(scene, open));
    }
    if scene.found.kind != Eof {
        return None;
    }
    Some(match outdented_block(scene) {
        Some((opener, outer_closer)) => never_closed(LeftBrace)
            .at(opener, "going by the indentation, this is the one")
            .at(outer_closer, "this `}` lines up with an outer block")
            .with_help("add a `}` where the inner block should end"),
        None => never_closed(LeftBrace)
            .at(scene.span(open), "opened here")
            .at(scene.found.span, "the input ends here")
            .with_help("add a `}` where the block should end"),
    })
}

/// `f(x;` and `if (x > 1 {`
pub(super) fn unclosed_bracket(scene: &Scene) -> Option<Diagnostic> {
    let open = scene.innermost()?;
    let kind = scene.kind(open);
    let is_unclosed = kind != LeftBrace && scene.expects(closer(kind)) && stays_open(scene, kind);
    is_unclosed.then(|| unclosed_here(scene, open))
}

/// `a[i)` and `f(x));`
pub(super) fn wrong_closer(scene: &Scene) -> Option<Diagnostic> {
    let (found, shown) = (scene.found.kind, scene.text(0));
    if !CLOSERS.contains(found) {
        return None;
    }
    match scene.innermost().filter(|&open| found == RightBrace || scene.kind(open) != LeftBrace) {
        None => Some(
            Diagnostic::error("extra-bracket", format!("this `{shown}` has nothing to close"))
                .at(scene.found.span, "one too many")
                .with_help("remove it, or add the opening bracket that belongs to it"),
        ),
        Some(open) if closer(scene.kind(open)) == found => None,
        Some(open) => {
            let (opener, wanted) = (scene.text(open), closer(scene.kind(open)));
            // If the bracket has a partner further out, the inner one merely lacks its own.
            let has_partner = scene.open.iter().any(|&outer| closer(scene.kind(outer)) == found);
            let is_replacement = !has_partner || !stays_open(scene, scene.kind(open));
            let message = format!("`{shown}` cannot close `{opener}`");
            (is_replacement && scene.expects(wanted)).then(|| {
                Diagnostic::error("mismatched-bracket", message)
                    .at(scene.found.span, format!("expected `{}`", wanted.spelling()))
                    .at(scene.span(open), "opened here")
                    .with_help("brackets close in pairs, the innermost first")
            })
        }
    }
}

/// Whether the rest of the file has too few closers for the open brackets of this kind.
fn stays_open(scene: &Scene, opener: TokenKind) -> bool {
    let mut depth = scene.open.iter().filter(|&&open| scene.kind(open) == opener).count() as isize;
    scene.rest().all(|token| {
        depth += isize::from(token.kind == opener) - isize::from(token.kind == closer(opener));
        depth > 0
    })
}

fn unclosed_here(scene: &Scene, open: isize) -> Diagnostic {
    let wanted = closer(scene.kind(open)).spelling();
    never_closed(scene.kind(open))
        .at(scene.span(open), "opened here")
        .at(scene.gap(), format!("expected `{wanted}`"))
        .with_help(format!("add the `{wanted}` that closes it"))
}

fn never_closed(opener: TokenKind) -> Diagnostic {
    Diagnostic::error("unclosed-bracket", format!("a `{}` is never closed", opener.spelling()))
}
