// Comments whose openers start other fixed texts, tokens of generic types, and line ends as tokens.
%{
use std::{borrow::Cow, ops::Range, rc::Rc};
use mini_grammar::recover::{AtMost, Repair, Stop};
%}
%token <Cow<'a, str>> WORD /[a-z]+/
%token <Rc<str>> NUMBER /[0-9]+/
%comment "--"
%comment "--[[" "]]"
%comment "#"
%type <Vec<Range<usize>>> line
%type <usize> item
%%
line : item* '\n'? '.' { $1.into_iter().map(move |length| @1.start..length).collect() } ;
item : WORD { $1.len() } | NUMBER { $1.len() } | "#if" { 0 } ;
%%
pub fn check() {
    assert_eq!(parse_text("a --[[ b\n ]] 12 #if --[ c\n.#i .").unwrap(), [0..1, 0..2, 0..0]);
    for (text, message) in [
        ("a --[[ b", "1:3: `--[[` is not a valid token"),
        ("\u{feff}a @", "1:3: `@` is not a valid token"),
        ("a\r\n\r\n.", "2:1: expected `.`, found `\\n`; guessed repair: delete `\\n`"),
    ] {
        assert_eq!(parse_text(text).unwrap_err().to_string(), message);
    }
    let text = "a @ b c d e f @ g h i j k @ l .";
    assert_eq!(parse_text_recovering(text, &mut Stop).1.len(), 1);
    assert_eq!(parse_text_recovering(text, &mut AtMost::new(1, Repair::new())).1.len(), 2);
}
