//! What a scanner's rule matches: a regular expression, or one with the few things that tools add.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind, Repetition};

use crate::{Diagnostic, Span};

/// The constructors give [`Regular`](Self::Regular) whenever all parts are.
///
/// Alternatives are in order of preference, which matters only to a lazy repetition: it stops as
/// soon as the rule has matched in a way that is preferred to going on.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Regular(Hir),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, Count),
    /// One of the specification's subroutines, which may call itself.
    Call(usize),
    /// Any text up to the end of the first match of this. It is JFlex's `~`.
    UpTo(Box<Expression>),
    /// The first, which stops short if the text from its start on matches the second.
    Unless(Box<[Expression; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub(crate) least: u32,
    pub(crate) most: Option<u32>,
    pub(crate) is_lazy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Ignored,
}

impl Count {
    pub(crate) const ANY: Self = Self::new(0, None);

    pub(crate) const fn new(least: u32, most: Option<u32>) -> Self {
        Self { least, most, is_lazy: false }
    }
}

impl Case {
    pub(crate) fn ignored_if(is_ignored: bool) -> Self {
        if is_ignored { Self::Ignored } else { Self::Exact }
    }

    /// Adds the other case of each letter. To an ASCII set, it adds only ASCII letters.
    pub(crate) fn apply(self, mut set: ClassUnicode) -> ClassUnicode {
        let was_ascii = set.is_ascii();
        if self == Self::Ignored {
            set.case_fold_simple();
            if was_ascii {
                set.intersect(&range(0, 0x7F));
            }
        }
        set
    }
}

/// The characters whose codes are from `first` to `last`. No text holds a surrogate.
pub(crate) fn range(first: u32, last: u32) -> ClassUnicode {
    let parts = [(first, last.min(0xD7FF)), (first.max(0xE000), last.min(char::MAX.into()))];
    let part = |(first, last): (u32, u32)| {
        let (first, last) = (char::from_u32(first)?, char::from_u32(last)?);
        (first <= last).then(|| ClassUnicodeRange::new(first, last))
    };
    ClassUnicode::new(parts.into_iter().filter_map(part))
}

pub(crate) fn set_of(characters: impl IntoIterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.into_iter().map(|it| ClassUnicodeRange::new(it, it)))
}

pub(crate) fn complement(mut set: ClassUnicode) -> ClassUnicode {
    set.negate();
    set
}

/// The set that a pattern such as `\p{L}` stands for, if it is one.
pub(crate) fn named_set(pattern: &str) -> Option<ClassUnicode> {
    Expression::Regular(regex_syntax::parse(pattern).ok()?).to_set()
}

/// A class of bytes has only ASCII ones, since a pattern must match UTF-8.
pub(super) fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(set) => set.clone(),
        Class::Bytes(set) => set.to_unicode_class().unwrap_or_else(ClassUnicode::empty),
    }
}

impl From<ClassUnicode> for Expression {
    fn from(set: ClassUnicode) -> Self {
        Self::Regular(Hir::class(Class::Unicode(set)))
    }
}

impl Expression {
    /// Reads a pattern of the `regex` crate, which is written at `span`.
    pub(crate) fn parse(
        pattern: &str,
        span: Span,
        flags: &ParserBuilder,
    ) -> Result<Self, Box<Diagnostic>> {
        let error = |message: &str, span| Diagnostic::error("bad-pattern", message).at(span, "");
        let parsed = flags.build().parse(pattern).map_err(|fault| {
            let (reason, at) = match &fault {
                regex_syntax::Error::Parse(it) => (it.kind().to_string(), Some(it.span())),
                regex_syntax::Error::Translate(it) => (it.kind().to_string(), Some(it.span())),
                _ => (fault.to_string(), None),
            };
            let inside = |at: &regex_syntax::ast::Span| {
                Span::new(at.start.offset, at.end.offset).shifted(span.start())
            };
            error(&format!("this pattern is malformed: {reason}"), at.map_or(span, inside))
        })?;
        if parsed.properties().look_set().contains_word_unicode() {
            let help = "the longest match makes `\\b` needless; `(?-u:\\b)` goes by ASCII";
            let message = "a pattern cannot ask for a Unicode word boundary";
            return Err(Box::new(error(message, span).with_help(help)));
        }
        Ok(Self::Regular(parsed))
    }

    /// One of mini's own patterns, which are all well formed.
    pub(crate) fn built_in(pattern: &'static str) -> Self {
        Self::Regular(regex_syntax::parse(pattern).expect("a built-in pattern is well formed"))
    }

    pub(crate) fn text(text: &str, case: Case) -> Self {
        Self::sequence(text.chars().map(|it| case.apply(set_of([it])).into()).collect())
    }

    pub(crate) fn any_character() -> Self {
        Self::Regular(Hir::dot(Dot::AnyChar))
    }

    pub(crate) fn sequence(parts: Vec<Self>) -> Self {
        all_regular(parts).map_or_else(Self::Sequence, |it| Self::Regular(Hir::concat(it)))
    }

    pub(crate) fn choice(parts: Vec<Self>) -> Self {
        all_regular(parts).map_or_else(Self::Choice, |it| Self::Regular(Hir::alternation(it)))
    }

    pub(crate) fn repeat(self, count: Count) -> Self {
        let Self::Regular(part) = self else { return Self::Repeat(Box::new(self), count) };
        let Count { least: min, most: max, is_lazy } = count;
        Self::Regular(Hir::repetition(Repetition { min, max, greedy: !is_lazy, sub: part.into() }))
    }

    pub(crate) fn unless(self, refused: Self) -> Self {
        Self::Unless(Box::new([self, refused]))
    }

    pub(crate) fn regular(&self) -> Option<&Hir> {
        match self {
            Self::Regular(regular) => Some(regular),
            _ => None,
        }
    }

    /// The length of the shortest match, if there is one. A call counts as one byte.
    pub(crate) fn fewest_bytes(&self) -> Option<usize> {
        match self {
            Self::Regular(regular) => regular.properties().minimum_len(),
            Self::Sequence(parts) => parts
                .iter()
                .try_fold(0_usize, |sum, it| Some(sum.saturating_add(it.fewest_bytes()?))),
            Self::Choice(parts) => parts.iter().filter_map(Self::fewest_bytes).min(),
            Self::Repeat(_, Count { least: 0, .. }) => Some(0),
            Self::Repeat(part, count) => {
                Some(part.fewest_bytes()?.saturating_mul(count.least as usize))
            }
            Self::Call(_) => Some(1),
            Self::UpTo(closer) => closer.fewest_bytes(),
            Self::Unless(parts) => parts[0].fewest_bytes(),
        }
    }

    pub(crate) fn matches_empty(&self) -> bool {
        self.fewest_bytes() == Some(0)
    }

    /// The only text that it matches, if there is just one.
    pub(crate) fn fixed_text(&self) -> Option<&str> {
        match self.regular()?.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok(),
            _ => None,
        }
    }

    /// Its characters, if each match is one character.
    pub(crate) fn to_set(&self) -> Option<ClassUnicode> {
        match self.regular()?.kind() {
            HirKind::Class(class) => Some(characters(class)),
            HirKind::Alternation(parts) => parts.iter().try_fold(set_of([]), |mut all, part| {
                all.union(&Self::Regular(part.clone()).to_set()?);
                Some(all)
            }),
            _ => Some(set_of([self.fixed_text()?.parse().ok()?])),
        }
    }
}

/// All the characters that a match of `regular` may have.
pub(crate) fn alphabet(regular: &Hir) -> ClassUnicode {
    match regular.kind() {
        HirKind::Literal(text) => set_of(String::from_utf8_lossy(&text.0).chars()),
        HirKind::Class(class) => characters(class),
        other => other.subs().iter().fold(set_of([]), |mut all, part| {
            all.union(&alphabet(part));
            all
        }),
    }
}

/// The parts as regular expressions, or else unchanged.
fn all_regular(parts: Vec<Expression>) -> Result<Vec<Hir>, Vec<Expression>> {
    if parts.iter().any(|part| part.regular().is_none()) {
        return Err(parts);
    }
    let regular = |part| if let Expression::Regular(it) = part { Some(it) } else { None };
    Ok(parts.into_iter().filter_map(regular).collect())
}
