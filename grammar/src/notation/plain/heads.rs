//! The start of a rule: perhaps a number or a bullet, then a name and an arrow.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::Line;
use super::token::{Kind, Token, span_of, spell, text_of};
use crate::Span;
use crate::spelling::Arrow;

const BULLETS: &str = "• ・ ● ▪ ■ ◦ ➢ \u{f0a7} \u{f0b7}";
/// A bound on looking ahead for the end of a name, which keeps reading linear.
const MOST_TOKENS_IN_NAME: usize = 40;

#[derive(Clone)]
pub(super) struct Head {
    pub(super) number: Option<usize>,
    /// Whether something other than a number or a plain bullet stands before it.
    pub(super) has_label: bool,
    pub(super) name: Token,
    pub(super) arrow: String,
    pub(super) arrow_kind: Arrow,
    pub(super) arrow_span: Span,
    /// How many tokens it has.
    pub(super) length: usize,
}

/// What the rules of one file start with.
#[derive(Default)]
pub(super) struct Heads {
    /// The arrow that the user gave, or else that most rules have. It is empty if they have none.
    arrow: Option<String>,
    is_ebnf: bool,
    /// Whether each rule has a label, as in `sum: E -> E + T`.
    has_labels: bool,
    /// Whether each rule has a bullet that may be `#`, which otherwise starts a comment.
    has_bullets: bool,
}

impl Heads {
    pub(super) fn of(lines: &[Line], arrow: Option<String>, is_ebnf: bool) -> Self {
        let mut heads = Self { arrow, is_ebnf, ..Self::default() };
        let count = |heads: &Self, wanted: fn(&Head) -> bool| {
            lines.iter().filter_map(|line| heads.at(&line.tokens)).filter(wanted).count()
        };
        heads.has_bullets = count(&heads, |_| true) == 0;
        let has_colon = |head: &Head| head.arrow == ":";
        let with_colon = count(&heads, has_colon);
        heads.has_labels = with_colon > 2;
        heads.has_labels &= count(&heads, has_colon) * 10 <= with_colon;
        heads
    }

    /// Settles the arrow. One that prose also has counts only after a name that is used elsewhere.
    pub(super) fn choose_arrow(&mut self, lines: &[Line]) {
        let later = lines.iter().flat_map(|line| line.tokens.iter().skip(2));
        let used: FxHashSet<&str> = later.map(|token| token.text.as_str()).collect();
        let mut counts: FxHashMap<(Arrow, String), usize> = FxHashMap::default();
        for head in lines.iter().filter_map(|line| self.at(&line.tokens)) {
            let counts_too = head.arrow_kind != Arrow::Prose || used.contains(&*head.name.text);
            *counts.entry((head.arrow_kind, head.arrow)).or_default() += usize::from(counts_too);
        }
        let commonest = counts.into_iter().map(|(arrow, count)| (count, arrow)).max();
        let found = commonest.map(|(_, (_, arrow))| arrow);
        self.arrow = self.arrow.take().or(found).or_else(|| lacks_arrows(lines).then(String::new));
    }

    /// The arrow to write in this file.
    pub(super) fn main_arrow(&self) -> &str {
        self.arrow.as_deref().filter(|arrow| !arrow.is_empty()).unwrap_or("->")
    }

    /// Whether `head` has the file's arrow, or one that is seldom anything else.
    pub(super) fn is_sure(&self, head: &Head) -> bool {
        head.arrow_kind == Arrow::Sure || self.arrow.as_ref() == Some(&head.arrow)
    }

    /// The same for one token.
    pub(super) fn is_arrow(&self, token: &Token) -> bool {
        token.arrow().is_some_and(|kind| kind == Arrow::Sure || token.text == self.main_arrow())
    }

    /// The head that `tokens` start with, if any.
    pub(super) fn at(&self, tokens: &[Token]) -> Option<Head> {
        let (length, number) = numbering(tokens);
        let after = |length: usize| self.after(tokens, length, number);
        let is_plain = |head: &Head| head.arrow_kind != Arrow::Prose;
        let bulleted = || match tokens.first()? {
            first if self.has_bullets && first.is_any("# - * + >") => after(1),
            first if first.is_any("- * + >") => after(1).filter(is_plain),
            _ => None,
        };
        let labelled =
            || after(self.label_length(tokens)?).filter(|it| it.arrow_kind == Arrow::Sure);
        let with_label = labelled().or_else(bulleted).map(|head| Head { has_label: true, ..head });
        with_label.or_else(|| after(length)).or_else(|| self.after(tokens, 0, None))
    }

    fn after(&self, tokens: &[Token], prefix: usize, number: Option<usize>) -> Option<Head> {
        let (mut name, length) = name_at(&tokens[prefix..])?;
        let mut end = prefix + length;
        // ISO 14977 has names of several words.
        let words = tokens[prefix..]
            .iter()
            .take(MOST_TOKENS_IN_NAME)
            .take_while(|token| token.kind == Kind::Word)
            .count();
        if self.is_ebnf && words > 1 && tokens.get(prefix + words).is_some_and(|it| it.is("=")) {
            end = prefix + words;
            (name.text, name.span) = (text_of(&tokens[prefix..end]), span_of(&tokens[prefix..end]));
        }
        let rest = &tokens[end..];
        let (arrow_kind, length) = match self.arrow.as_deref() {
            Some("") if !rest.first()?.touches_previous() => (Arrow::Prose, 0),
            Some(main) if let Some(length) = spell(rest, main) => {
                (rest[0].arrow().unwrap_or(Arrow::Sure), length)
            }
            _ => (rest.first()?.arrow()?, 1),
        };
        let arrow = &rest[..length];
        let arrow_span = if length == 0 { name.span } else { span_of(arrow) };
        Some(Head {
            number,
            has_label: false,
            name,
            arrow: text_of(arrow),
            arrow_kind,
            arrow_span,
            length: end + length,
        })
    }

    /// The length of `G[S]:` or `G:`, or of any label if the file has labels.
    fn label_length(&self, tokens: &[Token]) -> Option<usize> {
        let colon = tokens.iter().take(5).position(|token| token.is(":"))?;
        let is_label = match &tokens[..colon] {
            [word] => self.has_labels || word.is_any("G P"),
            [_, _, _, close] => close.is_any("] )"),
            _ => false,
        };
        (is_label && tokens[0].kind == Kind::Word).then_some(colon + 1)
    }
}

/// The length and the value of `(1)`, `[1]`, `1.`, `1)`, `1:`, `1`, `①` or a bullet.
pub(super) fn numbering(tokens: &[Token]) -> (usize, Option<usize>) {
    match tokens {
        [first, ..] if first.is_any(BULLETS) => (1, None),
        [first, ..] if let Ok(circled @ '①'..='⑳') = first.text.parse::<char>() => {
            (1, Some(circled as usize - '①' as usize + 1))
        }
        [open, number, close, ..] if open.is_any("( [") && close.is_any(") ]") => {
            rule_number(number).map_or((0, None), |number| (3, Some(number)))
        }
        [number, next, ..] if number.kind == Kind::Word => match number.text.parse() {
            Ok(number) if next.is_any(". ) :") => (2, Some(number)),
            Ok(number) if !next.touches_previous() => (1, Some(number)),
            _ if rule_number(number).is_some()
                && (next.is_any(". )") || next.is(":") && is_before_rule(&tokens[2..])) =>
            {
                (2, rule_number(number))
            }
            _ => (0, None),
        },
        _ => (0, None),
    }
}

/// `r1: a b` is a rule for `r1`, and `r1: A -> b` is a rule for `A`.
fn is_before_rule(tokens: &[Token]) -> bool {
    name_at(tokens)
        .is_some_and(|(_, length)| tokens.get(length).and_then(Token::arrow) > Some(Arrow::Prose))
}

fn rule_number(token: &Token) -> Option<usize> {
    token.text.strip_prefix(['r', 'R', 'p', 'P']).unwrap_or(&token.text).parse().ok()
}

/// The word or the name in angle brackets that `tokens` start with, and its length.
pub(super) fn name_at(tokens: &[Token]) -> Option<(Token, usize)> {
    let first = tokens.first()?;
    if first.is_name() {
        return Some((first.clone(), 1));
    }
    if !first.is_any("< ⟨ 〈") {
        return None;
    }
    let inside = tokens[1..].iter().take(MOST_TOKENS_IN_NAME);
    let mut inside = inside.take_while(|it| !it.is_bar() && !it.is("<") && it.kind != Kind::Quoted);
    let close = inside.position(|token| token.is_any("> ⟩ 〉")).filter(|&it| it > 0)? + 1;
    let (text, span) = (text_of(&tokens[1..close]), span_of(&tokens[..=close]));
    Some((Token { kind: Kind::Angle, text, span, gap: first.gap }, close + 1))
}

/// Lines of words with no arrow are rules only if their first words come again to the right.
fn lacks_arrows(lines: &[Line]) -> bool {
    let rules = lines.iter().filter_map(|line| {
        let (name, length) = name_at(&line.tokens)?;
        let body = &line.tokens[length..];
        body.first().filter(|it| !it.touches_previous()).map(|_| (name.text, body))
    });
    let rules: Vec<(String, &[Token])> = rules.collect();
    let used = mentioned_names(rules.iter().flat_map(|(_, body)| *body));
    let recurring = rules.iter().filter(|(name, _)| used.contains(name) || *name == rules[0].0);
    rules.len() > 1
        && rules.iter().any(|(name, _)| used.contains(name))
        && recurring.count() * 10 >= rules.len() * 9
        && rules.iter().any(|(_, body)| !body[0].is_bar())
        && !lines.iter().flat_map(|line| &line.tokens).any(|it| it.arrow() == Some(Arrow::Sure))
}

/// The names that `tokens` may stand for: their texts, and the letters of a word such as `aSb`.
pub(super) fn mentioned_names<'a>(tokens: impl Iterator<Item = &'a Token>) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    for token in tokens.filter(|token| token.kind != Kind::Quoted) {
        if token.kind == Kind::Word && token.text.contains(char::is_uppercase) {
            names.extend(token.text.chars().map(String::from));
        }
        names.insert(token.text.clone());
    }
    names
}
