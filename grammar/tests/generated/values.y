// Typed and borrowed values, parameters, named references, mid-rule actions, `return` and `?`.
// It suits every method from LL(1) up.
%{
use std::num::ParseIntError;
%}
%parse-param {seen: &mut Vec<&str>} {tokens: i64}
%token <&'input str> NAME DIGITS
%type <(&str, Result<i64, ParseIntError>)> setting
%type <Result<i64, ParseIntError>> sum more
%%
setting[whole] : NAME[key] { seen.push($key); } <usize>{ $$ = $1.len() + 1; $$-=1; }[width] '=' sum
                            { $whole = ($key, $sum.map(|sum| sum * *tokens + $width as i64)); } ;
sum  : DIGITS more          { let n@0.. = $1.parse::<i64>()? else { return Ok(-1) };
                              Ok(n + $more?) } ;
more : %empty               { $$ = Ok(0); }
     | '+' sum              { if seen.is_empty() { return Ok(0); } $$ = $2; } ;
%%
pub fn check() {
    use Token::{Digits, Equal, Name, Plus};
    let (name, mut seen) = (String::from("abc"), Vec::new());
    let value = parse([Name(&name), Equal, Digits("1"), Plus, Digits("2")], &mut seen, 10).unwrap();
    assert_eq!(seen, ["abc"]);
    assert_eq!(value, ("abc", Ok(33)));
    assert!(parse([Name("a"), Equal, Digits("x")], &mut seen, 1).unwrap().1.is_err());
    assert_eq!(parse([Name("a"), Equal, Digits("-5")], &mut seen, 2).unwrap().1, Ok(-1));
    assert_eq!(parse([Name("a"), Plus], &mut seen, 1).unwrap_err().expected, [terminal::EQUAL]);

    let repair = &mut mini_grammar::recover::Repair::new();
    let (value, report) = parse_recovering([Name("a"), Digits("4")], repair, &mut seen, 1);
    assert_eq!((value, report.faults.len()), (Some(("a", Ok(5))), 1));
}
