//! The start of a program, followed piece by piece, for a REPL that must know where an entry ends.
//!
//! It keeps the LR stack between pieces, so no text is parsed twice. A question about a token is
//! answered by making that token's reductions on a scratch stack above the real one.

use mini_grammar::lr::{Action, Tables};
use mini_grammar::{StateId, TerminalId};

use super::Dialect;

/// The text of a program so far.
#[derive(Debug)]
#[doc(hidden)]
pub struct Prefix<'dialect> {
    dialect: &'dialect Dialect,
    /// Empty once a token has been refused.
    stack: Vec<StateId>,
    /// The opener of a comment that is not closed yet.
    open_comment: String,
    first: Option<TerminalId>,
}

impl<'dialect> Prefix<'dialect> {
    /// No text yet.
    pub fn new(dialect: &'dialect Dialect) -> Self {
        Self { dialect, stack: vec![StateId::START], open_comment: String::new(), first: None }
    }

    /// Takes more text. It may stop inside a comment, but not inside a token.
    pub fn push(&mut self, piece: &str) {
        let lexicon = &self.dialect.lexicon;
        let text = std::mem::take(&mut self.open_comment) + piece;
        for (terminal, span) in lexicon.tokens(&text) {
            let written = &text[span.range()];
            if terminal == TerminalId::UNKNOWN
                && let Some(opener) = lexicon.comment_opener(written)
            {
                self.open_comment = opener.to_owned();
                return;
            }
            self.first = self.first.or((!written.trim().is_empty()).then_some(terminal));
            let (kept, pushed) = self.after(terminal).unwrap_or_default();
            self.stack.truncate(kept);
            self.stack.extend(pushed);
        }
    }

    /// The first token that is no line end.
    pub fn first(&self) -> Option<TerminalId> {
        self.first
    }

    /// Whether there has been nothing but blank space and finished comments.
    pub fn is_blank(&self) -> bool {
        self.first.is_none() && self.open_comment.is_empty()
    }

    /// Whether no further text could make it a program.
    pub fn is_wrong(&self) -> bool {
        self.stack.is_empty()
    }

    /// Whether `terminal` could come next. For [`TerminalId::END`], whether this is a program.
    pub fn takes(&self, terminal: TerminalId) -> bool {
        self.open_comment.is_empty() && self.after(terminal).is_some()
    }

    /// The stack once `terminal` is taken: how many states stay, and those on top of them.
    fn after(&self, terminal: TerminalId) -> Option<(usize, Vec<StateId>)> {
        let table = &self.dialect.table;
        let (mut kept, mut pushed) = (self.stack.len(), Vec::new());
        let top =
            |kept: usize, pushed: &[StateId]| pushed.last().or(self.stack[..kept].last()).copied();
        // The table of a cyclic grammar may reduce for ever.
        for _ in 0..(kept + 1).saturating_mul(table.states().len()) {
            match table.action(top(kept, &pushed)?, terminal)? {
                Action::Accept => return Some((kept, pushed)),
                Action::Shift(state) => {
                    pushed.push(state);
                    return Some((kept, pushed));
                }
                Action::Reduce(rule) => {
                    let (lhs, length) = table.rule(rule);
                    kept -= length.saturating_sub(pushed.len());
                    pushed.truncate(pushed.len().saturating_sub(length));
                    pushed.push(table.goto(top(kept, &pushed)?, lhs));
                }
            }
        }
        None
    }
}
