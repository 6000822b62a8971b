//! Other generators' versions of yacc. Each is known by something that bison does not have.

use super::Reader;
use crate::approximation::Scope;
use crate::notation::cursor::LINE_ENDS;
use crate::{Approximation, Diagnostic, Span};

/// A version of yacc whose rules can be read. In both, `'A'`, `"A"` and `A` are one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flavour {
    Grmtools,
    Jison,
}

impl Flavour {
    /// The flavour that alone has this directive.
    pub(super) fn of_directive(name: &str) -> Option<Self> {
        match name {
            "actiontype" | "avoid-insert" | "epp" | "expect-unused" | "grmtools"
            | "implicit-tokens" | "parse-generics" => Some(Self::Grmtools),
            "lex" | "options" | "ebnf" => Some(Self::Jison),
            _ => None,
        }
    }
}

impl Reader<'_> {
    /// Settles which symbols are tokens, and says how the file was read.
    pub(super) fn finish_flavour(&mut self) {
        let Some((flavour, evidence)) = self.flavour else { return };
        let has_rules = self.draft.has_rules();
        self.draft.merge_spellings(&has_rules);
        let message = match flavour {
            Flavour::Grmtools => "read as a grammar for grmtools, without its own directives",
            Flavour::Jison => {
                let entries = self.draft.symbols.iter_mut().zip(has_rules);
                entries.for_each(|(entry, has_rules)| entry.is_token |= !has_rules);
                if let Some(lexer) = &self.draft.vocabulary.jison_lexer {
                    let message = "each token is the longest match, and no JavaScript is run";
                    let help =
                        "jison takes the first rule that matches, unless it has `%options flex`";
                    let approximation = Approximation::new(
                        Scope::Tokens,
                        Span::point(lexer.span.start()),
                        message,
                        help,
                    );
                    self.draft.approximations.push((None, approximation));
                }
                "read as a grammar for jison: a name with no rules is a token"
            }
        };
        let note = Diagnostic::note("yacc-flavour", message).at(evidence, "");
        self.draft.diagnostics.extend((!self.draft.style.is_jison).then_some(note));
    }
}

/// A better error for a file that could not be read, if it is racc's.
pub(super) fn racc(text: &str) -> Option<Box<Diagnostic>> {
    let starts = |line: &str, word| line.split_whitespace().next() == Some(word);
    let mut lines = text.split(LINE_ENDS).take_while(|line| !line.starts_with("%%"));
    let class = lines.find(|line| starts(line, "class"))?;
    lines.find(|line| starts(line, "rule"))?;
    let start = text.find(class)?;
    let error = unsupported("this is a grammar for racc", Span::new(start, start + class.len()));
    Some(Box::new(error.with_help("declare the tokens with `%token`, and write `%%` for `rule`")))
}

pub(super) fn unsupported(finding: &str, span: Span) -> Diagnostic {
    let message = format!("{finding}, which mini does not read");
    Diagnostic::error("unsupported-notation", message).at(span, "")
}
