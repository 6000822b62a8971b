//! A verdict of `compare` that does not rest on a guess about how either grammar is written.
//!
//! An answer is read with the help of the reference's terminals. If either text still has several
//! plausible readings, each pair of them is compared, and a verdict stands only if they all give it.

use std::collections::BTreeSet;
use std::mem::discriminant;

use mini_diagnostic::Diagnostic;
use mini_grammar::compare::{self, Comparison};
use mini_grammar::{Grammar, Notation, Style, TerminalId};

use super::GrammarInput;
use crate::named_files::NamedFiles;
use crate::{Host, Source, Workbench};

pub(super) struct Reference<'bench> {
    input: &'bench GrammarInput,
    /// The reading that is shown.
    grammar: &'bench Grammar,
    /// If it has a guess, all its plausible readings, or `None` if there are too many.
    others: Option<Vec<Grammar>>,
}

#[derive(Default)]
pub(super) struct Judgement {
    /// What to tell of the reading of the answer.
    pub(super) remarks: Vec<Diagnostic>,
    /// The answer, as it was compared.
    pub(super) grammar: Option<Grammar>,
    pub(super) comparison: Option<Comparison>,
    /// Why there is no comparison, if that is because it would rest on a guess or an approximation.
    pub(super) doubt: Option<String>,
}

/// An answer's text, and how to read it.
struct Answer<'source> {
    text: &'source str,
    notation: Notation,
    style: Style,
}

impl<'bench> Reference<'bench> {
    pub(super) fn new(input: &'bench GrammarInput, bench: &'bench Workbench) -> Self {
        let others = match input.way_to_read(&bench.source) {
            Ok((notation, style)) if first_guess(bench.grammar.remarks()).is_some() => {
                Grammar::plausible_readings(&bench.source.text, notation, &style, &[])
            }
            _ => Some(Vec::new()),
        };
        Self { input, grammar: &bench.grammar, others }
    }

    /// `files` gets the files that the answer names, into which the remarks may point.
    pub(super) fn judge(
        &self,
        source: &Source,
        files: &mut NamedFiles,
        host: &mut dyn Host,
    ) -> Judgement {
        let unreadable = |remarks| Judgement { remarks, ..Judgement::default() };
        let mut answer = match self.input.way_to_read(source) {
            Ok((notation, style)) => Answer { text: &source.text, notation, style },
            Err(errors) => return unreadable(errors),
        };
        let mut read_answer = |answer: &Answer<'_>| {
            files.0.clear();
            match answer.notation {
                Notation::Antlr => {
                    files.read(source, (answer.notation, &answer.style), &mut None, host)
                }
                _ => answer.read(self.grammar),
            }
        };
        let mut read = read_answer(&answer);
        // An answer may have its own name for the start symbol.
        if read.as_ref().is_err_and(|errors| errors.iter().any(|it| it.code == "unknown-start")) {
            answer.style.start = None;
            read = read_answer(&answer);
        }
        let (first, remarks) = match read.and_then(|grammar| self.input.refuse_guesses(grammar)) {
            Ok(grammar) => (Some(grammar.clone()), grammar.notable_remarks().to_vec()),
            // The errors of a grammar that derives nothing go on with its guesses.
            Err(errors)
                if errors[0].code == "no-sentence"
                    && (errors.len() == 1 || !self.input.is_strict) =>
            {
                (None, errors)
            }
            Err(errors) => return unreadable(errors),
        };
        let guess = first_guess(&remarks).map(|it| ("this file", it));
        let guess = guess.or(first_guess(self.grammar.remarks()).map(|it| ("the reference", it)));
        let Some((whose, guess)) = guess else {
            let comparison = compare_with(self.grammar, first.as_ref());
            return self.unless_approximate(remarks, first, comparison);
        };
        match self.agreed_comparison(&answer) {
            Some((grammar, comparison)) => {
                // The guesses did not matter, and the reading may be another than they name.
                let is_shown = |it: &Diagnostic| grammar.is_none() || !it.guess && !it.is_error();
                let remarks = remarks.into_iter().filter(is_shown).collect();
                self.unless_approximate(remarks, grammar, comparison)
            }
            None => {
                let doubt =
                    format!("The verdict depends on a guess: in {whose}, {}.", guess.message);
                Judgement { doubt: Some(doubt), remarks, ..Judgement::default() }
            }
        }
    }

    /// The judgement with `comparison`, unless that may be wrong of what the files mean.
    fn unless_approximate(
        &self,
        remarks: Vec<Diagnostic>,
        grammar: Option<Grammar>,
        comparison: Comparison,
    ) -> Judgement {
        let approximation = |whose: &str, grammar: &Grammar| {
            let first =
                grammar.approximations().iter().find(|it| it.affects(Default::default()))?;
            Some(format!(
                "The verdict depends on an approximation: in {whose}, {}.",
                first.warning.message
            ))
        };
        let mut doubt = grammar.as_ref().and_then(|answer| approximation("this file", answer));
        doubt = doubt.or_else(|| approximation("the reference", self.grammar));
        let holds = |answer: &Grammar| comparison.verdict.holds_for_texts(self.grammar, answer);
        if doubt.is_none() && !grammar.as_ref().is_none_or(holds) {
            let reason = "The terminals stand for characters, and what holds of the terminals may not hold of the texts.";
            doubt = Some(reason.to_owned());
        }
        Judgement { remarks, grammar, comparison: doubt.is_none().then_some(comparison), doubt }
    }

    /// The first reading of the answer and its comparison, if all pairs of readings give its verdict.
    fn agreed_comparison(&self, answer: &Answer<'_>) -> Option<(Option<Grammar>, Comparison)> {
        let mut first: Option<(Option<Grammar>, Comparison)> = None;
        for reference in [self.grammar].into_iter().chain(self.others.as_ref()?) {
            for reading in answer.closest_readings(reference)? {
                let comparison = compare_with(reference, reading.as_ref());
                let verdict = discriminant(&comparison.verdict);
                if verdict != discriminant(&first.get_or_insert((reading, comparison)).1.verdict) {
                    return None;
                }
            }
        }
        first
    }
}

impl Answer<'_> {
    fn read(&self, reference: &Grammar) -> Result<Grammar, Vec<Diagnostic>> {
        let terminals = Vec::from_iter(terminals(reference));
        Grammar::read_with_terminals(self.text, self.notation, &self.style, &terminals)
    }

    /// The plausible readings whose terminals are nearest to those of `reference`. `None` among them
    /// derives nothing.
    fn closest_readings(&self, reference: &Grammar) -> Option<Vec<Option<Grammar>>> {
        let wanted = terminals(reference);
        let known = Vec::from_iter(wanted.iter().copied());
        let readings = Grammar::plausible_readings(self.text, self.notation, &self.style, &known)?;
        let distance = |reading: &Grammar| {
            let own = terminals(reading);
            (own.difference(&wanted).count(), wanted.difference(&own).count())
        };
        let Some(least) = readings.iter().map(distance).min() else { return Some(vec![None]) };
        Some(readings.into_iter().filter(|it| distance(it) == least).map(Some).collect())
    }
}

fn compare_with(reference: &Grammar, answer: Option<&Grammar>) -> Comparison {
    match answer {
        Some(answer) => compare::compare(reference, answer),
        None => compare::compare_with_nothing(reference),
    }
}

fn first_guess(remarks: &[Diagnostic]) -> Option<&Diagnostic> {
    remarks.iter().find(|remark| remark.guess)
}

/// The terminals of the sentences, as they would be written in BNF.
fn terminals(grammar: &Grammar) -> BTreeSet<&str> {
    let text = |it: TerminalId| {
        let terminal = &grammar[it];
        terminal.literal.as_deref().or(terminal.identifier.as_deref()).unwrap_or(grammar.name(it))
    };
    grammar.used_terminals().iter().map(text).collect()
}
