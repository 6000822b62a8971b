//! How people spell arrows, bars and the empty string. Grammars, patterns, lists of tokens and
//! students' answers all use this one table.
//!
//! Text is looked up after [`narrow`], so no full-width form needs an entry.

use std::sync::LazyLock;

use mini_diagnostic::wording::ascii_twin;
use rustc_hash::FxHashMap;

/// How surely a symbol after a name is the arrow of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Arrow {
    /// It is an arrow only in a file where most rules have it, and whitespace must follow it.
    Rare,
    /// It is also common in prose, as in `Terminals: a b`.
    Prose,
    /// It is also common as a terminal.
    Operator,
    /// It is seldom anything else.
    Sure,
}

/// The characters in the private use area are what Word and PowerPoint paste for the Wingdings and
/// Symbol fonts.
static ARROWS: [(Arrow, &str); 4] = [
    (
        Arrow::Sure,
        "-> --> ::= → ⟶ ⇒ ⩴ ≔ —> ー> ➝ ➔ 🡪 \u{f0e0} \u{f0e8} \u{f0ae} \\to \\rightarrow \
         \\longrightarrow \\Rightarrow \\Longrightarrow \\Coloneqq &rarr; -&gt;",
    ),
    (Arrow::Operator, ":= =>"),
    (Arrow::Prose, ": ="),
    (Arrow::Rare, "::== :== ===> ==> ---> ::=> ::-> :=> :-> :: :- ~> <- ← —→ >"),
];

const BARS: [&str; 12] = ["|", "¦", "￨", "∣", "│", "⎪", "⏐", "┃", "ǀ", "❘", "\\mid", "\\vert"];

/// How surely a word or symbol stands for the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Empty {
    /// It is in no table, so only the way that it is used can tell.
    Unlisted,
    /// It is usually a terminal.
    Seldom,
    /// It is a terminal as often as not.
    Possibly,
    /// It says so, but is sometimes a keyword.
    Probably,
    /// It does where it is a whole alternative.
    Alone,
    /// It does wherever it stands.
    Always,
}

static EMPTY_STRINGS: [(Empty, &str); 5] = [
    (Empty::Always, "ε ϵ ǫ ɛ 𝜀 𝜖 \u{f065} epsilon \\epsilon \\varepsilon \\eps %empty <>"),
    (
        Empty::Alone,
        "λ \\lambda є eps epsilone epsylon emptystring empty-string empty_string 空串 空列",
    ),
    (
        Empty::Probably,
        "empty lambda ep vacio vacío vazio vide leer vuoto пусто 空 ∊ ∈ ξ € £ ∅ ø φ ϕ ⊥ □",
    ),
    (Empty::Possibly, "e null nil none nothing nada rien nichts niente なし $ # @ ! ^ ~ & _ ? %"),
    (Empty::Seldom, "void blank"),
];

/// Each opening quote, with the quotes that can close it.
pub(crate) const QUOTES: [(char, &[char]); 9] = [
    ('"', &['"']),
    ('\'', &['\'']),
    ('「', &['」']),
    ('“', &['”', '“']),
    ('‘', &['’', '‘']),
    ('＂', &['＂']),
    ('”', &['”', '“']),
    ('’', &['’', '‘']),
    ('`', &['´', '`']),
];

fn entries<Kind: Copy>(
    table: &'static [(Kind, &str)],
) -> impl Iterator<Item = (&'static str, Kind)> {
    table.iter().flat_map(|&(kind, list)| list.split(' ').map(move |entry| (entry, kind)))
}

/// Every arrow.
pub fn arrows() -> impl Iterator<Item = (&'static str, Arrow)> {
    entries(&ARROWS)
}

/// The kind of arrow that `text` is, if it is one.
pub fn arrow(text: &str) -> Option<Arrow> {
    static BY_TEXT: LazyLock<FxHashMap<&str, Arrow>> = LazyLock::new(|| arrows().collect());
    BY_TEXT.get(text).copied()
}

/// Whether `text` separates alternatives.
pub fn is_bar(text: &str) -> bool {
    BARS.contains(&text)
}

/// Whether `character` separates alternatives.
pub fn is_bar_character(character: char) -> bool {
    is_bar(narrow_character(character).encode_utf8(&mut [0; 4]))
}

/// How surely `text`, in any case, is the empty string, if it can be.
pub fn empty(text: &str) -> Option<Empty> {
    static BY_TEXT: LazyLock<FxHashMap<&str, Empty>> =
        LazyLock::new(|| entries(&EMPTY_STRINGS).collect());
    BY_TEXT.get(&*text.to_lowercase()).copied()
}

/// `text` with ASCII in place of full-width forms, and of the symbols that PDF files have.
pub fn narrow(text: &str) -> String {
    text.chars().map(narrow_character).collect()
}

/// The same for one character.
pub fn narrow_character(character: char) -> char {
    match character {
        '！'..='～' | '−' | '–' | '∗' => ascii_twin(character).unwrap_or(character),
        _ => character,
    }
}

/// `text` with full-width forms in place of ASCII.
pub(crate) fn widen(text: &str) -> String {
    let wide = |character| ('！'..='～').find(|&wide| narrow_character(wide) == character);
    text.chars().map(|character| wide(character).unwrap_or(character)).collect()
}

/// The ASCII primes that `character` stands for after a name, if it is a prime.
pub(crate) fn primes(character: char) -> Option<&'static str> {
    match character {
        '\'' | '’' | '′' | '´' | '＇' => Some("'"),
        '″' => Some("''"),
        _ => None,
    }
}

/// Whether `character` can be part of a name.
pub(crate) fn is_word_character(character: char) -> bool {
    (character.is_alphanumeric() || matches!(character, '_' | '＿'))
        && !matches!(character, '①'..='⑳' | 'ǀ')
}
