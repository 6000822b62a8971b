//! From a draft to a grammar: a symbol with rules is a nonterminal, and any other is a terminal.

use mini_diagnostic::wording::quoted;

use super::draft::{Alternative, Draft, DraftPattern, DraftRule, Repetition, Spelling, SymbolRef};
use super::naming;
use crate::analysis::derivable;
use crate::{
    Approximation, Circumstances, Diagnostic, Grammar, Nonterminal, NonterminalId, Notation,
    Origin, Pattern, Rule, RuleId, Span, Symbol, Terminal, TerminalId,
};

impl Draft {
    pub(super) fn finish(mut self) -> Result<Grammar, Vec<Diagnostic>> {
        let has_rules = self.has_rules();
        if matches!(self.notation, Notation::Bnf | Notation::Ebnf) {
            self.merge_spellings(&has_rules);
        }
        self.check_size();
        self.check_symbols(&has_rules);
        self.check_prec(&has_rules);
        let Some(start) =
            self.start(&has_rules).filter(|_| !self.diagnostics.iter().any(Diagnostic::is_error))
        else {
            // What is missing from the whole file, such as an import, may be the cause.
            let is_cause = |(owner, it): &(Option<String>, Approximation)| {
                owner.is_none() && it.affects(Circumstances::default())
            };
            let causes = self.approximations.into_iter().filter(is_cause).map(|(_, it)| it.warning);
            return Err(self.diagnostics.into_iter().chain(causes).collect());
        };
        let mut grammar = self.into_grammar(start, &has_rules);
        grammar.keeps_unreachable_states |=
            ["lr.keep-unreachable-state", "lr.keep-unreachable-states"]
                .iter()
                .any(|variable| matches!(grammar.definition(variable), Some(("" | "true", _))));
        let useful = derivable::useful_rules(&grammar);
        grammar.rules.iter_mut().zip(useful).for_each(|(rule, useful)| rule.useful = useful);
        if grammar[RuleId::AUGMENTED].useful {
            Ok(grammar)
        } else {
            // A guess may be the cause.
            let guesses = grammar.remarks.iter().filter(|remark| remark.guess).cloned();
            Err([no_sentence(&grammar)].into_iter().chain(guesses).collect())
        }
    }

    /// For each symbol, whether it is the left side of a rule.
    pub(super) fn has_rules(&self) -> Vec<bool> {
        let mut has_rules = vec![false; self.symbols.len()];
        self.rules.iter().for_each(|rule| has_rules[rule.lhs] = true);
        has_rules
    }

    /// In BNF and EBNF, `+` and `"+"` are one terminal, and `<expr>` may be written `expr`.
    pub(super) fn merge_spellings(&mut self, has_rules: &[bool]) {
        for symbol in (0..self.symbols.len()).filter(|&symbol| !has_rules[symbol]) {
            let text = self.symbols[symbol].spelling.text().to_owned();
            let spelled = |spelling: Spelling| self.by_spelling.get(&spelling).copied();
            match self.symbols[symbol].spelling {
                Spelling::Quoted(_) => {
                    if let Some(bare) =
                        spelled(Spelling::Name(text)).filter(|&bare| !has_rules[bare])
                    {
                        self.warn_of_keyword_and_token(bare, symbol);
                        self.alias(bare, symbol);
                    }
                }
                Spelling::Angle(_) => {
                    if let Some(bare) =
                        spelled(Spelling::Name(text)).filter(|&bare| has_rules[bare])
                    {
                        self.symbols[symbol].same_as = bare;
                    }
                }
                _ => {}
            }
        }
    }

    /// `"string"` beside a bare `string` is most likely a keyword beside a kind of token.
    fn warn_of_keyword_and_token(&mut self, bare: SymbolRef, quoted: SymbolRef) {
        let word = self.symbols[bare].spelling.text().to_lowercase();
        if ["string", "number", "integer", "name", "identifier", "int", "float", "char"]
            .contains(&word.as_str())
            && !self.symbols[bare].is_token
        {
            let message =
                format!("{} is read as one terminal, with quotes and without", self.quote(bare));
            let warning = Diagnostic::warning("ambiguous-notation", message)
                .at(self.symbols[quoted].span, "");
            self.diagnostics
                .push(warning.with_help("if they are two, give the bare one another name"));
        }
    }

    fn into_grammar(mut self, start: SymbolRef, has_rules: &[bool]) -> Grammar {
        let (mut terminals, mut nonterminals, ids) = self.number_symbols(has_rules);
        naming::assign(&self, &ids, start, &mut terminals, &mut nonterminals);
        let (vocabulary, approximations) =
            (self.take_vocabulary(&ids), self.take_approximations(start));
        let start_span = self.symbols[start].span;
        let augmented = DraftRule { rhs: vec![start], span: start_span, ..DraftRule::default() };
        let mut rules = Vec::new();
        for draft in [augmented].into_iter().chain(std::mem::take(&mut self.rules)) {
            let lhs = ids[draft.lhs]
                .nonterminal()
                .filter(|_| !rules.is_empty())
                .unwrap_or(NonterminalId::AUGMENTED);
            nonterminals[lhs.index()].rules.push(RuleId::new(rules.len()));
            let rhs: Vec<Symbol> = draft.rhs.iter().map(|&symbol| ids[symbol]).collect();
            let prec = draft.prec.and_then(|prec| ids[prec].terminal());
            let last_terminal = rhs.iter().rev().find_map(|symbol| symbol.terminal());
            let decisive = prec.or(last_terminal.filter(|_| self.default_precedence));
            let precedence = decisive.and_then(|terminal| terminals[terminal.index()].precedence);
            let DraftRule { action, span, labels, markers, ranking, .. } = draft;
            rules.push(Rule {
                lhs,
                rhs,
                prec,
                precedence,
                action,
                useful: true,
                span,
                labels,
                markers,
                ranking,
            });
        }
        for (lhs, alternatives) in &self.patterns {
            if let Symbol::Nonterminal(lhs) = ids[*lhs] {
                nonterminals[lhs.index()].pattern = Some(choice(alternatives, &ids));
            }
        }
        let is_error_token = |terminal: &Terminal| terminal.identifier.as_deref() == Some("error");
        let has_error_token = matches!(self.notation, Notation::Yacc | Notation::Cup);
        Grammar {
            notation: self.notation,
            error_terminal: terminals
                .iter()
                .position(is_error_token)
                .filter(|_| has_error_token)
                .map(TerminalId::new),
            terminals,
            nonterminals,
            rules,
            start: ids[start].nonterminal().unwrap_or(NonterminalId::AUGMENTED),
            expect: self.expect,
            expect_rr: self.expect_rr,
            directives: self.directives,
            vocabulary,
            approximations,
            for_text: None,
            keeps_unreachable_states: self.notation == Notation::Cup,
            places: self.places,
            style: self.style,
            marker_names: self.marker_names,
            notable_remarks: self.diagnostics.len(),
            remarks: self.diagnostics.into_iter().chain(self.style_note).collect(),
        }
    }

    /// Numbers terminals by first mention and nonterminals by first rule. Names come later.
    fn number_symbols(&self, has_rules: &[bool]) -> (Vec<Terminal>, Vec<Nonterminal>, Vec<Symbol>) {
        let terminal = |precedence, value_type, span| Terminal {
            name: String::new(),
            identifier: None,
            literal: None,
            is_character: false,
            precedence,
            value_type,
            span,
        };
        let nonterminal = |origin, value_type, span| Nonterminal {
            name: String::new(),
            origin,
            rules: Vec::new(),
            pattern: None,
            value_type,
            span,
        };
        let mut terminals = vec![terminal(None, None, Span::default())];
        let mut nonterminals = vec![nonterminal(Origin::Augmented, None, Span::default())];
        let unnumbered = Symbol::Terminal(TerminalId::UNKNOWN);
        let mut ids = vec![unnumbered; self.symbols.len()];
        for rule in &self.rules {
            if ids[rule.lhs] == unnumbered {
                let entry = &self.symbols[rule.lhs];
                ids[rule.lhs] = NonterminalId::new(nonterminals.len()).into();
                nonterminals.push(nonterminal(
                    entry.origin,
                    entry.value_type.clone(),
                    rule.lhs_span,
                ));
            }
        }
        let mut is_needed: Vec<bool> = self.symbols.iter().map(|entry| entry.is_token).collect();
        self.rules
            .iter()
            .flat_map(|rule| rule.rhs.iter().chain(&rule.prec))
            .for_each(|&symbol| is_needed[symbol] = true);
        for (symbol, entry) in self.symbols.iter().enumerate() {
            let (main, main_entry) = (entry.same_as, &self.symbols[entry.same_as]);
            if main_entry.is_end_of_input {
                ids[main] = TerminalId::END.into();
                terminals[0].precedence = main_entry.precedence;
            } else if has_rules[main] || ids[main] != unnumbered || !is_needed[symbol] {
                // It has its number, or needs none.
            } else if main_entry.is_nonterminal && !main_entry.is_token {
                ids[main] = NonterminalId::new(nonterminals.len()).into();
                nonterminals.push(nonterminal(entry.origin, entry.value_type.clone(), entry.span));
            } else {
                ids[main] = TerminalId::new(terminals.len()).into();
                terminals.push(terminal(
                    main_entry.precedence,
                    main_entry.value_type.clone(),
                    entry.span,
                ));
            }
            ids[symbol] = ids[main];
        }
        (terminals, nonterminals, ids)
    }
}

fn no_sentence(grammar: &Grammar) -> Diagnostic {
    let start = &grammar[grammar.start];
    Diagnostic::error(
        "no-sentence",
        format!("the start symbol {} derives no sentence", quoted(&start.name)),
    )
    .at(start.span, "every derivation from here goes on for ever")
    .with_help("a recursive nonterminal needs an alternative that ends the recursion")
}

fn choice(alternatives: &[Alternative], ids: &[Symbol]) -> Pattern {
    let sequence = |alternative: &Alternative| {
        let items = alternative.items.iter().filter_map(|item| pattern(item, ids));
        only_or(items.collect(), Pattern::Sequence)
    };
    only_or(alternatives.iter().map(sequence).collect(), Pattern::Choice)
}

fn pattern(draft: &DraftPattern, ids: &[Symbol]) -> Option<Pattern> {
    match draft {
        DraftPattern::Symbol(symbol, _) => Some(Pattern::Symbol(ids[*symbol])),
        DraftPattern::Marker(_) => None,
        DraftPattern::Group(alternatives, repetition) => {
            let inner = choice(alternatives, ids);
            Some(match repetition {
                Repetition::Once => inner,
                Repetition::Optional => Pattern::Optional(Box::new(inner)),
                Repetition::ZeroOrMore => Pattern::ZeroOrMore(Box::new(inner)),
                Repetition::OneOrMore => Pattern::OneOrMore(Box::new(inner)),
            })
        }
    }
}

fn only_or(patterns: Vec<Pattern>, combine: fn(Vec<Pattern>) -> Pattern) -> Pattern {
    <[Pattern; 1]>::try_from(patterns).map_or_else(combine, |[only]| only)
}
