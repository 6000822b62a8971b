//! From a user's yacc file to the syntax that it defines.

use std::path::Path;

use mini_diagnostic::Diagnostic;
use mini_frontends::Dialect;
use mini_grammar::{Grammar, Method, Notation, lr};

use crate::cures::Cures;
use crate::grammar::GrammarInput;
use crate::{AnyTable, Host, Outcome, Source, Status, Workbench, conflicts, diagnostics};

const MOST_EXPLAINED: usize = 5;

/// The dialect that a grammar defines. It is read as yacc, whatever its name, and needs an LR method.
pub fn dialect(input: GrammarInput, host: &mut dyn Host) -> Outcome<Dialect> {
    if let Some(source) = &input.source
        && let Some(error) = not_yacc(&source.name, &source.text)
    {
        return Err(host.fail(Status::Fault, error, source));
    }
    let bench =
        Workbench::open_dialect(GrammarInput { notation: Some(Notation::Yacc), ..input }, host)?;
    let Method::Lr(method) = bench.method else {
        let error = Diagnostic::error("usage", "the actions of a dialect need an LR method");
        return Err(host.fail(Status::Usage, error, &bench.source));
    };
    let table = bench.lr_table(method, host)?;
    if table.has_unexpected_conflicts(&bench.grammar) {
        bench.report(&explain_conflicts(&bench, table), host);
        return Err(Status::Fault.into());
    }
    let (Source { name, text, .. }, grammar) = (&bench.source, bench.grammar.clone());
    let dialect = match bench.lexer.clone() {
        Some(lexicon) => Dialect::with_lexicon(name, text, grammar, table, lexicon),
        None => Dialect::new(name, text, grammar, table),
    };
    dialect.map_err(|errors| {
        bench.report(&errors, host);
        Status::Fault.into()
    })
}

/// The error for a file in another notation, where yacc's own errors would mislead.
fn not_yacc(name: &str, text: &str) -> Option<Diagnostic> {
    Grammar::read(text, Notation::Yacc).err()?;
    let notation = match Notation::detect(Path::new(name), text) {
        Ok(Notation::Yacc) => return None,
        Ok(notation) => notation,
        Err(refusal) => return Some(refusal.with_help("`--grammar` needs a yacc file")),
    };
    Grammar::read(text, notation).ok().map(|_| {
        let message = format!("`--grammar` needs a yacc file, and this looks like {notation}");
        Diagnostic::error("not-yacc", message).with_help(
            "a dialect needs actions to build the program; `mini grammar transform --to yacc` converts the rules",
        )
    })
}

fn explain_conflicts(bench: &Workbench, table: lr::Table) -> Vec<Diagnostic> {
    let table = AnyTable::Lr(table);
    let (total, cures) = (conflicts::count(&table), Cures::of(bench, &table));
    let conflicts =
        conflicts::with_cures(bench, &table, &cures, (0..total.min(MOST_EXPLAINED)).collect());
    let omitted = total.saturating_sub(MOST_EXPLAINED);
    let mut errors: Vec<_> = conflicts.map(|it| it.diagnostic()).collect();
    // The last of these counts the conflicts against `%expect`.
    errors.extend(table.unexpected_conflicts(&bench.grammar).pop());
    let help = "`mini grammar conflicts` explains them all";
    errors.extend(diagnostics::omitted(omitted, "conflict").map(|note| note.with_help(help)));
    errors
}
