//! Input that lists terminals by name, with blanks between them.
//!
//! A word that is no terminal is cut into terminals by longest match, since people write `id*id`.

use mini_diagnostic::wording::{nearest, quoted};

use super::trie::Trie;
use super::{Token, Wording};
use crate::spelling::{self, Empty};
use crate::{Diagnostic, Grammar, Span, TerminalId};

/// Every way to write each terminal of a grammar.
#[derive(Clone, Debug)]
pub struct TerminalNames<'grammar> {
    grammar: &'grammar Grammar,
    terminals: Trie<TerminalId>,
}

impl<'grammar> TerminalNames<'grammar> {
    /// A terminal may be written by its name or its text, bare or in quotes, or in full width.
    pub fn new(grammar: &'grammar Grammar) -> Self {
        let mut terminals = Trie::new();
        let mut add = |spelling: String, terminal| terminals.insert(&spelling, terminal);
        let in_quotes = |text: &str| [format!("'{text}'"), format!("\"{text}\"")];
        // Where two terminals share a spelling, the one that is added first has it.
        grammar.terminals().for_each(|terminal| add(grammar.name(terminal).to_owned(), terminal));
        for terminal in grammar.terminals() {
            let (identifier, literal) = (&grammar[terminal].identifier, &grammar[terminal].literal);
            let plain = identifier.iter().chain(literal).cloned();
            let quoted = literal.as_deref().into_iter().flat_map(in_quotes);
            plain.chain(quoted).for_each(|spelling| add(spelling, terminal));
        }
        for terminal in grammar.terminals() {
            let name = grammar.name(terminal);
            let forms = in_quotes(name).into_iter().chain([format!("<{name}>")]);
            forms.for_each(|spelling| add(spelling, terminal));
        }
        for terminal in grammar.terminals() {
            add(spelling::widen(grammar.name(terminal)), terminal);
        }
        Self { grammar, terminals }
    }

    /// The tokens of `text`, and a note on the first word that had to be cut.
    pub fn scan(&self, text: &str) -> Result<(Vec<Token>, Option<Diagnostic>), Box<Diagnostic>> {
        let (mut tokens, mut note) = (Vec::new(), None);
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let word = rest.split(char::is_whitespace).next().unwrap_or(rest);
            let mut end = start + word.len();
            if let Some((terminal, length)) = self.whole_words(word, rest) {
                end = start + length;
                tokens.push((terminal, Span::new(start, end)));
            } else if spelling::empty(word) >= Some(Empty::Alone) && self.cut(word, start).is_err()
            {
                // The empty string adds no token.
            } else {
                let pieces = self.cut(word, start)?;
                note.get_or_insert_with(|| self.note_on_cut(word, &pieces));
                tokens.extend(pieces);
            }
            rest = text[end..].trim_start();
        }
        tokens.pop_if(|(terminal, _)| *terminal == TerminalId::END);
        if let Some(&(_, span)) = tokens.iter().find(|(terminal, _)| *terminal == TerminalId::END) {
            let message = "the end of input can only be the last token";
            return Err(Diagnostic::error("early-end", message).at(span, "more follows").into());
        }
        Ok((tokens, note))
    }

    /// The terminal that `word` is, or else one with blanks in it that `rest` starts with.
    fn whole_words(&self, word: &str, rest: &str) -> Option<(TerminalId, usize)> {
        let ends_a_word = |&(length, _): &(usize, _)| {
            rest[length..].chars().next().is_none_or(char::is_whitespace)
        };
        let whole = || self.terminals.prefixes(rest).filter(ends_a_word);
        let alone = whole().next().filter(|&(length, _)| length == word.len());
        alone.or_else(|| whole().last()).map(|(length, &terminal)| (terminal, length))
    }

    fn cut(&self, word: &str, start: usize) -> Result<Vec<Token>, Box<Diagnostic>> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        while done < word.len() {
            let piece = self.terminals.prefixes(&word[done..]).last();
            let (length, &terminal) = piece.ok_or_else(|| self.unknown(word, start, done))?;
            pieces.push((terminal, Span::new(done, done + length).shifted(start)));
            done += length;
        }
        Ok(pieces)
    }

    fn note_on_cut(&self, word: &str, pieces: &[Token]) -> Diagnostic {
        let names: Vec<&str> = pieces.iter().map(|&(it, _)| self.grammar.name(it)).collect();
        let message = format!("{} is read as {}", quoted(word), quoted(&names.join(" ")));
        Diagnostic::note("split-word", message)
    }

    /// The error for the name or the run of signs in `word` that has the byte `stuck`.
    fn unknown(&self, word: &str, start: usize, stuck: usize) -> Diagnostic {
        let in_name = |character: char| character.is_alphanumeric() || character == '_';
        let is_name = word[stuck..].starts_with(in_name);
        let alike = |character: char| in_name(character) == is_name;
        let from = word[..stuck].trim_end_matches(alike).len();
        let to = word.len() - word[stuck..].trim_start_matches(alike).len();
        let (grammar, piece) = (self.grammar, &word[from..to]);
        let terminals: Vec<TerminalId> = grammar.used_terminals().iter().collect();
        let names = terminals.iter().map(|&terminal| grammar.name(terminal));
        let help = if grammar.nonterminals().any(|symbol| grammar.name(symbol) == piece) {
            "it is a nonterminal; write out a string that it derives".to_owned()
        } else if let Some(name) = nearest(piece, names) {
            format!("did you mean {}?", quoted(name))
        } else if terminals.is_empty() {
            "the grammar has no terminals".to_owned()
        } else {
            format!("the grammar has {}", Wording::new(grammar, None).list(&terminals, "and"))
        };
        Diagnostic::error("unknown-terminal", format!("{} is not a terminal", quoted(piece)))
            .at(Span::new(from, to).shifted(start), "")
            .with_help(help)
    }
}
