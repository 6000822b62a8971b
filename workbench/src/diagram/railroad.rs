//! Railroad diagrams as SVG. A [`Track`] says what to show, and the `railroad` crate lays it out.

use std::fmt::{self, Write};

use mini_diagnostic::wording::visible;
use mini_grammar::{Grammar, NonterminalId, Origin, Symbol};
use railroad::svg::{HDir, Renderer};
use railroad::{
    Choice, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use super::track::Track;
use crate::draw::layout::width;
use crate::html::escape;
use crate::size;

/// The CSS for [`rule_svg`]. It follows the colour of the text around it.
pub const STYLE: &str = include_str!("railroad.css");

/// What a file adds to [`STYLE`], having no page to take its colours from.
const PAGE_STYLE: &str = "\
svg.railroad { color: #1f2430; }
svg.railroad rect.paper { fill: #fff; stroke: none; }
svg.railroad text.name { font-size: 15px; font-weight: bold; text-anchor: start; }
@media (prefers-color-scheme: dark) {
  svg.railroad { color: #e2e6ee; }
  svg.railroad rect.paper { fill: #16191f; }
}
";

/// A sequence wraps when it is wider than this many pixels.
const WIDEST_ROW: i64 = 760;
const STEP_GAP: i64 = 10;
const MARGIN: i64 = 10;
const HEADING_HEIGHT: i64 = 36;
const HEADING_CHARACTER_WIDTH: i64 = 10;

/// Gives the address that a nonterminal's box leads to.
type Linker<'a> = Option<&'a dyn Fn(NonterminalId) -> String>;

/// A whole SVG file with a diagram for each nonterminal that the grammar's author wrote.
pub fn document(grammar: &Grammar) -> String {
    let anchor = |nonterminal: NonterminalId| format!("rule-{}", nonterminal.index());
    let link = |nonterminal| format!("#{}", anchor(nonterminal));
    let (mut body, mut right, mut bottom) = (String::new(), 0, 0);
    for nonterminal in grammar.nonterminals().filter(|&it| grammar[it].origin == Origin::Written) {
        let (name, left) = (grammar.name(nonterminal), 2 * MARGIN);
        let top = bottom + HEADING_HEIGHT;
        let drawing =
            DiagramBuilder { grammar, link: Some(&link) }.draw(nonterminal, left, top + MARGIN);
        let _ = writeln!(
            body,
            "<g id=\"{}\">\n<text class=\"name\" x=\"{left}\" y=\"{top}\">{}</text>\n{}</g>",
            anchor(nonterminal),
            escape(name),
            drawing.markup
        );
        right = right.max(drawing.right).max(left + width(name) as i64 * HEADING_CHARACTER_WIDTH);
        bottom = drawing.bottom;
    }
    let paper = "<rect class=\"paper\" width=\"100%\" height=\"100%\"/>";
    let markup = format!("<style>\n{STYLE}{PAGE_STYLE}</style>\n{paper}\n{body}");
    let drawing = Drawing { markup, right: right + MARGIN, bottom: bottom + MARGIN };
    drawing.into_svg("Railroad diagrams")
}

/// About how many bytes a nonterminal's diagram takes.
pub fn bytes(grammar: &Grammar, nonterminal: NonterminalId) -> usize {
    const BOX: usize = 250;
    let symbols = grammar[nonterminal].rules.iter().flat_map(|&rule| &grammar[rule].rhs);
    size::sum(symbols.map(|&symbol| BOX + grammar.name(symbol).len()))
}

/// One nonterminal's diagram as an `<svg>` element for a page that has [`STYLE`].
pub fn rule_svg(grammar: &Grammar, nonterminal: NonterminalId, link: Linker) -> String {
    let drawing = DiagramBuilder { grammar, link }.draw(nonterminal, MARGIN, MARGIN);
    drawing.into_svg(&format!("Railroad diagram of {}", grammar.name(nonterminal)))
}

struct Drawing {
    markup: String,
    right: i64,
    bottom: i64,
}

impl Drawing {
    fn into_svg(self, description: &str) -> String {
        let (width, height) = (self.right + MARGIN, self.bottom + MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             class=\"railroad\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" aria-label=\"{}\">\n{}</svg>\n",
            escape(description),
            self.markup
        )
    }
}

struct DiagramBuilder<'a> {
    grammar: &'a Grammar,
    link: Linker<'a>,
}

impl DiagramBuilder<'_> {
    fn draw(&self, nonterminal: NonterminalId, left: i64, top: i64) -> Drawing {
        let track = self.node(&Track::of(self.grammar, nonterminal), HDir::LTR);
        let line: Vec<Box<dyn Node>> = vec![Box::new(SimpleStart), track, Box::new(SimpleEnd)];
        let line = Sequence::new(line);
        let size = line.compute_geometry();
        let markup = fmt::from_fn(|out| {
            line.render_with_geometry(&mut Renderer::new(out), left, top, HDir::LTR, &size)
        });
        Drawing { markup: markup.to_string(), right: left + size.width, bottom: top + size.height }
    }

    fn node(&self, track: &Track, direction: HDir) -> Box<dyn Node> {
        let node = |track| self.node(track, direction);
        match track {
            Track::Symbol(symbol) => self.symbol(*symbol),
            Track::Sequence(steps) if steps.is_empty() => Box::new(Empty),
            Track::Sequence(steps) => match direction {
                HDir::LTR => wrapped(steps.iter().map(node)),
                // The way back round a loop is read from the right.
                HDir::RTL => Box::new(Sequence::new(steps.iter().rev().map(node).collect())),
            },
            Track::Choice(ways) => Box::new(Choice::new(ways.iter().map(node).collect())),
            Track::Optional(body) => Box::new(Optional::new(node(body))),
            Track::Loop { body, separator } => {
                Box::new(Repeat::new(node(body), self.node(separator, direction.invert())))
            }
        }
    }

    fn symbol(&self, symbol: Symbol) -> Box<dyn Node> {
        let label = visible(self.grammar.name(symbol)).into_owned();
        match (symbol, self.link) {
            (Symbol::Terminal(_), _) => Box::new(Terminal::new(label)),
            (Symbol::Nonterminal(_), None) => Box::new(NonTerminal::new(label)),
            (Symbol::Nonterminal(it), Some(link)) => {
                Box::new(Link::new(NonTerminal::new(label), link(it)))
            }
        }
    }
}

/// `steps` one after another, in as many rows as they need.
fn wrapped(steps: impl Iterator<Item = Box<dyn Node>>) -> Box<dyn Node> {
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for step in steps {
        let needed = step.compute_geometry().width + STEP_GAP;
        if used > 0 && used + needed > WIDEST_ROW {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            used = 0;
        }
        row.push(step);
        used += needed;
    }
    if rows.is_empty() {
        return Box::new(Sequence::new(row));
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}
