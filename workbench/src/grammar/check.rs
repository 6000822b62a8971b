//! `mini grammar check`: lints, sizes and conflicts. Only this command fails on a conflict.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, visible};
use mini_frontends::Dialect;
use mini_grammar::analysis::{
    lints, lost_by_precedence, undeclared_tokens, unmet_rule_expectations,
};
use mini_grammar::text::Lexicon;
use serde_json::{Value, json};

use super::{GrammarFile, GrammarInput, files};
use crate::{AnyTable, ConflictCount, Format, Host, Outcome, Status, Workbench, json};

/// Reports lints and conflicts, and writes the counts. Undeclared conflicts make it fail.
pub fn check(input: GrammarInput, format: Format, host: &mut dyn Host) -> Outcome {
    let checked = examine(input, host)?;
    match format {
        Format::Text => host.print(&checked.summary)?,
        Format::Json => json::print(&checked.counts, host)?,
    }
    if checked.status == Status::Fine { Ok(()) } else { Err(checked.status.into()) }
}

/// Does [`check`] on each file, with the notation, method and limit of `settings`.
pub fn check_files(
    files: Vec<GrammarFile>,
    settings: &GrammarInput,
    format: Format,
    host: &mut dyn Host,
) -> Outcome {
    let results = files::for_each(files, settings, host, |input, host| {
        let checked = examine(input, host)?;
        if format == Format::Text {
            host.print(&checked.summary)?;
        }
        Ok(checked)
    })?;
    if format == Format::Json {
        let objects = results.iter().map(|(name, result)| {
            files::json_object(name, result.as_ref().ok().map(|it| it.counts.clone()))
        });
        json::print(&objects.collect(), host)?;
    }
    files::worst(results.into_iter().map(|(_, it)| it.map_or_else(|failed| failed, |it| it.status)))
}

struct Checked {
    summary: String,
    counts: Value,
    status: Status,
}

/// Reports lints and conflicts.
fn examine(input: GrammarInput, host: &mut dyn Host) -> Outcome<Checked> {
    let bench = Workbench::open_without_lints(input, host)?;
    let grammar = &bench.grammar;
    bench.report(&lints(grammar, bench.method), host);
    let are_patterns_sound = check_patterns(&bench, host);
    let table = bench.table(host)?;
    let mut warnings: Vec<_> =
        table.conflict_counts(grammar).iter().filter_map(fewer_than_declared).collect();
    if let AnyTable::Lr(table) = &table {
        warnings.extend(lost_by_precedence(grammar, table));
        warnings.extend(unmet_rule_expectations(grammar, table));
        let (source, undeclared) = (&bench.source, undeclared_tokens(grammar));
        let dialect = || Dialect::new(&source.name, &source.text, grammar.clone(), table.clone());
        if !undeclared.is_empty() && dialect().is_err() {
            warnings.extend(undeclared);
        }
    }
    bench.report(&warnings, host);
    let mut errors = table.unexpected_conflicts(grammar);
    if let Some(summary) = errors.last_mut() {
        summary.help = Some(
            "`mini grammar conflicts`, with the same arguments, gives examples and cures"
                .to_owned(),
        );
    }
    bench.report(&errors, host);
    let status = if errors.is_empty() && are_patterns_sound { Status::Fine } else { Status::Fault };
    Ok(Checked { summary: summary(&bench, &table), counts: counts(&bench, &table), status })
}

/// Reports the mistakes in what the grammar says of its tokens, and tells whether none is an error.
fn check_patterns(bench: &Workbench, host: &mut dyn Host) -> bool {
    let remarks = Lexicon::check(&bench.grammar);
    bench.report(&remarks, host);
    !remarks.iter().any(Diagnostic::is_error)
}

fn fewer_than_declared(count: &ConflictCount) -> Option<Diagnostic> {
    let declared = count.declared.filter(|&declared| declared > count.found)?;
    let declared = counted(declared, count.noun);
    let message = format!("the grammar declares {declared}, but the table has {}", count.found);
    let help = "lower the declared number, or a new conflict will go unnoticed";
    Some(Diagnostic::warning("fewer-conflicts", message).with_help(help))
}

fn summary(bench: &Workbench, table: &AnyTable) -> String {
    let grammar = &bench.grammar;
    // The added rule, its left side and `$` are not counted.
    let sizes = [
        counted(grammar.rules().len() - 1, "rule"),
        counted(grammar.terminals().len() - 1, "terminal"),
        counted(grammar.nonterminals().len() - 1, "nonterminal"),
    ];
    let conflicts = table.conflict_counts(grammar).into_iter().map(|count| {
        let declared = count.declared.map(|declared| format!(" ({declared} expected)"));
        counted(count.found, count.noun) + &declared.unwrap_or_default()
    });
    let states = table.state_count().map(|states| counted(states, "state"));
    let counts: Vec<String> = states.into_iter().chain(conflicts).collect();
    let (name, notation, method) = (visible(&bench.source.name), grammar.notation(), bench.method);
    format!("{name} ({notation}): {}\n{method}: {}\n", sizes.join(", "), counts.join(", "))
}

fn counts(bench: &Workbench, table: &AnyTable) -> Value {
    let rules = bench.grammar.rules().len() - 1;
    let mut counts = json!({"method": bench.method.name(), "rules": rules});
    if let Some(states) = table.state_count() {
        counts["states"] = states.into();
    }
    for count in table.conflict_counts(&bench.grammar) {
        counts[count.field] = count.found.into();
    }
    counts
}
