//! What a grammar's file says of the text of its tokens.

use rustc_hash::FxHashSet;

use crate::scanner::expression::Case;
use crate::scanner::{Origin, Rule, Specification, Tables};
use crate::{Code, Diagnostic, Span, TerminalId};

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    /// The rules for patterns and lexical rules.
    pub(crate) specification: Specification,
    /// The `%lex` section of a jison file, which is read as a scanner file is.
    pub(crate) jison_lexer: Option<Code>,
    pub(crate) additions: Additions,
    pub(crate) comments: Vec<Comment>,
    /// How literals and the signs of comments are matched.
    pub(crate) case: Case,
    /// What keeps the tokens from being used. The rules can be analysed all the same.
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// What mini adds to the rules that the file has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Additions {
    /// The notation defines every token, as ANTLR does.
    Nothing,
    /// A rule for each literal.
    Literals,
    /// Those, and the classes `IDENT`, `INT` and `STRING`. Without `%skip`, also whitespace and comments.
    BuiltIns,
}

#[derive(Clone, Debug)]
pub(crate) struct Comment {
    pub(crate) opener: String,
    /// With none, it ends with its line.
    pub(crate) closer: Option<String>,
    pub(crate) span: Span,
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self {
            specification: Specification::default(),
            jison_lexer: None,
            additions: Additions::BuiltIns,
            comments: Vec::new(),
            case: Case::Exact,
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl Vocabulary {
    pub(crate) fn rules(&self) -> &[Rule] {
        &self.specification.rules
    }

    /// The terminals that the rules return.
    pub(crate) fn terminals(&self) -> FxHashSet<TerminalId> {
        self.rules().iter().filter_map(Rule::terminal).collect()
    }

    /// Whether the file has a `%token` or `%skip` line.
    pub(crate) fn has_lines(&self) -> bool {
        self.rules().iter().any(|rule| matches!(rule.origin, Origin::Line(_)))
    }

    /// A pattern that needs too large a table is a mistake, which is best found before any text.
    pub(crate) fn tables(&self) -> Tables {
        let may_grow = !self.has_lines() || !self.specification.subroutines.is_empty();
        if may_grow { Tables::OnDemand } else { Tables::Complete }
    }

    /// Whether mini's own whitespace is skipped.
    pub(crate) fn skips_whitespace(&self) -> bool {
        self.additions == Additions::BuiltIns
            && self.rules().iter().all(|it| it.terminal().is_some())
    }

    /// Whether the file says nothing of its tokens.
    pub(crate) fn is_empty(&self) -> bool {
        self.rules().is_empty() && self.comments.is_empty() && self.case == Case::Exact
    }
}
