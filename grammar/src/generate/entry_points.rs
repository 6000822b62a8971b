//! The generated file's opening comment on how to use it, and its `parse` functions.

use std::collections::BTreeSet;

use super::{Input, rust, scanner, tokens};
use crate::{Method, NonterminalId};

/// What a function reads.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// Tokens and nothing else, with a `SyntaxError` or a `Report` for a result.
    Bare,
    /// Anything that is `Lexed`.
    Lexed,
    Text,
}

pub(super) fn header(input: &Input<'_>, method: Method) -> String {
    let more: String =
        input.values.parameters.iter().map(|(name, _)| format!(", {name}")).collect();
    let call = |name: &str, arguments: &str| {
        format!("//     {}({arguments}{more})", input.names.free(name))
    };
    let repair = "&mut mini_grammar::recover::Repair::new()";
    let text = match &input.lexer {
        Ok(_) => format!(
            "// To parse a text, up to its first error or past all:\n{}\n{}",
            call("parse_text", "text"),
            call("parse_text_recovering", &format!("text, {repair}"))
        ),
        Err(reason) => format!("// There is no `parse_text`: {}.", rust::comment(reason)),
    };
    let (file_name, token) = (input.file_name, tokens::type_name(input));
    let tokens = call("parse_tokens", "tokens");
    let recovering = call("parse_tokens_recovering", &format!("tokens, {repair}"));
    format!(
        "// A parser by {method}, generated from {file_name}. Edit that file, not this one.
//
// Make this file a module, or `include!` it in one. It needs the crate `mini-grammar`, and none of its features.
//
{text}
// With a lexer of your own, which yields `{token}`, perhaps in a `Result` and with a place:
{tokens}
{recovering}
//
// The modules `terminal` and `rule` name the numbers in errors and trees.
"
    )
}

/// A start symbol, the path of its table, and the ending of its functions' names.
struct Entry {
    start: NonterminalId,
    tables: String,
    ending: String,
}

/// The functions of the first start symbol, and if there are several, those named after each.
/// The second text is for the module `yy`.
pub(super) fn all(input: &Input<'_>) -> (String, String) {
    let entry = |(number, ending): (usize, String)| {
        let module = if number == 0 { String::new() } else { format!("start_{number}::") };
        Entry { start: input.starts[number], tables: format!("yy::{module}Tables"), ending }
    };
    let names = input.starts.iter().filter(|_| input.starts.len() > 1);
    let names = rust::constants(rust::variants(names.map(|&it| input.grammar.name(it))));
    let endings = names.map(|name| format!("_from_{}", name.to_lowercase())).enumerate();
    let entries = [(0, String::new())].into_iter().chain(endings).map(entry);
    // Bare tokens have no places, and their errors have no room for that of an action.
    let plain = if input.values.keeps_places() { Source::Lexed } else { Source::Bare };
    let text = input.lexer.is_ok().then_some(("parse_text", Source::Text));
    let sources = text.into_iter().chain([("parse_tokens", Source::Lexed), ("parse", plain)]);
    let (mut functions, mut exports) = (Vec::new(), String::new());
    for entry in entries {
        for (stem, source) in sources.clone() {
            for (recovers, suffix) in [(false, ""), (true, "_recovering")] {
                let wanted = format!("{stem}{suffix}{}", entry.ending);
                // Beside an `include!` the user may well have a `parse_text`, which shadows an export.
                let name = if stem == "parse" && entry.ending.is_empty() {
                    input.names.free(&wanted)
                } else {
                    exports += &format!(
                        "#[allow(unused_imports)]\npub use super::yy_{wanted} as {wanted};\n"
                    );
                    format!("yy_{wanted}")
                };
                functions.push(function(input, &entry, &name, source, recovers));
            }
        }
    }
    (functions.join("\n"), exports)
}

fn function(
    input: &Input<'_>,
    entry: &Entry,
    name: &str,
    source: Source,
    recovers: bool,
) -> String {
    let &Entry { start, ref tables, .. } = entry;
    let suffix = if recovers { "_recovering" } else { "" };
    let [actions_type, text, tokens, strategy, actions] =
        ["Actions", "text", "tokens", "strategy", "actions"].map(|name| input.names.free(name));
    let (token, failure) = (tokens::type_name(input), input.values.failure());
    let error = |lexers: &str| format!("mini_grammar::runtime::ParseError<{failure}{lexers}>");
    let (method, generic, first, mut arguments, error) = match source {
        Source::Bare => (
            "parse",
            String::new(),
            format!("{tokens}: impl std::iter::IntoIterator<Item = {token}>"),
            format!("{tokens}, &mut {actions}"),
            format!("mini_grammar::SyntaxError<{token}>"),
        ),
        Source::Lexed => (
            "parse_tokens",
            format!(", YyItem: mini_grammar::runtime::Lexed<{token}>"),
            format!("{tokens}: impl std::iter::IntoIterator<Item = YyItem>"),
            format!("{tokens}, &mut {actions}"),
            error(", YyItem::Error"),
        ),
        Source::Text => (
            "parse_text",
            String::new(),
            format!("{text}: &'a str"),
            format!("{text}, (&yy::LEXER, yy::shortcut), yy_token, &mut {actions}"),
            error(""),
        ),
    };
    let mut parameters = vec![first];
    let mut bounds = if source == Source::Text { scanner::bounds(input) } else { BTreeSet::new() };
    if recovers {
        parameters.push(format!("{strategy}: &mut dyn mini_grammar::recover::Strategy"));
        arguments += &format!(", {strategy}, {}", tokens::inventor(input));
        bounds.extend(tokens::default_bounds(input));
    }
    parameters.extend(input.parameters());

    let value_type = input.values.type_of(start).unwrap_or("()");
    let value = input
        .values
        .stack_of(start)
        .map_or("()".to_owned(), |stack| format!("yy_pop(&mut {actions}.stack_{stack})"));
    let driver = input.driver;
    let call = format!(
        "mini_grammar::runtime::Parser {{ driver: mini_grammar::runtime::{driver}({tables}), names: &yy::TERMINALS }}\n        .{method}{suffix}({arguments})"
    );
    let errors = match source {
        Source::Bare => "mini_grammar::recover::Report".to_owned(),
        _ => format!("std::vec::Vec<{error}>"),
    };
    let (purpose, result, body) = match recovers {
        false => (
            "Runs the actions, and gives the value of the start symbol or the first error.",
            format!("std::result::Result<{value_type}, {error}>"),
            format!("{call}?;\n    std::result::Result::Ok({value})"),
        ),
        true => (
            "Goes on after errors as the strategy says. An inserted token has the default value of its type.",
            format!("(std::option::Option<{value_type}>, {errors})"),
            format!(
                "let (yy_has_value, yy_errors) = {call};\n    (yy_has_value.then(|| {value}), yy_errors)"
            ),
        ),
    };
    let parameters: String = parameters.iter().map(|it| format!("    {it},\n")).collect();
    let own = rust::list(input.values.parameters.iter().map(|(name, _)| name));
    let bounds = rust::where_clause(bounds, "");
    format!(
        "/// {purpose}
#[allow(dead_code, private_bounds, private_interfaces, clippy::all)]
pub fn {name}<'a, 'p{generic}>(
{parameters}) -> {result}{bounds}{{
    let mut {actions} = {actions_type}::new({own});
    {body}
}}
"
    )
}
