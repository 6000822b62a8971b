//! Says when a result rests on something that mini only approximates in another tool's file.

use mini_diagnostic::Diagnostic;
use mini_grammar::{Circumstances, Notation};
use serde_json::{Value, json};

use crate::verdict::{Judge, Verdict};
use crate::{Host, Sentence, Workbench};

/// The warning lists no more approximations than this.
const MOST_LISTED: usize = 8;

/// The approximations that can affect one result. They point into [`Workbench::sources`].
pub struct Approximations<'bench> {
    bench: &'bench Workbench,
    warnings: Vec<Diagnostic>,
}

impl<'bench> Approximations<'bench> {
    pub fn new(bench: &'bench Workbench, circumstances: Circumstances) -> Self {
        let of_grammar = bench.grammar.approximations().iter().map(|it| (it, 0));
        let of_lexer = bench.lexer.iter().flat_map(|lexicon| lexicon.approximations());
        let all = of_grammar.chain(of_lexer.map(|it| (it, bench.lexer_base())));
        let relevant = all.filter(|(approximation, _)| approximation.affects(circumstances));
        Self {
            bench,
            warnings: relevant.map(|(it, base)| it.warning.clone().shifted(base)).collect(),
        }
    }

    /// Those that can affect how a text is split into tokens, or parsed.
    pub fn of_text(bench: &'bench Workbench) -> Self {
        let mut circumstances = Circumstances::default();
        circumstances.is_text = true;
        Self::new(bench, circumstances)
    }

    /// What may make the file's own tool come to another result than `verdict`.
    pub fn of_verdict(
        bench: &'bench Workbench,
        sentence: &Sentence,
        judge: &Judge,
        verdict: &Verdict,
    ) -> Self {
        let mut circumstances = Circumstances::default();
        circumstances.is_text = sentence.lexicon.is_some();
        if let Some(error) = &verdict.error {
            let found = error.found.as_ref().filter(|_| circumstances.is_text);
            circumstances.rejected_at =
                found.and_then(|token| sentence.text_of(token).chars().next());
            let terminals = Vec::from_iter(sentence.tokens.iter().map(|token| token.0));
            circumstances.has_remainder = bench.grammar.notation() == Notation::Antlr
                && judge
                    .parser
                    .parse(&terminals)
                    .ok()
                    .is_none_or(|chart| chart.starts_with_sentence());
        }
        Self::new(bench, circumstances)
    }

    pub fn add(&mut self, warning: Option<Diagnostic>) {
        self.warnings.extend(warning);
    }

    pub fn is_empty(&self) -> bool {
        self.warnings.is_empty()
    }

    /// Gives one warning that lists them all, if there are any.
    pub fn report(&self, host: &mut dyn Host) {
        let Some((first, others)) = self.warnings.split_first() else { return };
        let message =
            format!("this result may differ from that of the file's own tool: {}", first.message);
        let mut warning = Diagnostic::warning("approximate-result", message);
        warning = first.span.into_iter().fold(warning, |warning, span| warning.at(span, ""));
        warning.help.clone_from(&first.help);
        for other in others.iter().take(MOST_LISTED) {
            let text = format!("also, {}", other.message);
            warning = match other.span {
                Some(span) => warning.with_note_at(span, text),
                None => warning.with_note(text),
            };
        }
        if others.len() > MOST_LISTED {
            warning = warning
                .with_note(format!("`--format json` lists {} more", others.len() - MOST_LISTED));
        }
        self.bench.report(&[warning], host);
    }

    /// The value of `"approximations"`, unless the result is exact.
    pub fn json(&self) -> Option<Value> {
        let sources = self.bench.sources();
        let object = |warning: &Diagnostic| {
            let place = warning.span.and_then(|span| sources.place(span.start()));
            json!({
                "message": warning.message,
                "file": place.map_or(&self.bench.source.name, |place| &place.source.name),
                "line": place.map(|place| place.line),
                "column": place.map(|place| place.column),
            })
        };
        (!self.is_empty()).then(|| self.warnings.iter().map(object).collect())
    }
}
