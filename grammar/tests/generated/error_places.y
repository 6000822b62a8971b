// The place of `error`, when a lexer's errors have none. The error type has no `Display`.
%define api.error.type {()}
%type <Vec<std::ops::Range<usize>>> all
%type <std::ops::Range<usize>> one
%%
all : one+ % ',' ;
one : 'x' { @1 } | error { assert!(@error.end < 10); if !(@error.is_empty()) { @1 } else { @$ } } ;
%%
pub fn check() {
    assert_eq!(parse_text("x, x"), Ok(vec![0..1, 3..4]));
    let token = |(at, character)| match character {
        'x' => Ok((Token::X, at..at + 1)),
        ',' => Ok((Token::Comma, at..at + 1)),
        _ => Err(()),
    };
    let tokens = "x,?xx?,x,?,x".char_indices().map(token);
    let (places, errors) = parse_tokens_recovering(tokens, &mut mini_grammar::recover::ErrorToken);
    assert_eq!((places.unwrap(), errors.len()), (vec![0..1, 3..5, 7..8, 9..9, 11..12], 3));
}
