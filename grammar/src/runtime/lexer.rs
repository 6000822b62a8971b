//! Cutting a text: the longest match in the present start condition, and then its action.

use std::borrow::Cow;
use std::ops::Range;

use super::automaton::{Automaton, DeadEnds};
use crate::TerminalId;

/// The start condition in which scanning begins.
pub(crate) const INITIAL: usize = 0;

type Token = (TerminalId, Range<usize>);

/// A scanner as lex makes one. It is built in memory, or written out as static data.
#[derive(Clone, Debug)]
pub struct Lexer {
    pub conditions: Cow<'static, [Condition]>,
    pub rules: Cow<'static, [Rule]>,
    /// Whether a character that no rule matches is passed over, as by flex's default rule.
    pub skips_unmatched: bool,
    /// The terminal that `return yytext[0]` gives for each character.
    pub characters: Cow<'static, [(char, TerminalId)]>,
}

/// A start condition: the automaton of the rules that are active in it, and its `<<EOF>>` rule.
#[derive(Clone, Debug)]
pub struct Condition {
    pub automaton: Automaton,
    pub at_end: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub moves: Cow<'static, [Move]>,
    pub returned: Returned,
    /// For `r/s`: an automaton for `r`, and the fewest bytes that `s` takes.
    pub head: Option<(Automaton, usize)>,
}

/// A change to the start condition, or to the place in the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Begin(usize),
    Push(usize),
    Pop,
    /// `yyless(n)`
    Keep(usize),
    /// `yypushback(n)`
    GiveBack(usize),
    /// `yymore()`
    More,
    /// A loop of `input()` that ends after this text.
    ReadPast(&'static str),
    /// The rule for the end of the text applies only after `yymore()`, or if the text is empty.
    OnlyWithinToken,
    /// The token that this match is a part of is skipped, as on a hidden channel of ANTLR's.
    Hide,
    /// The token takes the rest of the text.
    ReadToEnd,
    /// The token does not take in the text since the initial condition was left.
    StandAlone,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Returned {
    #[default]
    Nothing,
    /// With [`TerminalId::UNKNOWN`] it exits or throws, and with [`TerminalId::END`] it ends the input.
    Token(TerminalId),
    /// `yytext[0]`
    FirstCharacter,
}

/// What a rule does, in a form that is quick to look up.
#[derive(Clone, Copy)]
enum Effect {
    Skip,
    Token(TerminalId),
    Other,
}

impl Effect {
    fn of(rule: &Rule) -> Self {
        match rule.returned {
            _ if !rule.moves.is_empty() || rule.head.is_some() => Self::Other,
            Returned::Nothing => Self::Skip,
            Returned::Token(TerminalId::END) | Returned::FirstCharacter => Self::Other,
            Returned::Token(terminal) => Self::Token(terminal),
        }
    }
}

/// Finds the rule that wins at `start` in a start condition, and where its match ends.
pub(crate) trait Search {
    fn longest(
        &mut self,
        condition: (usize, &Automaton),
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(usize, usize)>;
}

/// The search by the table alone.
impl Search for () {
    #[inline(always)]
    fn longest(
        &mut self,
        (_, automaton): (usize, &Automaton),
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(usize, usize)> {
        automaton.longest(text, start, dead_ends)
    }
}

pub(crate) struct Tokens<'input, S = ()> {
    pub(crate) search: S,
    lexer: &'input Lexer,
    /// The table of the initial condition.
    initial: &'input Automaton,
    effects: Vec<Effect>,
    text: &'input str,
    position: usize,
    condition: usize,
    stack: Vec<usize>,
    dead_ends: Vec<DeadEnds>,
    /// The start of the text that `yymore()` has kept.
    kept: Option<usize>,
    /// Whether that text belongs to a token that is skipped.
    is_hidden: bool,
    /// Where the initial condition was left, if no token has come since.
    opened: Option<usize>,
    /// How many matches in a row have been put back whole.
    stalls: usize,
    is_done: bool,
    /// Whether the position is all that the next token depends on.
    is_plain: bool,
}

impl Lexer {
    pub(crate) fn tokens<'input>(&'input self, text: &'input str) -> Tokens<'input> {
        self.tokens_by((), text, 0)
    }

    /// The tokens from `start` on, or from after a byte-order mark there.
    pub(crate) fn tokens_by<'input, S: Search>(
        &'input self,
        search: S,
        text: &'input str,
        start: usize,
    ) -> Tokens<'input, S> {
        let position = text.len() - text[start..].trim_start_matches('\u{feff}').len();
        Tokens {
            search,
            lexer: self,
            initial: &self.conditions[INITIAL].automaton,
            effects: self.rules.iter().map(Effect::of).collect(),
            text,
            position,
            condition: INITIAL,
            stack: Vec::new(),
            dead_ends: self.conditions.iter().map(|_| DeadEnds::default()).collect(),
            kept: None,
            is_hidden: false,
            opened: None,
            stalls: 0,
            is_done: false,
            is_plain: true,
        }
    }
}

impl<S: Search> Iterator for Tokens<'_, S> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        if !self.is_plain {
            return self.next_in_any_state(None);
        }
        // Most matches are in the initial condition and make no move. They need no other state.
        let (rules, table, text, mut start) =
            (&self.effects[..], self.initial, self.text, self.position);
        let dead_ends = &mut self.dead_ends[INITIAL];
        while start < text.len() {
            let matched = self.search.longest((INITIAL, table), text, start, dead_ends);
            match matched.map(|(rule, end)| (rules[rule], end)) {
                Some((Effect::Skip, end)) => start = end,
                Some((Effect::Token(terminal), end)) => {
                    self.position = end;
                    return Some((terminal, start..end));
                }
                _ => {
                    self.position = start;
                    return self.next_in_any_state(Some(matched));
                }
            }
        }
        self.position = start;
        self.next_in_any_state(None)
    }
}

impl<S: Search> Tokens<'_, S> {
    /// The position, if it is all that the next token depends on. Generated code may then go ahead.
    pub(super) fn resting_at(&self) -> Option<usize> {
        let is_fresh = self.position >= self.dead_ends[INITIAL].horizon;
        (self.is_plain && is_fresh).then_some(self.position)
    }

    /// The next token, after generated code has perhaps gone ahead to `position`.
    #[cold]
    pub(super) fn next_from(&mut self, position: Option<usize>) -> Option<Token> {
        self.position = position.unwrap_or(self.position);
        self.next()
    }

    /// `found` is the result of the search at the present position, if that has been made.
    #[inline(never)]
    fn next_in_any_state(&mut self, mut found: Option<Option<(usize, usize)>>) -> Option<Token> {
        while !self.is_done {
            let (condition, start) = (&self.lexer.conditions[self.condition], self.position);
            if start == self.text.len() {
                (self.is_done, self.is_plain) = (true, false);
                return self.at_end(&self.lexer.rules[condition.at_end?]);
            }
            let (table, dead_ends) = (&condition.automaton, &mut self.dead_ends[self.condition]);
            let matched = match found.take() {
                Some(matched) => matched,
                None => self.search.longest((self.condition, table), self.text, start, dead_ends),
            };
            if let Some(token) = self.take_match(matched) {
                self.is_done = token.0 == TerminalId::END;
                self.is_plain = self.condition == INITIAL
                    && self.kept.is_none()
                    && self.stalls == 0
                    && !self.is_done;
                return (!self.is_done).then_some(token);
            }
        }
        None
    }

    fn at_end(&mut self, rule: &Rule) -> Option<Token> {
        let is_after_token = self.kept.is_none() && !self.text.is_empty();
        if is_after_token && rule.moves.contains(&Move::OnlyWithinToken) {
            return None;
        }
        self.act(rule, self.position).filter(|token| token.0 != TerminalId::END)
    }

    /// Goes on from the rule that has `matched` at the present position, if any has.
    #[inline(always)]
    fn take_match(&mut self, matched: Option<(usize, usize)>) -> Option<Token> {
        let (lexer, text, start) = (self.lexer, self.text, self.position);
        let is_endless = self.stalls > 2 * lexer.conditions.len();
        let Some((index, mut end)) = matched.filter(|_| !is_endless) else {
            let is_skipped = lexer.skips_unmatched && !is_endless;
            let end = if is_skipped {
                text.ceil_char_boundary(start + 1)
            } else {
                end_of_word(text, start)
            };
            (self.position, self.stalls) = (end, 0);
            return (!is_skipped).then_some((TerminalId::UNKNOWN, start..end));
        };
        let rule = &lexer.rules[index];
        if let Some((head, shortest_tail)) = &rule.head {
            let before_tail = &text[..text.floor_char_boundary(end - shortest_tail)];
            let head = head.longest(before_tail, start, &mut DeadEnds::default());
            end = head.map_or(start, |(_, end)| end);
        }
        self.position = end;
        let token = self.act(rule, start);
        self.stalls = if self.position == start { self.stalls + 1 } else { 0 };
        token
    }

    /// Does what `rule` says for the text from `start` to the present position.
    #[inline(always)]
    fn act(&mut self, rule: &Rule, start: usize) -> Option<Token> {
        let (first, before) = (self.kept.take().unwrap_or(start), self.condition);
        for &step in rule.moves.iter() {
            if self.make(step, first, start).is_none() {
                return Some((TerminalId::UNKNOWN, first..self.position));
            }
        }
        let is_hidden = self.is_hidden;
        self.is_hidden &= self.kept.is_some();
        let terminal = match rule.returned {
            _ if is_hidden => return None,
            Returned::Nothing => {
                if before == INITIAL {
                    self.opened = (self.condition != INITIAL).then_some(first);
                }
                return None;
            }
            Returned::Token(terminal) => terminal,
            Returned::FirstCharacter => {
                let mut all = self.lexer.characters.iter();
                let found = all.find(|&&(character, _)| self.text[first..].starts_with(character));
                found.map_or(TerminalId::UNKNOWN, |&(_, terminal)| terminal)
            }
        };
        // A string that was read piece by piece in a condition of its own is shown whole.
        let closes = before != INITIAL && (self.condition != before || self.is_done);
        let first = self.opened.take().filter(|_| closes).unwrap_or(first);
        Some((terminal, first..self.position))
    }

    /// Makes one move, unless it is impossible. `yytext` begins at `first`, and this match at `start`.
    fn make(&mut self, step: Move, first: usize, start: usize) -> Option<()> {
        let matched = &self.text[first..self.position];
        let offsets = || matched.char_indices().map(|(offset, _)| (first + offset).max(start));
        match step {
            Move::Begin(condition) => self.condition = condition,
            Move::Push(condition) => {
                self.stack.push(std::mem::replace(&mut self.condition, condition))
            }
            Move::Pop => self.condition = self.stack.pop()?,
            Move::Keep(count) => self.position = offsets().nth(count).unwrap_or(self.position),
            Move::GiveBack(count) => {
                self.position = offsets().rev().take(count).last().unwrap_or(self.position);
            }
            Move::Hide => self.is_hidden = true,
            Move::OnlyWithinToken => {}
            Move::ReadToEnd => self.position = self.text.len(),
            Move::StandAlone => self.opened = None,
            Move::More => self.kept = Some(first),
            Move::ReadPast(closer) => {
                let end = self.text[self.position..].find(closer);
                self.position = end.map_or(self.text.len(), |it| self.position + it + closer.len());
                return (end.is_some() || closer == "\n").then_some(());
            }
        }
        Some(())
    }
}

/// The end of the word at `start`, or else of the one character there.
fn end_of_word(text: &str, start: usize) -> usize {
    let rest = text[start..].trim_start_matches(char::is_alphanumeric);
    (text.len() - rest.len()).max(text.ceil_char_boundary(start + 1))
}

/// The end of the bytes from `start` on that have a `1` in `set`.
#[inline(always)]
pub fn end_of_run(bytes: &[u8], start: usize, set: &[u8; 256]) -> usize {
    let mut end = start;
    while bytes.get(end).is_some_and(|&byte| set[usize::from(byte)] == b'1') {
        end += 1;
    }
    end
}
