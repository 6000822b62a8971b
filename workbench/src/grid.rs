//! A table as data, between the analyses that fill it and the formats that draw it.

use std::ops::Range;
use std::rc::Rc;

/// Headers and rows of plain text. Rows are made on demand and hold only their filled cells, since
/// a parsing table can have millions of cells.
pub struct Grid<'data> {
    pub title: String,
    pub shape: Shape,
    /// The header over the rows' labels.
    pub corner: String,
    pub headers: Vec<String>,
    /// The first column of a second group, as GOTO is beside ACTION.
    pub divider: Option<usize>,
    pub row_count: usize,
    pub row: Box<dyn Fn(usize) -> Row + 'data>,
}

/// What a grid holds, which decides how it is made to fit a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Any number of columns with short cells. The columns may be split among several panels.
    Matrix,
    /// A few columns with many words in a cell. The cells may be wrapped.
    Records,
}

pub struct Row {
    pub label: String,
    /// The filled cells, from left to right.
    pub cells: Vec<Cell>,
}

pub struct Cell {
    pub column: usize,
    /// Shared, since one reduction often fills a row.
    pub text: Rc<str>,
    /// Whether it is a conflict. Its text is then in brackets, which needs no colour.
    pub marked: bool,
}

impl<'data> Grid<'data> {
    /// A grid with a row for each of `keys`.
    pub fn new<Key: 'data>(
        title: impl Into<String>,
        shape: Shape,
        corner: &str,
        headers: impl IntoIterator<Item = &'data str>,
        keys: Vec<Key>,
        row: impl Fn(&Key) -> Row + 'data,
    ) -> Self {
        Self {
            title: title.into(),
            shape,
            corner: corner.to_owned(),
            headers: headers.into_iter().map(String::from).collect(),
            divider: None,
            row_count: keys.len(),
            row: Box::new(move |index| row(&keys[index])),
        }
    }

    /// The headers, as a row.
    pub fn head(&self) -> Row {
        Row::of(&self.corner, self.headers.iter().cloned())
    }

    /// Whether a panel of `columns` has `row`. One of several panels leaves out its empty rows.
    pub fn shows(&self, row: &Row, columns: &Range<usize>) -> bool {
        columns.len() == self.headers.len() || !row.cells_in(columns).is_empty()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> {
        (0..self.row_count).map(&self.row)
    }
}

impl Row {
    /// A row with one text for each column in turn.
    pub fn of(label: impl ToString, texts: impl IntoIterator<Item = String>) -> Self {
        let cells = (0..).zip(texts).filter_map(|(column, text)| Cell::of(column, [text]));
        Self { label: label.to_string(), cells: cells.collect() }
    }

    /// The filled cells in `columns`.
    pub fn cells_in(&self, columns: &Range<usize>) -> &[Cell] {
        let place = |column| self.cells.partition_point(|cell| cell.column < column);
        &self.cells[place(columns.start)..place(columns.end)]
    }

    /// The cell in `column`, if it is filled.
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let index = self.cells.binary_search_by_key(&column, |cell| cell.column).ok()?;
        Some(&self.cells[index])
    }

    /// The text in `column`.
    pub fn text(&self, column: usize) -> &str {
        self.cell(column).map_or("", |cell| &cell.text)
    }
}

impl Cell {
    /// The cell that holds `entries`, if there are any. More than one is a conflict.
    pub fn of(column: usize, entries: impl IntoIterator<Item = String>) -> Option<Self> {
        let mut entries = entries.into_iter();
        let first = entries.next()?;
        let others: String = entries.map(|entry| format!("/{entry}")).collect();
        let marked = !others.is_empty();
        let text = if marked { format!("[{first}{others}]") } else { first };
        Some(Self { column, text: text.into(), marked })
    }
}

/// The cells of a row, from the entries in each column. Equal neighbours are spelled only once.
pub fn cells<Entry: Copy + PartialEq>(
    columns: impl Iterator<Item = (usize, impl Iterator<Item = Entry>)>,
    spell: impl Fn(Entry) -> String,
) -> Vec<Cell> {
    let (mut cells, mut last, mut entries) = (Vec::<Cell>::new(), Vec::new(), Vec::new());
    for (column, own) in columns {
        entries.clear();
        entries.extend(own);
        if let Some(before) = cells.last().filter(|_| entries == last) {
            cells.push(Cell { column, text: before.text.clone(), marked: before.marked });
        } else if let Some(cell) = Cell::of(column, entries.iter().map(|&it| spell(it))) {
            cells.push(cell);
            std::mem::swap(&mut last, &mut entries);
        }
    }
    cells
}
