//! The table that someone filled in: its rows and cells, found among titles and remarks.

use std::collections::{BTreeMap, BTreeSet};

use mini_diagnostic::wording::quoted;
use mini_diagnostic::{Diagnostic, Span};
use mini_grammar::spelling::{Arrow, arrow};
use mini_grammar::{NonterminalId, Symbol};

use super::fields::{self, Field, Record};
use super::spelling::{Entry, Spellings, state_number};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Lr,
    Ll,
}

#[derive(Default)]
pub struct Answer {
    /// By the user's number for the state, or by the index of the nonterminal.
    pub rows: BTreeMap<usize, Row>,
    /// An error for each part of the table that was not understood.
    pub unreadable: Vec<Diagnostic>,
}

pub struct Row {
    pub label: Field,
    pub cells: BTreeMap<Symbol, Cell>,
}

pub struct Cell {
    pub field: Field,
    /// Sorted, or `None` if the cell cannot be read.
    pub entries: Option<Vec<Entry>>,
}

/// A record of headers, with the symbol that each names.
struct Header<'record> {
    fields: &'record [Field],
    symbols: Vec<Option<Symbol>>,
}

impl Row {
    /// The entries under `column`, unless they cannot be read. A cell left out is empty.
    pub fn entries(&self, column: Symbol) -> Option<&[Entry]> {
        self.cells.get(&column).map_or(Some(&[]), |cell| cell.entries.as_deref())
    }
}

impl Answer {
    /// Reads `text` in the layout that gives the most filled cells, if any gives a row.
    pub fn read(text: &str, kind: Kind, spellings: &Spellings) -> Option<Self> {
        let separated = [',', ';', '\t', '，'].map(|separator| fields::separated(text, separator));
        let others =
            [fields::markdown(text), fields::listed(text, spellings), fields::aligned(text)];
        let layouts = separated.into_iter().chain(others);
        let answers = layouts.map(|records| Self::of_records(&records, kind, spellings));
        answers.filter(|answer| !answer.rows.is_empty()).max_by_key(|answer| {
            let cells = answer.rows.values().flat_map(|row| row.cells.values());
            cells.filter(|cell| cell.entries.as_ref().is_some_and(|it| !it.is_empty())).count()
        })
    }

    fn of_records(records: &[Record], kind: Kind, spellings: &Spellings) -> Self {
        let key = |label: &Field| match kind {
            Kind::Lr => state_number(&label.text),
            Kind::Ll => spellings.symbol(&label.text)?.nonterminal().map(NonterminalId::index),
        };
        // A row starts with its label, to the left of the columns.
        let label_in = |record: &Record, header: &Header| {
            let at = record.iter().position(is_filled)?;
            let is_left = header.symbols.iter().take(at + 1).all(Option::is_none);
            Some((at, key(&record[at]).filter(|_| is_left)?))
        };
        let records: Vec<&Record> = records.iter().filter(|it| it.iter().any(is_filled)).collect();
        let header_at = |index: usize| {
            let header = Header::of(records.get(index)?, spellings)?;
            // A spreadsheet may have ACTION and GOTO below the symbols too.
            let mut below = records.iter().skip(index + 1).take(2);
            below.any(|record| label_in(record, &header).is_some()).then_some(header)
        };
        let (mut answer, mut header) = (Self::default(), None);
        for (index, &record) in records.iter().enumerate() {
            if let Some(header) = &header
                && let Some((at, key)) = label_in(record, header)
            {
                answer.add_row(key, record, at, header);
            } else if let Some(new) = header_at(index) {
                header = Some(new);
            } else if header.is_some() && !is_title(record) {
                let label = record.iter().find(|field| is_filled(field)).unwrap_or(&record[0]);
                let noun = if kind == Kind::Lr { "state" } else { "nonterminal" };
                answer.refuse(label.span, format!("{} names no {noun}", quoted(&label.text)));
            }
        }
        answer.read_cells(kind, spellings);
        answer.unreadable.sort_by_key(|error| error.span.map(Span::start));
        answer.unreadable.dedup_by_key(|error| error.span);
        answer
    }

    fn add_row(&mut self, key: usize, record: &Record, label_at: usize, header: &Header) {
        let label = &record[label_at];
        let new = || Row { label: label.clone(), cells: BTreeMap::new() };
        let mut row = self.rows.remove(&key).unwrap_or_else(new);
        for (index, field) in record.iter().enumerate().skip(label_at + 1) {
            let Some(&Some(symbol)) = header.symbols.get(index) else {
                match header.fields.get(index).filter(|name| is_filled(name)) {
                    _ if !is_filled(field) => {}
                    Some(name) => {
                        let message = format!("the grammar has no symbol {}", quoted(&name.text));
                        self.refuse(name.span, message);
                    }
                    None => {
                        let message = format!("{} is under no header", quoted(&field.text));
                        self.refuse(field.span, message);
                    }
                }
                continue;
            };
            if row.cells.get(&symbol).is_none_or(|earlier| !is_filled(&earlier.field)) {
                row.cells.insert(symbol, Cell { field: field.clone(), entries: None });
            } else if is_filled(field) {
                let (row, column) = (quoted(&label.text), quoted(&header.fields[index].text));
                self.refuse(field.span, format!("row {row} has a second cell under {column}"));
            }
        }
        self.rows.insert(key, row);
    }

    fn read_cells(&mut self, kind: Kind, spellings: &Spellings) {
        let texts = |key, text: &str| spellings.rule_texts(text, NonterminalId::new(key));
        // `1` may be a rule's number or a right side. The other cells show which this table has.
        let spells_rules = kind == Kind::Ll
            && self.rows.iter().any(|(&key, row)| {
                let mut cells = row.cells.values().map(|cell| &cell.field.text);
                cells.any(|it| spellings.rule_numbers(it).is_none() && texts(key, it).is_some())
            });
        let last = spellings.grammar.rules().len() - 1;
        for (&key, row) in &mut self.rows {
            for (&column, Cell { field, entries }) in &mut row.cells {
                let numbers = || spellings.rule_numbers(&field.text);
                *entries = match kind {
                    Kind::Lr => spellings.moves(&field.text, column),
                    Kind::Ll if spells_rules => texts(key, &field.text).or_else(numbers),
                    Kind::Ll => numbers().filter(|it| !it.is_empty()).or(texts(key, &field.text)),
                };
                if entries.is_some() {
                    continue;
                }
                let forms = match (kind, column) {
                    (Kind::Ll, _) => "a rule of the grammar, its right side or its number",
                    (_, Symbol::Terminal(_)) => "`s5`, `r2`, `r A -> x`, `acc`, or `s5/r2`",
                    (_, Symbol::Nonterminal(_)) => "a state, as `4` or `g4`",
                };
                let help = format!("write {forms}; the rules are numbered from 1 to {last}");
                let message = format!("cannot read the cell {}", quoted(&field.text));
                self.unreadable.push(unreadable(field.span, message).with_help(help));
            }
        }
    }

    fn refuse(&mut self, span: Span, message: String) {
        self.unreadable.push(unreadable(span, message));
    }
}

impl<'record> Header<'record> {
    /// `record` as headers, if it has a corner and then mostly names of different symbols.
    fn of(fields: &'record [Field], spellings: &Spellings) -> Option<Self> {
        let symbol = |field: &Field| is_filled(field).then(|| spellings.symbol(&field.text))?;
        let symbols: Vec<_> = [None].into_iter().chain(fields[1..].iter().map(symbol)).collect();
        let named: BTreeSet<_> = symbols.iter().flatten().collect();
        let filled = fields[1..].iter().filter(|field| is_filled(field)).count();
        let is_rule = fields
            .iter()
            .zip(&symbols)
            .any(|(field, symbol)| symbol.is_none() && arrow(&field.text) == Some(Arrow::Sure));
        (!named.is_empty() && named.len() * 2 >= filled && !is_rule)
            .then_some(Self { fields, symbols })
    }
}

/// Whether `record` is a lone remark, or only names the parts of a table.
fn is_title(record: &Record) -> bool {
    let parts = ["state", "action", "goto", "状態", "動作", "行先", "行き先"];
    let filled = || record.iter().filter(|field| is_filled(field));
    let names_part = |field: &Field| parts.iter().any(|it| field.text.to_lowercase().contains(it));
    filled().count() == 1 || filled().all(names_part)
}

fn is_filled(field: &Field) -> bool {
    !field.text.is_empty()
}

fn unreadable(span: Span, message: String) -> Diagnostic {
    Diagnostic::error("unreadable-table", message).at(span, "not checked")
}
