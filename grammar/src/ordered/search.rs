//! The depth-first search for the first derivation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::Plan;
use crate::earley::{MAX_STEPS, TooMuchWork};
use crate::feature::{Feature, Step, Tree, TreeBuilder};
use crate::{NonterminalId, RuleId, Symbol, TerminalId};

/// A call takes about as much memory as this many other steps.
const STEPS_PER_CALL: usize = 2;

/// One nonterminal, from one position and with the operators from one level up.
struct Call {
    nonterminal: NonterminalId,
    start: u32,
    level: u32,
    /// Where the search goes on after it. The start symbol's call has no caller.
    caller: Option<Place>,
    /// The derivations that have been found, one for each end, in the order in which they were.
    results: Vec<(u32, Derivation)>,
    /// Whether there are no others.
    is_exhausted: bool,
}

/// A rule of a call, with the symbols before `dot` derived up to `position`.
#[derive(Clone, Copy)]
struct Place {
    call: u32,
    rule: RuleId,
    dot: u32,
    position: u32,
    /// The derivation of the last nonterminal before the dot, and those before that.
    children: Option<Child>,
}

/// An index into [`Search::derivations`].
type Derivation = u32;
/// An index into [`Search::children`].
type Child = u32;

/// What is left to try. The latest task is the most preferred.
enum Task {
    GoOn(Place),
    /// Leave a call with a result.
    Return {
        call: u32,
        end: u32,
        derivation: Derivation,
    },
    /// Go on from a place with each result of an exhausted call, from this one on.
    Reuse {
        place: Place,
        call: u32,
        result: usize,
    },
    /// All that the call has led to has failed.
    Exhaust(u32),
}

pub(super) struct Search<'all> {
    plan: &'all Plan<'all>,
    tokens: &'all [TerminalId],
    tasks: Vec<Task>,
    calls: Vec<Call>,
    latest_calls: FxHashMap<(NonterminalId, u32, u32), u32>,
    /// The calls, each with an end that it has reached.
    ends: FxHashSet<(u32, u32)>,
    /// The places that have been reached after a nonterminal. A later way there is less preferred.
    reached: FxHashSet<(u32, RuleId, u32, u32)>,
    /// Each as its rule and its last child.
    derivations: Vec<(RuleId, Option<Child>)>,
    /// Each as its derivation and the child before it.
    children: Vec<(Derivation, Option<Child>)>,
    steps: usize,
}

impl<'all> Search<'all> {
    pub(super) fn new(plan: &'all Plan<'all>, tokens: &'all [TerminalId]) -> Self {
        let (tasks, calls, latest_calls, ends, reached, derivations, children) = Default::default();
        Self {
            plan,
            tokens,
            tasks,
            calls,
            latest_calls,
            ends,
            reached,
            derivations,
            children,
            steps: 0,
        }
    }

    pub(super) fn first_derivation(&mut self) -> Result<Option<Derivation>, TooMuchWork> {
        if self.tokens.contains(&TerminalId::UNKNOWN) {
            return Ok(None);
        }
        self.begin(self.plan.grammar.start(), 0, 0, None);
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::GoOn(place) => self.go_on(place),
                Task::Return { call, end, derivation } => {
                    self.calls[call as usize].results.push((end, derivation));
                    match self.calls[call as usize].caller {
                        Some(caller) => self.pass_over(caller, end, derivation),
                        None if end as usize == self.tokens.len() => return Ok(Some(derivation)),
                        None => {}
                    }
                }
                Task::Reuse { place, call, result } => {
                    if let Some(&(end, derivation)) = self.calls[call as usize].results.get(result)
                    {
                        self.tasks.push(Task::Reuse { place, call, result: result + 1 });
                        self.pass_over(place, end, derivation);
                    }
                }
                Task::Exhaust(call) => self.calls[call as usize].is_exhausted = true,
            }
            self.steps += 1;
            if self.steps > MAX_STEPS {
                return Err(TooMuchWork);
            }
        }
        Ok(None)
    }

    /// Matches the terminals after the dot, and then deals with a nonterminal or the rule's end.
    fn go_on(&mut self, mut place: Place) {
        let rhs = &self.plan.grammar[place.rule].rhs;
        loop {
            match rhs.get(place.dot as usize) {
                Some(&Symbol::Terminal(wanted)) if wanted == self.token_at(place.position) => {
                    // `EOF` can be matched any number of times.
                    place.position += u32::from(wanted != TerminalId::END);
                    place.dot += 1;
                }
                Some(Symbol::Terminal(_)) => return,
                Some(&Symbol::Nonterminal(wanted)) => {
                    let is_last = place.dot as usize + 1 == rhs.len();
                    let level = if is_last { self.plan.levels[place.rule.index()].1 } else { 0 };
                    return self.call(wanted, level, place);
                }
                None => return self.complete(place),
            }
        }
    }

    fn call(&mut self, nonterminal: NonterminalId, level: u32, place: Place) {
        match self.latest_calls.get(&(nonterminal, level, place.position)).copied() {
            Some(call) if self.calls[call as usize].is_exhausted => {
                self.tasks.push(Task::Reuse { place, call, result: 0 });
            }
            Some(_) if self.is_within(nonterminal, place) => {}
            // An earlier call that is not exhausted has matched nothing, and this one comes after it.
            _ => self.begin(nonterminal, level, place.position, Some(place)),
        }
    }

    /// Whether `place` is within a call of `nonterminal` that has not taken a token yet.
    fn is_within(&mut self, nonterminal: NonterminalId, place: Place) -> bool {
        let mut call = Some(&self.calls[place.call as usize]);
        while let Some(outer) = call.filter(|outer| outer.start == place.position) {
            self.steps += 1;
            if outer.nonterminal == nonterminal {
                return true;
            }
            call = outer.caller.map(|caller| &self.calls[caller.call as usize]);
        }
        false
    }

    fn begin(&mut self, nonterminal: NonterminalId, level: u32, start: u32, caller: Option<Place>) {
        let call = self.calls.len() as u32;
        self.calls.push(Call {
            nonterminal,
            start,
            level,
            caller,
            results: Vec::new(),
            is_exhausted: false,
        });
        self.latest_calls.insert((nonterminal, level, start), call);
        self.tasks.push(Task::Exhaust(call));
        self.steps += STEPS_PER_CALL;
        for &rule in self.plan.primaries[nonterminal.index()].iter().rev() {
            self.try_from(Place { call, rule, dot: 0, position: start, children: None });
        }
    }

    /// A rule is complete. The call first tries to take it as the left operand of an operator.
    fn complete(&mut self, Place { call, rule, position, children, .. }: Place) {
        if !self.ends.insert((call, position)) {
            return;
        }
        self.derivations.push((rule, children));
        let derivation = self.derivations.len() as u32 - 1;
        let Call { nonterminal, level, .. } = self.calls[call as usize];
        if self.plan.may_follow(nonterminal, self.token_at(position)) {
            self.tasks.push(Task::Return { call, end: position, derivation });
        }
        let operators = &self.plan.operators[nonterminal.index()];
        let children = (!operators.is_empty()).then(|| self.add_child(derivation, None));
        for &rule in operators.iter().rev().filter(|it| self.plan.levels[it.index()].0 >= level) {
            self.try_from(Place { call, rule, dot: 1, position, children });
        }
    }

    /// Moves the dot of `place` over a nonterminal that has been derived up to `end`.
    fn pass_over(&mut self, place: Place, end: u32, derivation: Derivation) {
        let (dot, next) = (place.dot + 1, self.token_at(end));
        if self.plan.may_go_on(place.rule, dot as usize, next)
            && self.reached.insert((place.call, place.rule, dot, end))
        {
            let children = Some(self.add_child(derivation, place.children));
            self.tasks.push(Task::GoOn(Place { dot, position: end, children, ..place }));
        }
    }

    fn try_from(&mut self, place: Place) {
        if self.plan.may_go_on(place.rule, place.dot as usize, self.token_at(place.position)) {
            self.tasks.push(Task::GoOn(place));
        }
    }

    fn add_child(&mut self, derivation: Derivation, before: Option<Child>) -> Child {
        self.children.push((derivation, before));
        self.children.len() as u32 - 1
    }

    fn token_at(&self, position: u32) -> TerminalId {
        self.tokens.get(position as usize).copied().unwrap_or(TerminalId::END)
    }

    /// Tells a tree builder the steps of a top-down parse.
    pub(super) fn tree<Token: Clone>(
        &self,
        root: Derivation,
        tokens: &[Token],
    ) -> Result<Tree<Token>, TooMuchWork> {
        enum Part {
            Derived(Derivation),
            Token(TerminalId),
            End(RuleId),
        }
        let (mut builder, mut tokens, mut parts) =
            (TreeBuilder::new(), tokens.iter(), vec![Part::Derived(root)]);
        // Empty rules can make a tree exponentially large.
        for _ in 0..MAX_STEPS {
            match parts.pop() {
                Some(Part::Derived(derivation)) => {
                    let (rule, mut child) = self.derivations[derivation as usize];
                    builder.after(Step::Expand(rule), None);
                    parts.push(Part::End(rule));
                    parts.extend(self.plan.grammar[rule].rhs.iter().rev().filter_map(|symbol| {
                        let Some(terminal) = symbol.terminal() else {
                            let derivation;
                            (derivation, child) = self.children[child? as usize];
                            return Some(Part::Derived(derivation));
                        };
                        Some(Part::Token(terminal))
                    }));
                }
                Some(Part::Token(terminal)) => builder.after(Step::Match(terminal), tokens.next()),
                Some(Part::End(rule)) => builder.after(Step::Complete(rule), None),
                None => {
                    builder.after(Step::Accept, None);
                    break;
                }
            }
        }
        builder.finish().ok_or(TooMuchWork)
    }
}
