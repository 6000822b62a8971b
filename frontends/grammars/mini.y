// The grammar of mini for the `lalr` parser. The rules for expressions are ambiguous, and the
// precedence lines settle every conflict.

%{
use mini_lexer::Token;

use crate::builder::{Builder, List, Part};
%}

%define api.token.type {Token}
%parse-param {build: &Builder<'_>}

%token IDENT INT STRING
%type <List> stats decls arguments list
%type <Part> stat block simple_stat vars decl target expr
%type <Option<Part>> for_start optional_expr

// An `else` binds more tightly than an `if` without one, so it goes to the nearest `if`.
%precedence NO_ELSE
%precedence "else"

%right '='
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%right "**"

%%

stats
    : %empty                            { List::default() }
    | stats stat                        { $1.and($2) }
    ;

stat
    : simple_stat ';'                   { $1.ended_by($2) }
    | IDENT '(' arguments ')' ';'       { build.call($1, $3, $4).ended_by($5) }
    | IDENT '(' arguments ')' block     { build.define($1, $3, $5) }
    | "if" '(' expr ')' stat %prec NO_ELSE
                                        { build.if_then($1, $3, $5) }
    | "if" '(' expr ')' stat "else" stat
                                        { build.if_else($1, $3, $5, $7) }
    | "while" '(' expr ')' stat         { build.while_loop($1, $3, $5) }
    | "do" stat "while" '(' expr ')' ';'
                                        { build.do_loop($1, $2, $5).ended_by($7) }
    | "for" '(' for_start ';' optional_expr ';' optional_expr ')' stat
                                        { build.for_loop($1, [$3, $5, $7], $9) }
    | block
    | ';'                               { build.leaf($1) }
    // Only `--recover error-token` uses the rules with `error`.
    | error ';'                         { build.leaf($2) }
    | error block                       { $2 }
    ;

block
    : '{' stats '}'                     { build.block($1, $2, $3) }
    | '{' stats error '}'               { build.block($1, $2, $4) }
    ;

simple_stat
    : target '=' expr                   { build.binary($1, $2, $3) }
    | "read" target                     { build.read($1, $2) }
    | "print" list                      { build.print($1, $2) }
    | vars
    | "return"                          { build.leaf($1) }
    | "return" expr                     { build.return_value($1, $2) }
    | "break"                           { build.leaf($1) }
    | "continue"                        { build.leaf($1) }
    ;

for_start
    : vars                              { Some($1) }
    | optional_expr
    ;

optional_expr
    : %empty                            { None }
    | expr                              { Some($1) }
    ;

vars
    : "var" decls                       { build.vars($1, $2) }
    ;

decls
    : decl                              { List::of($1) }
    | decls ',' decl                    { $1.and($3) }
    ;

decl
    : IDENT                             { build.leaf($1) }
    | IDENT '=' expr                    { build.binary(build.leaf($1), $2, $3) }
    | IDENT '[' expr ']'                { build.array($1, $3, $4) }
    ;

target
    : IDENT                             { build.leaf($1) }
    | IDENT '[' expr ']'                { build.index($1, $3, $4) }
    ;

expr
    : expr '=' expr                     { build.binary($1, $2, $3) }
    | expr "||" expr                    { build.binary($1, $2, $3) }
    | expr "&&" expr                    { build.binary($1, $2, $3) }
    | expr "==" expr                    { build.binary($1, $2, $3) }
    | expr "!=" expr                    { build.binary($1, $2, $3) }
    | expr '<' expr                     { build.binary($1, $2, $3) }
    | expr "<=" expr                    { build.binary($1, $2, $3) }
    | expr '>' expr                     { build.binary($1, $2, $3) }
    | expr ">=" expr                    { build.binary($1, $2, $3) }
    | expr '+' expr                     { build.binary($1, $2, $3) }
    | expr '-' expr                     { build.binary($1, $2, $3) }
    | expr '*' expr                     { build.binary($1, $2, $3) }
    | expr '/' expr                     { build.binary($1, $2, $3) }
    | expr '%' expr                     { build.binary($1, $2, $3) }
    | expr "**" expr                    { build.binary($1, $2, $3) }
    | '-' expr %prec PREFIX             { build.unary($1, $2) }
    | '+' expr %prec PREFIX             { build.unary($1, $2) }
    | '!' expr %prec PREFIX             { build.unary($1, $2) }
    | '(' expr ')'                      { $2.between($1, $3) }
    | IDENT '(' arguments ')'           { build.call($1, $3, $4) }
    | target
    | INT                               { build.leaf($1) }
    | STRING                            { build.leaf($1) }
    | "read"                            { build.leaf($1) }
    ;

arguments
    : %empty                            { List::default() }
    | list
    ;

list
    : expr                              { List::of($1) }
    | list ',' expr                     { $1.and($3) }
    ;
