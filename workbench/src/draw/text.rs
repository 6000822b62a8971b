//! A page for a terminal.
//!
//! A matrix that is too wide is cut into panels of columns, one below another. If that would give
//! many panels, or several that are nearly empty, each row is listed by itself instead.

use std::collections::HashMap;
use std::ops::Range;

use mini_diagnostic::wording::visible;
use mini_grammar::Grammar;

use super::layout::{GAP, Measures, hanging, padded, width, wrap};
use super::{Part, listed_rules, measure};
use crate::grid::{Cell, Grid, Row, Shape};
use crate::{Host, Outcome};

const MOST_PANELS: usize = 8;
const MOST_SPARSE_PANELS: usize = 2;
/// A matrix is sparse if fewer than one in this many cells are filled.
const SPARSE: usize = 4;

pub fn draw(page: &[Part], host: &mut dyn Host) -> Outcome {
    let (columns, measures) = (host.width(), measure(page, host)?);
    for (part, measures) in page.iter().zip(&measures) {
        if matches!(part, Part::Grid(grid) if is_listed(grid, measures, columns)) {
            measures.check_with(measures.header_bytes, host)?;
        }
    }
    for (index, (part, measures)) in page.iter().zip(measures).enumerate() {
        host.print(if index > 0 { "\n" } else { "" })?;
        match part {
            Part::Rules(grammar) => rules(grammar, host)?,
            Part::Grid(grid) => any_grid(grid, measures, columns, host)?,
            Part::Remark(text) => host.print(&hanging("", text.split(' '), columns))?,
        }
    }
    Ok(())
}

/// `text` in the colour of a conflict, if results are coloured.
pub fn paint_conflict(text: &str, host: &dyn Host) -> String {
    if host.colors_output() { format!("\x1b[1;31m{text}\x1b[0m") } else { text.to_owned() }
}

fn rules(grammar: &Grammar, host: &mut dyn Host) -> Outcome {
    let digits = (grammar.rules().len() - 1).to_string().len();
    listed_rules(grammar).try_for_each(|(rule, remark)| {
        let number = padded(&format!("({rule})"), digits + 2);
        host.print(&format!("{number} {}{remark}\n", visible(&grammar.show_rule(rule))))
    })
}

fn is_listed(grid: &Grid, measures: &Measures, page: usize) -> bool {
    let is_sparse =
        measures.filled_cells * SPARSE < grid.row_count.saturating_mul(grid.headers.len());
    let most_panels = if is_sparse { MOST_SPARSE_PANELS } else { MOST_PANELS };
    grid.shape == Shape::Matrix && measures.panels(page).len() > most_panels
}

fn any_grid(grid: &Grid, mut measures: Measures, page: usize, host: &mut dyn Host) -> Outcome {
    if !grid.title.is_empty() {
        host.print(&format!("{}\n", grid.title))?;
    }
    if grid.shape == Shape::Records {
        measures.narrow_to(page);
        return panel(grid, &measures, 0..grid.headers.len(), host);
    }
    if is_listed(grid, &measures, page) {
        return grid.rows().try_for_each(|row| listing(grid, &row, page, host));
    }
    for columns in measures.panels(page) {
        host.print(if columns.start > 0 { "\n" } else { "" })?;
        panel(grid, &measures, columns, host)?;
    }
    Ok(())
}

/// Draws some of the columns.
fn panel(grid: &Grid, measures: &Measures, columns: Range<usize>, host: &mut dyn Host) -> Outcome {
    let is_ruled = |column: usize| column == columns.start || Some(column) == grid.divider;
    let draw_row = |row: &Row, host: &mut dyn Host| {
        let wrapped = |column| wrap(row.text(column).split(' '), measures.columns[column]);
        let cells: Vec<Vec<String>> = columns.clone().map(wrapped).collect();
        for depth in 0..cells.iter().map(Vec::len).max().unwrap_or(1) {
            let mut line = padded(if depth == 0 { &row.label } else { "" }, measures.label);
            for (column, lines) in columns.clone().zip(&cells) {
                let text = lines.get(depth).map_or("", String::as_str);
                let text = padded(text, measures.columns[column]);
                line += if is_ruled(column) { " | " } else { "  " };
                let is_marked = row.cell(column).is_some_and(|cell| cell.marked);
                line += &if is_marked { paint_conflict(&text, host) } else { text };
            }
            host.print_verbatim(&format!("{}\n", line.trim_end_matches(' ')))?;
        }
        Ok(())
    };
    draw_row(&grid.head(), host)?;
    let mut rule = "-".repeat(measures.label);
    for column in columns.clone() {
        rule += if is_ruled(column) { "-+-" } else { "--" };
        rule += &"-".repeat(measures.columns[column]);
    }
    host.print(&format!("{rule}\n"))?;
    grid.rows().filter(|row| grid.shows(row, &columns)).try_for_each(|row| draw_row(&row, host))
}

/// Lists one row: each different entry once, with the columns that have it.
fn listing(grid: &Grid, row: &Row, page: usize, host: &mut dyn Host) -> Outcome {
    let mut groups: Vec<(&Cell, Vec<&str>)> = Vec::new();
    let mut group_of = HashMap::new();
    for run in row.cells.chunk_by(|left, right| left.text == right.text) {
        let cell = &run[0];
        let index = *group_of.entry(&cell.text).or_insert(groups.len());
        if index == groups.len() {
            groups.push((cell, Vec::new()));
        }
        groups[index].1.extend(run.iter().map(|cell| &*grid.headers[cell.column]));
    }
    let entry_width = groups.iter().map(|(cell, _)| width(&cell.text)).max().unwrap_or(0);
    let heading = format!("{} {}", grid.corner, visible(&row.label));
    host.print(&format!("\n{}\n", heading.trim_start()))?;
    for (cell, headers) in groups {
        let head = format!("  {}on ", padded(&cell.text, entry_width + GAP));
        let lines = hanging(&head, headers, page);
        let lines = if cell.marked { paint_conflict(lines.trim_end(), host) + "\n" } else { lines };
        host.print_verbatim(&lines)?;
    }
    Ok(())
}
