//! A page in GitHub's Markdown.

use mini_diagnostic::wording::visible;

use super::{Part, listed_rules, measure};
use crate::grid::{Grid, Row};
use crate::{Host, Outcome};

const EMPTY: &str = " |";

pub fn draw(page: &[Part], host: &mut dyn Host) -> Outcome {
    for (part, measures) in page.iter().zip(measure(page, host)?) {
        if let Part::Grid(grid) = part {
            measures.check_with(
                grid.row_count.saturating_mul(EMPTY.len() * grid.headers.len()),
                host,
            )?;
        }
    }
    for (index, part) in page.iter().enumerate() {
        host.print(if index > 0 { "\n" } else { "" })?;
        match part {
            Part::Rules(grammar) => listed_rules(grammar).try_for_each(|(rule, remark)| {
                let text = escaped(&grammar.show_rule(rule).replacen(" -> ", " → ", 1));
                // At the start of an item, these would open a list inside it.
                let guard = if text.starts_with(['-', '+']) { "\\" } else { "" };
                host.print(&format!("{rule}. {guard}{text}{remark}\n"))
            })?,
            Part::Grid(grid) => table(grid, host)?,
            Part::Remark(text) => host.print(&format!("{}\n", escaped(text)))?,
        }
    }
    Ok(())
}

fn table(grid: &Grid, host: &mut dyn Host) -> Outcome {
    if !grid.title.is_empty() {
        host.print(&format!("**{}**\n\n", escaped(&grid.title)))?;
    }
    let columns = grid.headers.len();
    host.print(&line(&grid.head(), columns))?;
    host.print(&format!("|{}\n", "---|".repeat(columns + 1)))?;
    grid.rows().try_for_each(|row| host.print(&line(&row, columns)))
}

fn line(row: &Row, columns: usize) -> String {
    let mut line = format!("| {} |", escaped(&row.label));
    let mut next = 0;
    for cell in &row.cells {
        let mark = if cell.marked { "**" } else { "" };
        line.extend([
            &EMPTY.repeat(cell.column - next),
            " ",
            mark,
            &escaped(&cell.text),
            mark,
            " |",
        ]);
        next = cell.column + 1;
    }
    line + &EMPTY.repeat(columns - next) + "\n"
}

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in visible(text).chars() {
        if "\\`*_[]<>|&~$#".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
