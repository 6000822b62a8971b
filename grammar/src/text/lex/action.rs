//! What an action returns and which start condition it enters, told from its words.

use mini_diagnostic::wording::quoted;

use super::code::{self, Helpers, bracketed, name_at};
use super::file::{Code, File, Tool};
use super::grmtools;
use crate::runtime::{Move, Returned};
use crate::{Diagnostic, Grammar, Span, TerminalId};

/// How deep blocks and calls are followed, and for how many statements.
const MOST_DEPTH: usize = 20;
const MOST_STATEMENTS: usize = 2000;
/// The closing texts of the comments that an action may read by `input()`.
const CLOSERS: [&str; 6] = ["*/", "*)", "-}", "-->", "}", "\n"];

#[derive(Debug, Default)]
pub(super) struct Action {
    pub(super) moves: Vec<Move>,
    pub(super) returned: Returned,
}

pub(super) struct ActionReader<'all> {
    file: &'all File<'all>,
    grammar: &'all Grammar,
    helpers: Helpers<'all>,
    pub(super) characters: Vec<(char, TerminalId)>,
}

/// What has been found in one action. The flag of each says whether it depends on a condition.
#[derive(Default)]
struct Findings {
    moves: Vec<(Move, bool)>,
    returns: Vec<(Returned, bool)>,
    doubt: Option<String>,
    reads_input: bool,
    /// Whether the function that is being read may have returned already.
    may_have_left: bool,
    characters: Vec<char>,
    statements: usize,
}

/// Where a statement stands.
#[derive(Clone, Copy, Default)]
struct Context {
    is_conditional: bool,
    /// In a function whose value is not returned.
    ignores_return: bool,
    depth: usize,
}

impl Context {
    fn inner(self, is_conditional: bool) -> Self {
        Self {
            is_conditional: self.is_conditional || is_conditional,
            depth: self.depth + 1,
            ..self
        }
    }
}

impl<'all> ActionReader<'all> {
    pub(super) fn new(file: &'all File, grammar: &'all Grammar) -> Self {
        let mut helpers = Helpers::default();
        // The grammar's code matters for a `yyerror` that exits.
        let arguments = grammar.directives().iter().flat_map(|directive| &directive.arguments);
        arguments.for_each(|argument| helpers.add(&argument.text));
        file.code.iter().for_each(|code| helpers.add(code));
        let character = |it: TerminalId| Some((grammar[it].literal.as_ref()?.parse().ok()?, it));
        let mut characters: Vec<_> = grammar.terminals().filter_map(character).collect();
        characters.sort_by_key(|&(_, terminal)| !grammar[terminal].is_character);
        Self { file, grammar, helpers, characters }
    }

    pub(super) fn read(&self, code: &Code, warnings: &mut Vec<Diagnostic>) -> Action {
        let words: Vec<&str> = code::words(code.text).map(|(_, word)| word).collect();
        let mut found = Findings::default();
        if self.file.tool == Tool::Grmtools {
            self.grmtools_action(code.text, &mut found);
        } else {
            self.body(&words, Context::default(), &mut found);
        }
        // `if (--depth == 0) BEGIN(INITIAL);` ends a comment, but `if (too_long) BEGIN(SKIP);` is rare.
        let counts_down = code.text.contains("--") || code.text.contains("-=");
        let action = found.decide(counts_down, words.contains(&"else") || words.contains(&"?"));
        if let Some(doubt) = found.doubt {
            let span =
                Span::new(code.start, code.start + code.text.lines().next().map_or(0, str::len));
            let warning = Diagnostic::warning("unclear-action", format!("this action {doubt}"));
            let help = format!(
                "mini runs no action; its guess is that this one {}",
                self.describe(&action)
            );
            warnings.push(warning.at(span, "").with_help(help));
        }
        action
    }

    fn describe(&self, action: &Action) -> String {
        let returned = match action.returned {
            Returned::Nothing => "returns nothing".to_owned(),
            Returned::FirstCharacter => "returns the first character".to_owned(),
            Returned::Token(TerminalId::UNKNOWN) => "is an error".to_owned(),
            Returned::Token(TerminalId::END) => "ends the input".to_owned(),
            Returned::Token(terminal) => format!("returns {}", quoted(self.grammar.name(terminal))),
        };
        match action.moves.last() {
            Some(&(Move::Begin(it) | Move::Push(it))) => {
                format!("enters {} and {returned}", quoted(self.file.conditions[it].name))
            }
            _ => returned,
        }
    }

    fn grmtools_action(&self, action: &str, found: &mut Findings) {
        let (condition, token) = grmtools::parts(action);
        if let Some(condition) = condition {
            let entered = self.condition(condition.trim_start_matches(['+', '-']), found);
            let step = match condition.chars().next() {
                Some('+') => entered.map(Move::Push),
                Some('-') => Some(Move::Pop),
                _ => entered.map(Move::Begin),
            };
            found.moves.extend(step.map(|it| (it, false)));
        }
        if let Some(name) = token.get(1..token.len().saturating_sub(1)) {
            let terminal = self.grammar.terminal_named(name).unwrap_or(TerminalId::UNKNOWN);
            found.returns.push((Returned::Token(terminal), false));
        }
    }

    fn body(&self, words: &[&str], context: Context, found: &mut Findings) {
        let is_known = |word: &str| self.terminal(word).is_some() || word == "yyterminate";
        let is_known = |word: &str| is_known(word) || self.file.condition_named(word).is_some();
        match self.helpers.expand(words, is_known) {
            Some(words) => {
                self.statements(&Vec::from_iter(words.iter().map(String::as_str)), context, found);
            }
            None => found.doubt("is too long to follow"),
        }
    }

    fn statements(&self, mut words: &[&str], context: Context, found: &mut Findings) {
        found.characters.extend(words.iter().filter_map(|word| code::character(word)));
        let mut is_conditional = false;
        while let [first, rest @ ..] = words {
            found.statements += 1;
            if context.depth > MOST_DEPTH || found.statements > MOST_STATEMENTS {
                return found.doubt("is too long to follow");
            }
            let inner = context.inner(std::mem::take(&mut is_conditional));
            words = match *first {
                "if" | "while" | "for" | "switch" | "catch" => {
                    let (condition, rest) = bracketed(rest);
                    self.calls(condition, inner, found);
                    is_conditional = true;
                    rest
                }
                "else" | "do" | "try" | "%" => {
                    is_conditional = inner.is_conditional || *first == "else";
                    rest
                }
                "{" => {
                    let (block, rest) = bracketed(words);
                    self.statements(block, inner, found);
                    rest
                }
                _ => {
                    let statement = code::split(words, ";").next().unwrap_or_default();
                    self.calls(statement, inner, found);
                    words.get(statement.len() + 1..).unwrap_or_default()
                }
            };
        }
    }

    /// Looks through a statement for `return` and for calls.
    fn calls(&self, words: &[&str], context: Context, found: &mut Findings) {
        let is_conditional = context.is_conditional || found.may_have_left;
        for (index, &word) in words.iter().enumerate() {
            let rest = &words[index + 1..];
            let is_call = rest.first() == Some(&"(");
            let arguments = if is_call { bracketed(rest).0 } else { rest };
            let first = code::split(arguments, ",").next().unwrap_or_default();
            let name = first.last().copied().unwrap_or_default().trim_matches(['"', '\'']);
            let mut returns = |it| found.returns.push((Returned::Token(it), is_conditional));
            let step = match word {
                "return" if !context.ignores_return => return self.returned(rest, context, found),
                "return" => {
                    found.may_have_left = true;
                    None
                }
                "throw" => return returns(TerminalId::UNKNOWN),
                "exit" | "abort" | "YY_FATAL_ERROR" if is_call => {
                    return returns(TerminalId::UNKNOWN);
                }
                "yyterminate" => return returns(TerminalId::END),
                "BEGIN" | "yybegin" => self.condition(name, found).map(Move::Begin),
                "begin" if self.file.tool == Tool::Jison => {
                    self.condition(name, found).map(Move::Push)
                }
                "yy_push_state" | "yypushstate" | "yypushState" | "pushState" => {
                    self.condition(name, found).map(Move::Push)
                }
                "yy_pop_state" | "yypopstate" | "yypopState" | "popState" => Some(Move::Pop),
                "yymore" => Some(Move::More),
                "yyless" | "yypushback" | "unput" | "REJECT" => {
                    let step = put_back(word, first);
                    // A comment's loop often puts back what it has looked at.
                    if step.is_none() && !found.reads_input {
                        found.doubt(&format!("uses {}, which mini cannot follow", quoted(word)));
                    }
                    step
                }
                "input" | "yyinput" if is_call => {
                    found.reads_input = true;
                    None
                }
                _ if is_call => {
                    self.call(word, arguments, context, found);
                    None
                }
                _ => None,
            };
            found.moves.extend(step.map(|it| (it, is_conditional)));
        }
    }

    fn call(&self, name: &str, arguments: &[&str], context: Context, found: &mut Findings) {
        if let Some(body) = self.helpers.functions.get(name) {
            if found.statements <= MOST_STATEMENTS && context.depth < MOST_DEPTH / 2 {
                let outer = found.may_have_left;
                self.body(body, Context { ignores_return: true, ..context.inner(false) }, found);
                found.may_have_left = outer;
            }
        } else if !context.ignores_return
            && !name_at(name).is_empty()
            && !name.contains(char::is_lowercase)
            && let Some(terminal) = arguments.iter().find_map(|word| self.terminal(word))
        {
            found.doubt(&format!("uses {}, which this file does not define", quoted(name)));
            found.returns.push((Returned::Token(terminal), context.is_conditional));
        }
    }

    /// Reads the `value` after a `return`.
    fn returned(&self, value: &[&str], context: Context, found: &mut Findings) {
        // In `sym.X`, `token::X` and `symbol(X)`, only the last name can be the token.
        let is_last = |index: usize| {
            !matches!(value[index + 1..], ["." | "(", ..] | [":", ":", ..] | ["-", ">", ..])
        };
        let named =
            value.iter().enumerate().filter_map(|(index, word)| match word.strip_prefix("make_") {
                Some(name) => self.terminal(name),
                None => self.terminal(word).filter(|_| is_last(index)),
            });
        let named: Vec<TerminalId> = named.collect();
        let character = value.iter().find_map(|word| code::character(word));
        let text = value.concat();
        let is_first = ["yytext[0]", "*yytext", "yycharat(0)", "yytext().charAt(0)", "YYText()[0]"];
        let helper = value.iter().find_map(|word| self.helpers.functions.get(word));
        let mut add = |returned| found.returns.push((returned, context.is_conditional));
        if value.contains(&"?") && named.len() > 1 {
            found.returns.extend(named.iter().map(|&it| (Returned::Token(it), true)));
        } else if let Some(&terminal) = named.first() {
            add(Returned::Token(terminal));
        } else if is_first.iter().any(|it| text.contains(it)) || text == "yytext" {
            add(Returned::FirstCharacter);
        } else if let Some(character) = character {
            let terminal = self.characters.iter().find(|(own, _)| *own == character);
            add(Returned::Token(terminal.map_or(TerminalId::UNKNOWN, |&(_, it)| it)));
        } else if matches!(text.trim_matches(['(', ')']), "0" | "-1" | "null" | "YY_NULL")
            || value.iter().any(|word| *word == "EOF" || word.ends_with("YYEOF"))
        {
            add(Returned::Token(TerminalId::END));
        } else if let Some(body) =
            helper.filter(|_| value.ends_with(&["(", ")"]) || value.contains(&"yytext"))
            && !value.iter().any(|word| is_constant(word))
        {
            self.body(body, context.inner(false), found);
        } else {
            // A header often defines such a name as 0.
            let is_end = ["ENDFILE", "EOF", "END_OF"].iter().any(|it| text.contains(it));
            add(Returned::Token(if is_end { TerminalId::END } else { TerminalId::UNKNOWN }));
            let is_error =
                |word: &&str| word.to_lowercase().contains("error") || *word == "YYUNDEF";
            // jison's `return 'INVALID'` names a token that no rule takes.
            let is_named = self.file.tool == Tool::Jison && text.starts_with(['"', '\'']);
            if !value.iter().any(is_error) && !is_named {
                found.doubt("returns what mini cannot find among the grammar's tokens");
            }
        }
    }

    fn terminal(&self, name: &str) -> Option<TerminalId> {
        if self.file.tool == Tool::Jison {
            return self
                .grammar
                .terminal_named(name.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?);
        }
        let prefix = self.grammar.definition("api.token.prefix").map_or("", |(prefix, _)| prefix);
        let named = |name| {
            self.grammar
                .terminals()
                .find(|&it| self.grammar[it].identifier.as_deref() == Some(name))
        };
        let terminal = name.strip_prefix(prefix).and_then(named).or_else(|| named(name))?;
        let is_error = Some(terminal) == self.grammar.error_terminal();
        Some(if is_error { TerminalId::UNKNOWN } else { terminal })
    }

    fn condition(&self, name: &str, found: &mut Findings) -> Option<usize> {
        let condition = self.file.condition_named(name);
        if condition.is_none() {
            found.doubt(&format!("enters {}, which is no start condition", quoted(name)));
        }
        condition
    }
}

fn is_constant(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase)
}

fn put_back(function: &str, argument: &[&str]) -> Option<Move> {
    match (function, argument) {
        ("yyless", [count]) => count.parse().ok().map(Move::Keep),
        ("yyless", ["yyleng", "-", count]) | ("yypushback", [count]) => {
            count.parse().ok().map(Move::GiveBack)
        }
        ("yypushback", ["yylength", "(", ")"]) => Some(Move::Keep(0)),
        _ => None,
    }
}

impl Findings {
    fn doubt(&mut self, reason: &str) {
        self.doubt.get_or_insert_with(|| reason.to_owned());
    }

    /// The action, with a doubt recorded if a condition could make it another.
    fn decide(&mut self, counts_down: bool, has_else: bool) -> Action {
        let is_conditional = |&(_, is_conditional): &(Returned, bool)| is_conditional;
        let mut moves = Vec::new();
        if self.reads_input {
            let is_sought = |it: &&str| it.chars().all(|it| self.characters.contains(&it));
            match CLOSERS.into_iter().find(is_sought) {
                Some(closer) => {
                    moves.push(Move::ReadPast(closer));
                    // Those are for the comment that is never closed.
                    let stops = [TerminalId::UNKNOWN, TerminalId::END].map(Returned::Token);
                    self.returns.retain(|(returned, _)| !stops.contains(returned));
                }
                None => self.doubt("reads on by `input()`, and mini cannot tell how far"),
            }
        }
        let certain = self.returns.iter().position(|it| !is_conditional(it));
        self.returns.truncate(certain.map_or(usize::MAX, |index| index + 1));
        let possible = || self.returns.iter().map(|&(returned, _)| returned);
        let is_error = |it: &Returned| *it == Returned::Token(TerminalId::UNKNOWN);
        let usual = possible().rfind(|it| !is_error(it) && (certain.is_some() || has_else));
        let returned = usual.or(certain.map(|index| self.returns[index].0)).unwrap_or_default();
        if possible().any(|it| it != returned) || self.moves.iter().any(|&(_, it)| it) {
            self.doubt("depends on a condition");
        }
        let is_taken = |&&(step, is_conditional): &&(Move, bool)| {
            !is_conditional
                || counts_down
                || self.moves.iter().filter(|it| it.0 == step).count() > 1
        };
        moves.extend(self.moves.iter().filter(is_taken).map(|&(step, _)| step));
        moves.dedup_by(|one, other| one == other && self.moves.iter().any(|it| it.1));
        Action { moves, returned }
    }
}
