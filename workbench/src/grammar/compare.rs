//! `mini grammar compare`: whether grammars have the same sentences as a reference.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, quoted, series};
use mini_grammar::compare::{Comparison, Proof, Side, Verdict, Witness};
use mini_grammar::earley::Parser;
use mini_grammar::{Grammar, Span};
use serde_json::{Value, json};

use super::readings::{Judgement, Reference};
use super::{GrammarFile, GrammarInput};
use crate::draw::Part;
use crate::grid::{Grid, Row, Shape};
use crate::named_files::NamedFiles;
use crate::{Host, Outcome, Source, SourceMap, Status, TableFormat, Workbench, json};

/// What became of one file.
struct Mark {
    file: String,
    /// There is none if it is unreadable or derives nothing.
    grammar: Option<Grammar>,
    comparison: Option<Comparison>,
    /// Why there is no verdict, if that is because it would rest on a guess or an approximation.
    doubt: Option<String>,
}

/// Writes a verdict for each file, and fails if any differs or is unreadable. A notation or a
/// style that is given for the reference holds for them all.
pub fn compare(
    reference: GrammarInput,
    files: Vec<GrammarFile>,
    format: TableFormat,
    host: &mut dyn Host,
) -> Outcome {
    let bench = Workbench::open(reference.clone(), host)?;
    let judge = Reference::new(&reference, &bench);
    let reference = &bench.grammar;
    bench.report(&what_is_ignored(reference), host);
    let (count, mut marks) = (files.len(), Vec::new());
    for (index, file) in files.into_iter().enumerate() {
        let progress = format!("comparing {} of {count}", index + 1);
        let mark = match file {
            GrammarFile::Read(source) => Mark::of(source, &judge, reference, &progress, host),
            GrammarFile::Unreadable(file) => {
                Mark { file, grammar: None, comparison: None, doubt: None }
            }
        };
        if format == TableFormat::Text {
            host.print(&mark.text(reference))?;
        }
        marks.push(mark);
    }
    match format.drawer() {
        _ if format == TableFormat::Text => host.print(&totals(&marks))?,
        Some(draw) => draw(&[Part::Grid(grid(&marks, reference))], host)?,
        None => json::print(&marks.iter().map(|mark| mark.json(reference)).collect(), host)?,
    }
    let fails = |mark: &Mark| matches!(mark.verdict(), "different" | "unreadable");
    if marks.iter().any(fails) { Err(Status::Fault.into()) } else { Ok(()) }
}

/// Notes on the parts of a grammar that a verdict does not speak for.
fn what_is_ignored(grammar: &Grammar) -> Vec<Diagnostic> {
    let ranked = grammar.terminals().find(|&terminal| grammar[terminal].precedence.is_some());
    let precedence = ranked.map(|_| {
        let message =
            "sentences are compared, not trees: of precedence, only `%nonassoc` errors count";
        Diagnostic::note("precedence-ignored", message)
    });
    let error = grammar.error_terminal().map(|_| {
        Diagnostic::note(
            "error-rules-ignored",
            "rules with `error` give no sentences, and are left out",
        )
    });
    precedence.into_iter().chain(error).collect()
}

impl Mark {
    fn of(
        source: Source,
        judge: &Reference<'_>,
        reference: &Grammar,
        progress: &str,
        host: &mut dyn Host,
    ) -> Self {
        host.show_progress(progress);
        let mut files = NamedFiles::default();
        let Judgement { remarks, grammar, comparison, doubt } =
            judge.judge(&source, &mut files, host);
        host.show_progress("");
        host.report(&remarks, &files.map(&source));
        if let Some(grammar) = &grammar {
            let said = what_is_ignored(reference);
            let mut notes = what_is_ignored(grammar);
            notes.retain(|note| said.iter().all(|it| it.code != note.code));
            host.report(&notes, &SourceMap::of(&source));
        }
        Self { file: source.name.to_string(), grammar, comparison, doubt }
    }

    fn verdict(&self) -> &'static str {
        match self.comparison.as_ref().map(|comparison| &comparison.verdict) {
            Some(Verdict::Equal(_)) => "equal",
            Some(Verdict::Different(_)) => "different",
            Some(Verdict::Unknown) => "unknown",
            None if self.doubt.is_some() => "unknown",
            None => "unreadable",
        }
    }

    fn witness(&self) -> Option<&Witness> {
        match &self.comparison.as_ref()?.verdict {
            Verdict::Different(witness) => Some(witness),
            _ => None,
        }
    }

    /// The grammar that has the witness.
    fn owner<'a>(&'a self, witness: &Witness, reference: &'a Grammar) -> &'a Grammar {
        self.grammar.as_ref().filter(|_| witness.side == Side::Other).unwrap_or(reference)
    }

    fn sentence<'a>(&'a self, reference: &'a Grammar) -> Option<Vec<&'a str>> {
        let witness = self.witness()?;
        Some(witness.sentence.iter().map(|&it| self.owner(witness, reference).name(it)).collect())
    }

    fn accepted_by(&self) -> Option<&'static str> {
        self.witness().map(|it| if it.side == Side::Reference { "reference" } else { "file" })
    }

    fn checked_length(&self) -> Option<usize> {
        self.comparison.as_ref()?.checked_length
    }

    fn json(&self, reference: &Grammar) -> Value {
        let mut object = json!({
            "file": self.file,
            "verdict": self.verdict(),
            "sentence": self.sentence(reference),
            "accepted_by": self.accepted_by(),
            "checked_length": self.checked_length(),
        });
        if let Some(doubt) = &self.doubt {
            object["reason"] = doubt.as_str().into();
        }
        object
    }

    fn text(&self, reference: &Grammar) -> String {
        let head = format!("{}: {}", self.file, self.verdict());
        if let Some(doubt) = &self.doubt {
            return format!("{head}\n  {doubt}\n");
        }
        let Some(comparison) = &self.comparison else { return head + "\n" };
        let agreement = match comparison.checked_length {
            Some(length) => {
                format!("They agree on all sentences of up to {}", counted(length, "token"))
            }
            None => "No length could be checked in full".to_owned(),
        };
        let mut lines = Vec::new();
        match &comparison.verdict {
            Verdict::Equal(proof) => return format!("{head}, {}\n", reason(*proof)),
            Verdict::Unknown => {
                lines.push("No difference was found, and no proof.".to_owned());
                lines.push(format!(
                    "{agreement}, and on {}.",
                    counted(comparison.sampled, "longer sample")
                ));
                if comparison.has_nonassoc_errors {
                    lines.push(
                        "With `%nonassoc` errors, only the same rules are proved equal.".to_owned(),
                    );
                }
            }
            Verdict::Different(witness) => {
                lines = self.explanation(witness, reference);
                if !witness.is_shortest {
                    lines.push(format!("There may be a shorter one. {agreement}."));
                }
            }
        }
        lines.iter().fold(head + "\n", |text, line| text + "  " + line + "\n")
    }

    fn explanation(&self, witness: &Witness, reference: &Grammar) -> Vec<String> {
        let owner = self.owner(witness, reference);
        let (who, other) = match witness.side {
            Side::Reference => ("the reference", self.grammar.as_ref()),
            Side::Other => ("this file", Some(reference)),
        };
        let names = self.sentence(reference).unwrap_or_default();
        let mut lines = vec![match names.as_slice() {
            [] => format!("Only {who} has the empty sentence."),
            _ => format!("Only {who} has the sentence: {}", names.join(" ")),
        }];
        let is_foreign = |name: &&&str| other.is_some_and(|it| it.terminal_named(name).is_none());
        if let Some(name) = names.iter().find(is_foreign) {
            lines.push(format!("The other grammar has no terminal {}.", quoted(name)));
        }
        lines.extend(
            derivation(owner, witness).iter().flat_map(|it| it.lines()).map(|it| format!("  {it}")),
        );
        lines
    }
}

/// How the witness is derived, as a tree.
fn derivation(grammar: &Grammar, witness: &Witness) -> Option<String> {
    let tokens = Vec::from_iter(witness.sentence.iter().map(|&it| (it, Span::new(0, 1))));
    let parser = Parser::new(grammar);
    let tree = parser.parse(&witness.sentence).ok()?.forest().ok()??.tree(0, &tokens)?;
    Some(crate::tree::outline(grammar, &tree, ""))
}

fn reason(proof: Proof) -> &'static str {
    match proof {
        Proof::SameRules => "with the same rules but for names and order",
        Proof::SameSimplifiedRules => "with the same rules once they are transformed",
        Proof::Automata => "proved by comparing automata",
        _ => "proved by induction on the length of a sentence",
    }
}

/// How many files got each verdict, if there are several.
fn totals(marks: &[Mark]) -> String {
    if marks.len() < 2 {
        return String::new();
    }
    let totals =
        ["equal", "different", "unknown", "unreadable"].into_iter().filter_map(|verdict| {
            let count = marks.iter().filter(|mark| mark.verdict() == verdict).count();
            (count > 0).then(|| format!("{count} {verdict}"))
        });
    format!("\n{}: {}\n", counted(marks.len(), "file"), series(&Vec::from_iter(totals), "and"))
}

fn grid<'a>(marks: &'a [Mark], reference: &'a Grammar) -> Grid<'a> {
    let headers = ["verdict", "sentence", "accepted_by", "checked_length"];
    Grid::new(
        "Comparison",
        Shape::Records,
        "file",
        headers,
        marks.iter().collect(),
        |mark: &&Mark| {
            let shown =
                |names: Vec<&str>| if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
            let cells = [
                Some(mark.verdict().to_owned()),
                mark.sentence(reference).map(shown),
                mark.accepted_by().map(String::from),
                mark.checked_length().map(|length| length.to_string()),
            ];
            Row::of(&mark.file, cells.map(Option::unwrap_or_default))
        },
    )
}
