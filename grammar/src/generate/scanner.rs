//! A scanner as static data, and the function that makes a token of the text that it has cut.

use std::collections::BTreeSet;

use super::{Input, rust, tokens};
use crate::TerminalId;
use crate::runtime::{Automaton, Lexer, Returned};

/// The items for the module `yy`.
pub(super) fn data(lexer: &Lexer) -> String {
    let conditions = lexer.conditions.iter().map(|condition| {
        let (automaton, at_end) = (automaton(&condition.automaton), condition.at_end);
        format!("        Condition {{ at_end: {at_end:?}, automaton: {automaton} }},\n")
    });
    let rules = lexer.rules.iter().map(|rule| {
        let moves = rust::list(rule.moves.iter().map(|step| format!("Move::{step:?}")));
        let returned = match rule.returned {
            Returned::Token(token) => format!("Token({})", terminal(token)),
            other => format!("{other:?}"),
        };
        let head = rule.head.as_ref().map(|(head, tail)| format!("Some(({}, {tail}))", automaton(head)));
        let head = head.as_deref().unwrap_or("None");
        format!("        Rule {{ moves: Borrowed(&[{moves}]), returned: Returned::{returned}, head: {head} }},\n")
    });
    let (conditions, rules): (String, String) = (conditions.collect(), rules.collect());
    let character =
        |&(character, token): &(char, TerminalId)| format!("({character:?}, {})", terminal(token));
    let (characters, skips) =
        (rust::list(lexer.characters.iter().map(character)), lexer.skips_unmatched);
    format!(
        r#"
/// The scanner of `parse_text`.
#[rustfmt::skip]
#[allow(unused_imports)]
pub(super) static LEXER: mini_grammar::runtime::Lexer = {{
    use mini_grammar::{{TerminalId, runtime::{{Automaton, Condition, Lexer, Move, Returned, Rule}}}};
    use std::borrow::Cow::Borrowed;
    const CONDITIONS: &[Condition] = &[
{conditions}    ];
    const RULES: &[Rule] = &[
{rules}    ];
    const CHARACTERS: &[(char, TerminalId)] = &[{characters}];
    Lexer {{ conditions: Borrowed(CONDITIONS), rules: Borrowed(RULES), skips_unmatched: {skips}, characters: Borrowed(CHARACTERS) }}
}};
"#
    )
}

fn automaton(automaton: &Automaton) -> String {
    let Automaton { columns, edge, starts, cells } = automaton;
    let row = |row: &[(u32, u32)]| {
        let cells: String = row.iter().map(|(next, rule)| format!("({next},{rule}),")).collect();
        format!("            {cells}\n")
    };
    let rows: String = cells.chunks(edge + 1).map(row).collect();
    format!(
        "Automaton {{ edge: {edge}, starts: Borrowed(&{starts:?}), columns: {columns:?}, cells: Borrowed(&[\n{rows}        ]) }}"
    )
}

fn terminal(terminal: TerminalId) -> String {
    match terminal {
        TerminalId::UNKNOWN => "TerminalId::UNKNOWN".to_owned(),
        _ => format!("TerminalId::new({terminal})"),
    }
}

/// Whether a value is made by `From<&str>`, and not by `FromStr`, which `Rc<str>` and its like lack.
fn is_text(written: &str) -> bool {
    written.contains("'a") || written.ends_with("<str>")
}

/// `yy_token`, which gives each token its value.
pub(super) fn token_function(input: &Input<'_>) -> String {
    let value = |written: &str| match is_text(written) {
        true => "std::convert::From::from(text)",
        false => "str::parse(text).map_err(mini_grammar::runtime::TextError::because)?",
    };
    let arms = match &input.values.token_type {
        Some(own) => format!(
            "        ..{} => (terminal, {}),\n",
            input.grammar.terminals().len(),
            value(own)
        ),
        None => String::from_iter(tokens::variants(input).map(|(terminal, variant)| {
            let field = input
                .values
                .type_of(terminal)
                .map_or(String::new(), |it| format!("({})", value(it)));
            format!("        {terminal} => {}::{variant}{field},\n", tokens::enum_path(input))
        })),
    };
    let (token, bounds) = (tokens::type_name(input), rust::where_clause(bounds(input), ""));
    format!(
        r#"#[inline(always)]
#[allow(dead_code, unused_variables, unreachable_code, clippy::all)]
fn yy_token<'a>(terminal: mini_grammar::TerminalId, text: &'a str) -> std::result::Result<{token}, mini_grammar::runtime::TextError>{bounds}{{
    std::result::Result::Ok(match terminal.index() {{
{arms}        _ => return std::result::Result::Err(std::default::Default::default()),
    }})
}}
"#
    )
}

/// What `yy_token` asks of the tokens' types. As with defaults, it is checked only at a call.
pub(super) fn bounds(input: &Input<'_>) -> BTreeSet<String> {
    let bound = |written: &str| match is_text(written) {
        true => format!("for<'any> {written}: std::convert::From<&'a str>"),
        false => format!("for<'any> {written}: std::str::FromStr<Err: std::fmt::Display>"),
    };
    input.values.token_types().filter(|&written| written != "&'a str").map(bound).collect()
}
