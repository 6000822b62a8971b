//! The mistakes in an LL(1) table, each explained by FIRST and FOLLOW.

use mini_diagnostic::wording::quoted;
use mini_grammar::analysis::{First, Follow};
use mini_grammar::{Grammar, NonterminalId, RuleId, Symbol, ll};

use super::answer::Answer;
use super::matching::{TrueRow, differing};
use super::spelling::Entry;
use super::{Mistake, braced, changes};
use crate::{names_in, symbols};

pub fn mistakes(grammar: &Grammar, table: &ll::Table, answer: &Answer) -> Vec<Mistake> {
    let first = First::new(grammar);
    let reasons = Reasons { grammar, follow: Follow::new(grammar, &first), first };
    let mut mistakes = Vec::new();
    for lhs in grammar.nonterminals() {
        let cell = |on| (Symbol::from(on), table.rules(lhs, on).map(Entry::Rule).collect());
        let truth: TrueRow = table.filled_columns(grammar, lhs).iter().map(cell).collect();
        let Some(row) = answer.rows.get(&lhs.index()) else {
            if lhs != NonterminalId::AUGMENTED && !truth.is_empty() {
                let reason = "each nonterminal has a row".to_owned();
                mistakes.push(Mistake::missing_row(Some(grammar.name(lhs).to_owned()), reason));
            }
            continue;
        };
        for column in differing(&truth, row, |expected, found| expected == found) {
            let expected = truth.get(&column).map_or(&[][..], Vec::as_slice);
            let (spare, missing) = changes(expected, row.entries(column).unwrap_or_default());
            let why = rules(&spare).chain(rules(&missing)).map(|it| reasons.of(it, lhs, column));
            let names: Vec<_> = rules(expected).map(|rule| grammar.show_rule(rule)).collect();
            mistakes.push(Mistake::cell(grammar, row, column, names.join(" / "), why.collect()));
        }
    }
    mistakes
}

fn rules(entries: &[Entry]) -> impl Iterator<Item = RuleId> {
    entries.iter().filter_map(|entry| match entry {
        Entry::Rule(rule) => Some(*rule),
        _ => None,
    })
}

struct Reasons<'grammar> {
    grammar: &'grammar Grammar,
    first: First,
    follow: Follow,
}

impl Reasons<'_> {
    /// Why `rule` is in a cell of the true table, or why it is not.
    fn of(&self, rule: RuleId, row: NonterminalId, column: Symbol) -> String {
        let grammar = self.grammar;
        let (subject, lhs) =
            (format!("rule {rule}, `{}`", grammar.show_rule(rule)), grammar.name(row));
        let Some(terminal) = column.terminal() else {
            return "an LL(1) table has only terminals as columns".to_owned();
        };
        if grammar[rule].lhs != row {
            return format!("{subject}, is no rule for {}", quoted(lhs));
        } else if !grammar[rule].useful {
            return format!("{subject}, is useless: no sentence needs it");
        }
        let rhs = &grammar[rule].rhs;
        let solid = rhs.iter().position(|&symbol| !self.first.is_nullable(symbol));
        let leading = &rhs[..solid.map_or(rhs.len(), |at| at + 1)];
        let starts = symbols::terminals(grammar).filter(|&terminal| {
            leading.iter().any(|&symbol| match symbol {
                Symbol::Terminal(own) => own == terminal,
                Symbol::Nonterminal(own) => self.first.of(own).contains(terminal),
            })
        });
        let starts: Vec<_> = starts.collect();
        let mut names: Vec<&str> = starts.iter().map(|&it| grammar.name(it)).collect();
        names.extend(solid.is_none().then_some("ε"));
        let body: Vec<&str> = rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        let body = if body.is_empty() { "ε".to_owned() } else { body.join(" ") };
        let first = format!("FIRST({body}) = {}", braced(&names));
        let followers = self.follow.of(row);
        let follow = format!("FOLLOW({lhs}) = {}", braced(&names_in(grammar, followers)));
        let symbol = quoted(grammar.name(terminal));
        match (starts.contains(&terminal), solid.is_none(), followers.contains(terminal)) {
            (true, ..) => format!("{subject}: {symbol} is in {first}"),
            (_, false, _) => format!("{subject}: {symbol} is not in {first}"),
            (_, _, true) => format!("{subject}: it can be empty, and {symbol} is in {follow}"),
            _ => format!("{subject}: {symbol} is neither in {first} nor in {follow}"),
        }
    }
}
