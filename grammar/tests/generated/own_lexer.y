// Tokens come from outside, in every form, and their values are moved.
%{
#[derive(Debug, Default)]
pub struct Once;

impl Clone for Once {
    fn clone(&self) -> Self {
        panic!("a value was cloned")
    }
}
%}
%token <Once> ITEM
%type <usize> list
%%
list : '[' ITEM+ % ',' ']' { $2.len() } ;
%%
pub fn check() {
    use Token::{Comma, Item, LeftBracket, RightBracket};
    let good = || [LeftBracket, Item(Once), Comma, Item(Once), RightBracket].into_iter();
    assert_eq!(parse(good()).unwrap(), 2);
    assert_eq!(parse_tokens(good().map(|token| (token, 0..1))).unwrap(), 2);
    assert_eq!(parse_tokens(good().map(|token| Ok::<_, ()>((0, token, 1)))).unwrap(), 2);
    let error = parse_tokens(good().map(Ok).chain([Err("junk")])).unwrap_err();
    assert_eq!(error.to_string(), "token 6: this is not a valid token: \"junk\"");

    let bad = || [LeftBracket, Item(Once), Item(Once), RightBracket];
    let message = "syntax error at token 3: expected `,` or `]`, found `ITEM`";
    assert_eq!(format!("{:#}", parse(bad()).unwrap_err()), message);
    let (value, report) = parse_recovering(bad(), &mut mini_grammar::recover::Repair::new());
    assert_eq!((value, report.faults[0].to_string()), (Some(2), format!("{message}; guessed repair: insert `,`")));
}
