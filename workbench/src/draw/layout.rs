//! Measuring text in the columns of a terminal, and fitting it into them.

use std::ops::Range;

use mini_diagnostic::wording::visible;
use unicode_width::UnicodeWidthStr;

use super::latex_text::needs_unicode_fonts;
use crate::grid::Grid;
use crate::{Host, Outcome, size};

/// The blanks between two columns.
pub const GAP: usize = 2;
/// Nothing is padded beyond this, or one very long name would make every line as long.
const WIDEST_PADDED: usize = 1_000;

/// What a grid needs.
#[derive(Clone, Default)]
pub struct Measures {
    pub label: usize,
    pub columns: Vec<usize>,
    pub filled_cells: usize,
    /// The bytes in the labels and the cells.
    pub bytes: usize,
    /// The bytes in the headers, if each filled cell is listed with its own.
    pub header_bytes: usize,
    pub is_ascii: bool,
    pub needs_unicode_fonts: bool,
}

impl Measures {
    /// Goes through the grid once, and refuses it as soon as it proves too large.
    pub fn of(grid: &Grid, host: &mut dyn Host) -> Outcome<Self> {
        let mut measures =
            Self { columns: vec![0; grid.headers.len()], is_ascii: true, ..Self::default() };
        measures.add(&grid.title);
        for (index, row) in [grid.head()].into_iter().chain(grid.rows()).enumerate() {
            measures.label = measures.add(&row.label).max(measures.label).min(WIDEST_PADDED);
            for cell in &row.cells {
                measures.columns[cell.column] =
                    measures.add(&cell.text).max(measures.columns[cell.column]);
            }
            if index > 0 {
                let headers = row.cells.iter().map(|cell| grid.headers[cell.column].len());
                measures.header_bytes = size::sum(headers.chain([measures.header_bytes]));
                measures.filled_cells += row.cells.len();
            }
            size::check_cells(measures.filled_cells, size::MOST_CELLS, host)?;
            size::check_bytes(measures.bytes, size::MOST_BYTES, host)?;
        }
        Ok(measures)
    }

    /// Counts `text` in, and gives its width.
    fn add(&mut self, text: &str) -> usize {
        self.bytes = self.bytes.saturating_add(text.len());
        if !text.is_ascii() {
            self.is_ascii = false;
            self.needs_unicode_fonts = self.needs_unicode_fonts || needs_unicode_fonts(text);
        }
        width(text)
    }

    /// Refuses the grid if it is too large once a format has added `more` bytes.
    pub fn check_with(&self, more: usize, host: &mut dyn Host) -> Outcome {
        size::check_bytes(self.bytes.saturating_add(more), size::MOST_BYTES, host)
    }

    /// Splits the columns into panels of `page` characters, each with the labels and two rules.
    pub fn panels(&self, page: usize) -> Vec<Range<usize>> {
        let room = page.saturating_sub(self.label + 2 * GAP);
        let (mut panels, mut used) = (Vec::<Range<usize>>::new(), 0);
        for (column, width) in self.columns.iter().enumerate() {
            used += width + GAP;
            match panels.last_mut() {
                Some(panel) if used <= room => panel.end += 1,
                _ => {
                    panels.push(column..column + 1);
                    used = width + GAP;
                }
            }
        }
        panels
    }

    /// Narrows the widest columns until all fit in `page` characters, as far as is readable.
    pub fn narrow_to(&mut self, page: usize) {
        const NARROWEST: usize = 16;
        let room = page.saturating_sub(self.label + GAP * (self.columns.len() + 1));
        let widest = self.columns.iter().copied().max().unwrap_or(0).min(room);
        let fits = |&cap: &usize| self.columns.iter().map(|&it| it.min(cap)).sum::<usize>() <= room;
        let cap = (NARROWEST..=widest).rev().find(fits).unwrap_or(NARROWEST);
        self.columns.iter_mut().for_each(|width| *width = cap.min(*width));
    }
}

/// How many columns `text` fills.
pub fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { visible(text).width() }
}

/// `text` with its control characters made visible, and blanks after it to fill `columns`.
pub fn padded(text: &str, columns: usize) -> String {
    visible(text).into_owned() + &" ".repeat(columns.min(WIDEST_PADDED).saturating_sub(width(text)))
}

/// `words` in lines of at most `columns`. There is always a line, and no word is broken.
pub fn wrap<'a>(words: impl IntoIterator<Item = &'a str>, columns: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for word in words {
        let needed = width(word);
        if used > 0 && used + needed > columns {
            lines.push(std::mem::take(&mut line));
            used = 0;
        }
        if used > 0 {
            line.push(' ');
        }
        line += word;
        used += needed + 1;
    }
    lines.push(line);
    lines
}

/// `head`, and then `words` in lines that start where it ends, or below it if that leaves no room.
pub fn hanging<'a>(head: &str, words: impl IntoIterator<Item = &'a str>, page: usize) -> String {
    let (head, tail) = (visible(head), hung_after(width(head), words, page));
    [if tail.starts_with('\n') { head.trim_end() } else { &head }, &tail].concat()
}

/// What [`hanging`] puts after a head that fills `head` columns.
pub fn hung_after<'a>(
    head: usize,
    words: impl IntoIterator<Item = &'a str>,
    page: usize,
) -> String {
    const NARROWEST: usize = 20;
    let is_below = head + NARROWEST > page.max(2 * NARROWEST);
    let indent = if is_below { page / 2 } else { head };
    let lines = wrap(words, page.saturating_sub(indent));
    let lines: Vec<_> = lines.iter().map(|line| visible(line)).collect();
    let new_line = format!("\n{}", " ".repeat(indent));
    let start = if is_below { new_line.clone() } else { String::new() };
    (start + &lines.join(&new_line)).trim_end().to_owned() + "\n"
}

/// The lines of some drawings, as many beside each other as fit in `columns`.
pub fn side_by_side(drawings: &[String], columns: usize) -> Vec<String> {
    const GAP: usize = 4;
    let (mut lines, mut top, mut used) = (Vec::<String>::new(), 0, 0);
    for drawing in drawings {
        let own = drawing.lines().map(width).max().unwrap_or(0);
        if used + own > columns {
            (top, used) = (lines.len(), 0);
        }
        lines.resize(lines.len().max(top + drawing.lines().count()), String::new());
        for (line, part) in lines[top..].iter_mut().zip(drawing.lines()) {
            *line = padded(line, used) + part;
        }
        used += own + GAP;
    }
    lines
}
