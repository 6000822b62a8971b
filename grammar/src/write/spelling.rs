//! How each symbol is written. A terminal keeps its name; a nonterminal gets a new one if the
//! notation cannot spell the old.

use mini_diagnostic::wording::quoted;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Target;
use super::bare::{Bare, is_word};
use crate::notation::{LONGEST_QUOTED, RESERVED};
use crate::spelling::{QUOTES, is_word_character, narrow};
use crate::{Diagnostic, Grammar, Notation, Rule, Symbol, TerminalId};

/// Names that bison gives a meaning of its own.
const BISON_NAMES: [&str; 4] = ["error", "YYEOF", "YYUNDEF", "YYerror"];

pub(super) struct Spellings {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    /// The bare terminals that BNF or EBNF has to declare.
    pub(super) declared: Vec<TerminalId>,
}

impl Spellings {
    pub(super) fn new(grammar: &Grammar, target: Target) -> Result<Self, Box<Diagnostic>> {
        let nonterminals = nonterminals(grammar, target);
        let texts = Texts::new(grammar, &nonterminals, target);
        if target == Target::Yacc {
            let terminals =
                grammar.terminals().map(|id| yacc_terminal(grammar, id, &texts)).collect();
            return Ok(Self { terminals, nonterminals, declared: Vec::new() });
        }
        let bare = Bare::new(grammar, &nonterminals);
        let name = |id| name_of(grammar, id);
        // Only a bare `$` reads back with this name.
        let is_dollar = |id| name(id) == "'$'";
        let is_name = |id: TerminalId| {
            grammar[id].identifier.as_deref() == Some(name(id)) && is_word(name(id))
        };
        let is_letter = |id| is_word(name(id)) && name(id).chars().count() == 1;
        let symbols = grammar.rules[1..].iter().flat_map(|rule| &rule.rhs);
        let used: FxHashSet<TerminalId> = symbols.filter_map(|it| it.terminal()).collect();
        // Among quoted terminals, a bare operator would look like notation. So all are quoted, or none.
        let needs_no_quotes =
            |id| is_name(id) || is_dollar(id) || is_letter(id) || bare.is_plain_sign(id);
        let has_no_quotes = target == Target::Bnf && used.iter().copied().all(needs_no_quotes);
        let (mut terminals, mut declared) = (Vec::new(), Vec::new());
        for id in grammar.terminals() {
            let is_bare = is_name(id) || is_dollar(id) || has_no_quotes && needs_no_quotes(id);
            terminals.push(match is_bare {
                true if is_dollar(id) => "$".to_owned(),
                true => name(id).to_owned(),
                false => {
                    in_quotes(texts.of(id, '"')).ok_or_else(|| unwritable(grammar, id, target))?
                }
            });
            let is_doubtful = is_dollar(id) || is_word(name(id)) && bare.needs_declaration(id);
            declared.extend((is_bare && is_doubtful && used.contains(&id)).then_some(id));
        }
        Ok(Self { terminals, nonterminals, declared })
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
        let shown = shown(text);
        *text != name
            && [format!("'{shown}'"), format!("\"{shown}\""), shown].iter().any(|form| form == name)
    };
    [&grammar[id].literal, &grammar[id].identifier]
        .into_iter()
        .filter_map(Option::as_deref)
        .find(shows)
}

/// Chooses the text to quote for a terminal, so that it reads back with its name.
///
/// A name has quotes in it where its text is also another symbol's. If the written grammar has no
/// such clash, those quotes become part of the text.
struct Texts<'grammar> {
    grammar: &'grammar Grammar,
    nonterminals: FxHashSet<&'grammar str>,
    /// How many terminals have each text.
    counts: FxHashMap<&'grammar str, usize>,
    /// Yacc tells `a`, `'a'` and `"a"` apart, and BNF does not.
    is_yacc: bool,
}

impl<'grammar> Texts<'grammar> {
    fn new(grammar: &'grammar Grammar, nonterminals: &'grammar [String], target: Target) -> Self {
        let mut counts = FxHashMap::default();
        for id in grammar.terminals() {
            *counts
                .entry(text_behind_name(grammar, id).unwrap_or(name_of(grammar, id)))
                .or_default() += 1;
        }
        let nonterminals = nonterminals[1..].iter().map(|it| it.trim_matches(['<', '>'])).collect();
        Self { grammar, nonterminals, counts, is_yacc: target == Target::Yacc }
    }

    /// The text of `id`, if it is to be read as one in `quote`.
    fn of(&self, id: TerminalId, quote: char) -> &'grammar str {
        let name = name_of(self.grammar, id);
        let Some(text) = text_behind_name(self.grammar, id) else { return name };
        let clashes = self.nonterminals.contains(text)
            || RESERVED.contains(&text)
            || text.trim_matches(' ').is_empty()
            || self.is_yacc && self.counts[text] > 1;
        let has_quotes = name != shown(text);
        let keeps_name = if has_quotes { clashes && name.starts_with(quote) } else { !clashes };
        if keeps_name && !text.is_empty() { text } else { name }
    }
}

/// `text` in the first kind of quotes that it does not hold.
pub(super) fn in_quotes(text: &str) -> Option<String> {
    let is_free =
        |(open, closers): &&(char, &[char])| !text.contains(*open) && !text.contains(*closers);
    let &(open, closers) = QUOTES.iter().find(is_free).filter(|it| it.0 != '`')?;
    let fits = text.chars().count() < LONGEST_QUOTED;
    fits.then(|| format!("{open}{}{}", escaped(text, closers[0]), closers[0]))
}

fn unwritable(grammar: &Grammar, id: TerminalId, target: Target) -> Box<Diagnostic> {
    let (name, notation) = (quoted(name_of(grammar, id)), Notation::from(target));
    let message = format!("the terminal {name} cannot be written in {notation}");
    let note = format!(
        "a quoted terminal has fewer than {LONGEST_QUOTED} characters, and not every kind of quote"
    );
    Box::new(
        Diagnostic::error("grammar-not-writable", message).at(grammar[id].span, "").with_note(note),
    )
}

fn yacc_terminal(grammar: &Grammar, id: TerminalId, texts: &Texts<'_>) -> String {
    let (terminal, name) = (&grammar[id], name_of(grammar, id));
    let is_from_yacc = grammar.notation == Notation::Yacc;
    let means_the_same =
        is_from_yacc || grammar.error_terminal == Some(id) || !BISON_NAMES.contains(&name);
    let is_name = terminal.identifier.as_deref() == Some(name) && is_yacc_name(name);
    if id == TerminalId::END || is_name && means_the_same {
        return name.to_owned();
    }
    let is_string = text_behind_name(grammar, id).is_some() && name.starts_with('"')
        || is_from_yacc && !terminal.is_character;
    let quote = if texts.of(id, '\'').len() == 1 && !is_string { '\'' } else { '"' };
    format!("{quote}{}{quote}", escaped(texts.of(id, quote), quote))
}

fn shown(text: &str) -> String {
    text.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r")
}

pub(super) fn escaped(text: &str, quote: char) -> String {
    let text = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    shown(&text)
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
                new.insert_str(new.trim_end_matches('\'').len(), &format!("_{}", index + 1));
            }
            new
        }));
    }
    spellings
}

fn plain_nonterminal(name: &str) -> Option<String> {
    const MOST_WORDS: usize = 15;
    let stem = name.trim_end_matches('\'');
    if stem.split('-').all(is_word) && !name.starts_with(char::is_numeric) {
        return Some(name.to_owned());
    }
    let fits_brackets = name.len() < LONGEST_QUOTED
        && name.split([' ', '.', '/']).count() <= MOST_WORDS
        && name
            .split([' ', '-', '.', '/'])
            .all(|part| !part.is_empty() && part.chars().all(is_word_character))
        && narrow(name) == name;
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
    (is_word(&word) && !word.starts_with(char::is_numeric)).then(|| word + &primes)
}
