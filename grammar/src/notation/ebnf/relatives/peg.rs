//! The PEG style of Python's own grammar: `sum[expr_ty]: a=sum '+' b=term { add(a, b) } | term`

use super::is_token_name;
use super::scanner::Scanner;
use crate::Span;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::token::{Kind, name};
use crate::scanner::{Expression, Origin, Rule};

/// The tokens of Python that a pattern can describe, roughly.
const TOKENS: [(&str, &str); 4] = [
    ("NAME", r"[\p{XID_Start}_]\p{XID_Continue}*"),
    ("NUMBER", r"0[xXoObB][0-9a-fA-F_]+|([0-9][0-9_]*\.?|\.[0-9])[0-9_]*([eE][+-]?[0-9_]+)?[jJ]?"),
    (
        "STRING",
        r#"[bBfFrRuU]{0,2}((?s:""".*?"""|'''.*?''')|"([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*')"#,
    ),
    ("NEWLINE", r"(\r?\n[ \t]*(#.*)?)*\r?\n"),
];

pub(super) fn read(mut scanner: Scanner<'_, '_>) {
    scanner.run(element);
    scanner.start_at_start();
    if let Some(bar) = scanner.tokens.iter().find(|token| token.kind == Kind::Bar) {
        let help = "a PEG takes the first alternative that fits, so these rules may accept more, and have conflicts";
        scanner.approximate_at(
            bar.span,
            Scope::Rules,
            "ordered choice is read as plain choice",
            help,
        );
    }
    let Some(first) = scanner.tokens.first().map(|token| token.span) else { return };
    scanner.parse(is_token_name);
    let message = "the tokens are only roughly those of Python";
    let help = "there is no `INDENT` or `DEDENT`, brackets do not join lines, and every keyword is reserved";
    scanner.approximate_at(first, Scope::Tokens, message, help);

    let rule = |expression| Rule::new(expression, Origin::Implied, Span::default());
    for (name, pattern) in TOKENS {
        scanner.add_built_in(name, rule(Some(Expression::built_in(pattern))));
    }
    scanner.add_built_in("ENDMARKER", rule(None));
    let has_lines = scanner.draft.by_spelling.contains_key(&Spelling::Name("NEWLINE".to_owned()));
    let skipped = if has_lines { r"[ \t\f]+|#.*|\\\r?\n" } else { r"\s+|#.*" };
    scanner.draft.add_token_rule(None, rule(Some(Expression::built_in(skipped))));
}

fn element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    let last = scanner.tokens.last();
    let after_arrow =
        last.is_some_and(|last| last.kind == Kind::Arrow && is_next_to(scanner, last.span.end()));
    let touches_name =
        last.is_some_and(|last| name(last).is_some() && last.span.end() == scanner.from);
    match scanner.cursor.peek().unwrap_or_default() {
        quote @ ('"' | '\'') => scanner.literal(quote)?,
        '{' => _ = scanner.skip_action()?,
        '@' => setting(scanner)?,
        '[' if touches_name => scanner.skip_arguments()?,
        '|' if after_arrow => _ = scanner.cursor.bump(),
        '(' if scanner.cursor.eat("(memo)") => {}
        // `&&e` is `e`, with an error of its own if it is missing.
        '&' if scanner.cursor.eat("&&") => {}
        '&' | '!' => {
            scanner.cursor.bump();
            scanner.operand(element)?;
            scanner.widened("predicates are dropped");
        }
        '~' => {
            scanner.cursor.bump();
            scanner.widened("cuts are dropped");
        }
        // The end of input, which every table adds.
        '$' => _ = scanner.cursor.bump(),
        '=' => {
            scanner.cursor.bump();
            if scanner.tokens.pop_if(|label| name(label).is_some()).is_none() {
                return Err(scanner.error("a label must come before this"));
            }
        }
        '.' => separated_list(scanner)?,
        _ => scanner.name_or_operator(":|()[]?*+")?,
    }
    Ok(())
}

/// Whether only blanks and comments lie between `offset` and the present step.
fn is_next_to(scanner: &Scanner<'_, '_>, offset: usize) -> bool {
    let mut between = scanner.cursor.text[offset..scanner.from].lines().map(str::trim);
    between.all(|line| line.is_empty() || line.starts_with('#'))
}

/// `s.e+` is `e (s e)*`.
fn separated_list(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    scanner.cursor.bump();
    let mut tail = scanner.last_operand()?;
    let item = scanner.operand(element)?;
    if !scanner.eat("+")? {
        return Err(scanner.expected("`+` after a separated list"));
    }
    scanner.copy(&item)?;
    tail.extend(item);
    scanner.repeat(&tail, 0, None)
}

/// Passes a setting such as `@class Parser`, whose value may be a long string.
fn setting(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    scanner.cursor.bump();
    scanner.word();
    scanner.cursor.eat_while(|next| next == ' ');
    for quotes in ["'''", "\"\"\""] {
        scanner.cursor.eat_enclosed(quotes, quotes, "string")?;
    }
    scanner.cursor.eat_line();
    Ok(())
}
