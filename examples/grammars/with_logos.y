// The tokens are the variants of an enum that logos fills, and a division may fail.

%define api.token.enum {super::Token}
%define api.error.type {String}
%token <i64> NUMBER
%type <i64> expr
%type <Vec<i64>> all
%start all expr
%left '-'
%left '/'

%%

all  : expr+ % ';' ;
expr : expr '-' expr   { $1.checked_sub($3).ok_or("the difference is too large")? }
     | expr '/' expr   { $1.checked_div($3).ok_or(format!("cannot divide by bytes {:?}", @3))? }
     | '(' expr ')'    { $2 }
     | NUMBER
     ;
