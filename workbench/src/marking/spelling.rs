//! How people write symbols, states, rules and the entries of a cell.

use std::collections::HashMap;

use mini_diagnostic::wording::ascii_twin;
use mini_grammar::spelling::{self, Arrow, Empty};
use mini_grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};

const END_MARKS: [&str; 6] = ["#", "$end", "eof", "⊣", "-|", "<eof>"];
const NO_ENTRY: [&str; 9] = ["", "-", ".", "∅", "err", "error", "エラ-", "sync", "synch"];
/// The most separators inside one entry, such as the blanks of `r E -> E + T`.
const LONGEST_ENTRY: usize = 40;

/// One entry of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    Accept,
    /// A shift or a goto, with the number that the table gives its target.
    Transition(usize),
    /// A reduction, or in an LL table a prediction.
    Rule(RuleId),
}

/// The symbols and rules of a grammar, by how they are written.
pub struct Spellings<'grammar> {
    pub grammar: &'grammar Grammar,
    names: HashMap<&'grammar str, Symbol>,
    plain_names: HashMap<String, Vec<Symbol>>,
    rules: HashMap<String, Vec<RuleId>>,
}

impl<'grammar> Spellings<'grammar> {
    pub fn new(grammar: &'grammar Grammar) -> Self {
        let (mut names, mut plain_names) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        let nonterminals = grammar.nonterminals().map(Symbol::from);
        for symbol in nonterminals.chain(grammar.terminals().map(Symbol::from)) {
            names.insert(grammar.name(symbol), symbol);
            plain_names.entry(plain(grammar.name(symbol))).or_default().push(symbol);
        }
        let mut rules = HashMap::<_, Vec<_>>::new();
        for rule in grammar.rules() {
            rules.entry(squeezed(&grammar.show_rule(rule))).or_default().push(rule);
        }
        Self { grammar, names, plain_names, rules }
    }

    pub fn is_name(&self, text: &str) -> bool {
        self.names.contains_key(text)
    }

    /// The symbol that a header names. The grammar's own names come first, so `#` can be one.
    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        let named = |text: &str| {
            let exact = self.names.get(text).copied();
            let loose = || only(self.plain_names.get(&plain(text))?);
            exact.or_else(loose).or_else(|| self.grammar.terminal_named(text).map(Symbol::from))
        };
        let simple = plain(text);
        let quotes = [("'", "'"), ("\"", "\""), ("<", ">"), ("'", "")];
        let unquoted = || quotes.iter().find_map(|(open, end)| named(between(&simple, open, end)?));
        let is_end = END_MARKS.contains(&simple.to_lowercase().as_str());
        named(text).or_else(unquoted).or(is_end.then_some(TerminalId::END.into()))
    }

    /// The entries of an LR table's cell under `column`.
    pub fn moves(&self, text: &str, column: Symbol) -> Option<Vec<Entry>> {
        entries(text, true, |entry| {
            let letters = |character: char| character.is_alphabetic();
            let (word, rest) = entry.split_at(entry.find(|it| !letters(it)).unwrap_or(entry.len()));
            let is_goto = column.nonterminal().is_some();
            match word.to_lowercase().as_str() {
                "a" | "ac" | "acc" | "accept" | "受理" if rest.is_empty() => Some(Entry::Accept),
                "s" | "sh" | "shift" | "シフト" => state_number(rest).map(Entry::Transition),
                "g" | "go" | "goto" if is_goto => state_number(rest).map(Entry::Transition),
                "" | "i" | "q" if is_goto => state_number(entry).map(Entry::Transition),
                _ => ["reduce by", "reduce", "red", "還元", "r"].iter().find_map(|word| {
                    let (start, rest) = entry.split_at_checked(word.len())?;
                    let rest = start.eq_ignore_ascii_case(word).then_some(rest.trim())?;
                    let rule = self.numbered_rule(rest).or_else(|| self.written_rule(rest));
                    rule.or_else(|| self.written_rule(between(rest, "(", ")")?)).map(Entry::Rule)
                }),
            }
        })
    }

    /// The entries of an LL table's cell, if all are numbers of rules.
    pub fn rule_numbers(&self, text: &str) -> Option<Vec<Entry>> {
        entries(text, true, |entry| {
            let rule = self.numbered_rule(entry.trim_start_matches(['r', 'R', 'p', 'P']))?;
            (rule != RuleId::AUGMENTED).then_some(Entry::Rule(rule))
        })
    }

    /// The entries of an LL table's cell, if all are rules, or right sides for `row`.
    pub fn rule_texts(&self, text: &str, row: NonterminalId) -> Option<Vec<Entry>> {
        entries(text, false, |entry| {
            let completed = |arrow| format!("{} {arrow} {entry}", self.grammar.name(row));
            let readings = [entry.to_owned(), completed("->"), completed("")];
            readings.iter().find_map(|text| self.written_rule(text)).map(Entry::Rule)
        })
    }

    fn numbered_rule(&self, text: &str) -> Option<RuleId> {
        number(text).filter(|&number| number < self.grammar.rules().len()).map(RuleId::new)
    }

    /// The rule that `text` spells. Blanks matter only where they tell two rules apart.
    fn written_rule(&self, text: &str) -> Option<RuleId> {
        let arrows = spelling::arrows().filter(|&(_, kind)| kind >= Arrow::Operator);
        let sides = arrows.filter_map(|(arrow, _)| text.split_once(arrow));
        let (lhs, rhs) = sides.min_by_key(|(lhs, rhs)| (lhs.len(), rhs.len()))?;
        let (lhs, rhs) = (self.grammar.name(self.symbol(lhs.trim())?), rhs.trim());
        let name = |word| self.symbol(word).map_or(word, |symbol| self.grammar.name(symbol));
        let renamed = rhs.split_whitespace().map(name).collect::<Vec<_>>().join(" ");
        let is_empty =
            rhs.is_empty() || spelling::empty(rhs) >= Some(Empty::Probably) && rhs != "∅";
        let readings = [rhs, &renamed, if is_empty { "ε" } else { rhs }];
        readings.iter().find_map(|rhs| {
            let text = format!("{lhs} -> {rhs}");
            let rules = self.rules.get(&squeezed(&text))?;
            let is_exact = |&rule: &RuleId| plain(&self.grammar.show_rule(rule)) == plain(&text);
            only(rules)
                .or_else(|| only(&rules.iter().copied().filter(is_exact).collect::<Vec<_>>()))
        })
    }
}

/// The number in `5`, `I5`, `q_5` or `State 5`.
pub fn state_number(text: &str) -> Option<usize> {
    let text = plain(text).to_lowercase();
    let prefixes = ["state", "状態", "i", "s", "q"];
    let rest = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(&text);
    number(rest.trim_start_matches('_').trim_end_matches(':'))
}

fn number(text: &str) -> Option<usize> {
    let digits = between(text.trim(), "(", ")").unwrap_or(text).trim();
    digits.starts_with(|first: char| first.is_ascii_digit()).then(|| digits.parse().ok())?
}

/// The sorted entries of a cell, if `read` understands all of it.
fn entries(
    text: &str,
    blanks_separate: bool,
    read: impl Fn(&str) -> Option<Entry>,
) -> Option<Vec<Entry>> {
    let text = plain(text);
    let separates = |it: char| "/,;|\n".contains(it) || (blanks_separate && it == ' ');
    // The longest entry is taken first, since a rule may have a separator as a terminal.
    let list = |mut rest: &str| {
        let mut entries = Vec::new();
        while !rest.is_empty() {
            let ends = rest.match_indices(separates).map(|(at, _)| at).chain([rest.len()]);
            let ends: Vec<usize> = ends.take(LONGEST_ENTRY).filter(|&end| end > 0).collect();
            let (entry, end) =
                ends.iter().rev().find_map(|&end| Some((read(rest[..end].trim())?, end)))?;
            entries.push(entry);
            rest = rest[end..].trim_start_matches(' ');
            rest = rest.strip_prefix(separates).unwrap_or(rest).trim_start();
        }
        entries.sort();
        entries.dedup();
        Some(entries)
    };
    // Brackets mark a conflict, and an apostrophe keeps a spreadsheet from computing.
    let inner = || between(&text, "[", "]").or(text.strip_prefix('\''));
    let is_blank = || NO_ENTRY.contains(&text.to_lowercase().as_str()).then(Vec::new);
    list(&text).or_else(|| list(inner()?)).or_else(is_blank)
}

/// `text` with ASCII in place of full-width characters and subscript digits.
fn plain(text: &str) -> String {
    let simple = |character| match character {
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        '\u{3000}' | '\u{a0}' => ' ',
        _ => ascii_twin(character).unwrap_or(character),
    };
    text.trim().chars().map(simple).collect()
}

fn squeezed(text: &str) -> String {
    plain(text).split_whitespace().collect()
}

fn between<'text>(text: &'text str, open: &str, close: &str) -> Option<&'text str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty())
}

fn only<Value: Copy>(values: &[Value]) -> Option<Value> {
    (values.len() == 1).then(|| values[0])
}
