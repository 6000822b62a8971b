%%
s : ;
%%
pub fn check() {
    assert!(parse([]).is_ok());
}
