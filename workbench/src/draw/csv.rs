//! The grids of a page as one rectangle of comma-separated values, quoted as in RFC 4180.
//!
//! The grids of a page share their headers. Rules and remarks have no place in the rectangle.

use super::Part;
use super::layout::Measures;
use crate::grid::Row;
use crate::{Host, Outcome};

pub fn draw(page: &[Part], host: &mut dyn Host) -> Outcome {
    let grids = page.iter().filter_map(|part| match part {
        Part::Grid(grid) => Some(grid),
        Part::Rules(_) | Part::Remark(_) => None,
    });
    let mut is_ascii = true;
    for grid in grids.clone() {
        let measures = Measures::of(grid, host)?;
        measures.check_with(grid.row_count.saturating_mul(grid.headers.len()), host)?;
        is_ascii &= measures.is_ascii;
    }
    // Without a byte-order mark, Excel reads the file in the system's legacy encoding.
    if !is_ascii {
        host.print("\u{feff}")?;
    }
    for (index, grid) in grids.enumerate() {
        for row in (index == 0).then(|| grid.head()).into_iter().chain(grid.rows()) {
            host.print(&record(&row, grid.headers.len()))?;
        }
    }
    Ok(())
}

fn record(row: &Row, columns: usize) -> String {
    let mut record = String::new();
    add_field(&row.label, &mut record);
    let (commas, mut next) = (",".repeat(columns), 0);
    for cell in &row.cells {
        record += &commas[next..=cell.column];
        add_field(&cell.text, &mut record);
        next = cell.column + 1;
    }
    record + &commas[next..] + "\n"
}

fn add_field(text: &str, record: &mut String) {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return record.push_str(text);
    }
    // A spreadsheet would run this. Signs alone, such as `+` or `==`, compute nothing.
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && text.contains(char::is_alphanumeric);
    let guard = if is_formula { "'" } else { "" };
    if text.contains([',', '"', '\n', '\r']) || text.trim() != text {
        record.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    } else {
        record.extend([guard, text]);
    }
}
