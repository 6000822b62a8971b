//! The type `Actions`, which holds the values of a parse and is told of each shift and reduction.

use super::{Input, rules, rust, tokens};
use crate::{Diagnostic, Origin};

const MOST_ERRORS: usize = 20;

pub(super) fn source(input: &Input<'_>) -> Result<String, Vec<Diagnostic>> {
    let (mut arms, mut methods, mut errors) =
        (String::new(), String::new(), Vec::<Diagnostic>::new());
    let grammar = input.grammar;
    for rule in grammar.rules().skip(1) {
        if !grammar[rule].useful || grammar[grammar[rule].lhs].origin == Origin::StartSymbols {
            continue;
        }
        match rules::method(input, rule) {
            Ok(method) => {
                let length = grammar[rule].rhs.len();
                let call = method.as_ref().map(|_| match input.values.error_type {
                    Some(_) => format!(
                        "self.rule_{rule}().map_err(|it| (it, self.yy_places.of_top({length})))?; "
                    ),
                    None => format!("self.rule_{rule}(); "),
                });
                let places = input
                    .values
                    .keeps_places()
                    .then(|| format!("self.yy_places.reduce({length}); "));
                let statements: String = call.into_iter().chain(places).collect();
                if !statements.is_empty() {
                    arms += &format!("            {rule} => {{ {statements}}}\n");
                }
                methods.extend(method);
            }
            // An untyped symbol is reported once, since one declaration fixes all its uses.
            Err(error)
                if error.code == "untyped-value"
                    && errors.iter().any(|known| known.message == error.message) => {}
            Err(error) if errors.len() < MOST_ERRORS => errors.push(*error),
            Err(_) => break,
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let feature = if input.values.keeps_places() { String::new() } else { feature(input) };
    Ok(structure(input, &methods) + &semantics(input, &arms) + &feature)
}

/// The block with the user's code allows only the lints that the code around it would trip.
fn structure(input: &Input<'_>, methods: &str) -> String {
    let stacks = input.values.types.iter().enumerate();
    let stack_fields =
        stacks.clone().map(|(stack, written)| format!("stack_{stack}: std::vec::Vec<{written}>"));
    let fields: String = input
        .parameters()
        .into_iter()
        .chain(stack_fields)
        .map(|field| format!("    {field},\n"))
        .collect();
    let names = input.values.parameters.iter().map(|(name, _)| format!("{name}, "));
    let initialisers: String = names
        .chain(stacks.map(|(stack, _)| format!("stack_{stack}: std::vec::Vec::new(), ")))
        .collect();
    let (parameters, actions) = (rust::list(input.parameters()), input.names.free("Actions"));
    format!(
        r#"/// Runs the actions of one parse. It keeps a stack for each type of value.
#[allow(dead_code, missing_debug_implementations, clippy::all)]
pub struct {actions}<'a, 'p> {{
{fields}    yy_places: mini_grammar::runtime::Places,
    yy_accepted: bool,
    yy_borrows: std::marker::PhantomData<(&'a (), &'p ())>,
}}

#[allow(dead_code, private_interfaces, clippy::all)]
impl<'a, 'p> {actions}<'a, 'p> {{
    /// Ready for a parse.
    pub fn new({parameters}) -> Self {{
        Self {{ {initialisers}yy_places: std::default::Default::default(), yy_accepted: false, yy_borrows: std::marker::PhantomData }}
    }}
}}

#[inline(always)]
#[allow(dead_code)]
fn yy_pop<Value>(stack: &mut std::vec::Vec<Value>) -> Value {{
    stack.pop().expect("each symbol of a rule has left its value")
}}

#[allow(clippy::diverging_sub_expression, clippy::let_unit_value, clippy::needless_late_init)]
#[allow(clippy::needless_lifetimes, clippy::redundant_closure_call, clippy::result_large_err)]
#[allow(clippy::type_complexity, clippy::unnecessary_operation)]
impl<'a, 'p> {actions}<'a, 'p> {{{methods}}}
"#
    )
}

/// What the `parse` functions call. It is given each token for good.
fn semantics(input: &Input<'_>, arms: &str) -> String {
    let (token, keep_value) = (tokens::type_name(input), tokens::keep_value(input, "value"));
    let (actions, values) = (input.names.free("Actions"), &input.values);
    let (failure, can_fail, reads_places) =
        (values.failure(), values.error_type.is_some(), values.reads_places);
    let keep_place =
        if values.keeps_places() { "        self.yy_places.shift(place);\n" } else { "" };
    format!(
        r#"
#[allow(unused, clippy::all)]
impl<'a, 'p> mini_grammar::runtime::Semantics<{token}, {failure}> for {actions}<'a, 'p> {{
    const CAN_FAIL: bool = {can_fail};
    const NEEDS_PLACES: bool = {reads_places};

    #[inline(always)]
    fn shift(&mut self, token: std::option::Option<{token}>, place: std::ops::Range<usize>) {{
        use std::option::Option::Some;
{keep_place}        match token {{
{keep_value}            _ => {{}}
        }}
    }}

    #[inline(always)]
    fn reduce(&mut self, rule: mini_grammar::RuleId) -> std::result::Result<(), ({failure}, std::ops::Range<usize>)> {{
        match rule.index() {{
{arms}            _ => {{}}
        }}
        std::result::Result::Ok(())
    }}
}}
"#
    )
}

/// A feature only borrows the tokens, so that others can be attached beside it.
fn feature(input: &Input<'_>) -> String {
    let (token, actions) = (tokens::type_name(input), input.names.free("Actions"));
    let keep_value = rust::indented(&tokens::keep_value(input, "Clone::clone(value)"));
    let value = input.values.type_of(input.starts[0]).unwrap_or("()");
    let result = input
        .values
        .stack_of(input.starts[0])
        .map_or("std::option::Option::Some(())".to_owned(), |stack| {
            format!("self.stack_{stack}.pop()")
        });
    format!(
        r#"
#[allow(unused, private_interfaces, clippy::all)]
impl<'a, 'p> {actions}<'a, 'p> {{
    /// The value of the start symbol, if this was a feature of a parse that accepted its input.
    pub fn finish(mut self) -> std::option::Option<{value}> {{
        if self.yy_accepted {{ {result} }} else {{ std::option::Option::None }}
    }}
}}

#[allow(unused, clippy::all)]
impl<'a, 'p> mini_grammar::feature::Feature<{token}> for {actions}<'a, 'p> {{
    #[inline(always)]
    fn after(&mut self, step: mini_grammar::feature::Step, token: std::option::Option<&{token}>) {{
        use {{mini_grammar::feature::Step, std::clone::Clone, std::option::Option::Some}};
        match step {{
            Step::Shift {{ .. }} | Step::Match(_) => match token {{
{keep_value}                _ => {{}}
            }},
            Step::Reduce {{ rule, .. }} | Step::Complete(rule) => _ = mini_grammar::runtime::Semantics::reduce(self, rule),
            Step::Accept => self.yy_accepted = true,
            _ => {{}}
        }}
    }}
}}
"#
    )
}
