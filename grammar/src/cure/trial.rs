//! Tries a candidate out: applies it, reads the result, builds its table and looks for losses.

use mini_diagnostic::Edit;
use rustc_hash::{FxHashMap, FxHashSet};

use super::losses::{Judge, Sentence, samples};
use super::{
    Candidate, Change, Cure, File, MAX_BYTES_READ, MAX_CANDIDATES, MAX_CONFLICTS, MAX_STATES_BUILT,
};
use crate::explain::Explanation;
use crate::explain::kernels::Kernels;
use crate::feature::{TreeBuilder, TreeNode, Walker};
use crate::{Associativity, Grammar, TerminalId, lr};

const MOST_GROUPINGS: usize = 3;

pub(super) struct Trials<'a> {
    file: File<'a>,
    samples: Option<Vec<Sentence>>,
    count: usize,
}

impl<'a> Trials<'a> {
    pub(super) fn new(file: File<'a>) -> Self {
        Self { file, samples: None, count: 0 }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.count >= MAX_CANDIDATES
            || self.count * self.file.table.states().len() >= MAX_STATES_BUILT
            || self.count * self.file.table.conflicts().len() >= MAX_CONFLICTS
            || self.count.saturating_mul(self.file.text.len()) >= MAX_BYTES_READ
    }

    /// The candidate as a cure for some of the conflicts `aimed_at`, if it passes.
    pub(super) fn run(
        &mut self,
        candidate: Candidate,
        aimed_at: &[usize],
        explained: &[Explanation],
    ) -> Option<Cure> {
        let (old, Candidate { description, mut edits, kind }) = (self.file, candidate);
        self.count += 1;
        // An edit could break the labels and actions that reading has dropped.
        if old.grammar.notation.is_relative_of_ebnf() {
            return None;
        }
        let text = Edit::apply(&edits, old.text);
        let grammar = old
            .grammar
            .read_alike(&text)
            .ok()
            .filter(|new| is_read_as_meant(old.grammar, new, kind))?;
        let table = lr::Table::build(&grammar, old.table.method()).ok()?;
        let new = File { text: &text, grammar: &grammar, table: &table };
        let removes = removed(old, new, kind);
        let has_fallen = total(&table) < total(old.table)
            && table.conflicts().len() < old.table.conflicts().len();
        if !has_fallen || !aimed_at.iter().any(|it| removes.binary_search(it).is_ok()) {
            return None;
        }
        let examples =
            explained.iter().flat_map(|it| &it.choices).filter_map(|it| it.example.as_ref());
        let examples: Vec<&Sentence> = examples.map(|example| &example.sentence).collect();
        let samples = self.samples.get_or_insert_with(|| samples(old.grammar));
        let sentences = || examples.iter().copied().chain(&*samples);
        let translate = translator(old.grammar, new.grammar);
        let is_meant = |sentence: &&Sentence| {
            kind == Change::Nonassociative
                && repeats_nonassociative(new.grammar, &translate(sentence))
                || kind == Change::Rules && repeats_nonassociative(old.grammar, sentence)
        };
        if first_loss(old, new, sentences().filter(|it| !is_meant(it))).is_some()
            || kind == Change::Rules && gains(old, new)
        {
            return None;
        }
        let loses = first_loss(old, new, sentences().filter(is_meant));
        let groupings =
            if kind == Change::Precedence { groupings(old, new, &examples) } else { Vec::new() };
        lower_expectations(old, new, &mut edits);
        Some(Cure {
            description,
            edits,
            removes,
            remaining: table.conflicts().len(),
            loses,
            groupings,
        })
    }
}

fn total(table: &lr::Table) -> usize {
    table.shift_reduce_count() + table.reduce_reduce_count()
}

/// No new warning has come up, and a cure by precedence has left the rules as they were.
fn is_read_as_meant(old: &Grammar, new: &Grammar, kind: Change) -> bool {
    let rules =
        |grammar: &Grammar| Vec::from_iter(grammar.rules().map(|rule| grammar.show_rule(rule)));
    let is_known = |code| old.remarks().iter().any(|remark| remark.code == code);
    new.remarks().iter().all(|remark| is_known(remark.code))
        && (kind == Change::Rules || rules(old) == rules(new))
}

/// The conflicts of the old table that the new one does not have, in this or another guise.
fn removed(old: File<'_>, new: File<'_>, kind: Change) -> Vec<usize> {
    let (mut kernels, mut texts) = (Kernels::default(), FxHashMap::default());
    // Each conflict as its token with its kernel, and as its token with its rules. Numbers stand for
    // all of these, since there may be many conflicts and each may be long.
    let mut keys = |file: File<'_>| {
        let mut number = |text: String| {
            let next = texts.len();
            *texts.entry(text).or_insert(next)
        };
        let tokens = Vec::from_iter(
            file.grammar.terminals().map(|it| number(file.grammar.name(it).to_owned())),
        );
        let rules =
            Vec::from_iter(file.grammar.rules().map(|it| number(file.grammar.show_rule(it))));
        let keys = file.table.conflicts().iter().zip(kernels.of_conflicts(file.table)).map(
            |(conflict, kernel)| {
                let token = tokens[conflict.terminal.index()];
                let rules = Vec::from_iter(conflict.rules.iter().map(|it| rules[it.index()]));
                // New rules can move a conflict to another state and rule, but it stays on its token.
                ((token, (kind != Change::Rules).then_some(kernel)), (token, rules))
            },
        );
        Vec::from_iter(keys)
    };
    let (before, after) = (keys(old), keys(new));
    let known: FxHashSet<_> = before.iter().map(|(_, rules)| rules).collect();
    let same_rules: FxHashSet<_> =
        after.iter().map(|(_, rules)| rules).filter(|_| kind == Change::Rules).collect();
    let others = after.iter().filter(|(_, rules)| kind != Change::Rules || !known.contains(rules));
    let others: FxHashSet<_> = others.map(|(place, _)| place).collect();
    let is_gone = |(place, rules): &(_, _)| !others.contains(place) && !same_rules.contains(rules);
    (0..before.len()).filter(|&index| is_gone(&before[index])).collect()
}

/// Gives the tokens of one grammar as those of another.
fn translator(from: &Grammar, to: &Grammar) -> impl Fn(&[TerminalId]) -> Sentence + use<> {
    let by_name: FxHashMap<&str, TerminalId> = to.terminals().map(|it| (to.name(it), it)).collect();
    let twins = from
        .terminals()
        .map(|it| by_name.get(from.name(it)).copied().unwrap_or(TerminalId::UNKNOWN));
    let twins: Vec<TerminalId> = twins.collect();
    move |sentence| sentence.iter().map(|token| twins[token.index()]).collect()
}

/// A sentence that the old parser took, or could have taken, and that the new one cannot.
fn first_loss<'a>(
    old: File<'_>,
    new: File<'_>,
    mut sentences: impl Iterator<Item = &'a Sentence>,
) -> Option<Sentence> {
    let translate = translator(old.grammar, new.grammar);
    let (mut before, mut after) =
        (Judge::new(old.grammar, old.table), Judge::new(new.grammar, new.table));
    let is_lost = |sentence: &&Sentence| {
        let twin = translate(sentence);
        !after.accepts(&twin)
            && (before.accepts(sentence)
                || after.allows(&twin) == Some(false) && before.allows(sentence) == Some(true))
    };
    sentences.find(is_lost).cloned()
}

/// Whether two tokens of the sentence are on one `%nonassoc` line, which may forbid that on purpose.
fn repeats_nonassociative(grammar: &Grammar, sentence: &[TerminalId]) -> bool {
    let precedences =
        sentence.iter().filter_map(|token| grammar.terminals.get(token.index())?.precedence);
    let mut levels = FxHashSet::default();
    precedences
        .filter(|it| it.associativity == Associativity::Nonassoc)
        .any(|it| !levels.insert(it.level))
}

fn gains(old: File<'_>, new: File<'_>) -> bool {
    let (translate, before) =
        (translator(new.grammar, old.grammar), Judge::new(old.grammar, old.table));
    samples(new.grammar).iter().any(|sentence| !before.derives(&translate(sentence)))
}

/// Bison refuses a file whose `%expect` is too high.
fn lower_expectations(old: File<'_>, new: File<'_>, edits: &mut Vec<Edit>) {
    // A single edit of the whole file has the numbers in its own text.
    let is_whole = edits.first().is_some_and(|edit| edit.span.range() == (0..old.text.len()));
    let grammar = if is_whole { new.grammar } else { old.grammar };
    let counts = [
        (grammar.expect, new.table.shift_reduce_count()),
        (grammar.expect_rr, new.table.reduce_reduce_count()),
    ];
    let lowered = grammar.places.expectations.into_iter().zip(counts).filter_map(
        |(span, (declared, found))| {
            (declared? > found).then_some(Edit::new(span?, found.to_string()))
        },
    );
    let mut lowered: Vec<Edit> = lowered.collect();
    lowered.sort_by_key(|edit| edit.span);
    if is_whole {
        edits[0].text = Edit::apply(&lowered, new.text);
    } else {
        edits.extend(lowered);
        edits.sort_by_key(|edit| edit.span);
    }
}

fn groupings(old: File<'_>, new: File<'_>, examples: &[&Sentence]) -> Vec<String> {
    let (translate, mut shown) = (translator(old.grammar, new.grammar), Vec::new());
    for example in examples {
        let mut builder = TreeBuilder::new();
        _ = lr::parse(new.table, translate(example), &mut builder);
        let mut bracketer = Bracketer {
            grammar: new.grammar,
            words: Vec::new(),
            starts: Vec::new(),
            groups: Vec::new(),
        };
        builder.finish().inspect(|tree| tree.walk(&mut bracketer));
        shown.extend(bracketer.finish().filter(|text| !shown.contains(text)));
    }
    shown.truncate(MOST_GROUPINGS);
    shown
}

/// Writes a sentence with parentheses round each phrase of several tokens.
struct Bracketer<'a> {
    grammar: &'a Grammar,
    words: Vec<String>,
    starts: Vec<usize>,
    /// Each as its first word and its last.
    groups: Vec<(usize, usize)>,
}

impl Bracketer<'_> {
    fn finish(mut self) -> Option<String> {
        self.groups.dedup();
        self.groups.pop();
        for &(first, last) in &self.groups {
            self.words[first].insert(0, '(');
            self.words[last].push(')');
        }
        (!self.groups.is_empty()).then(|| self.words.join(" "))
    }
}

impl Walker<TerminalId> for Bracketer<'_> {
    fn enter(&mut self, node: TreeNode<'_, TerminalId>) {
        self.starts.push(self.words.len());
        self.words.extend(node.token().map(|&token| self.grammar.name(token).to_owned()));
    }

    fn leave(&mut self, _: TreeNode<'_, TerminalId>) {
        let first = self.starts.pop().filter(|first| first + 1 < self.words.len());
        self.groups.extend(first.map(|first| (first, self.words.len() - 1)));
    }
}
