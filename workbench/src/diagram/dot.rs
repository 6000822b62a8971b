//! An LR automaton for Graphviz. Each state is a table of its items, in an HTML-like label.

use std::fmt::Write;

use mini_diagnostic::wording::{LONGEST_DOT_LABEL, dot_label, shortened};
use mini_grammar::{Grammar, lr};

use super::state_text::{ItemText, StateText};
use crate::html::escape;

const PREAMBLE: &str = "digraph automaton {
  rankdir=LR;
  node [shape=plain, fontname=monospace, fontsize=11];
  edge [fontname=monospace, fontsize=11, color=\"#667085\", arrowsize=0.7];
";
const TEXT_COLOR: &str = "#1f2430";
const FAINT_COLOR: &str = "#667085";
const CONFLICT_COLOR: &str = "#c62828";

/// The automaton in the DOT language. A goto is dashed, and a conflict is red.
pub fn automaton(grammar: &Grammar, table: &lr::Table) -> String {
    let mut text = PREAMBLE.to_owned();
    for content in StateText::all(grammar, table) {
        let state = content.state;
        let _ = writeln!(text, "  {state} [label=<{}>];", label(&content));
        for &(symbol, target) in table.transitions(state) {
            let style = if symbol.terminal().is_some() { "" } else { ", style=dashed" };
            let name = dot_label(grammar.name(symbol));
            let _ = writeln!(text, "  {state} -> {target} [label=\"{name}\"{style}];");
        }
    }
    text + "}\n"
}

fn label(content: &StateText) -> String {
    let (border, band) = match (&content.conflicts[..], content.accepts) {
        ([], false) => (FAINT_COLOR, "#e2ebfb"),
        ([], true) => (FAINT_COLOR, "#d9f0e2"),
        _ => (CONFLICT_COLOR, "#fbdcdc"),
    };
    let across = |color: &str, text: &str| {
        let text = lines(color, &[text]);
        format!("    <tr><td colspan=\"2\" bgcolor=\"{band}\">{text}</td></tr>\n")
    };
    let title = across(TEXT_COLOR, &content.title());
    let items: String = content.items.iter().map(item_row).collect();
    let conflicts: String = content.conflicts.iter().map(|it| across(CONFLICT_COLOR, it)).collect();
    format!(
        "<table color=\"{border}\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\">\n\
         {title}{items}{conflicts}  </table>"
    )
}

fn item_row(item_text: &ItemText) -> String {
    let color = match item_text {
        ItemText { in_conflict: true, .. } => CONFLICT_COLOR,
        ItemText { in_kernel: true, .. } => TEXT_COLOR,
        _ => FAINT_COLOR,
    };
    let cell = |text| format!("<td align=\"left\" valign=\"top\">{text}</td>");
    let (item, lookaheads) =
        (lines(color, &[&item_text.text]), lines(FAINT_COLOR, &item_text.lookaheads));
    format!("    <tr>{}{}</tr>\n", cell(item), cell(lookaheads))
}

fn lines(color: &str, lines: &[impl AsRef<str>]) -> String {
    // Graphviz replaces `\N` and similar escapes even here, and misreads a `]` that stands alone.
    let line = |text: &str| {
        escape(&shortened(text, LONGEST_DOT_LABEL)).replace('\\', "\\\\").replace(']', "&#93;")
    };
    let text: String = lines.iter().map(|it| line(it.as_ref()) + "<br align=\"left\"/>").collect();
    if text.is_empty() { text } else { format!("<font color=\"{color}\">{text}</font>") }
}
