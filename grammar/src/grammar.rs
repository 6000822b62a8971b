//! A context-free grammar, whatever notation it was written in.

use std::ops::Index;

use crate::parts::Places;
use crate::vocabulary::Vocabulary;
use crate::{
    Approximation, Diagnostic, Directive, Nonterminal, NonterminalId, Notation, Rule, RuleId,
    Style, Symbol, Terminal, TerminalId, TerminalSet,
};

/// A context-free grammar, augmented with the rule `S' -> S` and the terminal `$`.
///
/// Index it with a [`TerminalId`], a [`NonterminalId`] or a [`RuleId`].
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) notation: Notation,
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) nonterminals: Vec<Nonterminal>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) start: NonterminalId,
    pub(crate) error_terminal: Option<TerminalId>,
    pub(crate) expect: Option<usize>,
    pub(crate) expect_rr: Option<usize>,
    pub(crate) directives: Vec<Directive>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) approximations: Vec<Approximation>,
    /// The grammar for a text, if that is another.
    pub(crate) for_text: Option<Box<Grammar>>,
    pub(crate) marker_names: Vec<String>,
    /// The parts of the style that the user gave.
    pub(crate) style: Style,
    /// Whether a table keeps the states that only a shift removed by precedence leads to.
    pub(crate) keeps_unreachable_states: bool,
    pub(crate) places: Places,
    pub(crate) remarks: Vec<Diagnostic>,
    /// How many of those come before the note on the style.
    pub(crate) notable_remarks: usize,
}

impl Grammar {
    /// Reads a grammar, or says why it cannot be read.
    pub fn read(text: &str, notation: Notation) -> Result<Self, Vec<Diagnostic>> {
        notation.read(text, &Style::default(), &[])
    }

    /// The same for a grammar of which some parts of the style are known.
    pub fn read_in(text: &str, notation: Notation, style: &Style) -> Result<Self, Vec<Diagnostic>> {
        notation.read(text, style, &[])
    }

    /// Reads a changed copy of this grammar's text in the same way.
    pub(crate) fn read_alike(&self, text: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::read_in(text, self.notation, &self.style)
    }

    /// The notation that it was read from.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The warnings and notes that came up while reading.
    pub fn remarks(&self) -> &[Diagnostic] {
        &self.remarks
    }

    /// The [remarks](Self::remarks) that a user should see: all but the note on what is certain
    /// about the style of BNF or EBNF.
    pub fn notable_remarks(&self) -> &[Diagnostic] {
        &self.remarks[..self.notable_remarks]
    }

    /// What mini has dropped from another tool's file, or follows only roughly.
    pub fn approximations(&self) -> &[Approximation] {
        &self.approximations
    }

    /// The grammar by which a text is parsed, if that is not this one.
    ///
    /// In this one, ABNF's `"if"` and `%x30-39` and ANTLR's `~A` are each one terminal, as a table
    /// should show them. In a text they stand for several tokens, so there they have rules.
    pub fn for_text(&self) -> Option<&Self> {
        self.for_text.as_deref()
    }

    /// The start symbol as written, not the added one.
    pub fn start(&self) -> NonterminalId {
        self.start
    }

    /// Yacc's `error` token, if the grammar mentions it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.error_terminal
    }

    /// The number given by `%expect`: shift/reduce conflicts, or conflicts in an LL(1) table.
    pub fn expect(&self) -> Option<usize> {
        self.expect
    }

    /// The number of reduce/reduce conflicts given by `%expect-rr`.
    pub fn expect_rr(&self) -> Option<usize> {
        self.expect_rr
    }

    /// The directives that do not affect the tables, in file order.
    pub fn directives(&self) -> &[Directive] {
        &self.directives
    }

    /// A number for each symbol: the terminals, and then the nonterminals.
    #[inline]
    pub(crate) fn number_of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(other) => self.terminals.len() + other.index(),
        }
    }

    /// The method that bison's `%define lr.type` asks for, and where.
    pub fn declared_method(&self) -> Option<(crate::lr::Method, crate::Span)> {
        let (value, span) = self.definition("lr.type")?;
        Some((crate::lr::Method::of_lr_type(value)?, span))
    }

    /// The value that `%define` last gives to `variable`, which is empty if it gives none.
    pub(crate) fn definition(&self, variable: &str) -> Option<(&str, crate::Span)> {
        let definitions = self.directives.iter().filter(|directive| directive.name == "define");
        definitions.rev().find_map(|directive| match directive.arguments.as_slice() {
            [name] if name.text == variable => Some(("", name.span)),
            [name, value] if name.text == variable => Some((value.text.trim(), value.span)),
            _ => None,
        })
    }

    /// Every terminal, `$` first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    /// The terminals that can be in a sentence. `$` and a name that only serves `%prec` are not.
    pub fn used_terminals(&self) -> TerminalSet {
        let symbols = self.rules.iter().filter(|rule| rule.useful).flat_map(|rule| &rule.rhs);
        let mut used = TerminalSet::of(self, symbols.filter_map(|symbol| symbol.terminal()));
        used.remove(TerminalId::END);
        used
    }

    /// The used terminals that a text can have: not `error`, and none that chooses a start symbol.
    pub(crate) fn lexed_terminals(&self) -> Vec<TerminalId> {
        let is_lexed =
            |&it: &TerminalId| Some(it) != self.error_terminal && !self.chooses_start(it);
        self.used_terminals().iter().filter(is_lexed).collect()
    }

    /// Those of them that have no pattern and no lexical rule.
    pub(crate) fn terminals_without_rules(&self) -> Vec<TerminalId> {
        let with_rules = self.vocabulary.terminals();
        self.lexed_terminals().into_iter().filter(|it| !with_rules.contains(it)).collect()
    }

    pub(crate) fn chooses_start(&self, terminal: TerminalId) -> bool {
        let start = &self[self.start];
        start.origin == crate::Origin::StartSymbols
            && start.rules.iter().any(|&rule| self[rule].rhs[0] == terminal.into())
    }

    /// Every nonterminal: the added start symbol, then the others in the order of their rules.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    /// Every rule, the added one first.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// The rules of `nonterminal` that some sentence needs.
    pub fn useful_rules_of(&self, nonterminal: NonterminalId) -> impl Iterator<Item = RuleId> + '_ {
        self[nonterminal].rules.iter().copied().filter(|&rule| self[rule].useful)
    }

    /// The rules of `nonterminal` that an LR automaton has. Bison leaves out useless ones, and CUP does not.
    pub(crate) fn automaton_rules_of(
        &self,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = RuleId> + '_ {
        self[nonterminal].rules.iter().copied().filter(|&rule| self.is_in_automaton(rule))
    }

    /// Whether an LR automaton has `rule`, if it comes to its left side.
    pub fn is_in_automaton(&self, rule: RuleId) -> bool {
        self[rule].useful || self.notation == Notation::Cup
    }

    /// How a symbol is shown. No two symbols share a name.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(TerminalId::UNKNOWN) => "$unknown",
            Symbol::Terminal(terminal) => &self[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    /// The terminal that has this name, or else this identifier or quoted text.
    pub fn terminal_named(&self, name: &str) -> Option<TerminalId> {
        let also_called = |terminal: &Terminal| {
            [&terminal.identifier, &terminal.literal]
                .iter()
                .any(|other| other.as_deref() == Some(name))
        };
        let exact = self.terminals.iter().position(|terminal| terminal.name == name);
        exact.or_else(|| self.terminals.iter().position(also_called)).map(TerminalId::new)
    }

    /// A rule as in `E -> E + T`, with `ε` for an empty right side.
    pub fn show_rule(&self, rule: RuleId) -> String {
        let names: Vec<&str> = self[rule].rhs.iter().map(|&symbol| self.name(symbol)).collect();
        let rhs = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
        format!("{} -> {rhs}", self.name(self[rule].lhs))
    }
}

macro_rules! index_by {
    ($id:ty => $field:ident: $output:ty) => {
        impl Index<$id> for Grammar {
            type Output = $output;

            #[inline]
            fn index(&self, id: $id) -> &$output {
                &self.$field[id.index()]
            }
        }
    };
}

index_by!(TerminalId => terminals: Terminal);
index_by!(NonterminalId => nonterminals: Nonterminal);
index_by!(RuleId => rules: Rule);
