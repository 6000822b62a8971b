//! The values of `x?`, `x*` and `x+`: an `Option` or a `Vec` of those of `x`.

use super::Input;
use crate::{Grammar, NonterminalId, Origin, RuleId, Symbol};

/// What `nonterminal` is a list or an option of, and the path of that container.
pub(super) fn item(
    grammar: &Grammar,
    nonterminal: NonterminalId,
) -> Option<(Symbol, &'static str)> {
    let body = |index: usize| &grammar[grammar[nonterminal].rules[index]].rhs;
    match grammar[nonterminal].origin {
        Origin::Option => Some((body(1)[0], "std::option::Option")),
        Origin::OptionalList => item(grammar, body(1)[0].nonterminal()?),
        Origin::List => Some((body(0)[0], "std::vec::Vec")),
        Origin::ListTail => Some((body(0)[body(0).len() - 2], "std::vec::Vec")),
        _ => None,
    }
}

/// The statements for a rule of such a nonterminal. A list grows in its place on the stack.
pub(super) fn statements(input: &Input<'_>, id: RuleId) -> Option<String> {
    let (rule, values) = (&input.grammar[id], &input.values);
    item(input.grammar, rule.lhs)?;
    let stack = format!("self.stack_{}", values.stack_of(rule.lhs)?);
    let pop = |symbol: Symbol| {
        values
            .stack_of(symbol)
            .map_or("()".to_owned(), |it| format!("yy_pop(&mut self.stack_{it})"))
    };
    let append =
        |list: &str| format!("let mut list = yy_pop(&mut {stack}); {list} {stack}.push(list);");
    let drop = |separator: &[Symbol]| {
        String::from_iter(separator.iter().map(|&it| format!("_ = {}; ", pop(it))))
    };
    let statements = match (input.grammar[rule.lhs].origin, &rule.rhs[..]) {
        (Origin::Option, []) => format!("{stack}.push(std::option::Option::None);"),
        (Origin::Option, &[item]) => {
            format!("let item = {}; {stack}.push(std::option::Option::Some(item));", pop(item))
        }
        (_, []) => format!("{stack}.push(std::vec::Vec::new());"),
        (Origin::List, &[item]) => format!(
            "let mut list = std::vec::Vec::new(); list.push({}); {stack}.push(list);",
            pop(item)
        ),
        (Origin::List, [first, separator @ .., item]) if *first == rule.lhs.into() => format!(
            "let item = {}; {}if let [.., list] = &mut {stack}[..] {{ list.push(item); }}",
            pop(*item),
            drop(separator)
        ),
        // With right recursion the last item comes first.
        (Origin::List, &[item, _]) => append(&format!("list.push({}); list.reverse();", pop(item))),
        (Origin::ListTail, [separator @ .., item, _]) => {
            append(&format!("list.push({}); {}", pop(*item), drop(separator)))
        }
        _ => return Some(String::new()),
    };
    Some(format!("        #[allow(clippy::all)]\n        {{ {statements} }}\n"))
}
