//! Text in quotes and names in angle brackets, as BNF and EBNF write them.

use super::cursor::{Cursor, LINE_ENDS};
use crate::spelling::{QUOTES, is_word_character};

/// A bound on looking ahead, in characters, which keeps reading linear.
pub(crate) const LONGEST_QUOTED: usize = 200;

impl Cursor<'_> {
    /// Takes text in the usual quotes or in the `given` pair, if they close on this line.
    pub(super) fn eat_quoted(&mut self, given: Option<[char; 2]>) -> Option<String> {
        let mut ahead = *self;
        let opener = ahead.bump()?;
        let closers: &[char] = match &given {
            Some([open, close]) if *open == opener => std::slice::from_ref(close),
            _ if opener == '`' && !ahead.word_holds(&['`', '´']) => return None,
            _ => QUOTES.iter().find(|(open, _)| *open == opener)?.1,
        };
        let mut text = String::new();
        // Wirth writes a quote as `"""`.
        if ahead.rest().chars().take(2).eq([opener; 2]) {
            text.extend(ahead.bump());
        }
        for _ in 0..LONGEST_QUOTED {
            match ahead.bump().filter(|next| !LINE_ENDS.contains(next))? {
                close if closers.contains(&close) => {
                    *self = ahead;
                    return Some(text);
                }
                '\\' => text.push(ahead.eat_escape(closers, text.is_empty())),
                character => text.push(character),
            }
        }
        None
    }

    /// What a backslash stands for. In `"\"`, where the quote must close, it is itself.
    fn eat_escape(&mut self, closers: &[char], is_first: bool) -> char {
        let mut ahead = *self;
        let meant = match ahead.bump() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            Some('\\') => '\\',
            Some(quote) if closers.contains(&quote) => {
                let later = ahead.nearby().filter(|&next| next == quote).count();
                if !ahead.word_holds(&[quote]) && (is_first || later % 2 == 0) {
                    return '\\';
                }
                quote
            }
            Some(quote @ ('"' | '\'')) if ahead.rest().starts_with(closers) => quote,
            _ => return '\\',
        };
        *self = ahead;
        meant
    }

    fn word_holds(&self, wanted: &[char]) -> bool {
        let ends_word = |next: char| next.is_whitespace() || next == '|' && !wanted.contains(&'`');
        self.nearby().take_while(|&next| !ends_word(next)).any(|next| wanted.contains(&next))
    }

    fn nearby(&self) -> impl Iterator<Item = char> {
        self.rest().chars().take(LONGEST_QUOTED).take_while(|next| !LINE_ENDS.contains(next))
    }

    /// Takes a name in angle brackets, as a declaration has it.
    pub(super) fn eat_angle_name(&mut self) -> Option<String> {
        let name = String::from_iter(self.nearby().skip(1).take_while(|&next| next != '>'));
        let is_name = name.starts_with(is_word_character) && !name.ends_with(' ');
        (is_name && self.eat(&format!("<{name}>")))
            .then(|| Vec::from_iter(name.split_whitespace()).join(" "))
    }
}
