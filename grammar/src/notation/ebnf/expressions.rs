//! What a rule about characters matches, as an expression for the scanner.

use rustc_hash::FxHashMap;

use super::DEEPEST_NESTING;
use super::token::{Kind, Token, name, rules};
use crate::notation::draft::{Repetition, Spelling};
use crate::scanner::Expression;
use crate::scanner::expression::{Case, Count};

/// A rule is copied into those that use it, unless one of these limits makes it a subroutine.
const LARGEST_COPY: usize = 500;
const MOST_COPIED: usize = 100_000;
const LONGEST_CHAIN: usize = 12;

/// The symbols that describe characters, such as `[a-z]`, by their offsets. One that mini cannot
/// read has no expression.
pub(super) type Classes = FxHashMap<usize, Option<Expression>>;

pub(super) struct Expressions<'all, 'text> {
    pub(super) classes: Classes,
    /// The right sides of each name.
    bodies: FxHashMap<&'all str, Vec<&'all [Token<'text>]>>,
    known: FxHashMap<&'all str, Progress>,
    /// The name of each subroutine.
    called: Vec<&'all str>,
    /// How many tokens have been read, with each copy counted again.
    size: usize,
    chain: usize,
}

enum Progress {
    Begun,
    /// The expression, unless it uses what has none, and its size.
    Done(Option<Expression>, usize),
}

/// A bracket that is open, with its alternatives so far.
struct Group<'kind, 'text> {
    opener: &'kind Kind<'text>,
    alternatives: Vec<Expression>,
    /// The last alternative: each item, and how often it comes.
    items: Vec<(Expression, Option<Count>)>,
}

impl<'all, 'text> Expressions<'all, 'text> {
    pub(super) fn new(tokens: &'all [Token<'text>], classes: Classes) -> Self {
        let mut bodies: FxHashMap<&str, Vec<_>> = FxHashMap::default();
        rules(tokens).into_iter().for_each(|it| bodies.entry(it.name).or_default().push(it.body));
        Self { classes, bodies, known: FxHashMap::default(), called: Vec::new(), size: 0, chain: 0 }
    }

    pub(super) fn bodies(&self, name: &str) -> &[&'all [Token<'text>]] {
        self.bodies.get(name).map_or(&[], Vec::as_slice)
    }

    /// What the rules for `name` match, unless they use something that has no expression.
    pub(super) fn of_rule(&mut self, name: &str) -> Option<Expression> {
        let (&name, bodies) = self.bodies.get_key_value(name)?;
        if let Some(Progress::Done(expression, _)) = self.known.get(name) {
            return expression.clone();
        }
        let (bodies, size) = (bodies.clone(), self.size);
        self.known.insert(name, Progress::Begun);
        self.chain += 1;
        let choices: Option<Vec<_>> = bodies.iter().map(|body| self.of_tokens(body)).collect();
        self.chain -= 1;
        let expression = choices.map(Expression::choice);
        self.known.insert(name, Progress::Done(expression.clone(), self.size - size));
        expression
    }

    /// The subroutines that the expressions so far call. One that has no expression matches nothing.
    pub(super) fn subroutines(&mut self) -> Vec<Expression> {
        let mut subroutines = Vec::new();
        while let Some(&name) = self.called.get(subroutines.len()) {
            subroutines.push(self.of_rule(name).unwrap_or(Expression::choice(Vec::new())));
        }
        subroutines
    }

    pub(super) fn of_tokens(&mut self, tokens: &[Token<'text>]) -> Option<Expression> {
        let mut open = vec![Group::new(&Kind::Arrow)];
        self.size += tokens.len();
        for token in tokens {
            let depth = open.len() + self.chain;
            let group = open.last_mut()?;
            match &token.kind {
                Kind::Symbol(_) => group.items.push((self.of_symbol(token)?, None)),
                Kind::Empty => group.items.push((Expression::sequence(Vec::new()), None)),
                Kind::Bar => group.end_alternative(),
                Kind::Postfix(repetition) => {
                    let (_, count) = group.items.last_mut()?;
                    // Two different ones, as in `[ a ]+`, are equivalent to `*`.
                    let differs = count.is_some_and(|earlier| earlier != repetition.count());
                    *count = Some(if differs { Count::ANY } else { repetition.count() });
                }
                Kind::Lazy => group.items.last_mut()?.1.as_mut()?.is_lazy = true,
                Kind::Open(..) | Kind::Except if depth > DEEPEST_NESTING => return None,
                Kind::Open(..) | Kind::Except => open.push(Group::new(&token.kind)),
                Kind::Close(_) => {
                    let inner = open.pop()?;
                    open.last_mut()?.add_group(inner)?;
                }
                _ => {}
            }
        }
        <[Group; 1]>::try_from(open).ok().map(|[whole]| whole.finish())
    }

    fn of_symbol(&mut self, token: &Token<'text>) -> Option<Expression> {
        if let Some(class) = self.classes.get(&token.span.start()) {
            return class.clone();
        } else if let Kind::Symbol(Spelling::Quoted(text)) = &token.kind {
            return Some(Expression::text(text, Case::Exact));
        }
        let name = *self.bodies.get_key_value(name(token)?)?.0;
        if !self.known.contains_key(name) && self.chain < LONGEST_CHAIN {
            let size = self.size;
            self.of_rule(name)?;
            self.size = size;
        }
        match self.known.get(name) {
            Some(Progress::Done(None, _)) => None,
            Some(Progress::Done(copy, size))
                if *size <= LARGEST_COPY && self.size < MOST_COPIED =>
            {
                self.size += size;
                copy.clone()
            }
            _ => {
                let known = self.called.iter().position(|&other| other == name);
                self.called.extend(known.is_none().then_some(name));
                Some(Expression::Call(known.unwrap_or(self.called.len() - 1)))
            }
        }
    }
}

impl<'kind, 'text> Group<'kind, 'text> {
    fn new(opener: &'kind Kind<'text>) -> Self {
        Self { opener, alternatives: Vec::new(), items: Vec::new() }
    }

    fn end_alternative(&mut self) {
        let repeated = |(item, count): (Expression, Option<Count>)| match count {
            Some(count) => item.repeat(count),
            None => item,
        };
        self.alternatives.push(Expression::sequence(self.items.drain(..).map(repeated).collect()));
    }

    fn finish(mut self) -> Expression {
        self.end_alternative();
        Expression::choice(self.alternatives)
    }

    /// An exception can be followed only where both sides are sets of characters.
    fn add_group(&mut self, inner: Self) -> Option<()> {
        let item = match *inner.opener {
            Kind::Open(_, Repetition::Once) => (inner.finish(), None),
            Kind::Open(_, repetition) => (inner.finish(), Some(repetition.count())),
            _ => {
                let (left, None) = self.items.pop()? else { return None };
                let mut set = left.to_set()?;
                set.difference(&inner.finish().to_set()?);
                (set.into(), None)
            }
        };
        self.items.push(item);
        Some(())
    }
}

impl Repetition {
    fn count(self) -> Count {
        match self {
            Self::Once => Count::new(1, Some(1)),
            Self::Optional => Count::new(0, Some(1)),
            Self::ZeroOrMore => Count::ANY,
            Self::OneOrMore => Count::new(1, None),
        }
    }
}
