//! Words that are keywords elsewhere but names in mini, and the other way round.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{nearest, quoted};
use mini_lexer::TokenKind::{self, *};

use super::plain;
use super::scene::Scene;

const ELSE_IF: &[&str] = &["elif", "elsif", "elseif"];
const FUNCTION_KEYWORDS: &[&str] = &["def", "fn", "fun", "func", "function"];
const TYPES: &[&str] = &[
    "auto", "bool", "boolean", "char", "const", "double", "float", "int", "let", "long", "short",
    "signed", "static", "string", "unsigned", "void",
];

/// `elif x`, `elif (x) y = 1;` and `elif (x) { ... } else`.
///
/// With a block and no `else` it parses as a definition, which the checks before a run report.
pub(super) fn else_if(scene: &Scene) -> Option<Diagnostic> {
    let word = suspect_word(scene)?;
    let text = scene.text(word);
    ELSE_IF.iter().any(|spelling| spelling.eq_ignore_ascii_case(text)).then(|| {
        Diagnostic::error("elif", format!("mini has no `{text}`"))
            .at(scene.span(word), "read as a name")
            .with_help("write `else if (condition)`")
    })
}

/// `pritn x;` and `whlie (x) x = x - 1;`
pub(super) fn misspelt_keyword(scene: &Scene) -> Option<Diagnostic> {
    let word = suspect_word(scene)?;
    let text = scene.text(word);
    let lowercase = text.to_lowercase();
    let keywords = TokenKind::all().filter(|&kind| kind.is_keyword() && fits(scene, word, kind));
    let keywords: Vec<_> = keywords.map(TokenKind::spelling).collect();
    // Too many honest names, such as `foo` and `bar`, are one letter away from a short keyword.
    let long_keywords = keywords.iter().copied().filter(|keyword| keyword.len() > 3);
    let same_but_for_case = keywords.iter().copied().find(|keyword| *keyword == lowercase);
    let keyword = same_but_for_case.or_else(|| nearest(&lowercase, long_keywords))?;
    let uses = scene.before.iter().filter(|token| token.text(scene.source) == text).count();
    (uses == 1).then(|| {
        plain::error("misspelt-keyword", scene)
            .at(scene.span(word), "read as a name")
            .with_help(format!("did you mean `{keyword}`?"))
    })
}

/// The name that began this statement, or the one before an `else`, if a keyword could stand there.
fn suspect_word(scene: &Scene) -> Option<isize> {
    let word = if scene.follows_leading_name() {
        -1
    } else if scene.follows_leading_call() {
        scene.before_group(-1, RightParen)?
    } else if scene.found.kind == Else {
        scene.head_of_block(-1)?
    } else if scene.found.kind == Semicolon && scene.is_inside(Ident) {
        scene.innermost()? - 1
    } else {
        return None;
    };
    (scene.kind(word) == Ident).then_some(word)
}

/// Whether the parse would have got further with `keyword` in place of the name at `word`.
fn fits(scene: &Scene, word: isize, keyword: TokenKind) -> bool {
    let found = scene.found.kind;
    let starts_statement = matches!(found, Ident | LeftBrace) || found.is_keyword();
    match keyword {
        If if found == Else => word < -1,
        If | While => scene.follows_leading_call() && starts_statement,
        For => word < -1 && found == Semicolon,
        _ if word < -1 => false,
        Break | Continue => found == Semicolon,
        Else | Do => starts_statement && (found != Ident || scene.kind(1) != Semicolon),
        Read | Var => found == Ident,
        Return if found == Semicolon => true,
        _ => matches!(found, Ident | Int | String | Minus | Not) && !scene.is_on_new_line(),
    }
}

/// `def f(x)`
pub(super) fn function_keyword(scene: &Scene) -> Option<Diagnostic> {
    let word = scene.text(-1);
    let is_head = scene.found.kind == Ident && scene.kind(1) == LeftParen;
    (is_head && scene.follows_leading_name() && FUNCTION_KEYWORDS.contains(&word)).then(|| {
        let example = quoted(&format!("{}(...) {{ ... }}", scene.text(0)));
        Diagnostic::error("function-keyword", format!("mini has no `{word}`"))
            .at(scene.span(-1), "remove this")
            .with_help(format!("a definition starts with the function's name: {example}"))
    })
}

/// `int x`, `int main()`, `f(int a)` and `for (int i`
pub(super) fn type_name(scene: &Scene) -> Option<Diagnostic> {
    let is_type = |offset: isize| TYPES.contains(&scene.text(offset));
    let is_declaration = scene.follows_leading_name() || !scene.is_on_new_line();
    if scene.found.kind != Ident || !is_type(-1) || !is_declaration {
        return None;
    }
    let types = scene.rest().take_while(|token| TYPES.contains(&token.text(scene.source)));
    let mut name = types.count() as isize;
    if scene.kind(name) != Ident {
        name = 0;
    }
    let text = scene.text(name);
    let (advice, example) = if scene.is_inside(Ident) {
        ("a parameter is only a name", format!("f({text})"))
    } else if scene.kind(name + 1) == LeftParen {
        ("a definition starts with the function's name", format!("{text}(...) {{ ... }}"))
    } else {
        ("declare a variable with `var` alone", format!("var {text}"))
    };
    Some(
        Diagnostic::error("type-name", format!("mini has no `{}`", scene.text(-1)))
            .at(scene.span(-1), "every value is an integer, so nothing is declared with a type")
            .with_help(format!("{advice}: {}", quoted(&example))),
    )
}

/// `var for;` and `print = 1;`
pub(super) fn keyword_as_name(scene: &Scene) -> Option<Diagnostic> {
    let is_used_as_name = match scene.kind(1) {
        Assign => true,
        Semicolon | Comma | RightParen | RightBracket | LeftBracket => {
            !scene.is_on_new_line() && !scene.expects_statement()
        }
        _ => false,
    };
    let word = if scene.found.kind.is_keyword() && scene.expects(Ident) && is_used_as_name {
        0
    } else if scene.kind(-1).is_keyword() && scene.found.kind == Assign {
        -1
    } else {
        return None;
    };
    let text = scene.text(word);
    Some(
        Diagnostic::error("keyword-as-name", format!("`{text}` is a keyword and cannot be a name"))
            .at(scene.span(word), "reserved")
            .with_help(format!("choose another name, such as `{text}_`")),
    )
}
