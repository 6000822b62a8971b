//! Packs a sparse table by row displacement, after Tarjan and Yao, "Storing a Sparse Table" (1979).
//!
//! Each row's commonest value becomes its default. The row's other cells are its exceptions. All
//! rows' exceptions go in one array, each row at an offset where it collides with no other. Yacc
//! lets the default stand for the errors too, so it reduces where the full table would stop. Here a
//! bit says whether a cell is filled, as in Dencker, Dürre and Heuft, "Optimization of Parser
//! Tables for Portable Compilers" (1984), so every cell is as it was. Equal rows of bits and equal
//! rows of exceptions are stored once.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::rust;

/// The filled cells of a row, as columns in order with their values.
pub(super) type Row = Vec<(usize, i64)>;

/// The module `name`, whose function `cell` gives each cell of `rows`, or 0 for an empty one.
/// The rows come one at a time, since all their cells may not fit in memory.
pub(super) fn exact(name: &str, rows: impl Iterator<Item = Row>, width: usize) -> String {
    let bytes = width.div_ceil(8);
    let mut split = Split::default();
    let (patterns, pattern_of_row) = share(rows.map(|row| {
        split.add(&row);
        let mut bits = vec![0_u8; bytes];
        row.iter().for_each(|(column, _)| bits[column / 8] |= 1 << (column % 8));
        bits
    }));
    let test = format!(
        "        if column >= {width} || FILLED[PATTERN[row] as usize * {bytes} + column / 8] >> (column % 8) & 1 == 0 {{
            return 0;
        }}\n"
    );
    let arrays = array("Which pattern of FILLED each row has.", "PATTERN", numbers(pattern_of_row))
        + &array(
            "Patterns with a bit for each column: whether the cell is filled.",
            "FILLED",
            patterns.concat().into_iter().map(i64::from).collect(),
        );
    module(name, split, &test, &arrays)
}

/// As [`exact`], for a table whose empty cells nobody asks for.
pub(super) fn filled_only(name: &str, rows: &[Row]) -> String {
    let mut split = Split::default();
    rows.iter().for_each(|row| split.add(row));
    module(name, split, "", "")
}

/// Rows as their defaults and their exceptions.
#[derive(Default)]
struct Split {
    defaults: Vec<i64>,
    exceptions: Vec<Row>,
}

impl Split {
    fn add(&mut self, row: &Row) {
        let default = commonest(row);
        self.defaults.push(default);
        self.exceptions.push(row.iter().copied().filter(|&(_, value)| value != default).collect());
    }
}

fn module(name: &str, rows: Split, test: &str, more_arrays: &str) -> String {
    let Split { defaults, exceptions } = rows;
    let (exceptions, exceptions_of_row) = share(exceptions.into_iter());
    let (offsets, slots) = interleave(&exceptions);
    let offsets = numbers(exceptions_of_row.into_iter().map(|index| offsets[index]));
    let owners = numbers(slots.iter().map(|slot| slot.map_or(0, |(column, _)| column + 1)));
    let values = slots.iter().map(|slot| slot.map_or(0, |(_, value)| value)).collect();
    let arrays = [
        array("Each row's commonest value.", "DEFAULT", defaults),
        array("Where each row's other values start in VALUE.", "OFFSET", offsets),
        array(
            "The column of each value, plus 1. No two unlike rows share an offset.",
            "CHECK",
            owners,
        ),
        array("The values of all rows, interleaved.", "VALUE", values),
    ]
    .concat();
    format!(
        r#"
/// A packed table.
#[rustfmt::skip]
mod {name} {{
    #[inline(always)]
    pub fn cell(row: usize, column: usize) -> i32 {{
{test}        let slot = OFFSET[row] as usize + column;
        match CHECK.get(slot) {{
            Some(&check) if check as usize == column + 1 => VALUE[slot] as i32,
            _ => DEFAULT[row] as i32,
        }}
    }}
{more_arrays}{arrays}}}
"#
    )
}

/// An offset for each row, and the slots that they fill. Long rows go first, each where it first
/// fits.
fn interleave(rows: &[Row]) -> (Vec<usize>, Vec<Option<(usize, i64)>>) {
    /// The search for a row's offset starts this far before that of the last row of the same
    /// length, so the work stays linear.
    const LOOK_BACK: usize = 4096;
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| Reverse(rows[row].len()));
    let (mut offsets, mut slots) = (vec![0; rows.len()], Vec::new());
    let (mut used_offsets, mut used_slots) = (Bits::default(), Bits::default());
    for equally_long in order.chunk_by(|&one, &other| rows[one].len() == rows[other].len()) {
        let mut from = 0;
        for &row in equally_long {
            let offset = first_fit(&rows[row], from, &used_offsets, &used_slots);
            (offsets[row], from) = (offset, offset.saturating_sub(LOOK_BACK));
            used_offsets.insert(offset);
            for &(column, value) in &rows[row] {
                used_slots.insert(offset + column);
                slots.resize(slots.len().max(offset + column + 1), None);
                slots[offset + column] = Some((column, value));
            }
        }
    }
    (offsets, slots)
}

/// Tries 64 offsets at a time.
fn first_fit(row: &Row, mut from: usize, used_offsets: &Bits, used_slots: &Bits) -> usize {
    loop {
        let free = row.iter().try_fold(!used_offsets.window(from), |free, (column, _)| {
            (free != 0).then(|| free & !used_slots.window(from + column))
        });
        match free {
            Some(free @ 1..) => return from + free.trailing_zeros() as usize,
            _ => from += 64,
        }
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        self.0.resize(self.0.len().max(bit / 64 + 1), 0);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `start` on.
    fn window(&self, start: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64
    }
}

fn commonest(row: &Row) -> i64 {
    let mut values: Vec<i64> = row.iter().map(|&(_, value)| value).collect();
    values.sort_unstable();
    values.chunk_by(i64::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}

/// The different items in order of appearance, and for each item its place among them.
fn share<Item: Clone + Eq + Hash>(items: impl Iterator<Item = Item>) -> (Vec<Item>, Vec<usize>) {
    let (mut different, mut known) = (Vec::new(), FxHashMap::default());
    let place = |item| {
        *known.entry(item).or_insert_with_key(|item: &Item| {
            different.push(item.clone());
            different.len() - 1
        })
    };
    let places = items.map(place).collect();
    (different, places)
}

fn numbers(indices: impl IntoIterator<Item = usize>) -> Vec<i64> {
    indices.into_iter().map(|index| index as i64).collect()
}

/// A static array of the smallest type that holds `items`.
fn array(documentation: &str, name: &str, items: Vec<i64>) -> String {
    let range = (items.iter().min().unwrap_or(&0), items.iter().max().unwrap_or(&0));
    let element = match range {
        (0.., ..=0xff) => "u8",
        (-0x80.., ..0x80) => "i8",
        (0.., ..=0xffff) => "u16",
        (-0x8000.., ..0x8000) => "i16",
        _ => "i32",
    };
    let lines: String =
        items.chunks(16).map(|line| format!("        {},\n", rust::list(line))).collect();
    let count = items.len();
    format!(
        "\n    /// {documentation}\n    static {name}: [{element}; {count}] = [\n{lines}    ];\n"
    )
}
