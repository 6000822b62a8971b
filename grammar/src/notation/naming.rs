//! Gives each symbol a name of its own: as the rules first write it, without quotes or angle
//! brackets unless it would then collide with another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Spelling, SymbolRef};
use crate::{Nonterminal, Origin, Symbol, Terminal, TerminalId};

/// These mean something else wherever symbols are shown.
pub(crate) const RESERVED: [&str; 3] = ["$", "ε", "•"];

pub(super) fn assign(
    draft: &Draft,
    ids: &[Symbol],
    start: SymbolRef,
    terminals: &mut [Terminal],
    nonterminals: &mut [Nonterminal],
) {
    let (written, made_up) = spellings(draft, ids);
    let mut claims: FxHashMap<String, usize> =
        RESERVED.iter().map(|&name| (name.to_owned(), 1)).collect();
    written.iter().for_each(|(_, spelling)| *claims.entry(bare(spelling)).or_default() += 1);

    let mut taken: FxHashSet<String> = RESERVED.iter().map(|&name| name.to_owned()).collect();
    let mut claim = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    };
    for (id, spelling) in written.into_iter().chain(made_up) {
        let bare = bare(spelling);
        let is_clear = claims.get(&bare).is_none_or(|&count| count == 1) && !bare.trim().is_empty();
        let name = claim(if is_clear { bare } else { marked(spelling, &bare) });
        match id {
            Symbol::Terminal(terminal) => terminals[terminal.index()].name = name,
            Symbol::Nonterminal(nonterminal) => nonterminals[nonterminal.index()].name = name,
        }
    }
    terminals[0].name = "$".to_owned();
    nonterminals[0].name = claim(format!("{}'", draft.symbols[start].spelling.text()));

    for (entry, id) in draft.symbols.iter().zip(ids) {
        if let Some(terminal) =
            id.terminal().and_then(|terminal| terminals.get_mut(terminal.index()))
        {
            terminal.is_character |= matches!(entry.spelling, Spelling::Character(_));
            let field = if entry.spelling.is_literal() {
                &mut terminal.literal
            } else {
                &mut terminal.identifier
            };
            field.get_or_insert_with(|| entry.spelling.text().to_owned());
        }
    }
}

type Spellings<'draft> = Vec<(Symbol, &'draft Spelling)>;

/// One spelling for each symbol: those from the file, and those made up while reading.
fn spellings<'draft>(
    draft: &'draft Draft,
    ids: &[Symbol],
) -> (Spellings<'draft>, Spellings<'draft>) {
    let left_sides = draft.rules.iter().map(|rule| rule.lhs);
    let right_sides = draft.rules.iter().flat_map(|rule| rule.rhs.iter().copied());
    let mut seen: FxHashSet<Symbol> =
        [TerminalId::END.into(), TerminalId::UNKNOWN.into()].into_iter().collect();
    let (mut written, mut made_up) = (Vec::new(), Vec::new());
    for symbol in
        left_sides.chain(right_sides).chain(0..ids.len()).filter(|&symbol| seen.insert(ids[symbol]))
    {
        let entry = &draft.symbols[symbol];
        let list = if entry.origin == Origin::Written { &mut written } else { &mut made_up };
        list.push((ids[symbol], &entry.spelling));
    }
    (written, made_up)
}

fn bare(spelling: &Spelling) -> String {
    let escape = |character: char| match character {
        '\0' => "\\0".to_owned(),
        _ if character.is_control() => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    spelling.text().chars().map(escape).collect()
}

fn marked(spelling: &Spelling, bare: &str) -> String {
    match spelling {
        Spelling::Name(_) if !RESERVED.contains(&bare) => bare.to_owned(),
        Spelling::Angle(_) => format!("<{bare}>"),
        Spelling::Name(_) | Spelling::Character(_) => format!("'{bare}'"),
        Spelling::Quoted(_) => format!("\"{bare}\""),
    }
}
