//! How each symbol is written. A terminal keeps its name; a nonterminal gets a new one if the
//! notation cannot spell the old.

use rustc_hash::FxHashSet;

use super::Target;
use crate::notation::{is_plain_word, is_word_character};
use crate::{Grammar, Notation, Rule, Symbol, TerminalId};

/// Names that bison gives a meaning of its own.
const BISON_NAMES: [&str; 4] = ["error", "YYEOF", "YYUNDEF", "YYerror"];

/// Which terminals are put in quotes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quoting {
    /// Only those that are notation, such as `|`.
    Least,
    /// All but names.
    Signs,
    All,
    /// All, and quotes that are part of a name, as in `'$'`, go inside them.
    Verbatim,
}

pub(super) struct Spellings {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl Spellings {
    pub(super) fn new(grammar: &Grammar, target: Target, quoting: Quoting) -> Self {
        let terminal = |id: TerminalId| match target {
            Target::Yacc => yacc_terminal(grammar, id, quoting),
            _ => plain_terminal(grammar, id, quoting),
        };
        Self {
            terminals: grammar.terminals().map(terminal).collect(),
            nonterminals: nonterminals(grammar, target),
        }
    }

    pub(super) fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    pub(super) fn right_side(&self, rule: &Rule, empty: &str) -> String {
        let mut words: Vec<&str> = rule.rhs.iter().map(|&symbol| self.of(symbol)).collect();
        words.extend(rule.rhs.is_empty().then_some(empty));
        words.extend(rule.prec.iter().flat_map(|&prec| ["%prec", self.of(prec)]));
        words.join(" ")
    }
}

/// A terminal's name, or for the end of input the name under which yacc rules mention it.
pub(super) fn name_of(grammar: &Grammar, id: TerminalId) -> &str {
    match id {
        TerminalId::END => grammar[id].identifier.as_deref().unwrap_or("YYEOF"),
        _ => grammar.name(id),
    }
}

/// The text that a terminal stands for, if its name is that text in quotes or with escapes.
fn text_behind_name(grammar: &Grammar, id: TerminalId) -> Option<&str> {
    let name = name_of(grammar, id);
    let shows = |text: &&str| {
        let shown = text.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r");
        *text != name
            && [format!("'{shown}'"), format!("\"{shown}\""), shown].iter().any(|form| form == name)
    };
    [&grammar[id].literal, &grammar[id].identifier]
        .into_iter()
        .filter_map(Option::as_deref)
        .find(shows)
}

fn plain_terminal(grammar: &Grammar, id: TerminalId, quoting: Quoting) -> String {
    let name = name_of(grammar, id);
    let text =
        text_behind_name(grammar, id).filter(|_| quoting < Quoting::Verbatim).unwrap_or(name);
    let is_name = grammar[id].identifier.as_deref() == Some(name) && is_plain_word(name);
    let is_sign =
        !name.contains("//") && name.chars().all(|sign| "+-*/<>=!&^~%,;:.?@()[]{}".contains(sign));
    let is_letter = is_plain_word(name) && name.chars().count() == 1;
    if quoting == Quoting::Least && (is_sign || is_letter || name == "'$'")
        || quoting <= Quoting::Signs && is_name
    {
        return text.to_owned();
    }
    let quotes = [('"', '"'), ('\'', '\''), ('「', '」')];
    let (open, close) =
        quotes.into_iter().find(|&(_, close)| !text.contains(close)).unwrap_or(quotes[0]);
    format!("{open}{}{close}", escaped(text, close))
}

fn yacc_terminal(grammar: &Grammar, id: TerminalId, quoting: Quoting) -> String {
    let (terminal, name) = (&grammar[id], name_of(grammar, id));
    let is_from_yacc = grammar.notation == Notation::Yacc;
    let means_the_same =
        is_from_yacc || grammar.error_terminal == Some(id) || !BISON_NAMES.contains(&name);
    let is_name = terminal.identifier.as_deref() == Some(name) && is_yacc_name(name);
    if id == TerminalId::END || is_name && means_the_same {
        return name.to_owned();
    }
    let behind = text_behind_name(grammar, id).filter(|_| quoting < Quoting::Verbatim);
    let text = behind.unwrap_or(name);
    let needs_string =
        behind.is_some() && name.starts_with('"') || is_from_yacc && !terminal.is_character;
    let quote = if text.len() == 1 && !needs_string { '\'' } else { '"' };
    format!("{quote}{}{quote}", escaped(text, quote))
}

pub(super) fn escaped(text: &str, quote: char) -> String {
    let text = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    text.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r")
}

pub(super) fn is_yacc_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || "_.".contains(first))
        && name.chars().all(|next| next.is_ascii_alphanumeric() || "_.-".contains(next))
}

/// Names that need no change are reserved first, so that a made-up name never takes one.
fn nonterminals(grammar: &Grammar, target: Target) -> Vec<String> {
    let spell = |name: &str| match target {
        Target::Yacc => {
            (is_yacc_name(name) && !BISON_NAMES.contains(&name)).then(|| name.to_owned())
        }
        _ => plain_nonterminal(name),
    };
    let identifiers =
        grammar.terminals.iter().filter_map(|terminal| terminal.identifier.as_deref());
    let tokens: FxHashSet<&str> = identifiers.collect();
    let written = || grammar.nonterminals[1..].iter().map(|nonterminal| nonterminal.name.as_str());
    let terminals = grammar.terminals.iter().map(|terminal| terminal.name.as_str());
    let mut taken: FxHashSet<String> =
        terminals.chain(written()).chain(tokens.iter().copied()).map(str::to_owned).collect();
    let mut spellings = vec![String::new()];
    for (index, name) in written().enumerate() {
        let kept = spell(name).filter(|_| !tokens.contains(name));
        spellings.push(kept.unwrap_or_else(|| {
            let mut new = simplified(name, target)
                .filter(|new| spell(new).is_some())
                .unwrap_or_else(|| format!("symbol_{}", index + 1));
            while !taken.insert(new.clone()) {
                new = format!("{new}_{}", index + 1);
            }
            new
        }));
    }
    spellings
}

fn plain_nonterminal(name: &str) -> Option<String> {
    const LONGEST_ANGLE_NAME: usize = 199;
    let stem = name.trim_end_matches('\'');
    let is_word = stem.split('-').all(is_plain_word) && stem.matches('-').count() < 10;
    if is_word && !name.starts_with(char::is_numeric) {
        return Some(name.to_owned());
    }
    let fits_brackets = name.starts_with(is_word_character)
        && name.chars().count() < LONGEST_ANGLE_NAME
        && name.chars().all(|next| is_word_character(next) || " -./'".contains(next));
    fits_brackets.then(|| format!("<{name}>"))
}

/// `E'` becomes `E_prime`, `an expression` becomes `an_expression`, `x+` becomes `x_list`,
/// and `$@1` becomes `action_1`.
fn simplified(name: &str, target: Target) -> Option<String> {
    let words = [('?', "opt"), ('*', "opt_list"), ('+', "list")];
    if let Some((at, word)) =
        words.iter().filter_map(|&(sign, word)| Some((name.find(sign)?, word))).min()
    {
        let tail = if name.matches('\'').count() % 2 == 1 { "_tail" } else { "" };
        return Some(format!("{}_{word}{tail}", simplified(&name[..at], target)?));
    }
    let stem = name.trim_end_matches('\'');
    let primes = match name.len() - stem.len() {
        0 => String::new(),
        count if target != Target::Yacc => "'".repeat(count),
        1 => "_prime".to_owned(),
        count => format!("_prime{count}"),
    };
    let stem = stem.replace("$@", "action ");
    let words: Vec<&str> =
        stem.split(|next| !is_word_character(next)).filter(|word| !word.is_empty()).collect();
    let word = words.join("_");
    (is_plain_word(&word) && !word.starts_with(char::is_numeric)).then(|| word + &primes)
}
