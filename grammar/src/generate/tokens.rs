//! The names of the symbols, and the type of the tokens that a generated parser takes.

use std::collections::BTreeSet;

use super::{Input, rust};
use crate::{Grammar, Rule, Symbol, TerminalId};

/// Constants for the terminals and rules, and the text of each symbol and rule.
pub(super) fn symbols(grammar: &Grammar) -> String {
    let terminals = || grammar.terminals().map(|terminal| grammar.name(terminal).to_owned());
    let nonterminals = grammar.nonterminals().map(|symbol| grammar.name(symbol).to_owned());
    let rules = || grammar.rules().map(|rule| grammar.show_rule(rule));
    let terminal_names: Vec<String> = variants(grammar).map(|(_, name)| name).collect();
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

/// The function that makes a token for recovery to insert.
pub(super) fn inventor(input: &Input<'_>) -> String {
    match input.values.token_type {
        Some(_) => "|terminal, _| (terminal, std::default::Default::default())".to_owned(),
        None => format!("{}::invent", input.names.free("Token")),
    }
}

/// A `where` clause that asks for a default of each token's value. With `for<'any>` it is checked
/// only at a call, so a parser that never recovers needs no defaults.
pub(super) fn default_bounds(input: &Input<'_>, indent: &str) -> String {
    let values = &input.values;
    let stacks = input.grammar.terminals().filter_map(|terminal| values.stack_of(terminal));
    let types: BTreeSet<&String> =
        stacks.map(|stack| &values.types[stack]).chain(&values.token_type).collect();
    // Text has a default, and two bounds that differ only in a lifetime would be ambiguous.
    let bounds: String = types
        .into_iter()
        .filter(|written| !matches!(written.as_str(), "&'a str" | "&'static str"))
        .map(|written| format!("{indent}    for<'any> {written}: std::default::Default,\n"))
        .collect();
    if bounds.is_empty() { " ".to_owned() } else { format!("\n{indent}where\n{bounds}{indent}") }
}

pub(super) fn type_name(input: &Input<'_>) -> String {
    match &input.values.token_type {
        Some(own) => format!("(mini_grammar::TerminalId, {own})"),
        None => input.names.free("Token") + lifetime(input),
    }
}

/// The match arms that push a token's value on its stack.
pub(super) fn keep_value(input: &Input<'_>) -> String {
    let with_values = variants(input.grammar)
        .filter_map(|(terminal, name)| Some((terminal, name, input.values.stack_of(terminal)?)));
    let arm = |pattern: String, stack: usize| {
        format!("                {pattern} => self.stack_{stack}.push(Clone::clone(value)),\n")
    };
    if input.values.token_type.is_none() {
        let token = input.names.free("Token");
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

/// Nothing if the grammar names a token type of its own.
pub(super) fn token_enum(input: &Input<'_>) -> String {
    if input.values.token_type.is_some() {
        return String::new();
    }
    let [mut declarations, mut arms, mut inventions] = [const { String::new() }; 3];
    for (terminal, name) in variants(input.grammar) {
        let field = input
            .values
            .stack_of(terminal)
            .map_or(String::new(), |stack| format!("({})", input.values.types[stack]));
        let (place, shown) =
            (input.place(input.grammar[terminal].span), input.grammar.name(terminal));
        declarations += &format!("    {name}{field}, // {place}: {}\n", rust::comment(shown));
        let default = if field.is_empty() { "" } else { "(std::default::Default::default())" };
        inventions += &format!("            {terminal} => Self::{name}{default},\n");
        arms += &format!(
            "            Self::{name}{} => {terminal},\n",
            if field.is_empty() { "" } else { "(..)" }
        );
    }
    let (token, bounds) = (type_name(input), default_bounds(input, "    "));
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

#[allow(unreachable_code, clippy::all)]
impl{lifetime} mini_grammar::Lexeme for {token} {{
    #[inline]
    fn terminal(&self) -> mini_grammar::TerminalId {{
        mini_grammar::TerminalId::new(match *self {{
{arms}        }})
    }}
}}
"#
    )
}

fn variants(grammar: &Grammar) -> impl Iterator<Item = (TerminalId, String)> {
    let names = grammar.terminals[1..].iter().map(|terminal| {
        terminal.identifier.as_deref().or(terminal.literal.as_deref()).unwrap_or(&terminal.name)
    });
    grammar.terminals().skip(1).zip(rust::variants(names))
}

fn lifetime(input: &Input<'_>) -> &'static str {
    let mut stacks =
        input.grammar.terminals().filter_map(|terminal| input.values.stack_of(terminal));
    if stacks.any(|stack| input.values.types[stack].contains("'a")) { "<'a>" } else { "" }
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
