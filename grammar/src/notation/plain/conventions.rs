//! What textbooks and standards write in rules and mean otherwise.

use super::Reader;
use super::layout::Rule;
use crate::notation::draft::{Draft, DraftRule, Spelling};
use crate::notation::ebnf::token::{Kind, Token};
use crate::notation::guess::{AMBIGUOUS, Reading};
use crate::{Diagnostic, Origin};

impl Reader<'_> {
    /// Drops the rule `(0) S' -> S` and a final `$`, both of which every table adds by itself.
    /// `elements` has a list for each rule.
    pub(super) fn drop_augmentation(
        &mut self,
        elements: &mut Vec<Vec<Token<'_>>>,
        number: Option<usize>,
        draft: &mut Draft,
    ) {
        let [first, others @ ..] = elements.as_mut_slice() else { return };
        let is_recursive =
            others.iter().flatten().chain(&first[1..]).any(|it| it.kind == first[0].kind);
        if draft.start.is_some() || is_recursive || first.iter().any(|it| it.kind == Kind::Bar) {
            return;
        }
        let is_end = |it: &mut Token<'_>| it.kind == Kind::Symbol(Spelling::Name("$".to_owned()));
        if first.len() > 3 && !self.names.terminals.contains("$") && first.pop_if(is_end).is_some()
        {
            self.note("a last `$` is the end of input");
        }
        let [Token { kind: Kind::Symbol(name), .. }, _, only] = &first[..] else { return };
        let Kind::Symbol(start) = &only.kind else { return };
        let is_added = number == Some(0) || name.text().strip_suffix('\'') == Some(start.text());
        let is_asked_for = self.style.start.as_deref() == Some(name.text());
        if is_added && !is_asked_for && others.iter().any(|other| other[0].kind == only.kind) {
            self.note("the first rule is the one that augments the grammar");
            draft.start = Some((draft.symbol(start.clone(), only.span), only.span));
            elements.remove(0);
        }
    }

    /// Follows a line that names the start symbol. A line that is only a name may be one too.
    pub(super) fn settle_start(&mut self, rules: &[Rule], draft: &mut Draft) {
        match (&self.named_start, &self.lone_names[..], rules.first()) {
            _ if draft.start.is_some() || self.style.start.is_some() => {}
            (Some(start), ..) => {
                draft.start = Some((draft.symbol(start.spelling(), start.span), start.span))
            }
            (None, [only], Some(first)) if !first.is_for(only) => {
                let start =
                    Reading::declared("the start symbol", format!("%start {}", only.spelling()));
                self.guesses.add(only.span, Reading::commented("a remark", only.span), start);
            }
            _ => {}
        }
    }

    /// Warns of rule numbers that are out of order, as when two columns are pasted row by row. The
    /// table would then number the rules differently from the slide.
    pub(super) fn check_numbers(&self, rules: &[Rule]) -> Option<Diagnostic> {
        let mut position = 1;
        for pair in rules.windows(2) {
            if let (Some(written), Some(next)) = (pair[0].head.number, pair[1].head.number)
                && written > next
                && written != position
            {
                let message = format!("the rule numbered {written} is read as rule {position}");
                let help = "rules count in the order of the file; sort them to keep their numbers";
                let warning = Diagnostic::warning(AMBIGUOUS, message);
                return Some(warning.at(pair[0].head.name.span, "").with_help(help));
            }
            position += self.alternatives(&pair[0]).len();
        }
        None
    }
}

/// Language standards write an optional `x` as `xopt`.
pub(super) fn add_optional_symbols(draft: &mut Draft) {
    for (symbol, has_rules) in draft.has_rules().into_iter().enumerate() {
        let entry = &draft.symbols[symbol];
        let stem =
            entry.spelling.text().strip_suffix("opt").map(|it| it.trim_end_matches(['_', '-']));
        let plain = stem.and_then(|stem| draft.by_spelling.get(&Spelling::Name(stem.to_owned())));
        if let Some(&plain) = plain.filter(|_| !has_rules && !entry.is_token) {
            let span = entry.span;
            let rule = |rhs| DraftRule::new(symbol, rhs, span);
            draft.rules.extend([rule(vec![plain]), rule(Vec::new())]);
            draft.symbols[symbol].origin = Origin::Ebnf;
        }
    }
}
