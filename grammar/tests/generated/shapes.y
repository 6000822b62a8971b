// Actions whose wrapping must draw no lint, and a last token that has no text.
%{
type Large = [u8; 300];
%}
%define api.error.type {Large}
%token EOF
%type <std::ops::Range<usize>> all
%type <u8> number
%type <()> unit
%%
all    : unit number EOF { @$ } ;
number : 'n' { if @1.start > 1 { $$ = 1 } else { return Ok(2) } } ;
unit   : 'u' {} ;
%%
pub fn check() {
    assert_eq!(parse_text(" u n /* end */ "), Ok(1..4));
}
