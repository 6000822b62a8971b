//! Mini in a syntax of the user's own: a yacc grammar whose actions are tree templates.
//!
//! The grammar's LR table runs on the ordinary driver. `template` reads each action when the grammar
//! is loaded, `forest` fills them in as rules are reduced, and `convert` turns the result into the
//! same `Node` that the built-in parsers give. `shapes` says what a node may hold.

mod checks;
mod convert;
mod forest;
mod operators;
mod prefix;
mod shapes;
mod syntax_error;
mod template;

use std::cell::RefCell;
use std::fmt;

use mini_ast::{NESTING_LIMIT, Node, Span};
use mini_diagnostic::{Diagnostic, Lines};
use mini_grammar::text::TokenClass;
use mini_grammar::{Grammar, RuleId, SyntaxError, TerminalId, lr};

use crate::{Lexicon, ParseError};
use forest::Forest;
pub use prefix::Prefix;
use template::Template;

/// A token of a dialect, and where it is written.
type Token = (TerminalId, Span);

/// A parser for mini that follows a grammar given at run time.
///
/// ```
/// use mini_frontends::Dialect;
/// use mini_grammar::{Grammar, Notation, lr};
///
/// let text = r#"stat : "say" INT "twice" { (print $2 $2) } ;"#;
/// let grammar = Grammar::read(text, Notation::Yacc).unwrap();
/// let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
/// let dialect = Dialect::new("say.y", text, grammar, table).unwrap();
/// assert_eq!(mini_ast::print::sexpr(&dialect.parse("say 7 twice").unwrap()), "(print 7 7)");
/// ```
#[derive(Debug)]
pub struct Dialect {
    grammar: Grammar,
    table: lr::Table,
    lexicon: Lexicon,
    /// For each rule, what it gives. A rule that starts with a literal and has no action gives nothing.
    templates: Vec<Option<Template>>,
    /// For each rule, its place as in `ruby.y:12`.
    places: Vec<String>,
}

/// Why a dialect gave no tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DialectError {
    /// A token cannot continue the program. [`Dialect::explain`] puts it in words.
    Syntax(SyntaxError<(TerminalId, Span)>),
    /// The templates built a tree that mini does not have, or that is over a limit.
    Tree(Box<Diagnostic>),
}

/// A one-line message that needs no source text. [`Dialect::diagnose`] says much more.
impl fmt::Display for DialectError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(formatter),
            Self::Tree(error) => formatter.write_str(&error.message),
        }
    }
}

impl std::error::Error for DialectError {}

impl Dialect {
    /// Checks the tokens and templates of `grammar`, which was read from `text` and gave `table`.
    ///
    /// The errors point into `text`. Conflicts are the caller's to judge.
    pub fn new(
        file_name: &str,
        text: &str,
        grammar: Grammar,
        table: lr::Table,
    ) -> Result<Self, Vec<Diagnostic>> {
        let classes =
            Vec::from_iter(grammar.terminals().map(|it| TokenClass::declared_by(&grammar, it)));
        let (lexicon, templates) =
            match (Lexicon::new(&grammar), checks::templates(&grammar, &classes)) {
                (Ok(lexicon), Ok(templates)) => (lexicon, templates),
                (lexicon, templates) => {
                    return Err(lexicon
                        .err()
                        .into_iter()
                        .chain(templates.err())
                        .flatten()
                        .collect());
                }
            };
        let places = places(file_name, text, &grammar);
        Ok(Self { grammar, table, lexicon, templates, places })
    }

    /// The same with the tokens of a [scanner file](Lexicon::with_lexer).
    pub fn with_lexicon(
        file_name: &str,
        text: &str,
        grammar: Grammar,
        table: lr::Table,
        lexicon: Lexicon,
    ) -> Result<Self, Vec<Diagnostic>> {
        let classes = Vec::from_iter(grammar.terminals().map(|it| (*lexicon).class_of(it)));
        let (templates, places) =
            (checks::templates(&grammar, &classes)?, places(file_name, text, &grammar));
        Ok(Self { grammar, table, lexicon, templates, places })
    }

    /// The program's tree, or its first error.
    pub fn parse(&self, source: &str) -> Result<Node, DialectError> {
        let failure: RefCell<Option<Box<Diagnostic>>> = RefCell::new(None);
        let mut open_brackets = 0_usize;
        // A feature cannot stop the driver. So once `forest` has stored a failure, the next token
        // is replaced by one that no table accepts.
        let tokens = self.lexicon.tokens(source).map(|(terminal, span)| {
            match &source[span.range()] {
                "(" | "[" | "{" => open_brackets += 1,
                ")" | "]" | "}" => open_brackets = open_brackets.saturating_sub(1),
                _ => {}
            }
            if open_brackets > NESTING_LIMIT {
                failure.borrow_mut().get_or_insert_with(|| too_deep(span));
            }
            (if failure.borrow().is_some() { TerminalId::UNKNOWN } else { terminal }, span)
        });
        let mut forest = Forest::new(self, source, &failure);
        let parsed = lr::parse(&self.table, tokens, &mut forest);
        match (failure.take(), parsed) {
            (Some(error), _) => Err(DialectError::Tree(error)),
            (None, Err(error)) => Err(DialectError::Syntax(error)),
            (None, Ok(())) => convert::program(&forest).map_err(DialectError::Tree),
        }
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Its table.
    pub fn table(&self) -> &lr::Table {
        &self.table
    }

    /// Its tokens.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// An error at `span` in the user's program, with a note on the rule that built the bad tree.
    fn impossible(&self, message: String, span: Span, rule: RuleId) -> Box<Diagnostic> {
        let note = format!("the tree comes from the rule at {}", self.places[rule.index()]);
        Box::new(Diagnostic::error("impossible-tree", message).at(span, "").with_note(note))
    }
}

fn places(file_name: &str, text: &str, grammar: &Grammar) -> Vec<String> {
    let lines = Lines::new(text);
    let place = |rule: RuleId| format!("{file_name}:{}", lines.line(grammar[rule].span.start()));
    grammar.rules().map(place).collect()
}

fn too_deep(span: Span) -> Box<Diagnostic> {
    Box::new(ParseError::TooDeep(span).explain(""))
}
