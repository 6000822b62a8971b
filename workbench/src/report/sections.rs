//! The parts of the page that are plain HTML.

use mini_diagnostic::wording::{counted, shortened, thousands};
use mini_grammar::analysis::{First, Follow};
use mini_grammar::{Grammar, Method, NonterminalId, Origin, RuleId, StateId, Symbol};

use super::limits::{self, Budget};
use super::samples::Samples;
use super::{ClassifiedGrammar, Parser};
use crate::conflicts::{self, Alternative, Conflict};
use crate::cures::Cures;
use crate::diagram::{automaton, railroad};
use crate::grid::{Grid, Row};
use crate::html::{escape, preformatted, prose};
use crate::{grids, symbols};
use mini_grammar::cure::Cure;

/// The numbered rules, and the file that they were read from.
pub fn grammar(classified: &ClassifiedGrammar) -> String {
    let (grammar, source) = (&classified.bench.grammar, &classified.bench.source);
    let rules = grammar.rules().skip(1);
    let rows = Budget(limits::RULE_BYTES).take(rules.clone().map(|rule| rule_row(grammar, rule)));
    let mut body = format!(r#"<table class="rules">{}</table>"#, rows.concat());
    body += &left_out(rows.len(), rules.len(), "rules", "table");
    if source.text.len() <= limits::SOURCE_BYTES {
        let text = preformatted(&source.text);
        body += &format!("<details><summary>The file as written</summary>{text}</details>");
    }
    card(&source.name, &body)
}

fn rule_row(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar[id];
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => format!("<b>{}</b>", escape(grammar.name(symbol))),
        Symbol::Nonterminal(_) => escape(grammar.name(symbol)),
    };
    let mut rhs: Vec<String> = rule.rhs.iter().map(symbol).collect();
    rhs.extend(rhs.is_empty().then(|| "ε".to_owned()));
    rhs.extend((!rule.useful).then(|| "<small>(in no sentence)</small>".to_owned()));
    let (lhs, sign) = match grammar[RuleId::new(id.index() - 1)].lhs == rule.lhs {
        true => (String::new(), "|"),
        false => (escape(grammar.name(rule.lhs)), "→"),
    };
    format!("<tr><td>{id}<th>{lhs}<td>{sign}<td>{}</tr>\n", rhs.join(" "))
}

/// The shortest sentences.
pub fn sentences(classified: &ClassifiedGrammar) -> String {
    let grammar = &classified.bench.grammar;
    let Samples { sentences, is_whole, is_finite } = Samples::of(grammar);
    let item = |it: &Vec<_>| {
        let text = symbols::sentence(grammar, it);
        format!("<li><code>{}</code>", escape(&shortened(&text, limits::SENTENCE_LENGTH)))
    };
    let items: String = sentences.iter().map(item).collect();
    let remark = match (is_whole, is_finite) {
        (true, _) if sentences.is_empty() => "The language is empty.",
        (true, _) => "The language is finite, and these are all its sentences.",
        (false, true) => "The language is finite. `mini grammar sentences` lists more.",
        (false, false) => "The language is infinite. `mini grammar sentences` lists more.",
    };
    card("The shortest sentences", &format!("<ol>{items}</ol><p>{}</p>", prose(remark)))
}

/// A diagram for each nonterminal that is in the file.
pub fn railroad(classified: &ClassifiedGrammar) -> String {
    let grammar = &classified.bench.grammar;
    let is_written = |&symbol: &NonterminalId| grammar[symbol].origin == Origin::Written;
    let written: Vec<NonterminalId> = symbols::nonterminals(grammar).filter(is_written).collect();
    let link = |symbol: NonterminalId| format!("#diagram-{}", symbol.index());
    let figure = |&symbol: &NonterminalId| {
        let (index, name) = (symbol.index(), escape(grammar.name(symbol)));
        let svg = railroad::rule_svg(grammar, symbol, Some(&link));
        format!(r#"<figure id="diagram-{index}"><figcaption>{name}</figcaption>{svg}</figure>"#)
    };
    let fits =
        |&&symbol: &&NonterminalId| railroad::bytes(grammar, symbol) <= limits::RAILROAD_BYTES;
    let figures = Budget(limits::RAILROAD_BYTES).take(written.iter().take_while(fits).map(figure));
    let note = left_out(figures.len(), written.len(), "diagrams", "diagram");
    card(
        &classified.bench.source.name,
        &format!(r#"{note}<div class="diagrams">{}</div>"#, figures.concat()),
    )
}

/// Which methods take the grammar.
pub fn methods(classified: &ClassifiedGrammar) -> String {
    let grid = grids::verdicts(&classified.bench.grammar, classified.verdicts.clone());
    card(&classified.bench.source.name, &records(&grid, "methods", prose, "classify"))
}

/// Nullable, FIRST and FOLLOW.
pub fn sets(classified: &ClassifiedGrammar) -> String {
    let grammar = &classified.bench.grammar;
    let first = First::new(grammar);
    let follow = Follow::new(grammar, &first);
    let table = records(&grids::sets(grammar, &first, &follow, None), "sets", escape, "sets");
    card(&classified.bench.source.name, &table)
}

/// A grid whose first column is a yes or a no, and whose others are written by `write`.
fn records(grid: &Grid, class: &str, write: fn(&str) -> String, command: &str) -> String {
    let headers = [&grid.corner].into_iter().chain(&grid.headers);
    let head: String = headers.map(|header| format!("<th>{}", escape(header))).collect();
    let row = |row: Row| {
        let (label, answer) = (escape(&row.label), escape(row.text(0)));
        let rest = (1..grid.headers.len()).map(|column| format!("<td>{}", write(row.text(column))));
        let rest: String = rest.collect();
        format!(r#"<tr><th>{label}<td><span class="answer {answer}">{answer}</span>{rest}</tr>"#)
    };
    let rows = Budget(limits::SET_BYTES).take(grid.rows().map(row));
    let (body, note) = (rows.join("\n"), left_out(rows.len(), grid.row_count, "rows", command));
    format!(r#"<table class="records {class}"><thead><tr>{head}<tbody>{body}</table>{note}"#)
}

/// The graph of an LR parser's states, if it is small enough to be read.
pub fn automaton(parser: &Parser) -> String {
    let Some(table) = parser.lr_table() else { return String::new() };
    let link = |state: StateId| format!("#state-{state}");
    match automaton::svg(parser.grammar(), table, &link) {
        Some(svg) => {
            card(&format!("{} automaton", parser.method()), &format!("<figure>{svg}</figure>"))
        }
        None => note(
            "The automaton is too large to draw. `mini grammar diagram --kind automaton` writes it for Graphviz.",
        ),
    }
}

/// The conflicts of each parser, with most room for the chosen one.
pub fn conflicts(parsers: &[Parser]) -> String {
    let counts = [limits::CONFLICTS].into_iter().chain(std::iter::repeat(limits::OTHER_CONFLICTS));
    parsers.iter().zip(counts).map(|(parser, most)| conflicts_of(parser, most)).collect()
}

fn conflicts_of(parser: &Parser, most: usize) -> String {
    let (method, total) = (parser.method(), conflicts::count(&parser.table));
    if total == 0 {
        return card(&method.to_string(), "<p>No cell of the table has more than one move.</p>");
    }
    let cures = Cures::of(parser.bench, &parser.table);
    let first =
        conflicts::with_cures(parser.bench, &parser.table, &cures, (0..total.min(most)).collect());
    let explained = Budget(limits::CONFLICT_BYTES).take(first.map(|it| conflict(&it)));
    let differences = Budget(limits::CONFLICT_BYTES)
        .take(cures.all().map(|(number, it)| cure(&cures, method, number, it)));
    let command = format!("conflicts --method {}", method.name());
    let note = left_out(explained.len(), total, "conflicts", &command);
    card(
        &format!("{method}: {} with a conflict", counted(total, "cell")),
        &(note + &explained.concat() + &differences.concat()),
    )
}

fn conflict(conflict: &Conflict) -> String {
    let link = conflict
        .state
        .map_or(String::new(), |state| format!(r##" <a href="#state-{state}">see the state</a>"##));
    let options: String = conflict.options.iter().map(alternative).collect();
    let mut body = format!("<h4>{}{link}</h4><table>{options}</table>", prose(&conflict.title));
    if let Some(trees) = &conflict.trees {
        let tree = |(action, tree): &(String, String)| {
            format!("<div><h5>With {}</h5>{}</div>", escape(action), preformatted(tree))
        };
        body += "<p><strong>The grammar is ambiguous:</strong> one sentence has two trees.</p>";
        body += &format!(r#"<div class="readings">{}</div>"#, trees.each_ref().map(tree).concat());
    }
    let remark = |label: &str, text: &String| {
        format!(
            "<p><strong>{}{}:</strong> {}</p>",
            label[..1].to_uppercase(),
            &label[1..],
            prose(text)
        )
    };
    body.extend(conflict.cause.iter().map(|cause| remark("Cause", cause)));
    body.extend(conflict.cures.iter().map(|(label, text)| remark(label, text)));
    format!("<article class=\"conflict\">{body}</article>\n")
}

fn cure(cures: &Cures, method: Method, number: usize, cure: &Cure) -> String {
    let findings: String =
        cures.findings(cure).iter().map(|it| format!("<p>{}</p>", prose(it))).collect();
    let (title, difference) =
        (prose(&cure.description), preformatted(&cures.difference(cure).join("\n")));
    format!(
        "<article class=\"cure\" data-method=\"{}\" data-number=\"{number}\">\
         <h4>Cure {number}: {title}</h4>{difference}{findings}</article>\n",
        method.name()
    )
}

fn alternative(option: &Alternative) -> String {
    let dotted = |text: &str| escape(text).replace('•', r#"<span class="dot">•</span>"#);
    let example = option.example.as_ref().map_or(String::new(), |example| {
        format!("<br><small>example</small> <samp>{}</samp>", dotted(example))
    });
    let (action, place) = (escape(&option.action), escape(&option.place));
    let item = dotted(&option.item.replacen(" -> ", " → ", 1));
    format!("<tr><th>{action}<td><samp>{item}</samp> <small>{place}</small>{example}</tr>")
}

fn card(title: &str, body: &str) -> String {
    format!("<div class=\"card\"><h3>{}</h3>{body}</div>\n", escape(title))
}

/// Says so if only `kept` of `total` things are on the page, and which command has them all.
fn left_out(kept: usize, total: usize, things: &str, command: &str) -> String {
    if kept == total {
        return String::new();
    }
    let (kept, total) = (thousands(kept), thousands(total));
    note(&format!(
        "This page has the first {kept} of {total} {things}. `mini grammar {command}` gives them all."
    ))
}

pub fn note(text: &str) -> String {
    format!(r#"<p class="note">{}</p>"#, prose(text))
}
