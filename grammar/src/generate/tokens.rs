//! The names of the symbols, and the type of the tokens that a generated parser takes.

use super::{Input, rust};
use crate::{Grammar, TerminalId};

pub(super) fn source(input: &Input<'_>) -> String {
    let grammar = input.grammar;
    let mut source =
        if input.values.token_type.is_none() { token_enum(input) } else { String::new() };
    let terminals = grammar.terminals().map(|terminal| grammar.name(terminal).to_owned());
    source += &strings("The name of each terminal, by number.", "TERMINALS", terminals);
    let nonterminals =
        grammar.nonterminals().map(|nonterminal| grammar.name(nonterminal).to_owned());
    source += &strings("The name of each nonterminal, by number.", "NONTERMINALS", nonterminals);
    source
        + &strings(
            "Each rule, by number.",
            "RULES",
            grammar.rules().map(|rule| grammar.show_rule(rule)),
        )
}

pub(super) fn type_name(input: &Input<'_>) -> String {
    match &input.values.token_type {
        Some(own) => format!("(mini_grammar::TerminalId, {own})"),
        None => format!("Token{}", lifetime(input)),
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
        return with_values
            .map(|(_, name, stack)| arm(format!("Some(Token::{name}(value))"), stack))
            .collect();
    }
    let (numbers, stacks): (Vec<String>, Vec<usize>) =
        with_values.map(|(terminal, _, stack)| (terminal.to_string(), stack)).unzip();
    let pattern =
        format!("Some((terminal, value)) if matches!(terminal.index(), {})", numbers.join(" | "));
    stacks.first().map_or(String::new(), |&stack| arm(pattern, stack))
}

fn token_enum(input: &Input<'_>) -> String {
    let (mut declarations, mut arms) = (String::new(), String::new());
    for (terminal, name) in variants(input.grammar) {
        let field = input
            .values
            .stack_of(terminal)
            .map_or(String::new(), |stack| format!("({})", input.values.types[stack]));
        declarations +=
            &format!("    {name}{field}, // {}\n", rust::comment(input.grammar.name(terminal)));
        arms += &format!(
            "            Self::{name}{} => {terminal},\n",
            if field.is_empty() { "" } else { "(..)" }
        );
    }
    let lifetime = lifetime(input);
    format!(
        r#"/// A token with its value. The end of input is the end of the iterator.
#[derive(Clone, Debug)]
#[allow(dead_code, missing_docs, non_camel_case_types, clippy::all)]
pub enum Token{lifetime} {{
{declarations}}}

#[allow(unreachable_code, clippy::all)]
impl{lifetime} mini_grammar::Lexeme for Token{lifetime} {{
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
    format!(
        "\n/// {documentation}\n#[allow(dead_code)]\npub static {name}: [&str; {count}] = [\n{lines}];\n"
    )
}
