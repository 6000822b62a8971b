//! A grammar while it is being read, when it is not yet known which symbols are terminals.

use std::fmt;

use mini_diagnostic::wording::{nearest, quoted};
use rustc_hash::FxHashMap;

use super::token_patterns::PatternLine;
use crate::Approximation;
use crate::parts::{Places, Ranking};
use crate::vocabulary::Vocabulary;
use crate::{Associativity, Code, Diagnostic, Directive, Notation, Origin, Precedence, Span};

/// How a symbol is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    /// `expr`
    Name(String),
    /// `<an expression>`
    Angle(String),
    /// `'+'`, which to yacc is not the same token as `"+"`.
    Character(String),
    /// `"<="`, and any quoted text outside yacc.
    Quoted(String),
}

/// An index into [`Draft::symbols`].
pub(super) type SymbolRef = usize;

pub(super) struct DraftSymbol {
    pub(super) spelling: Spelling,
    pub(super) span: Span,
    /// The symbol that this is an alias of, or its own index if it is no alias.
    pub(super) same_as: SymbolRef,
    pub(super) is_token: bool,
    /// Whether it is declared as a nonterminal, which it then is even without rules.
    pub(super) is_nonterminal: bool,
    pub(super) is_end_of_input: bool,
    has_alias: bool,
    pub(super) precedence: Option<Precedence>,
    pub(super) value_type: Option<String>,
    pub(super) origin: Origin,
}

#[derive(Default)]
pub(super) struct DraftRule {
    pub(super) lhs: SymbolRef,
    pub(super) lhs_span: Span,
    pub(super) rhs: Vec<SymbolRef>,
    pub(super) prec: Option<SymbolRef>,
    pub(super) action: Option<Code>,
    pub(super) span: Span,
    pub(super) labels: Vec<(usize, String)>,
    pub(super) markers: Vec<(usize, usize)>,
    pub(super) ranking: Ranking,
}

impl DraftRule {
    pub(super) fn new(lhs: SymbolRef, rhs: Vec<SymbolRef>, span: Span) -> Self {
        Self { lhs, lhs_span: span, rhs, span, ..Self::default() }
    }
}

/// An EBNF right side. It becomes a [`Pattern`](crate::Pattern) once the symbols are known.
#[derive(Clone)]
pub(super) enum DraftPattern {
    Symbol(SymbolRef, Span),
    Marker(usize),
    /// Alternatives in brackets or at the top of a rule, and how often they may come.
    Group(Vec<Alternative>, Repetition),
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub(super) items: Vec<DraftPattern>,
    pub(super) prec: Option<SymbolRef>,
    pub(super) ranking: Ranking,
    pub(super) span: Span,
}

impl Alternative {
    pub(super) fn new(items: Vec<DraftPattern>, span: Span) -> Self {
        Self { items, prec: None, ranking: Ranking::Plain, span }
    }
}

/// Which of a file's two grammars is wanted. See [`Grammar::for_text`](crate::Grammar::for_text).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Analysis,
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repetition {
    Once,
    Optional,
    ZeroOrMore,
    OneOrMore,
}

pub(super) struct Draft {
    pub(super) notation: Notation,
    pub(super) symbols: Vec<DraftSymbol>,
    pub(super) by_spelling: FxHashMap<Spelling, SymbolRef>,
    pub(super) rules: Vec<DraftRule>,
    pub(super) patterns: Vec<(SymbolRef, Vec<Alternative>)>,
    pub(super) start: Option<(SymbolRef, Span)>,
    pub(super) expect: Option<usize>,
    pub(super) expect_rr: Option<usize>,
    /// Whether a rule without `%prec` takes its last terminal's precedence.
    pub(super) default_precedence: bool,
    pub(super) directives: Vec<Directive>,
    pub(super) marker_names: Vec<String>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// A reader goes on after each of these, but makes no grammar.
    pub(super) syntax_errors: Vec<Diagnostic>,
    pub(super) style_note: Option<Diagnostic>,
    pub(super) pattern_lines: Vec<PatternLine>,
    /// The scanner's rules, each with the token that it returns, if that is a symbol of the draft.
    pub(super) token_rules: Vec<(Option<SymbolRef>, crate::scanner::Rule)>,
    /// All else that is known of the tokens.
    pub(super) vocabulary: Vocabulary,
    /// Each with the name of the symbol without which it does not matter, if there is one.
    pub(super) approximations: Vec<(Option<String>, Approximation)>,
    pub(super) purpose: Purpose,
    /// Whether the file has to be read again for [`Purpose::Text`].
    pub(super) differs_for_text: bool,
    pub(super) places: Places,
    /// The parts of the style that the user gave.
    pub(super) style: super::Style,
    mid_rule_actions: usize,
}

impl Spelling {
    /// The symbol without its quotes or brackets.
    pub(super) fn text(&self) -> &str {
        let (Self::Name(text) | Self::Angle(text) | Self::Character(text) | Self::Quoted(text)) =
            self;
        text
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self, Self::Character(_) | Self::Quoted(_))
    }
}

/// As BNF would write it.
impl fmt::Display for Spelling {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => formatter.write_str(name),
            Self::Angle(name) => write!(formatter, "<{name}>"),
            Self::Character(text) => write!(formatter, "'{text}'"),
            Self::Quoted(text) => write!(formatter, "\"{text}\""),
        }
    }
}

impl Draft {
    pub(super) fn new(notation: Notation, style: super::Style) -> Self {
        Self {
            notation,
            symbols: Vec::new(),
            by_spelling: FxHashMap::default(),
            rules: Vec::new(),
            patterns: Vec::new(),
            start: None,
            expect: None,
            expect_rr: None,
            default_precedence: true,
            directives: Vec::new(),
            marker_names: Vec::new(),
            diagnostics: Vec::new(),
            syntax_errors: Vec::new(),
            style_note: None,
            pattern_lines: Vec::new(),
            token_rules: Vec::new(),
            vocabulary: Vocabulary::default(),
            approximations: Vec::new(),
            purpose: Purpose::Analysis,
            differs_for_text: false,
            places: Places::default(),
            style,
            mid_rule_actions: 0,
        }
    }

    /// The symbol with this spelling, which is new if it was not mentioned before.
    pub(super) fn symbol(&mut self, spelling: Spelling, span: Span) -> SymbolRef {
        if let Some(&known) = self.by_spelling.get(&spelling) {
            return known;
        }
        self.by_spelling.insert(spelling.clone(), self.symbols.len());
        self.add_symbol(spelling, Origin::Written, span)
    }

    /// Adds a symbol that cannot be looked up by its spelling. It is renamed later if its name is
    /// taken.
    pub(super) fn add_symbol(
        &mut self,
        spelling: Spelling,
        origin: Origin,
        span: Span,
    ) -> SymbolRef {
        let new = self.symbols.len();
        self.symbols.push(DraftSymbol {
            is_token: spelling.is_literal(),
            spelling,
            span,
            same_as: new,
            is_nonterminal: false,
            is_end_of_input: false,
            has_alias: false,
            precedence: None,
            value_type: None,
            origin,
        });
        new
    }

    /// The entry that holds what is known of `symbol` under all its spellings.
    pub(super) fn entry(&mut self, symbol: SymbolRef) -> &mut DraftSymbol {
        let main = self.symbols[symbol].same_as;
        &mut self.symbols[main]
    }

    /// Makes `alias` another spelling of the token `main`, unless either is paired already.
    pub(super) fn alias(&mut self, main: SymbolRef, alias: SymbolRef) {
        let is_free = !self.entry(main).has_alias;
        let DraftSymbol { same_as, precedence, ref mut value_type, .. } = self.symbols[alias];
        if same_as == alias && is_free {
            let value_type = value_type.take();
            self.symbols[alias].same_as = self.symbols[main].same_as;
            let main = self.entry(main);
            main.is_token = true;
            main.has_alias = true;
            main.precedence = main.precedence.or(precedence);
            main.value_type = main.value_type.take().or(value_type);
        }
    }

    /// The precedence of a new declaration line, which is higher than that of every earlier line.
    pub(super) fn next_level(
        &mut self,
        associativity: Associativity,
        directive: Span,
    ) -> Precedence {
        self.places.levels.push(directive);
        Precedence { level: self.places.levels.len(), associativity }
    }

    pub(super) fn set_precedence(&mut self, symbol: SymbolRef, precedence: Precedence, span: Span) {
        let line = &mut self.places.levels[precedence.level - 1];
        *line = line.to(span);
        let entry = self.entry(symbol);
        entry.is_token = true;
        if entry.precedence.replace(precedence).is_some_and(|earlier| earlier != precedence) {
            let message = format!("{} has a precedence already", self.quote(symbol));
            let warning = Diagnostic::warning("precedence-twice", message);
            self.diagnostics.push(warning.at(span, "this one counts"));
        }
    }

    /// Turns an action in the middle of a rule into an empty rule, and gives its left side.
    pub(super) fn mid_rule_action(
        &mut self,
        action: Code,
        value_type: Option<String>,
    ) -> SymbolRef {
        self.mid_rule_actions += 1;
        let (name, span) = (format!("$@{}", self.mid_rule_actions), action.span);
        let lhs = self.add_symbol(Spelling::Name(name), Origin::MidRuleAction, span);
        self.symbols[lhs].value_type = value_type;
        self.rules.push(DraftRule {
            lhs,
            lhs_span: span,
            action: Some(action),
            span,
            ..DraftRule::default()
        });
        lhs
    }

    pub(super) fn unknown_directive(
        &mut self,
        name: &str,
        span: Span,
        known: impl Iterator<Item = &'static str>,
    ) {
        let message =
            format!("the directive {} is unknown and has no effect", quoted(&format!("%{name}")));
        let mut warning = Diagnostic::warning("unknown-directive", message).at(span, "");
        warning.help = nearest(name, known).map(|near| format!("did you mean `%{near}`?"));
        self.diagnostics.push(warning);
    }

    pub(super) fn quote(&self, symbol: SymbolRef) -> String {
        quoted(self.symbols[symbol].spelling.text())
    }
}

/// The grouping that a directive such as `%left` declares.
pub(super) fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::Nonassoc),
        "precedence" => Some(Associativity::Unspecified),
        _ => None,
    }
}
