//! ANTLR's tokens: the scanner's rules in ANTLR's order, and the sets that parser rules name.

use mini_diagnostic::wording::quoted;
use regex_syntax::hir::{Hir, HirKind};
use rustc_hash::FxHashSet;

use super::super::scanner::Scanner;
use super::END_OF_INPUT;
use super::declarations::Declarations;
use super::lexer_rule::{Command, LexerRule};
use crate::approximation::Scope;
use crate::notation::draft::{DraftRule, Purpose, Spelling, SymbolRef};
use crate::notation::ebnf::expressions::Expressions;
use crate::notation::ebnf::token::name;
use crate::runtime::{Move, Returned};
use crate::scanner::expression::Case;
use crate::scanner::{Expression, Origin, Rule};
use crate::vocabulary::Additions;
use crate::{Diagnostic, TerminalId};

/// No more tokens that no rule produces than this get a warning.
const MOST_WARNINGS: usize = 5;

/// A rule for the scanner, with the name of the token that it returns, if any.
type NamedRule<'text> = (Option<&'text str>, Rule);

/// Gives the draft, which has the parser rules, its scanner.
pub(super) fn add(scanner: &mut Scanner<'_, '_>, file: &Declarations<'_>) {
    let (rules, subroutines) = rules(scanner, file);
    let spells_out_sets = scanner.draft.purpose == Purpose::Text;
    scanner.draft.differs_for_text = !file.token_sets.is_empty();
    if spells_out_sets {
        // A set also has the tokens that no parser rule names.
        for (token, rule) in &rules {
            token
                .iter()
                .for_each(|&it| _ = scanner.draft.symbol(Spelling::Name(it.into()), rule.span));
        }
    }
    for set in file.token_sets.iter().filter(|_| spells_out_sets) {
        let literals = set.left_out.iter().filter(|spelling| spelling.is_literal());
        literals.for_each(|literal| _ = scanner.draft.symbol(literal.clone(), set.span));
    }
    let mut by_literal = Vec::new();
    for (rule, literal) in file.lexer_rules.iter().filter_map(|it| Some((it, it.literal()?))) {
        scanner.alias(rule.name, literal);
        by_literal.push((rule.name, Spelling::Quoted(rule.text().unwrap_or_default().to_owned())));
    }
    let draft = &mut *scanner.draft;
    let mut symbols = draft.by_spelling.clone();
    for (name, literal) in &by_literal {
        if let Some(&symbol) = draft.by_spelling.get(literal) {
            symbols.entry(Spelling::Name((*name).to_owned())).or_insert(symbol);
        }
    }
    // A literal that no lexer rule names has a rule of its own, before all of those.
    let named = FxHashSet::from_iter(by_literal.iter().map(|(_, literal)| literal));
    for symbol in (0..draft.symbols.len()).filter(|_| !file.is_parser_only) {
        let entry = &draft.symbols[symbol];
        if entry.spelling.is_literal() && !named.contains(&entry.spelling) {
            let text = super::characters::text_in(
                Case::ignored_if(file.ignores_case),
                entry.spelling.text().chars().map(u32::from),
            );
            draft.add_token_rule(Some(symbol), Rule::new(text, Origin::Implied, entry.span));
        }
    }
    for (token, rule) in rules {
        let symbol = token.and_then(|name| symbols.get(&Spelling::Name(name.to_owned())));
        draft.add_token_rule(symbol.copied(), rule);
    }
    draft.vocabulary.specification.subroutines = subroutines;
    draft.vocabulary.additions = Additions::Nothing;
    warn_of_tokens_without_rules(scanner, file);
    if spells_out_sets {
        spell_out_sets(scanner, file);
    }
}

/// The scanner's rules for the lexer rules, and the subroutines that they call.
pub(super) fn rules<'text>(
    scanner: &mut Scanner<'_, '_>,
    file: &Declarations<'text>,
) -> (Vec<NamedRule<'text>>, Vec<Expression>) {
    let tokens = Vec::from_iter(file.lexer_rules.iter().flat_map(|rule| rule.tokens.clone()));
    let mut expressions = Expressions::new(&tokens, scanner.classes.clone());
    scanner.draft.vocabulary.specification.counts_end = true;
    let (mut rules, mut empty_rules) = (Vec::new(), Vec::new());
    for (written, mode) in file.lexer_rules.iter().filter_map(|it| Some((it, it.mode?))) {
        let Some(expression) = expressions.of_rule(written.name) else {
            scanner.draft.vocabulary.errors.push(unreadable(written, file, &expressions));
            continue;
        };
        let mut rule =
            Rule { modes: vec![mode], ..Rule::new(expression, Origin::Rule, written.span) };
        let token = follow_commands(written, &mut rule, scanner, file);
        let empty_matches = empty_matches(&rule);
        if !empty_matches.is_empty() {
            rule.origin = Origin::Implied;
        }
        empty_rules.extend(empty_matches.into_iter().map(|rule| (token, rule)));
        rules.push((token, rule));
    }
    rules.append(&mut empty_rules);
    (rules, expressions.subroutines())
}

/// The scanner takes no empty match, so these rules do what ANTLR does on one.
fn empty_matches(rule: &Rule) -> Vec<Rule> {
    let Some(expression) = rule.expression.as_ref().filter(|it| it.matches_empty()) else {
        return Vec::new();
    };
    let like_rule = |expression, first: Move| Rule {
        expression,
        moves: [first].into_iter().chain(rule.moves.clone()).collect(),
        origin: Origin::Implied,
        ..rule.clone()
    };
    // Within the text, it would repeat for ever unless it changed the mode.
    let is_within_text =
        rule.moves.iter().any(changes_mode) && expression.regular().is_none_or(is_empty_anywhere);
    let put_back =
        is_within_text.then(|| like_rule(Some(Expression::any_character()), Move::Keep(0)));
    put_back.into_iter().chain([like_rule(None, Move::OnlyWithinToken)]).collect()
}

/// Whether it matches the empty string without the help of `EOF`.
fn is_empty_anywhere(regular: &Hir) -> bool {
    match regular.kind() {
        HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => false,
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(parts) => parts.iter().any(is_empty_anywhere),
        other => other.subs().iter().all(is_empty_anywhere),
    }
}

fn changes_mode(step: &Move) -> bool {
    matches!(step, Move::Begin(_) | Move::Push(_) | Move::Pop)
}

fn unreadable(
    rule: &LexerRule<'_>,
    file: &Declarations<'_>,
    known: &Expressions<'_, '_>,
) -> Diagnostic {
    let mut tokens = file.lexer_rules.iter().flat_map(|rule| &rule.tokens);
    let undefined = tokens.find(|it| {
        !known.classes.contains_key(&it.span.start())
            && name(it).is_some_and(|it| known.bodies(it).is_empty())
    });
    let (message, span) = match undefined.and_then(|token| Some((name(token)?, token.span))) {
        Some((name, span)) => (format!("{} is no lexer rule", quoted(name)), span),
        None => {
            ("the brackets of this rule do not match, or nest too deeply".to_owned(), rule.span)
        }
    };
    Diagnostic::error("bad-lexer", message).at(span, "")
}

/// Gives `rule` the moves of the commands. It returns the name of the token that a parser gets.
fn follow_commands<'text>(
    written: &LexerRule<'text>,
    rule: &mut Rule,
    scanner: &mut Scanner<'_, '_>,
    file: &Declarations<'_>,
) -> Option<&'text str> {
    let (mut token, mut is_hidden, mut is_more) = (Some(written.name), false, false);
    for &Command { name, argument, span } in &written.commands {
        match (name, file.mode_named(argument)) {
            ("skip", _) => (token, is_more) = (None, false),
            ("more", _) => (token, is_more) = (None, true),
            ("type", _) if !argument.starts_with(char::is_numeric) => {
                (token, is_more) = (Some(argument), false)
            }
            ("channel", _) => is_hidden = !matches!(argument, "DEFAULT_TOKEN_CHANNEL" | "0"),
            ("mode", Some(mode)) => rule.moves.push(Move::Begin(mode)),
            ("pushMode", Some(mode)) => rule.moves.push(Move::Push(mode)),
            ("popMode", _) => rule.moves.push(Move::Pop),
            _ => {
                let help = "mini does not know the command, or what its argument stands for";
                scanner.approximate_at(span, Scope::Tokens, "this lexer command is left out", help);
            }
        }
    }
    rule.moves.extend(is_more.then_some(Move::More));
    rule.moves.extend((is_more && is_hidden).then_some(Move::Hide));
    let token = token.filter(|_| !is_hidden)?;
    rule.moves.extend(rule.moves.iter().any(changes_mode).then_some(Move::StandAlone));
    let is_end = token == END_OF_INPUT;
    rule.returned = Returned::Token(if is_end { TerminalId::END } else { TerminalId::UNKNOWN });
    (!is_end).then_some(token)
}

/// The symbols that the scanner's rules return.
fn produced(scanner: &Scanner<'_, '_>) -> Vec<SymbolRef> {
    let (draft, mut seen) = (&*scanner.draft, FxHashSet::default());
    let symbols = draft.token_rules.iter().filter_map(|(symbol, _)| *symbol);
    symbols.map(|symbol| draft.symbols[symbol].same_as).filter(|&it| seen.insert(it)).collect()
}

fn warn_of_tokens_without_rules(scanner: &mut Scanner<'_, '_>, file: &Declarations<'_>) {
    let (produced, draft) = (FxHashSet::from_iter(produced(scanner)), &mut *scanner.draft);
    let defined = file.lexer_rules.iter().map(|rule| rule.name);
    let lines = draft.pattern_lines.iter().filter_map(|line| Some(line.name.as_ref()?.0.text()));
    let declared = FxHashSet::from_iter(defined.chain(file.token_names.clone()).chain(lines));
    let lacks_rule = draft.symbols.iter().filter(|entry| {
        entry.is_token
            && !entry.is_end_of_input
            && !produced.contains(&entry.same_as)
            && !declared.contains(draft.symbols[entry.same_as].spelling.text())
            && !scanner.classes.contains_key(&entry.span.start())
    });
    let warnings = lacks_rule.take(MOST_WARNINGS).map(|entry| {
        let name = quoted(entry.spelling.text());
        let message = format!("no lexer rule produces {name}, so no text has this token");
        Diagnostic::warning("impossible-token", message).at(entry.span, "")
    });
    draft.vocabulary.warnings = warnings.collect();
}

/// Makes each `~A` and `.` a nonterminal, with a rule for each token that it has.
fn spell_out_sets(scanner: &mut Scanner<'_, '_>, file: &Declarations<'_>) {
    let (tokens, draft) = (produced(scanner), &mut *scanner.draft);
    for set in &file.token_sets {
        let symbol = draft.by_spelling.get(&Spelling::Name(set.name.clone()));
        let Some(&lhs) = symbol.filter(|&&symbol| draft.symbols[symbol].is_token) else { continue };
        let left_out = set.left_out.iter().filter_map(|spelling| draft.by_spelling.get(spelling));
        let left_out = Vec::from_iter(left_out.map(|&symbol| draft.symbols[symbol].same_as));
        let members = tokens.iter().filter(|token| !left_out.contains(token));
        let (span, count) = (draft.symbols[lhs].span, draft.rules.len());
        draft.rules.extend(members.map(|&token| DraftRule::new(lhs, vec![token], span)));
        draft.symbols[lhs].is_token = draft.rules.len() == count;
        if draft.is_too_large() {
            return;
        }
    }
}
