//! The table of whichever method was chosen.

use mini_diagnostic::wording::quoted;
use mini_grammar::feature::Feature;
use mini_grammar::{Diagnostic, Grammar, Lexeme, SyntaxError, ll, lr, op};

/// A parsing table of any method.
pub enum AnyTable {
    Lr(lr::Table),
    Ll(ll::Table),
    Op(Box<op::Table>),
}

/// How many conflicts of one kind a table has.
pub struct ConflictCount {
    /// The kind, such as "shift/reduce conflict".
    pub noun: &'static str,
    /// The kind as a JSON field.
    pub field: &'static str,
    pub found: usize,
    /// What `%expect` or `%expect-rr` says.
    pub declared: Option<usize>,
}

impl AnyTable {
    /// Runs the method's driver, which tells `feature` of each step.
    pub fn parse<Token: Lexeme>(
        &self,
        tokens: impl IntoIterator<Item = Token>,
        feature: &mut impl Feature<Token>,
    ) -> Result<(), SyntaxError<Token>> {
        match self {
            Self::Lr(table) => lr::parse(table, tokens, feature),
            Self::Ll(table) => ll::parse(table, tokens, feature),
            Self::Op(table) => op::parse(table, tokens, feature),
        }
    }

    /// The grammar that names the symbols of the table and of its steps. It is the `written` one,
    /// except that operator precedence adds a terminal for each sign that is also a prefix.
    pub fn grammar<'a>(&'a self, written: &'a Grammar) -> &'a Grammar {
        match self {
            Self::Op(table) => table.grammar(),
            Self::Lr(_) | Self::Ll(_) => written,
        }
    }

    /// What each name such as `u-` means, for whoever shows the table or its steps.
    pub fn prefix_notes(&self) -> Vec<Diagnostic> {
        let Self::Op(table) = self else { return Vec::new() };
        let name = |terminal| quoted(table.grammar().name(terminal));
        let note = |terminal| {
            let (own, sign) = (name(terminal), name(table.written_sign(terminal)?));
            let message = format!(
                "{own} is the prefix (unary) {sign}, which needs other relations than the infix one"
            );
            Some(Diagnostic::note("prefix-sign", message))
        };
        table.grammar().terminals().filter_map(note).collect()
    }

    /// The number of states, for a method that has them.
    pub fn state_count(&self) -> Option<usize> {
        match self {
            Self::Lr(table) => Some(table.states().len()),
            Self::Ll(_) | Self::Op(_) => None,
        }
    }

    /// The counts of each kind of conflict that the method knows.
    pub fn conflict_counts(&self, grammar: &Grammar) -> Vec<ConflictCount> {
        let count =
            |noun, field, found| ConflictCount { noun, field, found, declared: grammar.expect() };
        match self {
            Self::Lr(table) => vec![
                count("shift/reduce conflict", "shift_reduce", table.shift_reduce_count()),
                ConflictCount {
                    declared: grammar.expect_rr(),
                    ..count("reduce/reduce conflict", "reduce_reduce", table.reduce_reduce_count())
                },
            ],
            Self::Ll(table) => vec![count("conflict", "conflicts", table.each_conflict().len())],
            Self::Op(table) => vec![count("conflict", "conflicts", table.conflicts().len())],
        }
    }

    /// Errors for the conflicts, if there are more than the grammar declares.
    pub fn unexpected_conflicts(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        match self {
            Self::Lr(table) => table.unexpected_conflicts(grammar),
            Self::Ll(table) => table.unexpected_conflicts(grammar),
            Self::Op(table) => table.unexpected_conflicts(),
        }
    }
}
