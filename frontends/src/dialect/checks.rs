//! Checks each template against its rule, so that mistakes show when the grammar is loaded.

use mini_ast::{BinaryOp, Kind};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::quoted;
use mini_grammar::text::TokenClass;
use mini_grammar::{ActionScope, Grammar, Origin, Rule, RuleId, Symbol};

use super::operators;
use super::shapes::{Head, Shape, Slot};
use super::template::{self, Form, Reference, Template, error};

const MOST_ERRORS: usize = 20;

/// For each terminal, the kind of value that it has, if any.
type Classes = [Option<TokenClass>];

/// The template of each rule. Without an action that is `$1`, or `()` for an empty rule.
pub(super) fn templates(
    grammar: &Grammar,
    classes: &Classes,
) -> Result<Vec<Option<Template>>, Vec<Diagnostic>> {
    if grammar.rules().all(|rule| grammar[rule].action.is_none()) {
        let help = "give the rules of a yacc file actions such as `{ (print $2) }`";
        let error =
            error("this grammar has no tree templates".to_owned(), grammar[grammar.start()].span);
        return Err(vec![error.with_help(help)]);
    }
    let checker = Checker { grammar, classes, valueless: valueless_rules(grammar, classes) };
    let mut errors: Vec<Diagnostic> = Vec::new();
    let mut report =
        |error: Box<Diagnostic>| errors.extend((errors.len() < MOST_ERRORS).then_some(*error));
    let templates = grammar
        .rules()
        .map(|rule| checker.template(rule).map_err(&mut report).ok().flatten())
        .collect();
    if errors.is_empty() { Ok(templates) } else { Err(errors) }
}

struct Checker<'grammar> {
    grammar: &'grammar Grammar,
    classes: &'grammar Classes,
    /// For each nonterminal, a rule through which it can come to have no value.
    valueless: Vec<Option<RuleId>>,
}

impl Checker<'_> {
    fn template(&self, id: RuleId) -> Result<Option<Template>, Box<Diagnostic>> {
        let rule = &self.grammar[id];
        let mut template = match &rule.action {
            _ if operators::named_by(rule).is_some() => return Ok(None),
            // Such a rule only guides recovery, and a repaired program is never run.
            _ if has_error_token(self.grammar, rule) => return Ok(None),
            Some(code) if self.grammar[rule.lhs].origin == Origin::MidRuleAction => {
                return Err(error(
                    "a template must stand at the end of its rule".to_owned(),
                    code.span,
                ));
            }
            Some(code) => template::read(code, ActionScope::of(self.grammar, id))?,
            None if rule.rhs.is_empty() => {
                Template { form: Form::Node(Head::List, Vec::new()), span: rule.span }
            }
            None if self.grammar[rule.lhs].origin == Origin::List => {
                Template::list(rule.rhs.len(), rule.span)
            }
            None if id != RuleId::AUGMENTED && is_literal(self.classes, rule.rhs[0]) => {
                return Ok(None);
            }
            None if id != RuleId::AUGMENTED => {
                return Ok(Some(Template::first_symbol(rule.span)));
            }
            None => Template::first_symbol(self.grammar[self.grammar.start()].span),
        };
        if let Form::Splice(_) = template.form {
            return Err(error(
                "`...` can only splice into a node, as in `(list $1...)`".to_owned(),
                template.span,
            ));
        }
        self.look_up_operators(&mut template, rule)?;
        self.check(&template, Slot::Anything, rule)?;
        Ok(Some(template))
    }

    fn look_up_operators(
        &self,
        template: &mut Template,
        rule: &Rule,
    ) -> Result<(), Box<Diagnostic>> {
        if let Form::Operation(symbol, known, _) = &mut template.form {
            *known = operators::of(self.grammar, rule.rhs[symbol.index], template.span)?;
        }
        match &mut template.form {
            Form::Node(_, children) | Form::Operation(_, _, children) => {
                children.iter_mut().try_for_each(|it| self.look_up_operators(it, rule))
            }
            _ => Ok(()),
        }
    }

    fn check(&self, template: &Template, slot: Slot, rule: &Rule) -> Result<(), Box<Diagnostic>> {
        let shape = match &template.form {
            Form::Value(reference) | Form::Splice(reference) => {
                self.reference(template, reference, rule)?
            }
            Form::Atom(Kind::Name { .. }) => Some(Shape::Name),
            Form::Atom(_) => Some(Shape::Literal),
            Form::Node(head, children) => self.node(template, *head, children, rule)?,
            Form::Operation(_, _, operands) => {
                self.node(template, Head::Binary(BinaryOp::Add), operands, rule)?
            }
        };
        shape
            .and_then(|shape| slot.fault(shape))
            .map_or(Ok(()), |fault| Err(error(fault, template.span)))
    }

    /// Its shape, if that is known before a program is read.
    fn node(
        &self,
        template: &Template,
        head: Head,
        children: &[Template],
        rule: &Rule,
    ) -> Result<Option<Shape>, Box<Diagnostic>> {
        let is_splice = |child: &&Template| matches!(child.form, Form::Splice(_));
        let splices = children.iter().filter(is_splice).count();
        let fixed = children.len() - splices;
        if let Some(fault) = head.count_fault(fixed, splices > 0) {
            return Err(error(fault, template.span));
        }
        let placed = children.iter().take_while(|child| !is_splice(child)).count();
        for (position, child) in children.iter().enumerate() {
            self.check(
                child,
                if position < placed { head.slot(position) } else { Slot::Anything },
                rule,
            )?;
        }
        Ok((fixed > 0 || splices == 0).then_some(Shape::Node(head, fixed == 0)))
    }

    fn reference(
        &self,
        template: &Template,
        reference: &Reference,
        rule: &Rule,
    ) -> Result<Option<Shape>, Box<Diagnostic>> {
        let written = quoted(&format!("${}", reference.name));
        let fault = |text: String| error(format!("{written} {text}"), template.span);
        let symbol = rule.rhs[reference.index];
        let name = quoted(self.grammar.name(symbol));
        match symbol {
            _ if is_literal(self.classes, symbol) => {
                Err(fault(format!("is the literal {name}, which has no value")))
            }
            Symbol::Terminal(_) if matches!(template.form, Form::Splice(_)) => {
                Err(fault(format!("is the token {name}, which has no children to splice")))
            }
            Symbol::Terminal(terminal) => {
                Ok(Some(if self.classes[terminal.index()] == Some(TokenClass::Name) {
                    Shape::Name
                } else {
                    Shape::Literal
                }))
            }
            Symbol::Nonterminal(inner) => self.valueless[inner.index()].map_or(Ok(None), |cause| {
                let error = Diagnostic::error(
                    "bad-template",
                    format!("this rule gives no value, but the value of {name} is needed"),
                );
                let error = error.at(
                    self.grammar[cause].span,
                    "with no action it gives `$1`, which is a literal",
                );
                Err(Box::new(
                    error
                        .at(template.span, "needed here")
                        .with_help("give it an action, such as `{ (seq) }`"),
                ))
            }),
        }
    }
}

fn is_literal(classes: &Classes, symbol: Symbol) -> bool {
    symbol.terminal().is_some_and(|terminal| classes[terminal.index()].is_none())
}

fn has_error_token(grammar: &Grammar, rule: &Rule) -> bool {
    grammar.error_terminal().is_some_and(|error| rule.rhs.contains(&error.into()))
}

/// A rule with no action gives `$1`, so it has no value if its first symbol can have none.
fn valueless_rules(grammar: &Grammar, classes: &Classes) -> Vec<Option<RuleId>> {
    let mut dependents: Vec<Vec<usize>> = vec![Vec::new(); grammar.nonterminals().len()];
    let mut pending: Vec<(usize, RuleId)> = Vec::new();
    for id in grammar.rules().filter(|&id| {
        (grammar[id].action.is_none() || operators::named_by(&grammar[id]).is_some())
            && !has_error_token(grammar, &grammar[id])
    }) {
        match grammar[id].rhs.first() {
            Some(Symbol::Nonterminal(first)) => {
                dependents[first.index()].push(grammar[id].lhs.index())
            }
            Some(&first) if is_literal(classes, first) => {
                pending.push((grammar[id].lhs.index(), id))
            }
            _ => {}
        }
    }
    let mut causes: Vec<Option<RuleId>> = vec![None; dependents.len()];
    while let Some((nonterminal, cause)) = pending.pop() {
        if causes[nonterminal].is_none() {
            causes[nonterminal] = Some(cause);
            pending.extend(dependents[nonterminal].iter().map(|&dependent| (dependent, cause)));
        }
    }
    causes
}
