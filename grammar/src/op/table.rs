//! The precedence relations of an operator grammar:
//!
//! ```text
//! a = b   if a rule has  a b  or  a B b
//! a < b   if a rule has  a B  and b is in LEADING(B)
//! a > b   if a rule has  A b  and a is in TRAILING(A)
//! ```
//!
//! LEADING(B) holds the terminals that can be the first terminal of something that `B` derives, and
//! TRAILING(A) those that can be the last. The input stands between two `$`.

use std::fmt;

use mini_diagnostic::wording::quoted;

use super::prefix::{self, Prefix};
use super::sets::{Sets, check_operator_grammar};
use crate::lr::precedence::{Winner, winner};
use crate::{Diagnostic, Grammar, RuleId, Symbol, TerminalId, TerminalSet};

/// The precedence relation between the terminal on the stack and the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`: the next one starts a new handle.
    Yields,
    /// `=`: both belong to one handle.
    Equal,
    /// `>`: the handle on the stack is complete.
    Takes,
}

const RELATIONS: [Relation; 3] = [Relation::Yields, Relation::Equal, Relation::Takes];

/// The matrix of precedence relations, with the precedence declarations applied.
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    pub(super) prefixes: Vec<Prefix>,
    leading: Vec<TerminalSet>,
    trailing: Vec<TerminalSet>,
    /// For each terminal on the stack and each relation, the next terminals.
    rows: Vec<[TerminalSet; 3]>,
    conflicts: Vec<Conflict>,
}

/// A cell with more than one relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Its row: the terminal on the stack.
    pub left: TerminalId,
    /// Its column: the next terminal.
    pub right: TerminalId,
}

impl Table {
    /// Builds the matrix, or says why this is not an operator grammar.
    pub fn build(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        check_operator_grammar(grammar)?;
        let (grammar, prefixes) = prefix::set_apart(grammar);
        let Sets { leading, trailing } = Sets::of(&grammar);
        let rows = vec![RELATIONS.map(|_| TerminalSet::empty(&grammar)); grammar.terminals.len()];
        let mut table = Self { grammar, prefixes, leading, trailing, rows, conflicts: Vec::new() };
        table.relate();
        table.grammar.terminals().for_each(|left| table.settle(left));
        Ok(table)
    }

    /// The grammar whose terminals head the rows and columns.
    ///
    /// A sign that is both a prefix and an infix operator has a second terminal here, such as `u-`.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The sign as it is written, if `terminal` is the name for its use as a prefix.
    pub fn written_sign(&self, terminal: TerminalId) -> Option<TerminalId> {
        self.prefixes.iter().find(|prefix| prefix.own == terminal).map(|prefix| prefix.written)
    }

    /// A terminal's name in quotes for a message, with the meaning of one such as `u-`.
    pub fn describe(&self, terminal: TerminalId) -> String {
        let name = |terminal: TerminalId| quoted(self.grammar.name(terminal));
        match self.written_sign(terminal) {
            Some(sign) => format!("{} (the prefix {})", name(terminal), name(sign)),
            None => name(terminal),
        }
    }

    /// Which terminal of [`grammar`](Self::grammar) a token is, given the one before it (`$` at first).
    pub fn operator(&self, previous: TerminalId, terminal: TerminalId) -> TerminalId {
        let is_meant = |prefix: &&Prefix| {
            prefix.written == terminal && !prefix.before_infix.contains(previous)
        };
        self.prefixes.iter().find(is_meant).map_or(terminal, |prefix| prefix.own)
    }

    /// The relations in one cell. More than one is a conflict, in which the parser shifts if it can.
    pub fn relations(
        &self,
        left: TerminalId,
        right: TerminalId,
    ) -> impl Iterator<Item = Relation> + '_ {
        RELATIONS.into_iter().filter(move |&relation| self.holds(left, relation, right))
    }

    /// The terminals to which `left` stands in some relation.
    #[doc(hidden)]
    pub fn filled_columns(&self, left: TerminalId) -> TerminalSet {
        let mut columns = TerminalSet::empty(&self.grammar);
        self.rows[left.index()].iter().for_each(|set| columns.add_all(set));
        columns
    }

    /// The cells with more than one relation.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// For each relation in a cell, the first rule that puts it there.
    pub fn reasons(&self, left: TerminalId, right: TerminalId) -> Vec<(Relation, RuleId)> {
        let gives = |relation: Relation, rule: RuleId| {
            self.neighbours(rule).into_iter().any(|pair| match (relation, pair) {
                (Relation::Equal, (Symbol::Terminal(a), Symbol::Terminal(b))) => {
                    (a, b) == (left, right)
                }
                (Relation::Yields, (Symbol::Terminal(a), Symbol::Nonterminal(b))) => {
                    a == left && self.leading[b.index()].contains(right)
                }
                (Relation::Takes, (Symbol::Nonterminal(a), Symbol::Terminal(b))) => {
                    b == right && self.trailing[a.index()].contains(left)
                }
                _ => false,
            })
        };
        let first_rule = |relation: Relation| {
            Some((relation, self.grammar.rules().find(|&rule| gives(relation, rule))?))
        };
        self.relations(left, right).filter_map(first_rule).collect()
    }

    pub(super) fn holds(&self, left: TerminalId, relation: Relation, right: TerminalId) -> bool {
        self.row(left, relation).contains(right)
    }

    pub(super) fn row(&self, left: TerminalId, relation: Relation) -> &TerminalSet {
        &self.rows[left.index()][relation as usize]
    }

    /// The pairs of symbols that stand side by side in a rule, and of terminals around a nonterminal.
    fn neighbours(&self, id: RuleId) -> Vec<(Symbol, Symbol)> {
        let (rule, end) = (&self.grammar[id], Symbol::Terminal(TerminalId::END));
        if id == RuleId::AUGMENTED {
            return vec![(end, rule.rhs[0]), (rule.rhs[0], end)];
        }
        let adjacent = rule.rhs.windows(2).map(|pair| (pair[0], pair[1]));
        let around = rule
            .rhs
            .windows(3)
            .filter(|three| three[1].nonterminal().is_some())
            .map(|three| (three[0], three[2]));
        adjacent.chain(around).filter(|_| rule.useful).collect()
    }

    fn relate(&mut self) {
        // `>` fills columns. Gathering them per nonterminal first lets it fill whole rows too.
        let mut followers = vec![TerminalSet::empty(&self.grammar); self.trailing.len()];
        for pair in self.grammar.rules().flat_map(|rule| self.neighbours(rule)).collect::<Vec<_>>()
        {
            match pair {
                (Symbol::Terminal(a), Symbol::Terminal(b)) => {
                    self.rows[a.index()][Relation::Equal as usize].insert(b)
                }
                (Symbol::Terminal(a), Symbol::Nonterminal(b)) => self.rows[a.index()]
                    [Relation::Yields as usize]
                    .add_all(&self.leading[b.index()]),
                (Symbol::Nonterminal(a), Symbol::Terminal(b)) => followers[a.index()].insert(b),
                (Symbol::Nonterminal(_), Symbol::Nonterminal(_)) => {}
            }
        }
        for (trailing, followers) in
            self.trailing.iter().zip(&followers).filter(|(_, followers)| !followers.is_empty())
        {
            trailing
                .iter()
                .for_each(|a| self.rows[a.index()][Relation::Takes as usize].add_all(followers));
        }
    }

    /// Settles a row's choices between shifting and reducing as an LR table would.
    fn settle(&mut self, left: TerminalId) {
        let (grammar, row) = (&self.grammar, &mut self.rows[left.index()]);
        let disputed = TerminalSet::in_several(grammar, row.iter());
        if disputed.is_empty() {
            return;
        }
        let ends_with_left = |&rule: &RuleId| {
            grammar[rule].rhs.iter().rev().find_map(|symbol| symbol.terminal()) == Some(left)
        };
        let rule = grammar.rules().filter(|&rule| grammar[rule].useful).find(ends_with_left);
        for right in disputed.iter() {
            let [yields, equal, takes] = &mut *row;
            let losers: Vec<&mut TerminalSet> = match rule
                .filter(|_| takes.contains(right))
                .and_then(|rule| winner(grammar, rule, right))
            {
                Some(Winner::Shift) => vec![takes],
                Some(Winner::Reduce) => vec![yields, equal],
                Some(Winner::Neither) => vec![yields, equal, takes],
                None => Vec::new(),
            };
            losers.into_iter().for_each(|loser| loser.remove(right));
        }
        self.conflicts.extend(
            TerminalSet::in_several(grammar, row.iter())
                .iter()
                .map(|right| Conflict { left, right }),
        );
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Yields => "<",
            Self::Equal => "=",
            Self::Takes => ">",
        })
    }
}
