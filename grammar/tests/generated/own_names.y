// The prologue takes the names that the generated code would use. A value has no default.
%{
#[derive(Clone, Debug, PartialEq)]
struct Token(u8);
#[allow(dead_code)]
mod own {
    pub struct Option;
    pub struct Vec;
    pub struct Tables;
    pub struct Actions;
    pub struct Step;
    pub enum Answer { Some, None, Ok, Err }
    pub type Result = u8;
    pub trait Clone {}
    pub trait Default {}
    pub trait IntoIterator {}
}
#[allow(unused_imports)]
use own::{Actions, Answer::*, Clone, Default, IntoIterator, Option, Result, Step, Tables, Vec};
%}
%token <Token> BYTE
%type <Result> s
%%
s : BYTE '!'? ','* { $1.0 } ;
%%
fn parse(byte: u8) -> Result {
    yy_parse([YyToken::Byte(Token(byte))]).unwrap()
}

pub fn check() {
    assert_eq!(parse(7), 7);
}
