//! Writes a parser as Rust source: the tables as static arrays, and the actions as a feature.
//!
//! The generated code holds no parsing loop. It runs on the same drivers as a table built in memory.
//!
//! ```
//! use mini_grammar::generate::Generator;
//! use mini_grammar::Notation;
//!
//! let text = "%token <i64> NUM \n %type <i64> sum \n %% \n sum : NUM | sum '+' NUM { $1 + $3 } ;";
//! let source = Generator::default().generate("sum.y", text, Notation::Yacc).unwrap();
//! assert!(source.contains("pub fn parse"));
//! ```

mod actions;
mod build_script;
mod entry_points;
mod foreign;
mod lists;
mod ll_tables;
mod lr_tables;
mod names;
mod packed;
mod references;
mod rules;
mod rust;
mod scanner;
mod shortcut;
mod tokens;
mod values;

use mini_diagnostic::wording::visible;
use mini_diagnostic::{Lines, Severity};

pub use build_script::BuildError;

use crate::runtime::Lexer;
use crate::text::Lexicon;
use crate::{Approximation, approximation::Scope};
use crate::{Diagnostic, Grammar, Method, NonterminalId, Notation, Origin, Span, ll, lr};
use names::Names;
use values::Values;

/// The choices that shape a generated parser.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generator {
    /// LL(1) or any LR method. The default is LALR(1).
    pub method: Method,
    /// Whether to pack the tables. Every cell stays as it is, so the parser behaves the same.
    pub compress: bool,
    /// Whether to keep the grammar's code and types, as by default. They must then be Rust.
    pub actions: bool,
    /// The most states that an LR automaton may have.
    pub max_states: usize,
}

impl Default for Generator {
    fn default() -> Self {
        Self::new(Method::LALR)
    }
}

/// What all parts of the generator work from.
struct Input<'input> {
    grammar: &'input Grammar,
    file_name: &'input str,
    lines: Lines<'input>,
    values: Values,
    names: Names<'input>,
    starts: Vec<NonterminalId>,
    /// `Lr` or `Ll`.
    driver: &'static str,
    /// The scanner, or why there is none.
    lexer: Result<&'input Lexer, String>,
}

impl Generator {
    /// A generator for `method`.
    pub fn new(method: Method) -> Self {
        Self { method, compress: false, actions: true, max_states: lr::Limits::DEFAULT_STATES }
    }

    /// The same with [`compress`](Self::compress) set.
    pub fn compressed(self) -> Self {
        Self { compress: true, ..self }
    }

    /// Whether a remark from reading a grammar holds for a generated parser too.
    #[doc(hidden)]
    pub fn heeds(remark: &Diagnostic) -> bool {
        !matches!(remark.code, "several-starts" | "bison-refuses")
    }

    /// The source of a parser for the grammar in `text`, fit for `include!` or to be a module.
    ///
    /// Each line of an action is followed by a comment with `file_name` and its line there.
    /// Conflicts beyond `%expect` are errors.
    pub fn generate(
        &self,
        file_name: &str,
        text: &str,
        notation: Notation,
    ) -> Result<String, Vec<Diagnostic>> {
        self.generate_from(&Grammar::read(text, notation)?, file_name, text)
    }

    /// As [`generate`](Self::generate), for a grammar that has been read from `text` already.
    /// Its warnings are in [`Grammar::remarks`].
    pub fn generate_from(
        &self,
        grammar: &Grammar,
        file_name: &str,
        text: &str,
    ) -> Result<String, Vec<Diagnostic>> {
        Ok(self.generate_with(grammar, file_name, text, None)?.0)
    }

    /// As [`generate_from`](Self::generate_from), and also gives the warnings about the scanner.
    /// That is the one of `lexer`, if this comes from [`Lexicon::with_lexer`].
    pub fn generate_with(
        &self,
        grammar: &Grammar,
        file_name: &str,
        text: &str,
        lexer: Option<&Lexicon>,
    ) -> Result<(String, Vec<Diagnostic>), Vec<Diagnostic>> {
        let written = &*grammar.for_method(self.method);
        let grammar = if self.actions { written } else { &without_code(written) };
        if let Some(error) = foreign::find(grammar) {
            return Err(vec![error]);
        }
        let (values, starts) = (Values::new(grammar), starts(grammar));
        let tables = self.all_tables(grammar, &starts)?;
        let mut warnings = Vec::new();
        let own;
        let lexer = match lexer.filter(|lexicon| lexicon.is_of_scanner_file()) {
            _ if values.token_enum.is_some() => {
                Err("the tokens are those of `api.token.enum`".to_owned())
            }
            Some(lexicon) => Ok(lexicon),
            None => {
                own = own_lexicon(written, &mut warnings)?;
                own.as_ref().map_err(String::clone)
            }
        };
        let lexer =
            lexer.and_then(|it| it.complete_lexer().ok_or("the scanner is too large".into()));
        let input = Input {
            grammar,
            file_name: &visible(file_name),
            lines: Lines::new(text),
            values,
            names: Names::of(grammar),
            starts,
            driver: if self.method == Method::Ll1 { "Ll" } else { "Lr" },
            lexer,
        };
        let scanner = input.lexer.as_ref().map(|lexer| {
            (scanner::token_function(&input), scanner::data(lexer) + &shortcut::source(lexer))
        });
        let (token_function, scanner) = scanner.unwrap_or_default();
        let (functions, exports) = entry_points::all(&input);
        let parts = [
            entry_points::header(&input, self.method),
            input.user_code("code"),
            functions,
            tokens::token_enum(&input),
            token_function,
            actions::source(&input)?,
            inner_module(&(exports + "\n" + &tokens::symbols(grammar) + "\n" + &tables + &scanner)),
            input.user_code("epilogue"),
        ];
        Ok((Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("\n"), warnings))
    }

    /// Each start symbol gets a table of its own, so that no token has to choose among them.
    fn all_tables(
        &self,
        grammar: &Grammar,
        starts: &[NonterminalId],
    ) -> Result<String, Vec<Diagnostic>> {
        // Conflicts are counted in the one table that the other commands show.
        let whole = self.tables(grammar, true)?;
        if starts.len() == 1 {
            return Ok(whole);
        }
        let (mut alone, mut source) = (grammar.clone(), String::new());
        for (number, &start) in starts.iter().enumerate() {
            (alone.start, alone.rules[0].rhs) = (start, vec![start.into()]);
            let tables = self.tables(&alone, false)?;
            source += &match number {
                0 => tables,
                _ => format!("\npub mod start_{number} {{\n{}}}\n", rust::indented(&tables)),
            };
        }
        Ok(source)
    }

    fn tables(&self, grammar: &Grammar, checks_conflicts: bool) -> Result<String, Vec<Diagnostic>> {
        let unless = |errors: Vec<Diagnostic>| {
            if errors.is_empty() || !checks_conflicts { Ok(()) } else { Err(errors) }
        };
        match self.method {
            Method::Ll1 => {
                let table = ll::Table::build(grammar);
                unless(table.unexpected_conflicts(grammar))?;
                ll_tables::source(grammar, &table, self.compress)
            }
            Method::Lr(method) => {
                let limits = lr::Limits { states: self.max_states, progress: None };
                let table = lr::Table::build_within(grammar, method, &limits)
                    .map_err(|too_large| vec![too_large.into()])?;
                unless(table.unexpected_conflicts(grammar))?;
                lr_tables::source(grammar, &table, self.compress)
            }
            Method::OperatorPrecedence => {
                let error = Diagnostic::error(
                    "no-generator",
                    "no parser can be generated by operator precedence",
                );
                Err(vec![
                    error.with_help(
                        "it cannot tell which rule it reduces; use LL(1) or an LR method",
                    ),
                ])
            }
        }
    }
}

impl Input<'_> {
    /// The code of all directives called `name`, such as prologues.
    fn user_code(&self, name: &str) -> String {
        let directives =
            self.grammar.directives().iter().filter(|directive| directive.name == name);
        let blocks = directives.filter_map(|directive| directive.arguments.last());
        blocks.map(|code| references::tag_lines(self, &code.text, code.span, 0)).collect()
    }

    /// Each `%parse-param`, as in `total: &'p mut i64`.
    fn parameters(&self) -> Vec<String> {
        self.values.parameters.iter().map(|(name, written)| format!("{name}: {written}")).collect()
    }

    /// A place as in `calc.y:12`.
    fn place(&self, span: Span) -> String {
        format!("{}:{}", self.file_name, self.lines.line(span.start()))
    }
}

fn starts(grammar: &Grammar) -> Vec<NonterminalId> {
    let start = &grammar[grammar.start()];
    let chosen = start.rules.iter().filter_map(|&rule| grammar[rule].rhs.last()?.nonterminal());
    if start.origin == Origin::StartSymbols { chosen.collect() } else { vec![grammar.start()] }
}

/// The scanner that the grammar itself describes, or why there is none. That is no error, since the
/// user may have a lexer, but with patterns in the grammar it deserves a warning.
fn own_lexicon(
    grammar: &Grammar,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Result<Lexicon, String>, Vec<Diagnostic>> {
    let (has_patterns, has_lines) =
        (!grammar.vocabulary.rules().is_empty(), grammar.vocabulary.has_lines());
    match Lexicon::without_classes(grammar) {
        Ok(lexicon) => {
            warnings.extend_from_slice(lexicon.warnings());
            let is_of_tokens = |it: &&Approximation| matches!(it.scope, Scope::Tokens);
            warnings.extend(
                grammar.approximations.iter().filter(is_of_tokens).map(|it| it.warning.clone()),
            );
            Ok(Ok(lexicon))
        }
        Err(errors) if has_lines && errors[0].code.contains("pattern") => Err(errors),
        Err(mut errors) => {
            let mut warning = errors.swap_remove(0);
            let reason = std::mem::take(&mut warning.message);
            (warning.severity, warning.code) = (Severity::Warning, "no-scanner");
            warning.message = format!("there is no `parse_text`: {reason}");
            warnings.extend(has_patterns.then_some(warning));
            Ok(Err(reason))
        }
    }
}

fn without_code(grammar: &Grammar) -> Grammar {
    let mut bare = grammar.clone();
    bare.directives.clear();
    bare.rules.iter_mut().for_each(|rule| rule.action = None);
    bare.terminals.iter_mut().for_each(|symbol| symbol.value_type = None);
    bare.nonterminals.iter_mut().for_each(|symbol| symbol.value_type = None);
    bare
}

/// Puts `items` in a module in which the names of the user's prologue are not in scope.
fn inner_module(items: &str) -> String {
    let items = rust::indented(items);
    format!(
        "#[allow(unused_imports)]
pub use self::yy::*;

/// The names of the symbols and rules, the parsing table, and more ways to parse.
#[allow(dead_code, missing_docs, non_upper_case_globals, clippy::all)]
pub mod yy {{
{items}}}
"
    )
}

/// A full table of this many cells would be too much for the Rust compiler.
fn check_cell_count(cells: usize) -> Result<(), Vec<Diagnostic>> {
    const MOST_CELLS: usize = 20_000_000;
    let message = || {
        format!(
            "the table is over the limit of {} cells",
            mini_diagnostic::wording::thousands(MOST_CELLS)
        )
    };
    if cells <= MOST_CELLS {
        Ok(())
    } else {
        Err(vec![
            Diagnostic::error("table-too-large", message()).with_help("pack it with `--compress`"),
        ])
    }
}

/// The expression for a table's `error_terminal`.
fn error_terminal(grammar: &Grammar) -> String {
    grammar
        .error_terminal()
        .map_or("None".to_owned(), |error| format!("Some(mini_grammar::TerminalId::new({error}))"))
}
