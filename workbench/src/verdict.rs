//! Whether some tokens are a sentence: by a table, by the rules alone, or by both.
//!
//! A table is right for as long as it reads no cell with an open conflict. Only after that, or to
//! explain a rejection, is the general parser asked.

use std::cell::Cell;

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::quoted;
use mini_grammar::earley::{self, Count, Forest, TooMuchWork};
use mini_grammar::feature::{Tree, TreeBuilder};
use mini_grammar::lr::{self, Action};
use mini_grammar::{NonterminalId, RuleId, StateId, SyntaxError, TerminalId};

use crate::{AnyTable, Token, Workbench, lost_move, tree};

/// Gives verdicts for one grammar.
pub struct Judge<'bench> {
    bench: &'bench Workbench,
    /// With none, the rules alone decide.
    table: Option<&'bench AnyTable>,
    pub parser: earley::Parser<'bench>,
}

/// What came of one input.
pub struct Verdict {
    pub error: Option<SyntaxError<Token>>,
    /// Whether the table came to the same, so that its steps and its recovery apply.
    pub is_the_tables: bool,
    /// The table's tree, if it has one.
    pub tree: Option<Tree<Token>>,
    /// All trees, if there was a reason to look for them.
    pub forest: Option<Forest>,
    pub count: Option<Count>,
    pub notes: Vec<Diagnostic>,
}

impl<'bench> Judge<'bench> {
    pub fn new(bench: &'bench Workbench, table: Option<&'bench AnyTable>) -> Self {
        Self { bench, table, parser: earley::Parser::new(&bench.grammar) }
    }

    /// It fails only if there is no table to fall back on.
    pub fn verdict(&self, tokens: &[Token]) -> Result<Verdict, TooMuchWork> {
        let terminals: Vec<TerminalId> = tokens.iter().map(|token| token.0).collect();
        let Some(table) = self.table else { return self.by_rules(&terminals, tokens) };
        let (mut builder, input) = (TreeBuilder::new(), tokens.iter().copied());
        let (result, met_conflict) = match table {
            AnyTable::Lr(table) => {
                let watched = WatchedTable { table, met_conflict: Cell::new(false) };
                (lr::parse(&watched, input, &mut builder), watched.met_conflict.get())
            }
            _ => (table.parse(input, &mut builder), true),
        };
        let mut verdict = Verdict::of_table(result, builder.finish());
        let grammar = &self.bench.grammar;
        let has_precedence = grammar.terminals().any(|it| grammar[it].precedence.is_some());
        let is_true_verdict = !self.bench.is_method_chosen;
        if verdict.error.as_ref().is_some_and(|error| error.over_limit) {
            // The table has given no verdict, and precedence would need one.
            let by_rules =
                (is_true_verdict && !has_precedence).then(|| self.by_rules(&terminals, tokens));
            return Ok(by_rules.and_then(Result::ok).unwrap_or(verdict));
        }
        let needs_second_opinion = match verdict.error {
            Some(_) => met_conflict || has_precedence,
            None => met_conflict && is_true_verdict,
        };
        if !needs_second_opinion {
            verdict.count =
                (verdict.error.is_none() && !met_conflict).then(|| Count::Finite("1".into()));
        } else if let Err(limit) =
            self.second_opinion(&mut verdict, table, met_conflict, &terminals, tokens)
        {
            let unknown = if verdict.error.is_some() {
                "is a sentence all the same"
            } else {
                "has other trees"
            };
            let message = format!("it is not known whether the input {unknown}: {limit}");
            verdict.notes.push(Diagnostic::warning("too-much-work", message));
        }
        Ok(verdict)
    }

    /// The verdict for an input whose `tree` is known. Only if `lists_trees` are others looked for.
    pub fn of_tree(
        &self,
        tree: Tree<Token>,
        tokens: &[Token],
        lists_trees: bool,
    ) -> Result<Verdict, TooMuchWork> {
        let mut verdict = Verdict::of_table(Ok(()), None);
        if lists_trees {
            verdict = self.by_rules(&Vec::from_iter(tokens.iter().map(|token| token.0)), tokens)?;
        }
        let mut builder = TreeBuilder::new();
        self.table.inspect(|table| _ = table.parse(tokens.iter().copied(), &mut builder));
        verdict.is_the_tables = builder.finish().is_some_and(|own| tree::is_same(&own, &tree));
        Ok(Verdict { tree: Some(tree), ..verdict })
    }

    fn by_rules(&self, terminals: &[TerminalId], tokens: &[Token]) -> Result<Verdict, TooMuchWork> {
        let mut verdict = Verdict::of_table(Ok(()), None);
        let chart = self.parser.parse(terminals)?;
        verdict.overrule(chart.error(), tokens);
        verdict.set_forest(chart.forest()?);
        Ok(verdict)
    }

    fn second_opinion(
        &self,
        verdict: &mut Verdict,
        table: &AnyTable,
        met_conflict: bool,
        terminals: &[TerminalId],
        tokens: &[Token],
    ) -> Result<(), TooMuchWork> {
        let (grammar, method) = (&self.bench.grammar, self.bench.method);
        let chart = self.parser.parse(terminals)?;
        let Some(forest) = chart.forest()? else {
            let (ours, theirs) = (chart.error(), verdict.error.as_ref());
            let agree = ours.as_ref().zip(theirs).is_some_and(|(ours, theirs)| {
                (ours.position, &ours.expected, false)
                    == (theirs.position, &theirs.expected, theirs.endless)
            });
            if !self.bench.is_method_chosen && met_conflict && !agree {
                verdict.overrule(ours, tokens);
            }
            return Ok(());
        };
        let allowed = match table {
            AnyTable::Lr(table) => forest.allowed_by(grammar, table, terminals)?,
            _ => Some(forest),
        };
        let Some(forest) = allowed else {
            let message =
                "the rules derive this input, but the precedence declarations rule it out";
            let help = "`--method earley` parses by the rules alone";
            verdict.notes.push(Diagnostic::note("lost-by-precedence", message).with_help(help));
            return Ok(());
        };
        if verdict.error.is_some() {
            let cause =
                forest.tree(0, tokens).and_then(|tree| lost_move::find(grammar, table, &tree));
            let message = format!(
                "the input is a sentence of the grammar, but the {method} table rejects it"
            );
            let mut note = Diagnostic::note("lost-sentence", message);
            if let Some(cause) = cause {
                note = note
                    .with_note(cause)
                    .with_help("`mini grammar conflicts` explains each conflict");
            }
            verdict.notes.push(note);
        }
        if !self.bench.is_method_chosen {
            if verdict.error.is_some() {
                verdict.overrule(None, tokens);
            }
            verdict.set_forest(Some(forest));
        }
        Ok(())
    }
}

impl Verdict {
    fn of_table(result: Result<(), SyntaxError<Token>>, tree: Option<Tree<Token>>) -> Self {
        Self {
            error: result.err(),
            is_the_tables: true,
            tree,
            forest: None,
            count: None,
            notes: Vec::new(),
        }
    }

    fn overrule(&mut self, error: Option<SyntaxError<TerminalId>>, tokens: &[Token]) {
        self.is_the_tables = false;
        self.error = error.map(|error| {
            let position = error.position;
            error.map(|_| tokens[position])
        });
    }

    fn set_forest(&mut self, forest: Option<Forest>) {
        self.count = forest.as_ref().map(Forest::count);
        if let Some(count) =
            self.count.as_ref().filter(|_| forest.as_ref().is_some_and(Forest::is_ambiguous))
        {
            let trees = match count {
                Count::Finite(digits) if digits.len() <= 60 => format!("{} trees", grouped(digits)),
                Count::Finite(digits) => format!("over 10^{} trees", digits.len() - 1),
                Count::Infinite => {
                    "infinitely many trees, since a nonterminal derives itself".into()
                }
                _ => "too many trees to count".to_owned(),
            };
            let note = Diagnostic::note("ambiguous-sentence", format!("this sentence has {trees}"));
            self.notes
                .push(note.with_help(format!("{} draws the first N", quoted("parse --trees N"))));
        }
        self.forest = forest;
    }
}

/// Digits with a comma between groups of three.
fn grouped(digits: &str) -> String {
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// An LR table that remembers whether a cell with an open conflict was read.
struct WatchedTable<'table> {
    table: &'table lr::Table,
    met_conflict: Cell<bool>,
}

impl lr::Tables for WatchedTable<'_> {
    fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        let mut moves = self.table.moves(state, terminal);
        let first = moves.next();
        self.met_conflict.update(|met| met || moves.next().is_some());
        first
    }

    fn goto(&self, state: StateId, nonterminal: NonterminalId) -> StateId {
        self.table.goto(state, nonterminal)
    }

    fn rule(&self, rule: RuleId) -> (NonterminalId, usize) {
        self.table.rule(rule)
    }

    fn terminal_count(&self) -> usize {
        self.table.terminal_count()
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        self.table.error_terminal()
    }
}
