//! A page as a LaTeX document. It needs only `longtable`, which comes with LaTeX itself, unless it
//! has Japanese or another script that the default fonts lack.

use std::ops::Range;

use mini_diagnostic::Diagnostic;
use mini_grammar::Grammar;

use super::latex_text::{escaped, needs_unicode_fonts};
use super::layout::Measures;
use super::{Part, listed_rules, measure};
use crate::grid::{Cell, Grid, Row, Shape};
use crate::{Host, Outcome, SourceMap};

/// About how many characters fit across the page.
const PAGE: usize = 72;
/// The most bytes of panels that wait for their turn. A larger table takes several passes.
const MOST_HELD: usize = 200_000_000;

const CLOSING: &str = "\\end{longtable}\n";

const CLASS: &str = "\\documentclass{article}\n";

/// The first line tells editors which engine to run. upLaTeX sets Japanese with no package.
const UNICODE_CLASS: &str = r"% !TEX program = lualatex
\documentclass{article}
\usepackage{iftex}
\ifptex\else\RequireLuaTeX\usepackage{luatexja}\fi
";

const PREAMBLE: &str = r"\usepackage{longtable}
\setlength{\textwidth}{16cm}
\setlength{\oddsidemargin}{0pt}
\setlength{\parindent}{0pt}
\begin{document}
";

pub fn draw(page: &[Part], host: &mut dyn Host) -> Outcome {
    let measures = measure(page, host)?;
    if page.iter().zip(&measures).any(|(part, measures)| needs_lualatex(part, measures)) {
        let message = "compile this document with `lualatex`: pdflatex lacks some of its letters";
        let help = "it loads `luatexja` for Japanese; another script may need a font of its own";
        let note = Diagnostic::note("latex-engine", message).with_help(help);
        host.report(&[note], &SourceMap::default());
        host.print(UNICODE_CLASS)?;
    } else {
        host.print(CLASS)?;
    }
    host.print(PREAMBLE)?;
    for (part, measures) in page.iter().zip(measures) {
        host.print("\n")?;
        match part {
            Part::Rules(grammar) => rules(grammar, host)?,
            Part::Grid(grid) => tables(grid, measures, host)?,
            Part::Remark(text) => host.print(&format!("{}\n", escaped(text)))?,
        }
    }
    host.print("\n\\end{document}\n")
}

fn needs_lualatex(part: &Part, measures: &Measures) -> bool {
    match part {
        Part::Rules(grammar) => {
            grammar.terminals().any(|it| needs_unicode_fonts(grammar.name(it)))
                || grammar.nonterminals().any(|it| needs_unicode_fonts(grammar.name(it)))
        }
        Part::Grid(_) => measures.needs_unicode_fonts,
        Part::Remark(text) => needs_unicode_fonts(text),
    }
}

fn rules(grammar: &Grammar, host: &mut dyn Host) -> Outcome {
    host.print("\\begin{longtable}[l]{rlcp{0.6\\textwidth}}\n")?;
    for (rule, remark) in listed_rules(grammar) {
        let lhs = escaped(grammar.name(grammar[rule].lhs));
        let rhs: Vec<&str> = grammar[rule].rhs.iter().map(|&it| grammar.name(it)).collect();
        let rhs = if rhs.is_empty() { escaped("ε") } else { escaped(&rhs.join(" ")) };
        host.print(&format!("({rule}) & {lhs} & $\\to$ & {rhs}{remark} \\\\\n"))?;
    }
    host.print(CLOSING)
}

fn tables(grid: &Grid, mut measures: Measures, host: &mut dyn Host) -> Outcome {
    if !grid.title.is_empty() {
        host.print(&format!("\\textbf{{{}}}\n", escaped(&grid.title)))?;
    }
    if grid.shape == Shape::Records {
        let needed = measures.columns.clone();
        measures.narrow_to(PAGE);
        let kinds = measures.columns.iter().zip(needed).map(|(&width, needed)| {
            let share = width as f64 / PAGE as f64;
            if width < needed { format!("p{{{share:.2}\\textwidth}}") } else { "l".to_owned() }
        });
        let columns = 0..grid.headers.len();
        host.print(&opening(grid, &columns, kinds.collect()))?;
        grid.rows().try_for_each(|row| host.print(&line(&row, &columns)))?;
        return host.print(CLOSING);
    }
    let panels = measures.panels(PAGE);
    let mut rest = &panels[..];
    while !rest.is_empty() {
        let bodies = first_bodies(grid, rest);
        for (columns, body) in rest.iter().zip(&bodies) {
            let is_ruled = |column| Some(column) == grid.divider && column > columns.start;
            let kinds = columns.clone().map(|column| if is_ruled(column) { "|c" } else { "c" });
            host.print(&opening(grid, columns, kinds.collect()))?;
            host.print(body)?;
            host.print(CLOSING)?;
        }
        rest = &rest[bodies.len()..];
    }
    Ok(())
}

/// The rows of as many of `panels` as one pass through the grid has room for, and at least one.
fn first_bodies(grid: &Grid, panels: &[Range<usize>]) -> Vec<String> {
    let (mut bodies, mut held) = (vec![String::new(); panels.len()], 0);
    for row in grid.rows() {
        let panel_of = |cell: &Cell| panels.partition_point(|it| it.end <= cell.column);
        let cells = row.cells_in(&(panels[0].start..panels[bodies.len() - 1].end));
        let mut next = cells.first().map(panel_of).or(grid.shows(&row, &panels[0]).then_some(0));
        while let Some(panel) = next {
            let line = line(&row, &panels[panel]);
            held += line.len();
            bodies[panel] += &line;
            next =
                cells.get(cells.partition_point(|it| it.column < panels[panel].end)).map(panel_of);
        }
        while held > MOST_HELD && bodies.len() > 1 {
            held -= bodies.pop().map_or(0, |body| body.len());
        }
    }
    bodies
}

/// The start of a table of some columns. `kinds` has LaTeX's specifier for each.
fn opening(grid: &Grid, columns: &Range<usize>, kinds: String) -> String {
    let headers = columns.clone().filter_map(|it| Cell::of(it, [grid.headers[it].clone()]));
    let head = line(&Row { label: grid.corner.clone(), cells: headers.collect() }, columns);
    format!("\\begin{{longtable}}[l]{{l|{kinds}}}\n{head}\\hline\n\\endhead\n")
}

fn line(row: &Row, columns: &Range<usize>) -> String {
    let (mut line, mut cells) = (escaped(&row.label), row.cells_in(columns).iter().peekable());
    for column in columns.clone() {
        match cells.next_if(|cell| cell.column == column) {
            Some(cell) if cell.marked => line.extend([" & \\textbf{", &escaped(&cell.text), "}"]),
            Some(cell) => line.extend([" & ", &escaped(&cell.text)]),
            None => line += " &",
        }
    }
    line + " \\\\\n"
}
