%define api.token.type {String}
%token WORD
%type <String> s
%%
s : WORD ',' WORD { $1 + &$3 } ;
%%
pub fn check() {
    let words = ["a", "b"].map(|word| (terminal::WORD, word.to_owned()));
    let (value, _) = parse_recovering(words, &mut mini_grammar::recover::Repair::new());
    assert_eq!(value.unwrap(), "ab");
}
