//! `mini grammar conflicts`: each conflict with examples, its cause and its tested cures.

use std::collections::{BTreeSet, HashMap};

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, visible};
use mini_grammar::text::Wording;
use mini_grammar::{TerminalId, lr};

use super::GrammarInput;
use crate::cures::Cures;
use crate::size;
use crate::{AnyTable, Format, Host, Outcome, Source, Status, Workbench, conflicts, json};

/// Up to this many conflicts are explained one by one, even if they are alike.
const FEW: usize = 4;
/// No more groups are explained than this, unless all are asked for.
const MOST_EXPLAINED: usize = 50;

/// Writes the conflicts with examples, causes and cures. In plain text, one conflict stands for
/// those like it, unless `shows_all`.
pub fn conflicts(
    input: GrammarInput,
    format: Format,
    shows_all: bool,
    host: &mut dyn Host,
) -> Outcome {
    let bench = Workbench::open(input, host)?;
    size::check_rule_text(&bench.grammar, host)?;
    let table = bench.table(host)?;
    if shows_all || format == Format::Json {
        conflicts::check_size(&table, host)?;
    }
    host.show_progress("testing cures");
    let cures = Cures::of(&bench, &table);
    host.show_progress("");
    let total = conflicts::count(&table);
    if format == Format::Json {
        let all = conflicts::with_cures(&bench, &table, &cures, (0..total).collect());
        json::print_array(all.map(|conflict| conflict.json.to_string()), host)?;
        return host.print("\n");
    }
    let mut groups = match &table {
        AnyTable::Lr(table) if !shows_all && total > FEW => alike(table, &cures),
        _ => (0..total)
            .take(if shows_all { total } else { MOST_EXPLAINED })
            .map(|index| vec![index])
            .collect(),
    };
    groups.truncate(if shows_all { total } else { MOST_EXPLAINED });
    let firsts = groups.iter().map(|group| group[0]).collect();
    for (conflict, group) in conflicts::with_cures(&bench, &table, &cures, firsts).zip(&groups) {
        host.print(&conflict.text())?;
        if let (AnyTable::Lr(table), [_, others @ ..]) = (&table, &group[..])
            && !others.is_empty()
        {
            let tokens: BTreeSet<TerminalId> =
                others.iter().map(|&it| table.conflicts()[it].terminal).collect();
            let tokens = Wording::new(&bench.grammar, None).list(&Vec::from_iter(tokens), "and");
            host.print(&format!(
                "  and {} like it, on {}\n",
                counted(others.len(), "more conflict"),
                visible(&tokens)
            ))?;
        }
        host.print("\n")?;
    }
    for (number, cure) in cures.all() {
        host.print(&(cures.text(number, cure) + "\n"))?;
    }
    let summary = match total {
        0 => "no conflicts".to_owned(),
        cells => format!("{} with a conflict", counted(cells, "cell")),
    };
    host.print(&format!("The {} table has {summary}.\n", bench.method))?;
    if groups.len() < total {
        host.print(&format!(
            "{} explained above; `--all` explains each.\n",
            if groups.len() == 1 { "One is".to_owned() } else { format!("{} are", groups.len()) }
        ))?;
    }
    host.print(if cures.all().next().is_some() {
        "`--apply N` prints the file with cure N made, and `--write` saves it.\n"
    } else {
        ""
    })
}

/// The grammar's file, and its text with the cure of this `number` made.
pub fn apply_cure(
    input: GrammarInput,
    number: usize,
    host: &mut dyn Host,
) -> Outcome<(Source, String)> {
    let bench = Workbench::open(input, host)?;
    size::check_rule_text(&bench.grammar, host)?;
    let cures = Cures::of(&bench, &bench.table(host)?);
    let Some((_, cure)) = cures.all().find(|&(own, _)| own == number) else {
        let message = format!(
            "there is no cure {number}: the {} table has {}",
            bench.method,
            counted(cures.all().count(), "tested cure")
        );
        let error = Diagnostic::error("usage", message)
            .with_help("without `--apply`, the cures are listed");
        return Err(host.fail(Status::Usage, error, &bench.source));
    };
    let note = Diagnostic::note("cured", &cure.description);
    bench.report(&[cures.findings(cure).into_iter().fold(note, Diagnostic::with_note)], host);
    Ok((bench.source.clone(), cures.cured_text(cure)))
}

/// Groups the conflicts that have the same cures or, if they have none, the same rules to reduce.
fn alike(table: &lr::Table, cures: &Cures) -> Vec<Vec<usize>> {
    let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for (index, conflict) in table.conflicts().iter().enumerate() {
        let numbers: Vec<usize> = cures.removing(index).map(|(number, _)| number).collect();
        let rules = numbers.is_empty().then_some((conflict.shifts, &conflict.rules));
        let place = *places.entry((numbers, rules)).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(index);
    }
    groups
}
