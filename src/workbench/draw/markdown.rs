//! A page in GitHub's Markdown.

use mini_diagnostic::wording::visible;

use super::{Part, listed_rules};
use crate::console::Console;
use crate::status::Outcome;
use crate::workbench::grid::{Grid, Row};

pub fn draw(page: &[Part], console: &mut Console) -> Outcome {
    for (index, part) in page.iter().enumerate() {
        console.print(if index > 0 { "\n" } else { "" })?;
        match part {
            Part::Rules(grammar) => listed_rules(grammar).try_for_each(|(rule, remark)| {
                let text = escaped(&grammar.show_rule(rule).replacen(" -> ", " → ", 1));
                // At the start of an item, these would open a list inside it.
                let guard = if text.starts_with(['-', '+']) { "\\" } else { "" };
                console.print(&format!("{rule}. {guard}{text}{remark}\n"))
            })?,
            Part::Grid(grid) => table(grid, console)?,
            Part::Remark(text) => console.print(&format!("{}\n", escaped(text)))?,
        }
    }
    Ok(())
}

fn table(grid: &Grid, console: &mut Console) -> Outcome {
    if !grid.title.is_empty() {
        console.print(&format!("**{}**\n\n", escaped(&grid.title)))?;
    }
    let columns = grid.headers.len();
    console.print(&line(&grid.head(), columns))?;
    console.print(&format!("|{}\n", "---|".repeat(columns + 1)))?;
    grid.rows().try_for_each(|row| console.print(&line(&row, columns)))
}

fn line(row: &Row, columns: usize) -> String {
    let mut line = format!("| {} |", escaped(&row.label));
    for column in 0..columns {
        match row.cell(column) {
            Some(cell) if cell.marked => line.extend([" **", &escaped(&cell.text), "** |"]),
            Some(cell) => line.extend([" ", &escaped(&cell.text), " |"]),
            None => line += " |",
        }
    }
    line + "\n"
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
