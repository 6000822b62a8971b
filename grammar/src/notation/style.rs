//! The style of a BNF or EBNF file: what options and `%style` say of it, and the reader infers.

use super::Notation;

/// How a grammar is written. A part that is `None` is taken from the file's `%style` line, or else
/// worked out from the file. An empty text means that the file has no such symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// What stands between the two sides of a rule.
    pub arrow: Option<String>,
    /// What separates alternatives, besides `|`.
    pub separator: Option<String>,
    /// What ends each rule.
    pub rule_end: Option<String>,
    /// The word for the empty string, besides `ε`.
    pub empty: Option<String>,
    /// What starts a comment that runs to the end of its line, besides `//`.
    pub comment: Option<String>,
    /// The two characters that open and close a terminal, besides the usual quotes.
    pub quotes: Option<[char; 2]>,
    /// What starts an action within a rule: `{`, or a symbol before a name, as in `#push`.
    pub action: Option<String>,
    /// Whether symbols run together, as in `aSb`.
    pub joined: Option<bool>,
    /// Whether each line under a rule's name is an alternative, with or without a `|` before it.
    pub alternative_per_line: Option<bool>,
    /// Whether a `|` before the first alternative is only layout, when it starts a line.
    pub leading_bar: Option<bool>,
    /// Whether `( )*`, `( )+` and `( )?` are EBNF's in a file whose other brackets are terminals.
    pub groups: Option<bool>,
    /// BNF or EBNF, if it is known which of them the file is, and not only likely.
    pub notation: Option<Notation>,
    /// The start symbol. This part holds in every notation.
    pub start: Option<String>,
    /// Whether a yacc file is for jison, even if it has nothing that only jison has.
    pub is_jison: bool,
}

/// The keys of a `%style` line, which are the names of the command's options.
pub(super) const KEYS: &str = "arrow separator rule-end empty comment quotes action-sign joined \
    alternative-per-line leading-bar groups notation";

impl Style {
    /// Takes `key=value` from a `%style` line, unless that part is set already. The error says what
    /// was expected.
    pub(super) fn fill_in(&mut self, key: &str, value: &str) -> Result<(), &'static str> {
        let text = || value.to_owned();
        let yes_or_no = || match value.to_lowercase().as_str() {
            "yes" | "true" => Ok(true),
            "no" | "false" => Ok(false),
            _ => Err("`yes` or `no`"),
        };
        match key {
            "arrow" => _ = self.arrow.get_or_insert_with(text),
            "separator" => _ = self.separator.get_or_insert_with(text),
            "rule-end" => _ = self.rule_end.get_or_insert_with(text),
            "empty" => _ = self.empty.get_or_insert_with(text),
            "comment" => _ = self.comment.get_or_insert_with(text),
            "action-sign" => _ = self.action.get_or_insert_with(text),
            "joined" => _ = self.joined.get_or_insert(yes_or_no()?),
            "alternative-per-line" => _ = self.alternative_per_line.get_or_insert(yes_or_no()?),
            "leading-bar" => _ = self.leading_bar.get_or_insert(yes_or_no()?),
            "groups" => _ = self.groups.get_or_insert(yes_or_no()?),
            "quotes" => {
                let pair = Vec::from_iter(value.chars()).try_into();
                self.quotes.get_or_insert(pair.map_err(|_| "two characters, as in `quotes=«»`")?);
            }
            "notation" => {
                self.notation.get_or_insert(match value.to_lowercase().as_str() {
                    "bnf" => Notation::Bnf,
                    "ebnf" => Notation::Ebnf,
                    _ => return Err("`bnf` or `ebnf`"),
                });
            }
            _ => return Err("the name of a style option, as in `empty=e`"),
        }
        Ok(())
    }
}
