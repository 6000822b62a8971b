//! The names of the symbols, and the type of the tokens that a generated parser takes.

use std::collections::BTreeSet;

use super::{Input, rust};
use crate::{Grammar, Rule, Symbol, TerminalId};

/// Constants for the terminals and rules, and the text of each symbol and rule.
pub(super) fn symbols(grammar: &Grammar) -> String {
    let terminals = || grammar.terminals().map(|terminal| grammar.name(terminal).to_owned());
    let nonterminals = grammar.nonterminals().map(|symbol| grammar.name(symbol).to_owned());
    let rules = || grammar.rules().map(|rule| grammar.show_rule(rule));
    let terminal_names: Vec<String> = variant_names(grammar);
    let rule_names = rule_names(grammar, &terminal_names);
    [
        constants("terminal", "TerminalId", terminal_names, terminals()),
        constants("rule", "RuleId", rule_names, rules()),
        strings("The name of each terminal, by number.", "TERMINALS", terminals()),
        strings("The name of each nonterminal, by number.", "NONTERMINALS", nonterminals),
        strings("Each rule, by number.", "RULES", rules()),
    ]
    .join("\n")
}

/// A rule is named by its symbols, so that it keeps its name when others are added.
fn rule_names(grammar: &Grammar, terminal_names: &[String]) -> Vec<String> {
    const MOST_SYMBOLS: usize = 8;
    let word = |symbol: &Symbol| match symbol.terminal().and_then(|it| it.index().checked_sub(1)) {
        Some(index) => terminal_names[index].clone(),
        None => rust::camel_case(grammar.name(*symbol)),
    };
    let name = |rule: &Rule| {
        let body: String = rule.rhs.iter().take(MOST_SYMBOLS).map(word).collect();
        format!("{}Is{}", word(&rule.lhs.into()), if rule.rhs.is_empty() { "Empty" } else { &body })
    };
    let names: Vec<String> = grammar.rules[1..].iter().map(name).collect();
    rust::variants(names.iter().map(String::as_str))
}

/// `names` start at number 1, and `texts` at 0.
fn constants(
    module: &str,
    id: &str,
    names: Vec<String>,
    texts: impl Iterator<Item = String>,
) -> String {
    let line = |(name, (number, text)): (String, (usize, String))| {
        let text = rust::comment(&text);
        format!(
            "    pub const {name}: mini_grammar::{id} = mini_grammar::{id}::new({number}); // {text}\n"
        )
    };
    let lines: String = rust::constants(names).zip(texts.enumerate().skip(1)).map(line).collect();
    format!("/// A constant for each {module}.\npub mod {module} {{\n{lines}}}\n")
}

/// The function that makes a token for recovery to insert. Only a token with a value is needed.
pub(super) fn inventor(input: &Input<'_>) -> String {
    const DEFAULT: &str = "std::default::Default::default()";
    if input.values.token_type.is_some() {
        return format!("|terminal| std::option::Option::Some((terminal, {DEFAULT}))");
    }
    let typed = variants(input).filter(|&(terminal, _)| input.values.stack_of(terminal).is_some());
    let arm = |(terminal, name)| {
        format!(
            "{terminal} => std::option::Option::Some({}::{name}({DEFAULT})), ",
            enum_path(input)
        )
    };
    format!(
        "|terminal| match terminal.index() {{ {}_ => std::option::Option::None }}",
        String::from_iter(typed.map(arm))
    )
}

/// Bounds that ask for a default of each token's value. With `for<'any>` they are checked only at
/// a call, so a parser that never recovers needs no defaults.
pub(super) fn default_bounds(input: &Input<'_>) -> BTreeSet<String> {
    // Text has a default, and two bounds that differ only in a lifetime would be ambiguous.
    let types = input.values.token_types().filter(|&it| !matches!(it, "&'a str" | "&'static str"));
    types.map(|written| format!("for<'any> {written}: std::default::Default")).collect()
}

pub(super) fn type_name(input: &Input<'_>) -> String {
    match (&input.values.token_type, &input.values.token_enum) {
        (Some(own), _) => format!("(mini_grammar::TerminalId, {own})"),
        (_, Some(own)) => own.clone(),
        _ => input.names.free("Token") + lifetime(input),
    }
}

/// The name of the enum of tokens, without its lifetime.
pub(super) fn enum_path(input: &Input<'_>) -> String {
    type_name(input).split('<').next().unwrap_or_default().to_owned()
}

/// The match arms that push a token's `value` on its stack, as the expression `kept`.
pub(super) fn keep_value(input: &Input<'_>, kept: &str) -> String {
    let with_values = variants(input)
        .filter_map(|(terminal, name)| Some((terminal, name, input.values.stack_of(terminal)?)));
    let arm = |pattern: String, stack: usize| {
        format!("            {pattern} => self.stack_{stack}.push({kept}),\n")
    };
    if input.values.token_type.is_none() {
        let token = enum_path(input);
        return with_values
            .map(|(_, name, stack)| arm(format!("Some({token}::{name}(value))"), stack))
            .collect();
    }
    let (numbers, stacks): (Vec<String>, Vec<usize>) =
        with_values.map(|(terminal, _, stack)| (terminal.to_string(), stack)).unzip();
    let pattern =
        format!("Some((terminal, value)) if matches!(terminal.index(), {})", numbers.join(" | "));
    stacks.first().map_or(String::new(), |&stack| arm(pattern, stack))
}

/// The enum of tokens, unless the user has one, and how a driver gets a token's terminal.
pub(super) fn token_enum(input: &Input<'_>) -> String {
    if input.values.token_type.is_some() {
        return String::new();
    }
    let arm = |(terminal, name): (TerminalId, String)| {
        let place = input.place(input.grammar[terminal].span);
        format!(
            "            Self::{name} {{ .. }} => mini_grammar::TerminalId::new({terminal}), // {place}\n"
        )
    };
    let arms: String = variants(input).map(arm).collect();
    let declaration =
        if input.values.token_enum.is_some() { String::new() } else { declaration(input) };
    // On its own this becomes a look-up, and inside the driver's loop a slower jump.
    let inline = if input.values.token_enum.is_some() { "(never)" } else { "" };
    let token = type_name(input);
    format!(
        r#"{declaration}#[allow(unused, clippy::all)]
impl<'a> mini_grammar::Lexeme for {token} {{
    #[inline{inline}]
    fn terminal(&self) -> mini_grammar::TerminalId {{
        match self {{
{arms}            _ => mini_grammar::TerminalId::UNKNOWN,
        }}
    }}
}}
"#
    )
}

fn declaration(input: &Input<'_>) -> String {
    let [mut declarations, mut inventions] = [const { String::new() }; 2];
    for (terminal, name) in variants(input) {
        let field = input.values.type_of(terminal).map_or(String::new(), |it| format!("({it})"));
        let (place, shown) =
            (input.place(input.grammar[terminal].span), input.grammar.name(terminal));
        declarations += &format!("    {name}{field}, // {place}: {}\n", rust::comment(shown));
        let default = if field.is_empty() { "" } else { "(std::default::Default::default())" };
        inventions += &format!("            {terminal} => Self::{name}{default},\n");
    }
    let (token, bounds) = (type_name(input), rust::where_clause(default_bounds(input), "    "));
    let lifetime = lifetime(input);
    format!(
        r#"/// A token with its value. The end of input is the end of the iterator.
#[derive(Clone, Debug)]
#[allow(dead_code, missing_docs, non_camel_case_types, private_interfaces, clippy::all)]
pub enum {token} {{
{declarations}}}

#[allow(dead_code, private_bounds, clippy::all)]
impl{lifetime} {token} {{
    /// A token with a default value, for the functions of `mini_grammar::recover` to insert.
    pub fn invent(terminal: mini_grammar::TerminalId, _position: usize) -> Self{bounds}{{
        match terminal.index() {{
{inventions}            _ => std::panic!("no token has this terminal"),
        }}
    }}
}}

"#
    )
}

/// The terminals that have a variant, each with its name. The user's own enum needs none for a
/// terminal that no lexer gives.
pub(super) fn variants(input: &Input<'_>) -> impl Iterator<Item = (TerminalId, String)> {
    let (grammar, is_own) = (input.grammar, input.values.token_enum.is_some());
    let lexed = if is_own { grammar.lexed_terminals() } else { Vec::new() };
    let all = grammar.terminals().skip(1).zip(variant_names(grammar));
    all.filter(
        move |(it, _)| {
            if is_own { lexed.binary_search(it).is_ok() } else { !grammar.chooses_start(*it) }
        },
    )
}

fn variant_names(grammar: &Grammar) -> Vec<String> {
    rust::variants(grammar.terminals[1..].iter().map(|terminal| {
        terminal.identifier.as_deref().or(terminal.literal.as_deref()).unwrap_or(&terminal.name)
    }))
}

fn lifetime(input: &Input<'_>) -> &'static str {
    if input.values.token_types().any(|written| written.contains("'a")) { "<'a>" } else { "" }
}

fn strings(
    documentation: &str,
    name: &str,
    items: impl ExactSizeIterator<Item = String>,
) -> String {
    let count = items.len();
    let lines: String = items.map(|item| format!("    {item:?},\n")).collect();
    format!("/// {documentation}\npub static {name}: [&str; {count}] = [\n{lines}];\n")
}
