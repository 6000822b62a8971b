// Actions, the tree and recovery in one parse, with an `error` rule and `%nonassoc`.
%token <i64> N
%type <Vec<i64>> list
%type <i64> e
%nonassoc '~'
%%
list : %empty { Vec::new() } | list e ';' { $1.push($2); $1 } | list error ';' ;
e    : e '~' e { $1 - $3 } | N ;
%%
pub fn check() {
    use Token::{N, Semicolon, Tilde};
    use mini_grammar::{feature::TreeBuilder, lr, recover};
    let tokens = [N(5), Tilde, N(2), Semicolon, N(1), Tilde, N(1), Tilde, N(1), Semicolon, N(9), Semicolon];

    let (mut actions, mut tree) = (Actions::new(), TreeBuilder::new());
    lr::parse(&Tables, tokens[..4].to_vec(), &mut (&mut actions, &mut tree)).unwrap();
    assert_eq!(actions.finish().unwrap(), [3]);
    assert_eq!(tree.finish().unwrap().root().child(1).unwrap().rule(), Some(rule::E_IS_E_TILDE_E));

    let error = parse(tokens.clone()).unwrap_err();
    assert_eq!((error.position, error.expected), (7, vec![terminal::SEMICOLON]));

    let mut both = (Actions::new(), TreeBuilder::new());
    let report = recover::parse_lr(&Tables, tokens, &mut both, &mut recover::ErrorToken, Token::invent);
    assert_eq!((both.0.finish().unwrap(), report.faults.len()), (vec![3, 9], 1));
    let middle = both.1.finish().unwrap().root().child(0).unwrap().rule();
    assert_eq!(middle, Some(rule::LIST_IS_LIST_ERROR_SEMICOLON));
}
