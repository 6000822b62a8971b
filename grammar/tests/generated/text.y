// A whole parser: patterns, places, lists, two start symbols and actions that fail.
%{
use std::ops::Range;
use mini_grammar::recover::Repair;
use mini_grammar::runtime::Cause;
type Call<'a> = (&'a str, Vec<u8>, Option<()>, Range<usize>);
%}
%define api.error.type {String}
%parse-param {places: &mut Vec<Range<usize>>}
%token <&str> NAME /[a-zα-ω]+/
%token <u8> BYTE /[0-9]+/
%type <Vec<Call<'a>>> calls
%type <Call<'a>> call
%type <u8> type
%start calls type
%%
calls : call* ;
call  : mark NAME '(' { places.push(@2); } type* % ',' ')'[close] '!'? {
            places.extend([@1, @close]);
            ($NAME, $5, $7, @$)
        } ;
mark  : %empty { places.push(@$); } ;
type  : BYTE { match $1 { 13 => return Err("unlucky".into()), n @ 0..=9 => n, n => n.checked_add(200).ok_or("too large")? } }
      | '?' { todo!() } ;
%%
pub fn check() {
    let places = &mut Vec::new();
    let calls = parse_text(" f(1, 2, 3)! /* no */ α( )", places).unwrap();
    assert_eq!(calls, [("f", vec![1, 2, 3], Some(()), 1..12), ("α", vec![], None, 22..27)]);
    assert_eq!(places[..], [0..0, 1..2, 0..0, 10..11, 12..12, 22..24, 12..12, 26..27]);
    assert_eq!(parse_text_from_type("10", places).unwrap(), 210);

    for (text, message) in [
        ("f(1 2)", "1:5: expected `,` or `)`, found `2`; guessed repair: insert `,`"),
        ("α(1,\r\n2\n", "2:2: expected `,` or `)`, found the end of the input; guessed repair: insert `)`"),
        ("f(1) @ junk", "1:6: `@` is not a valid token"),
        ("f(1) /* open", "1:6: `/*` is not a valid token"),
        ("f(999)", "1:3: `999` is not a valid token: number too large to fit in target type"),
        ("f(1, 13) ) )", "1:6: unlucky"),
        ("f(99)", "1:3: too large"),
    ] {
        assert_eq!(parse_text(text, places).unwrap_err().to_string(), message);
    }
    places.clear();
    let error = parse_text("f(13) g()", places).unwrap_err();
    assert_eq!((error.place(), places.len()), (Some(2..4), 2));
    assert_eq!(error.into_cause(), Cause::Action("unlucky".to_owned()));

    places.clear();
    let (calls, errors) = parse_text_recovering("f(1  g(2) #", &mut Repair::new(), places);
    assert_eq!(calls.unwrap(), [("f", vec![1], None, 0..3), ("g", vec![2], None, 5..9)]);
    assert_eq!(places[3], 3..3);
    let errors = Vec::from_iter(errors.iter().map(ToString::to_string));
    assert_eq!(errors, ["1:6: expected `,` or `)`, found `g`; guessed repair: insert `)`", "1:11: `#` is not a valid token"]);
}
