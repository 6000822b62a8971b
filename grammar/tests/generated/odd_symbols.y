// No actions, and names that are no Rust identifiers.
%token self Self fn type a.b a-b A_B
%%
match : "*/" "/*" '"' '\n' "\r" '\\' "\u202e" "{}" "合計" "α" "ｘ" "ｶ" "1st" "_" "→" crate | 式 ;
crate : self Self fn type a.b a-b A_B ;
式 : "もし" ;
%%
pub fn check() {
    assert!(parse([Token::もし]).is_ok());
    assert_eq!(TERMINALS[terminal::STAR_SLASH.index()], "*/");
    assert_eq!(RULES[rule::式_ISもし.index()], "式 -> もし");
}
