//! `mini grammar parse`: says whether tokens are a sentence, and gives the trees or the errors.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, series};
use mini_frontends::recovery::Problem;
use mini_grammar::earley::{Forest, TooMuchWork};
use mini_grammar::feature::{Trace, Tree};
use mini_grammar::{Grammar, Notation, TerminalId, lr, ordered};

use super::parse_json::{self, Rejection};
use super::{Derivation, GrammarInput, lines};
use crate::draw::Part;
use crate::draw::layout::side_by_side;
use crate::exactness::Approximations;
use crate::trace::{TraceLayout, Traced, general};
use crate::verdict::{Judge, Verdict};
use crate::{
    AnyTable, Failure, Host, Outcome, Sentence, Source, SourceMap, Status, Strategy, TableFormat,
    TableLanguage, Token, Workbench, tree,
};

/// How many trees the general parser draws if no number is given.
const TREES_DRAWN: usize = 3;

/// What to parse with a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ParseInput {
    /// Real text, which the grammar's lexer cuts into tokens.
    Text(Source),
    /// The names of terminals, with blanks between them.
    Terminals(Source),
    /// One such list a line. Each gets only a verdict.
    Lines(Source),
}

/// What [`parse`] shows.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// Whether plain text has the steps and the derivation. The other formats always have steps.
    pub trace: bool,
    /// The form of the result.
    pub format: TableFormat,
    /// How to go on after a syntax error.
    pub strategy: Strategy,
    /// Whether to parse by the rules alone, with Earley's algorithm and no table.
    pub by_rules: bool,
    /// How many trees to show at most.
    pub trees: Option<usize>,
    /// The derivation to show in place of the tree.
    pub derivation: Option<Derivation>,
}

/// Parses a text, and writes the tree, the trace or both. A rejected text makes it fail.
///
/// `text` is called only once the grammar has been read without error.
pub fn parse<H: Host>(
    input: GrammarInput,
    text: impl FnOnce(&mut H) -> Outcome<ParseInput>,
    options: ParseOptions,
    host: &mut H,
) -> Outcome {
    let is_text = |input: &ParseInput| matches!(input, ParseInput::Text(_));
    let (bench, text) = Workbench::open_with_input(input, text, is_text, host)?;
    let is_antlr = bench.grammar.notation() == Notation::Antlr;
    let is_of_characters = matches!(bench.grammar.notation(), Notation::Abnf | Notation::W3c);
    // Such a file often has several rules to start from.
    if !is_antlr && !is_of_characters {
        bench.report_useless_symbols(host);
    }
    if is_antlr
        && !bench.is_method_chosen
        && !options.by_rules
        && !matches!(text, ParseInput::Lines(_))
    {
        return parse_in_order(&bench, &text.cut(&bench, host)?, options, host);
    }
    let table = (!options.by_rules).then(|| bench.table(host)).transpose()?;
    let judge = Judge::new(&bench, table.as_ref());
    if let Some(table) = table.as_ref().filter(|_| bench.is_method_chosen) {
        bench.report(undeclared_conflicts(&bench, table).as_slice(), host);
    }
    if let ParseInput::Lines(source) = &text {
        return lines::judge(&bench, &judge, source, options.format == TableFormat::Json, host);
    }
    if let (ParseInput::Text(source), Some(AnyTable::Lr(table))) = (&text, &table)
        && options.trees == Some(0)
        && options.format == TableFormat::Text
        && !options.trace
        && options.derivation.is_none()
        && table.conflicts().is_empty()
        && Approximations::of_text(&bench).is_empty()
        && let Some(dense) = lr::DenseTable::new(&bench.grammar, table)
    {
        // With nothing to show, the tokens need not be kept. Only an error needs a second pass.
        let lexicon = bench.lexicon(host)?;
        if lr::parse(&dense, lexicon.tokens(&source.text), &mut ()).is_ok() {
            bench.report_patterns(&lexicon, host);
            return Ok(());
        }
    }
    let sentence = text.cut(&bench, host)?;
    let mut verdict = judge
        .verdict(&sentence.tokens)
        .map_err(|limit| too_much_work(limit, &sentence.source, host))?;
    // Nobody writes a grammar of characters for a table.
    if is_of_characters && !bench.is_method_chosen {
        verdict.notes.retain(|note| note.code != "lost-sentence");
    }
    let mut approximations = Approximations::of_verdict(&bench, &sentence, &judge, &verdict);
    let has_conflicts = table.as_ref().is_some_and(|it| undeclared_conflicts(&bench, it).is_some());
    let has_choice = has_conflicts || verdict.forest.as_ref().is_some_and(Forest::is_ambiguous);
    approximations.add((is_antlr && has_choice).then(|| {
        Diagnostic::warning(
            "grammar-reading",
            "this method does not go by the order of alternatives",
        )
        .with_help("without `--method`, the tree is the one that ANTLR builds")
    }));
    let table = table.as_ref().filter(|_| verdict.is_the_tables);
    Parse { bench: &bench, sentence: &sentence, table, options, approximations }
        .show(&judge, verdict, host)
}

/// Finds the tree as ANTLR does. A table is built only to show steps, or to go on after an error.
fn parse_in_order(
    bench: &Workbench,
    sentence: &Sentence,
    options: ParseOptions,
    host: &mut dyn Host,
) -> Outcome {
    let tokens = &sentence.tokens;
    let tree = ordered::Parser::new(&bench.grammar).parse(tokens);
    let tree = tree.map_err(|limit| too_much_work(limit, &sentence.source, host))?;
    let needs_table = tree.is_none() || options.has_steps();
    let table = needs_table.then(|| bench.lalr_table_if_small(host)).flatten().map(AnyTable::Lr);
    let judge = Judge::new(bench, table.as_ref());
    let verdict = match tree {
        Some(tree) => judge.of_tree(tree, tokens, options.trees.is_some_and(|count| count > 1)),
        None => judge.verdict(tokens),
    };
    let verdict = verdict.map_err(|limit| too_much_work(limit, &sentence.source, host))?;
    let approximations = Approximations::of_verdict(bench, sentence, &judge, &verdict);
    let table = table.as_ref().filter(|_| verdict.is_the_tables);
    Parse { bench, sentence, table, options, approximations }.show(&judge, verdict, host)
}

impl ParseOptions {
    fn has_steps(self) -> bool {
        let is_table = self.format != TableFormat::Text && self.derivation.is_none();
        self.trace || is_table || self.format == TableFormat::Json
    }
}

pub(super) fn too_much_work(limit: TooMuchWork, source: &Source, host: &mut dyn Host) -> Failure {
    let help =
        "its work can grow with the cube of the input's length; try a shorter input, or a table";
    host.fail(
        Status::Fault,
        Diagnostic::error("too-much-work", limit.to_string()).with_help(help),
        source,
    )
}

/// One input, and how to show what came of it.
struct Parse<'a> {
    bench: &'a Workbench,
    sentence: &'a Sentence,
    /// The table, if the verdict is its own.
    table: Option<&'a AnyTable>,
    options: ParseOptions,
    approximations: Approximations<'a>,
}

impl Parse<'_> {
    fn grammar(&self) -> &Grammar {
        self.table.map_or(&self.bench.grammar, |table| table.grammar(&self.bench.grammar))
    }

    fn show(&self, judge: &Judge, mut verdict: Verdict, host: &mut dyn Host) -> Outcome {
        let (grammar, sentence, options) = (self.grammar(), self.sentence, self.options);
        let is_text = options.format == TableFormat::Text;
        let has_steps = options.has_steps();
        self.approximations.report(host);
        let trace = self.table.filter(|_| has_steps).map(|table| {
            self.bench.report(&table.prefix_notes(), host);
            let mut trace = table.trace();
            _ = table.parse(sentence.tokens.iter().copied(), &mut trace);
            trace
        });
        let trees = self.trees(&mut verdict);
        self.draw(judge, has_steps, &trace, trees.first(), host)?;
        let rejection = verdict.error.as_ref().map(|error| Rejection {
            position: error.position,
            found: error.found.map_or(TerminalId::END, |(terminal, _)| terminal),
            diagnostic: sentence.explain(error, grammar),
        });
        let problems = rejection.as_ref().map(|first| {
            // Over a limit, the input may be right, and so there is nothing to repair.
            let is_over_limit = verdict.error.as_ref().is_some_and(|error| error.over_limit);
            let (strategy, table) =
                if is_over_limit { (Strategy::Stop, None) } else { (options.strategy, self.table) };
            report_errors(first, strategy, table, self.bench, sentence, host)
        });
        host.report(&verdict.notes, &SourceMap::of(&sentence.source));
        if options.format == TableFormat::Json {
            let is_general =
                options.by_rules || options.trees.is_some() || verdict.forest.is_some();
            let count = is_general.then_some(&verdict.count);
            parse_json::print(
                &self.approximations,
                grammar,
                &trees,
                count,
                &trace,
                rejection.as_ref().zip(problems.as_deref()),
                host,
            )?;
        } else if is_text && options.derivation.is_none() && !trees.is_empty() {
            host.print(if options.trace { "\n" } else { "" })?;
            let mut outlines: Vec<String> =
                trees.iter().map(|it| tree::outline(grammar, it, &sentence.source.text)).collect();
            if outlines.len() > 1 {
                (1..)
                    .zip(&mut outlines)
                    .for_each(|(number, it)| it.insert_str(0, &format!("tree {number}:\n")));
                outlines = side_by_side(&outlines, host.width())
                    .into_iter()
                    .map(|line| line + "\n")
                    .collect();
            }
            outlines.iter().try_for_each(|text| host.print(text))?;
        }
        rejection.map_or(Ok(()), |_| Err(Status::Fault.into()))
    }

    /// The trees to show. The table's own is first, if it has one.
    fn trees(&self, verdict: &mut Verdict) -> Vec<Tree<Token>> {
        let wanted =
            self.options.trees.unwrap_or(if self.options.by_rules { TREES_DRAWN } else { 1 });
        let mut trees = Vec::from_iter(verdict.tree.take());
        if let Some(forest) = verdict.forest.as_ref().filter(|_| trees.len() < wanted) {
            let mut others = forest.trees(wanted, &self.sentence.tokens);
            others.retain(|other| trees.iter().all(|own| !tree::is_same(own, other)));
            trees.append(&mut others);
            if trees.is_empty() {
                verdict.notes.push(Diagnostic::note(
                    "omitted",
                    "the tree has over ten million nodes, and is not shown",
                ));
            }
        }
        if self.options.trees.is_some() {
            let ambiguity =
                verdict.notes.iter_mut().filter(|note| note.code == "ambiguous-sentence");
            ambiguity.for_each(|note| note.help = None);
        }
        trees.truncate(wanted);
        trees
    }

    /// Draws the steps, or the general parser's sets in their place, and the derivation.
    fn draw(
        &self,
        judge: &Judge,
        has_steps: bool,
        trace: &Option<Trace>,
        tree: Option<&Tree<Token>>,
        host: &mut dyn Host,
    ) -> Outcome {
        let (grammar, sentence, options) = (self.grammar(), self.sentence, self.options);
        let Some(draw) =
            options.format.drawer().filter(|_| has_steps || options.derivation.is_some())
        else {
            return Ok(());
        };
        let layout = match options.format {
            TableFormat::Text => TraceLayout::terminal(host),
            TableFormat::Csv => TraceLayout::SPREADSHEET,
            _ => TraceLayout::DOCUMENT,
        };
        let layout =
            if options.derivation.is_some() { layout.without_derivation() } else { layout };
        let texts = || sentence.tokens.iter().map(|token| sentence.text_of(token)).collect();
        let relations = self.table.and_then(AnyTable::relations);
        let traced =
            trace.as_ref().map(|trace| Traced { trace, grammar, texts: texts(), relations });
        let parser = (has_steps && traced.is_none()).then(|| judge.parser.clone().with_all_items());
        let terminals: Vec<TerminalId> = sentence.tokens.iter().map(|token| token.0).collect();
        let chart = parser.as_ref().map(|parser| parser.parse(&terminals)).transpose();
        let chart = chart.map_err(|limit| too_much_work(limit, &sentence.source, host))?;
        chart.iter().try_for_each(|chart| crate::size::check_chart(grammar, chart, host))?;
        let mut parts = traced.as_ref().map_or(Vec::new(), |traced| traced.page(layout));
        parts.extend(
            chart.as_ref().map(|chart| Part::Grid(general::item_sets(grammar, chart, texts()))),
        );
        parts
            .extend(tree.zip(options.derivation).map(|(tree, order)| {
                Part::Grid(general::derivation(grammar, tree, order, layout))
            }));
        if parts.is_empty() { Ok(()) } else { draw(&parts, host) }
    }
}

/// Shows every error, and gives those that recovery met.
fn report_errors(
    first: &Rejection,
    strategy: Strategy,
    table: Option<&AnyTable>,
    bench: &Workbench,
    sentence: &Sentence,
    host: &mut dyn Host,
) -> Vec<Problem> {
    let sources = SourceMap::of(&sentence.source);
    let note = |message| [Diagnostic::note("no-recovery", message)];
    let Some(language) =
        table.and_then(|table| TableLanguage::new(table, &bench.grammar, sentence))
    else {
        host.report(std::slice::from_ref(&first.diagnostic), &sources);
        if !matches!(strategy, Strategy::Repair | Strategy::Stop) {
            host.report(
                &note(if table.is_some() {
                    "an operator-precedence parser stops at its first error"
                } else {
                    "the general parser stops at its first error"
                }),
                &sources,
            );
        }
        return Vec::new();
    };
    let problems = strategy.report(&language, &sentence.source, host).problems;
    if strategy == Strategy::ErrorToken && bench.grammar.error_terminal().is_none() {
        host.report(&note("the grammar has no `error` rule, so the parser stopped"), &sources);
    }
    problems
}

impl ParseInput {
    /// The input as terminals of the grammar.
    pub(super) fn cut(self, bench: &Workbench, host: &mut dyn Host) -> Outcome<Sentence> {
        match self {
            Self::Text(source) => Sentence::of_text(source, bench, host),
            Self::Terminals(source) | Self::Lines(source) => {
                Sentence::read(source, &bench.grammar, host)
            }
        }
    }
}

/// A table that settles conflicts by default may reject a sentence, so the user should know.
fn undeclared_conflicts(bench: &Workbench, table: &AnyTable) -> Option<Diagnostic> {
    let conflict_counts = table.conflict_counts(&bench.grammar).into_iter();
    let undeclared = conflict_counts.filter(|count| count.found > count.declared.unwrap_or(0));
    let counts: Vec<String> = undeclared.map(|count| counted(count.found, count.noun)).collect();
    let message = format!(
        "the {} table has {}, so this parser may reject some sentences",
        bench.method,
        series(&counts, "and")
    );
    (!counts.is_empty()).then(|| Diagnostic::note("conflicts", message))
}
