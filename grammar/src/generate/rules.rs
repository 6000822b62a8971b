//! The method of `Actions` for each rule that has work to do.

use mini_diagnostic::wording::quoted;

use super::{Input, lists, references, rust};
use crate::notation::code::pieces;
use crate::{ActionScope, Code, Diagnostic, Origin, RuleId, Symbol};

const UNUSED: &str = "#[allow(unused)]";

pub(super) fn method(input: &Input<'_>, id: RuleId) -> Result<Option<String>, Box<Diagnostic>> {
    let body = lists::statements(input, id).map_or_else(|| statements(input, id), Ok)?;
    let (place, shown) =
        (input.place(input.grammar[id].span), rust::comment(&input.grammar.show_rule(id)));
    let (result, end) = match &input.values.error_type {
        Some(error) => (
            format!(" -> std::result::Result<(), {error}>"),
            "        std::result::Result::Ok(())\n",
        ),
        None => (String::new(), ""),
    };
    Ok((!body.is_empty()).then(|| format!("\n    // {place}: {shown}\n    #[inline]\n    fn rule_{id}(&mut self){result} {{\n{body}{end}    }}\n")))
}

/// Pops the values of the right side, runs the action, and pushes the value of the left side.
fn statements(input: &Input<'_>, id: RuleId) -> Result<String, Box<Diagnostic>> {
    let (rule, values) = (&input.grammar[id], &input.values);
    let operands: Vec<(usize, usize)> = (1..)
        .zip(&rule.rhs)
        .filter_map(|(position, &symbol)| Some((position, values.stack_of(symbol)?)))
        .collect();
    let result = values.stack_of(rule.lhs);
    let (kept, body) = match (&rule.action, result) {
        (Some(code), _) => (0, action(input, id, code)?),
        (None, None) => (0, String::new()),
        // The default action leaves the value of `$1` where it is.
        (None, Some(stack)) if operands.first() == Some(&(1, stack)) => (1, String::new()),
        (None, Some(stack)) => return Err(missing_action(input, id, &values.types[stack])),
    };
    let pop = |(position, stack): &(usize, usize)| {
        format!("        {UNUSED} let mut yy_{position} = yy_pop(&mut self.stack_{stack});\n")
    };
    Ok(operands[kept..].iter().rev().map(pop).collect::<String>() + &body)
}

/// An action gives its value by assigning to `$$`, or else as the value of its block.
fn action(input: &Input<'_>, rule: RuleId, code: &Code) -> Result<String, Box<Diagnostic>> {
    references::reject_unsupported(code)?;
    let scope = ActionScope::of(input.grammar, rule);
    let (mut rewritten, mut copied, mut assigns) = (String::new(), 0, false);
    let mut setup: Vec<String> = input.values.parameters.iter().map(borrow_parameter).collect();
    for reference in references::find(code, &scope) {
        let position = reference.position(&scope)?;
        rewritten += &code.text[copied..reference.span.start() - code.span.start()];
        copied = reference.span.end() - code.span.start();
        if reference.is_place {
            let place = match position {
                0 => format!("of_top({})", input.grammar[rule].rhs.len()),
                _ => format!("below({})", scope.symbols.len() - position),
            };
            // Through this reference, a `move` closure in the action leaves `self` where it is.
            setup.push("let yy_places = &self.yy_places;".to_owned());
            rewritten += &format!("yy_places.{place}");
            continue;
        }
        let symbol = scope.symbol_at(position);
        let stack = input
            .values
            .stack_of(symbol)
            .ok_or_else(|| untyped(input, symbol).at(reference.span, ""))?;
        assigns |= position == 0;
        rewritten += &match position {
            0 => "yy_result".to_owned(),
            // The values before a mid-rule action stay on their stacks, and are used in place.
            _ if input.grammar[input.grammar[rule].lhs].origin == Origin::MidRuleAction => {
                let above = scope.symbols[position..]
                    .iter()
                    .filter(|&&later| input.values.stack_of(later) == Some(stack));
                setup.push(format!(
                    "let yy_at_{position} = self.stack_{stack}.len() - {};",
                    above.count() + 1
                ));
                format!("self.stack_{stack}[yy_at_{position}]")
            }
            _ => format!("yy_{position}"),
        };
    }
    let block = references::tag_lines(input, &(rewritten + &code.text[copied..]), code.span, 12);
    setup.dedup();
    let setup: String =
        setup.iter().map(|statement| format!("        {UNUSED} {statement}\n")).collect();
    Ok(setup + &evaluation(input, rule, code, &block, assigns))
}

/// Runs `block` and pushes its value. A `return` or `?` must leave the action and still push, so an
/// action that may have one becomes a closure.
fn evaluation(input: &Input<'_>, rule: RuleId, code: &Code, block: &str, assigns: bool) -> String {
    // What follows a `todo!()` is not the user's fault.
    const UNREACHABLE: &str = "#[allow(unreachable_code)]";
    let stack = input.values.stack_of(input.grammar[rule].lhs);
    let written = stack.map_or("()", |stack| &input.values.types[stack]);
    let place = input.place(code.span);
    let mut value = format!("{{ // {place}\n{block}        }}");
    if assigns {
        let declaration = "#[allow(unused_mut)] let mut yy_result";
        value = format!("{{ {declaration}: {written}; {value}; {UNREACHABLE} yy_result }}");
    }
    if let Some(error) = &input.values.error_type {
        let (run, result) = match stack {
            Some(_) => (format!("let _yy_value: {written} = {value}"), "_yy_value"),
            None => (value, "()"),
        };
        value = format!(
            "(|| -> std::result::Result<{written}, {error}> {{ {run}; {UNREACHABLE} std::result::Result::Ok({result}) }})()?"
        );
    } else if pieces(&code.text).any(|(_, text, _)| matches!(text, "return" | "?")) {
        value = format!("(|| -> {written} {value})()");
    }
    match stack {
        None => format!("        {value};\n"),
        Some(stack) => format!(
            "        let yy_value: {written} = {value}; // {place}
        {UNREACHABLE} self.stack_{stack}.push(yy_value);\n"
        ),
    }
}

fn borrow_parameter((name, written): &(String, String)) -> String {
    match written.strip_prefix('&').and_then(|rest| rest.split(' ').nth(1)) {
        Some("mut") => format!("let {name} = &mut *self.{name};"),
        Some(_) => format!("let {name} = self.{name};"),
        None => format!("let {name} = &mut self.{name};"),
    }
}

fn untyped(input: &Input<'_>, symbol: Symbol) -> Diagnostic {
    let name = input.grammar.name(symbol);
    let help = match symbol {
        Symbol::Terminal(_) => format!("declare one, as in `%token <i64> {name}`"),
        Symbol::Nonterminal(inner) if input.grammar[inner].origin == Origin::MidRuleAction => {
            "put a type before the action, as in `<i64>{ ... }`".to_owned()
        }
        Symbol::Nonterminal(_) => format!("declare one, as in `%type <i64> {name}`"),
    };
    // A grammar with no types at all was probably written for C, where every value is an `int`.
    let or_else = if input.values.types.is_empty() { ", or use `--no-actions`" } else { "" };
    Diagnostic::error("untyped-value", format!("{} has no type, so it has no value", quoted(name)))
        .with_help(help + or_else)
}

fn missing_action(input: &Input<'_>, rule: RuleId, written: &str) -> Box<Diagnostic> {
    let message =
        format!("this rule needs an action that gives a value of the type {}", quoted(written));
    let error = Diagnostic::error("missing-action", message).at(input.grammar[rule].span, "");
    Box::new(error.with_help("without an action a rule gives `$1`, which must have that type"))
}
