//! The one place where a source becomes a tree, by the parser or the grammar that the user chose.

mod options;
mod reword;

use mini_ast::Node;
use mini_diagnostic::Diagnostic;
use mini_frontends::recovery::{Language, Mini};
use mini_frontends::{BUILT_IN, Dialect, DialectError, Frontend, ParseError, compare};

use crate::console::Console;
use crate::recover::Recover;
use crate::source::Source;
use crate::status::{Failure, Outcome, Status};
pub use options::{DialectOptions, SyntaxOptions};

/// The value of `--parser` that chooses every parser.
const ALL: &str = "all";

/// How programs are read.
#[derive(Debug)]
pub struct Syntax {
    /// The built-in parser, which is used unless there is a dialect.
    pub parser: String,
    pub dialect: Option<Dialect>,
}

/// Why a text gave no tree.
#[derive(Debug)]
pub enum Rejection {
    /// It is not a program.
    Error(ParseError),
    /// It is not a program of the user's grammar.
    Dialect { diagnostic: Box<Diagnostic>, is_syntax_error: bool },
    /// The parsers disagree about it.
    Disagreement(Box<Diagnostic>),
}

impl Syntax {
    /// Every value of `--parser`.
    pub fn parser_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|frontend| frontend.name()).chain([ALL])
    }

    /// The tree of `source`. If it has none, tells the user why.
    pub fn tree(&self, source: &Source, console: &mut Console) -> Outcome<Node> {
        self.parse(BUILT_IN, &source.text).map_err(|rejection| rejection.report(source, console))
    }

    /// As [`tree`](Self::tree), but after a syntax error it goes on to report the later ones.
    pub fn tree_or_all_errors(
        &self,
        source: &Source,
        recover: Recover,
        console: &mut Console,
    ) -> Outcome<Node> {
        self.parse(BUILT_IN, &source.text).map_err(|rejection| {
            if !rejection.is_syntax_error() {
                return rejection.report(source, console);
            }
            self.with_language(|language| recover.report(language, source, console));
            Status::Fault.into()
        })
    }

    /// Does `work` with what error recovery needs to know of this syntax.
    pub fn with_language<Done>(&self, work: impl FnOnce(&dyn Language) -> Done) -> Done {
        match &self.dialect {
            Some(dialect) => work(dialect),
            None => work(&Mini::new()),
        }
    }

    /// Parses `text` with the dialect, or the chosen ones among `frontends`, and prints nothing.
    pub fn parse(&self, frontends: &[&dyn Frontend], text: &str) -> Result<Node, Rejection> {
        if let Some(dialect) = &self.dialect {
            return dialect
                .parse(text)
                .map_err(|error| Rejection::of_dialect(dialect, error, text));
        }
        if let Some(frontend) = frontends.iter().find(|frontend| frontend.name() == self.parser) {
            return frontend.parse(text).map_err(Rejection::Error);
        }
        let mut comparison = compare(frontends, text);
        match comparison.disagreement() {
            Some(diagnostic) => Err(Rejection::Disagreement(diagnostic.into())),
            None => comparison.verdicts.swap_remove(0).result.map_err(Rejection::Error),
        }
    }
}

impl Rejection {
    /// Words what `dialect` found wrong with `text`.
    pub fn of_dialect(dialect: &Dialect, error: DialectError, text: &str) -> Self {
        let is_syntax_error = matches!(error, DialectError::Syntax(_));
        Self::Dialect { diagnostic: dialect.diagnose(error, text), is_syntax_error }
    }

    /// Whether a token is out of place, so that recovery has work to do.
    pub fn is_syntax_error(&self) -> bool {
        matches!(
            self,
            Self::Error(ParseError::Syntax { .. }) | Self::Dialect { is_syntax_error: true, .. }
        )
    }

    /// Tells the user what is wrong with `source`.
    pub fn report(self, source: &Source, console: &mut Console) -> Failure {
        match self {
            Self::Error(error) => console.fail(Status::Fault, error.explain(&source.text), source),
            Self::Dialect { diagnostic, .. } => console.fail(Status::Fault, *diagnostic, source),
            Self::Disagreement(diagnostic) => {
                console.fail(Status::Disagreement, *diagnostic, source)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use mini_frontends::RecursiveDescent;

    use super::*;
    use crate::commands::compare::compare_source;
    use crate::console::capture::capture;

    /// A parser that takes every `-` for a `+`, and every `@` for a `1`.
    struct Wrong;

    impl Frontend for Wrong {
        fn name(&self) -> &str {
            "wrong"
        }

        fn parse(&self, source: &str) -> Result<Node, ParseError> {
            RecursiveDescent.parse(&source.replace('-', "+").replace('@', "1"))
        }
    }

    /// What `--parser=all` and `mini compare` make of `text` when one parser is wrong.
    fn reports(text: &str) -> [(Status, String); 2] {
        let frontends = [BUILT_IN, &[&Wrong]].concat();
        let source = Source::new("f.min", text);
        let all = capture(|console| {
            let result = Syntax { parser: ALL.into(), dialect: None }.parse(&frontends, text);
            result.map(drop).map_err(|rejection| rejection.report(&source, console))
        });
        [all, capture(|console| compare_source(&frontends, &source, console))]
    }

    #[test]
    fn another_tree_is_reported_at_its_first_difference() {
        for (status, text) in reports("x = 1;\nprint 2 * (x - 3), 4 - 5;") {
            assert_eq!(status as u8, 3);
            for part in ["[f.min:2:11]", "rd builds `(- x 3)`", "wrong builds `(+ x 3)`"] {
                assert!(text.contains(part), "{part} is not in\n{text}");
            }
        }
    }

    #[test]
    fn another_verdict_is_reported() {
        for (status, text) in reports("x = @;") {
            assert_eq!(status, Status::Disagreement);
            assert!(text.contains("rd rejects") && text.contains("wrong accepts"), "{text}");
        }
    }

    #[test]
    fn agreement_is_no_fault() {
        assert_eq!(reports("print 1 + 2;").map(|(status, _)| status), [Status::Fine; 2]);
    }
}
