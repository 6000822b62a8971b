//! The debug trace: the stack, the place in the input and the move, for every step of a parse.
//!
//! A feature cannot see the driver's stack, so this one keeps its own from the steps. Each entry
//! points to the one below it and is never removed. A row then needs only the index of its top,
//! and the trace grows with the number of steps, however deep the stack is.

use std::fmt;

use super::{Feature, Step};
use crate::input::terminal_of;
#[cfg(feature = "generator")]
use crate::op;
use crate::{Lexeme, RuleId, StateId, Symbol, TerminalId, ll, lr};

/// The feature that records the rows of a textbook's trace. It serves for one parse.
///
/// ```
/// use mini_grammar::{Grammar, Notation, feature::Trace, lr};
///
/// let grammar = Grammar::read("%% s : 'a' ;", Notation::Yacc).unwrap();
/// let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
/// let mut trace = Trace::lr(&table);
/// lr::parse(&table, grammar.terminal_named("a"), &mut trace).unwrap();
///
/// // A generated parser has these as `TERMINALS`, `NONTERMINALS` and `RULES`.
/// let text = trace.display(&["$", "a"], &["s'", "s"], &["s' -> s", "s -> a"]).to_string();
/// assert_eq!(text, "0 | a | shift 2\n0 a 2 | $ | reduce 1  s -> a\n0 s 1 | $ | accept\n");
/// ```
pub struct Trace<'tables> {
    driver: Driver<'tables>,
    entries: Vec<StackNode>,
    /// The index of the topmost entry.
    top: usize,
    /// The moves, and also the [`Step::Unit`]s, which a derivation needs.
    recorded_steps: Vec<RecordedStep>,
    taken: Vec<TerminalId>,
}

enum Driver<'tables> {
    Lr(&'tables dyn lr::Tables),
    Ll(&'tables dyn ll::Tables),
    #[cfg(feature = "generator")]
    Op {
        table: &'tables op::Table,
        previous: TerminalId,
    },
}

struct StackNode {
    symbol: Symbol,
    state: Option<StateId>,
    below: usize,
    depth: usize,
}

struct RecordedStep {
    step: Step,
    top: usize,
    position: usize,
    lookahead: TerminalId,
}

/// A parser just before one of its steps.
#[derive(Clone, Copy)]
pub struct TraceRow<'trace> {
    entries: &'trace [StackNode],
    recorded: &'trace RecordedStep,
}

/// The index of the entry that is always there: `$`, with an LR parser's first state.
const BOTTOM: usize = 0;

impl<'tables> Trace<'tables> {
    /// For [`lr::parse`] with these tables.
    pub fn lr(tables: &'tables impl lr::Tables) -> Self {
        Self::new(Driver::Lr(tables), Some(StateId::START))
    }

    /// For [`ll::parse`] with these tables.
    pub fn ll(tables: &'tables impl ll::Tables) -> Self {
        let mut trace = Self::new(Driver::Ll(tables), None);
        trace.push(tables.start().into(), None);
        trace
    }

    /// For [`op::parse`] with this table. The terminals are those of [`op::Table::grammar`].
    #[cfg(feature = "generator")]
    pub fn op(table: &'tables op::Table) -> Self {
        Self::new(Driver::Op { table, previous: TerminalId::END }, None)
    }

    /// A row for each shift, reduction, expansion and match, and one to accept or for the error.
    pub fn rows(&self) -> impl Iterator<Item = TraceRow<'_>> {
        self.recorded_steps().filter(|row| !matches!(row.step(), Step::Unit(_)))
    }

    /// Whether the stack holds what is still to be read, and not what has been read.
    pub fn is_top_down(&self) -> bool {
        matches!(self.driver, Driver::Ll(_))
    }

    /// The terminals that the parser took.
    pub fn taken(&self) -> &[TerminalId] {
        &self.taken
    }

    /// The derivation of an accepted input: each sentential form, with the rule that led to it.
    ///
    /// Top down it is the leftmost one, and a form is the input before the row's position and then
    /// its stack. Bottom up it is the rightmost one, and a form is the stack and the rest of the input.
    pub fn derivation(&self) -> Option<Vec<(Option<RuleId>, TraceRow<'_>)>> {
        let last = self.recorded_steps().next_back().filter(|row| row.step() == Step::Accept)?;
        let derived = |(step, form): (TraceRow<'_>, _)| Some((Some(step.rule()?), form));
        Some(if self.is_top_down() {
            let forms =
                self.recorded_steps().zip(self.recorded_steps().skip(1)).filter_map(derived);
            self.recorded_steps().take(1).map(|first| (None, first)).chain(forms).collect()
        } else {
            let forms = self.recorded_steps().rev().map(|row| (row, row)).filter_map(derived);
            [(None, last)].into_iter().chain(forms).collect()
        })
    }

    /// A line of `stack | next token | action` for each row, with the names of a generated parser.
    /// Of a deep stack it shows the top.
    pub fn display<'a>(
        &'a self,
        terminals: &'a [&'a str],
        nonterminals: &'a [&'a str],
        rules: &'a [&'a str],
    ) -> impl fmt::Display + use<'a, 'tables> {
        let names = Names { terminals, nonterminals, rules };
        fmt::from_fn(move |out| self.rows().try_for_each(|row| names.write_row(row, out)))
    }

    fn new(driver: Driver<'tables>, state: Option<StateId>) -> Self {
        let bottom = StackNode { symbol: TerminalId::END.into(), state, below: BOTTOM, depth: 0 };
        Self {
            driver,
            entries: vec![bottom],
            top: BOTTOM,
            recorded_steps: Vec::new(),
            taken: Vec::new(),
        }
    }

    fn recorded_steps(&self) -> impl DoubleEndedIterator<Item = TraceRow<'_>> {
        self.recorded_steps.iter().map(|recorded| TraceRow { entries: &self.entries, recorded })
    }

    /// Applies `step` to this copy of the driver's stack.
    fn mirror(&mut self, step: Step, lookahead: TerminalId) {
        match (step, &self.driver) {
            (Step::Shift { state, .. }, _) => self.push(lookahead.into(), state),
            (Step::Match(_), _) => self.pop(1),
            (Step::Expand(rule), &Driver::Ll(tables)) => {
                self.pop(1);
                for &entry in tables.reversed_body(rule) {
                    match entry {
                        ll::Entry::Terminal(symbol) => self.push(symbol.into(), None),
                        ll::Entry::Nonterminal(symbol) => self.push(symbol.into(), None),
                        ll::Entry::Marker(_) | ll::Entry::Complete(_) => {}
                    }
                }
            }
            (Step::Reduce { rule, length, state }, &Driver::Lr(tables)) => {
                self.pop(length);
                self.push(tables.rule(rule).0.into(), state);
            }
            #[cfg(feature = "generator")]
            (Step::Reduce { rule, .. } | Step::Unit(rule), &Driver::Op { table, .. }) => {
                self.pop(table.grammar()[rule].rhs.len());
                self.push(table.grammar()[rule].lhs.into(), None);
            }
            _ => {}
        }
    }

    fn push(&mut self, symbol: Symbol, state: Option<StateId>) {
        let depth = self.entries[self.top].depth + 1;
        self.entries.push(StackNode { symbol, state, below: self.top, depth });
        self.top = self.entries.len() - 1;
    }

    fn pop(&mut self, count: usize) {
        (0..count).for_each(|_| self.top = self.entries[self.top].below);
    }
}

impl<Token: Lexeme> Feature<Token> for Trace<'_> {
    const WANTS_COMPLETE: bool = false;

    fn after(&mut self, step: Step, token: Option<&Token>) {
        if matches!(step, Step::Complete(_) | Step::Marker(_)) {
            return;
        }
        let takes_token = token.is_some() && matches!(step, Step::Shift { .. } | Step::Match(_));
        let written = terminal_of(token);
        let mut lookahead = written;
        #[cfg(feature = "generator")]
        if let Driver::Op { table, previous } = &mut self.driver {
            lookahead = table.operator(*previous, written);
            if takes_token {
                *previous = written;
            }
        }
        self.recorded_steps.push(RecordedStep {
            step,
            top: self.top,
            position: self.taken.len(),
            lookahead,
        });
        self.taken.extend(takes_token.then_some(lookahead));
        self.mirror(step, lookahead);
    }
}

impl<'trace> TraceRow<'trace> {
    /// The step that the parser makes next.
    pub fn step(self) -> Step {
        self.recorded.step
    }

    /// The rule that the step applies, if it applies one.
    pub fn rule(self) -> Option<RuleId> {
        match self.step() {
            Step::Expand(rule) | Step::Reduce { rule, .. } | Step::Unit(rule) => Some(rule),
            _ => None,
        }
    }

    /// The step as in `shift 5` or `match id`, given the name of the [`lookahead`](Self::lookahead).
    pub fn action(self, next: &str) -> String {
        match self.step() {
            Step::Shift { state: Some(state), .. } => format!("shift {state}"),
            Step::Shift { .. } => format!("shift {next}"),
            Step::Reduce { rule, .. } | Step::Unit(rule) => format!("reduce {rule}"),
            Step::Expand(rule) => format!("expand {rule}"),
            Step::Match(_) => format!("match {next}"),
            Step::Accept => "accept".to_owned(),
            _ => "error".to_owned(),
        }
    }

    /// How many tokens have been taken.
    pub fn position(self) -> usize {
        self.recorded.position
    }

    /// The terminal of the next token.
    pub fn lookahead(self) -> TerminalId {
        self.recorded.lookahead
    }

    /// How many symbols lie above the bottom of the stack.
    pub fn depth(self) -> usize {
        self.entries[self.recorded.top].depth
    }

    /// The stack from the top down, with an LR parser's states. The last symbol is always `$`.
    pub fn stack(self) -> impl Iterator<Item = (Symbol, Option<StateId>)> + use<'trace> {
        let below = move |entry: &&StackNode| (entry.depth > 0).then(|| &self.entries[entry.below]);
        std::iter::successors(Some(&self.entries[self.recorded.top]), below)
            .map(|entry| (entry.symbol, entry.state))
    }
}

struct Names<'a> {
    terminals: &'a [&'a str],
    nonterminals: &'a [&'a str],
    rules: &'a [&'a str],
}

impl Names<'_> {
    const MOST_ENTRIES: usize = 12;

    fn write_row(&self, row: TraceRow, out: &mut fmt::Formatter) -> fmt::Result {
        let shown: Vec<_> = row.stack().take(Self::MOST_ENTRIES).enumerate().collect();
        out.write_str(if row.depth() >= Self::MOST_ENTRIES { "… " } else { "" })?;
        for &(above, (symbol, state)) in shown.iter().rev() {
            match state {
                Some(state) if above == row.depth() => write!(out, "{state} ")?,
                Some(state) => write!(out, "{} {state} ", self.symbol(symbol))?,
                None => write!(out, "{} ", self.symbol(symbol))?,
            }
        }
        let next = self.symbol(row.lookahead().into());
        write!(out, "| {next} | {}", row.action(next))?;
        match row.rule() {
            Some(rule) => writeln!(out, "  {}", self.rules.get(rule.index()).unwrap_or(&"?")),
            None => writeln!(out),
        }
    }

    fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals.get(terminal.index()),
            Symbol::Nonterminal(nonterminal) => self.nonterminals.get(nonterminal.index()),
        }
        .unwrap_or(&"?")
    }
}

impl fmt::Debug for Trace<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Trace").field("taken", &self.taken).finish_non_exhaustive()
    }
}

impl fmt::Debug for TraceRow<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("TraceRow").field("step", &self.step()).finish_non_exhaustive()
    }
}
